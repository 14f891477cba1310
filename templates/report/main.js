/* global document, OffscreenCanvas, requestAnimationFrame, ResizeObserver */

import { Camera, steer } from "./camera.js";
import { readCells } from "./geometry.js";
import { contextOf, drawMarkers, markerAt } from "./overlay.js";
import { paint } from "./paint.js";
import { addLayerSwitches, byId, canvasById, MarkerList, showCard, showScale } from "./panels.js";
import { Raster } from "./raster.js";
import { Scene } from "./scene.js";

/** A picture that took longer than this is only moved and stretched until the view rests. */
const FRAME_MS = 30;
const REST_MS = 120;
const BITS = 32;
const FEW_MARKERS = 10;

/** @param {string} id */
async function unpack(id) {
  const text = atob(byId(id).textContent);
  byId(id).remove();
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip")));
}

class Viewer {
  /** @type {MarkerChoice | undefined} */
  selected;
  /**
   * The view that the picture shows, and how long it took.
   * @type {{ corner: number[], scale: number, duration: number } | undefined}
   */
  drawn;
  frame = 0;
  timer = 0;

  /**
   * @param {PageData} data
   * @param {Cell} cell
   */
  constructor(data, cell) {
    this.data = data;
    this.cell = cell;
    const whole = cell.box.map((value) => value / data.unitsPerMicron);
    this.camera = new Camera(whole, () => this.refresh());
    const total = data.groups.reduce((sum, { count }) => sum + count, 0);
    for (const details of document.querySelectorAll("details")) {
      if (!details.matches(".rule")) continue;
      const group = data.groups[Number(details.dataset.group)];
      group.list = new MarkerList(details, group, (marker) => this.select(marker));
      // Long lists would push the other rules out of sight.
      details.open ||= total <= FEW_MARKERS;
    }
  }

  refresh() {
    byId("stage").ariaBusy = "true";
    clearTimeout(this.timer);
    this.frame ||= requestAnimationFrame(() => {
      this.frame = 0;
      drawMarkers(canvasById("overlay"), this.camera, this.data.groups, this.selected);
      showScale(this.camera);
      if (!this.drawn || this.drawn.duration < FRAME_MS) return this.drawLayout();
      this.stretchLayout();
      this.timer = setTimeout(() => this.drawLayout(), REST_MS);
    });
  }

  drawLayout() {
    const start = performance.now();
    const { camera, data } = this;
    const { width, height } = camera;
    const context = contextOf(Object.assign(canvasById("layout"), { width, height }));
    const size = camera.scale / data.unitsPerMicron;
    const t = { a: size, b: 0, c: 0, d: -size, x: camera.pixelX(0) + 1, y: camera.pixelY(0) + 1 };
    const shown = data.layers.filter(({ hidden }) => !hidden);
    for (let first = 0; first < shown.length; first += BITS) {
      const layers = shown.slice(first, first + BITS);
      const bits = data.layers.map((l) => (layers.includes(l) ? 1 << layers.indexOf(l) : 0));
      const raster = new Raster(width + 2, height + 2);
      new Scene(bits).drawCell(raster, this.cell, t);
      const sheet = new OffscreenCanvas(width, height);
      sheet.getContext("2d")?.putImageData(paint(raster, layers), 0, 0);
      context.drawImage(sheet, 0, 0);
    }
    byId("layout").style.transform = "";
    const { duration } = performance.measure("layout", { start });
    this.drawn = { corner: camera.placeAt(0, 0), scale: camera.scale, duration };
    byId("stage").ariaBusy = `${camera.flight !== 0}`;
  }

  stretchLayout() {
    const { camera, drawn } = this;
    if (!drawn) return;
    const [x, y] = [camera.pixelX(drawn.corner[0]), camera.pixelY(drawn.corner[1])];
    byId("layout").style.transform =
      `translate(${x}px, ${y}px) scale(${camera.scale / drawn.scale})`;
  }

  /** @param {MarkerChoice | undefined} marker */
  select(marker) {
    this.selected = marker;
    document.querySelector(".marker[aria-current]")?.removeAttribute("aria-current");
    if (!marker) {
      byId("card").hidden = true;
      return this.refresh();
    }
    const { group, index } = marker;
    group.list?.reveal(index);
    showCard(marker, this.data);
    this.camera.flyTo(this.camera.viewOf(group.markers[index].bbox, 0.4, group.surroundings));
  }

  /**
   * To the next or the previous marker, through all rules and round again.
   * @param {number} by
   */
  step(by) {
    const { groups } = this.data;
    if (groups.length === 0) return;
    const { group, index } = this.selected ?? { group: groups[0], index: by > 0 ? -1 : 0 };
    if (group.markers[index + by]) return this.select({ group, index: index + by });
    const other = groups[(groups.indexOf(group) + by + groups.length) % groups.length];
    this.select({ group: other, index: by > 0 ? 0 : other.markers.length - 1 });
  }
}

/** @param {Viewer} viewer */
function addControls(viewer) {
  const { camera, data } = viewer;
  /** @type {[action: () => void, button: string, ...keys: string[]][]} */
  const actions = [
    [() => camera.zoomBy(2), "zoom-in", "+", "="],
    [() => camera.zoomBy(0.5), "zoom-out", "-", "_"],
    [() => camera.fit(), "fit", "f", "0"],
    [() => viewer.step(1), "next", "n"],
    [() => viewer.step(-1), "previous", "p"],
    [() => viewer.select(undefined), "", "escape"],
    [() => camera.panBy(100, 0), "", "arrowleft"],
    [() => camera.panBy(-100, 0), "", "arrowright"],
    [() => camera.panBy(0, 100), "", "arrowup"],
    [() => camera.panBy(0, -100), "", "arrowdown"],
  ];
  for (const [action, id] of actions) if (id) byId(id).onclick = action;
  for (const id of ["next", "previous"]) byId(id).toggleAttribute("disabled", !data.groups.length);
  document.onkeydown = (event) => {
    const [action] = actions.find(([, , ...keys]) => keys.includes(event.key.toLowerCase())) ?? [];
    if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    action();
  };
  steer(byId("overlay"), camera, {
    onClick: (x, y) => viewer.select(markerAt(camera, data.groups, x, y)),
    onHover: (x, y) => {
      const place = camera.placeAt(x, y).map((value) => value.toFixed(3));
      byId("cursor").textContent = `${place.join(", ")} um`;
    },
  });
  addLayerSwitches(data.layers, () => viewer.refresh());
  new ResizeObserver(([{ contentRect }]) => {
    const [width, height] = [contentRect.width, contentRect.height].map((n) => Math.ceil(n) || 1);
    camera.jumpTo({ width, height });
    if (!viewer.drawn) camera.fit();
  }).observe(byId("stage"));
}

try {
  /** @type {PageData} */
  const data = await (await unpack("data")).json();
  const bytes = new Uint8Array(await (await unpack("geometry")).arrayBuffer());
  const cells = readCells(bytes, data.matrices);
  addControls(new Viewer(data, cells[cells.length - 1]));
  byId("status").hidden = true;
} catch (error) {
  byId("status").textContent = `This browser cannot show the layout and its markers: ${error}`;
  throw error;
}
