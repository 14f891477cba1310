/* global addEventListener, document, Element, matchMedia, OffscreenCanvas, requestAnimationFrame, ResizeObserver */

import { Camera, steer } from "./camera.js";
import { showCard } from "./card.js";
import { readCells } from "./geometry.js";
import { linkedPlace, linkOf, remember } from "./links.js";
import { Listing } from "./list.js";
import { contextOf, drawMarkers, frameOf, leastBy, markerAt } from "./overlay.js";
import { paint } from "./paint.js";
import { addLayerSwitches, byId, canvasById, make, showScale } from "./panels.js";
import { Raster } from "./raster.js";
import { Scene } from "./scene.js";
import { Drafts } from "./waivers.js";

/** A picture that took longer than this is only moved and stretched until the view rests. */
const FRAME_MS = 30;
const REST_MS = 120;
const BITS = 32;
const DARK = matchMedia("(prefers-color-scheme: dark)");

/** @param {string} id */
async function unpack(id) {
  const text = atob(byId(id).textContent);
  byId(id).remove();
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip")));
}

class Viewer {
  /** @type {Marker | undefined} */
  selected;
  /**
   * The marker that was selected last, even if its card is closed.
   * @type {Marker | undefined}
   */
  last;
  isDark = DARK.matches;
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
    for (const group of data.groups) for (const marker of group.markers) marker.group = group;
    this.listing = new Listing(data, (marker) => this.flyTo(marker), () => this.update());
    this.drafts = new Drafts(data, () => {
      this.listing.update();
      this.update();
    });
    this.paintSwatches = addLayerSwitches(data.layers, () => this.refresh(), () => this.selected?.group.reads ?? []);
    this.paintSwatches(this.isDark);
  }

  refresh() {
    byId("stage").ariaBusy = "true";
    clearTimeout(this.timer);
    this.frame ||= requestAnimationFrame(() => {
      this.frame = 0;
      drawMarkers(canvasById("overlay"), this.camera, this.listing.shown, this.selected);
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
      sheet.getContext("2d")?.putImageData(paint(raster, layers, this.isDark), 0, 0);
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

  /**
   * Draws everything at once, since a printer does not wait for the next frame.
   * @param {boolean} isDark
   */
  repaint(isDark) {
    this.isDark = isDark;
    this.paintSwatches(isDark);
    drawMarkers(canvasById("overlay"), this.camera, this.listing.shown, this.selected);
    this.drawLayout();
  }

  /** @param {Marker | undefined} marker */
  select(marker) {
    if (this.selected) this.selected.isSelected = false;
    document.querySelector(".marker[aria-current]")?.removeAttribute("aria-current");
    this.selected = marker;
    remember(this.drafts.drafts, marker ? linkOf(marker) : "");
    if (marker) {
      marker.isSelected = true;
      this.last = marker;
      this.listing.reveal(marker);
      const { shown } = this.listing;
      showCard(marker, `${shown.indexOf(marker) + 1} of ${shown.length}`, this.data, this.drafts);
    } else byId("card").hidden = true;
    byId("rule-layers").toggleAttribute("disabled", !marker);
    for (const id of ["next", "previous"])
      byId(id).toggleAttribute("disabled", this.listing.shown.length === 0);
    this.refresh();
  }

  /** After the filters or the waivers have changed. */
  update() {
    const { selected, listing } = this;
    this.select(selected && listing.shown.includes(selected) ? selected : undefined);
  }

  /** @param {Marker | undefined} marker */
  flyTo(marker) {
    this.select(marker);
    if (marker) this.camera.flyTo(this.camera.viewOf(marker.bbox, 0.4, marker.group.surroundings));
  }

  /** Shows the marker that the address names. If the report no longer has it, shows where it was. */
  followLink() {
    const place = linkedPlace();
    if (!place) return;
    const { rule, bbox } = place;
    const marker = this.listing.all.find(
      (each) => each.group.id === rule && each.bbox.every((side, k) => side === bbox[k]),
    );
    this.select(marker);
    this.camera.jumpTo(this.camera.viewOf(bbox, 0.4, marker?.group.surroundings ?? 1));
    if (marker) return;
    Object.assign(byId("card"), { hidden: false, className: "" }).replaceChildren(
      make("p", {}, `This report lists no marker of ${rule} at the linked place.`),
    );
  }

  /**
   * To the next or the previous marker that is shown, and round again. If the user has closed the card
   * and zoomed in somewhere else, to the marker that is nearest to that place.
   * @param {number} by
   */
  step(by) {
    const { camera, last, selected } = this;
    const { shown } = this.listing;
    const index = last ? shown.indexOf(last) : -1;
    if (last && index >= 0 && (selected || frameOf(camera, last.bbox)))
      return this.flyTo(shown.at((index + by) % shown.length));
    if (camera.scale <= camera.viewOf(camera.whole, 1).scale)
      return this.flyTo(shown.at(by > 0 ? 0 : -1));
    this.flyTo(
      leastBy(shown, ({ bbox: [left, bottom, right, top] }) =>
        Math.hypot((left + right) / 2 - camera.x, (bottom + top) / 2 - camera.y),
      ),
    );
  }
}

/** @param {Viewer} viewer */
function addControls(viewer) {
  const { camera, listing } = viewer;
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
  for (const id of ["next", "previous"]) byId(id).toggleAttribute("disabled", !listing.all.length);
  document.onkeydown = (event) => {
    const [action] = actions.find(([, , ...keys]) => keys.includes(event.key.toLowerCase())) ?? [];
    const { target } = event;
    const isTyping = target instanceof Element && target.matches("form *, select, textarea");
    if (isTyping && event.key !== "Escape") return;
    if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    action();
  };
  steer(byId("overlay"), camera, {
    onClick: (x, y) => viewer.flyTo(markerAt(camera, listing.shown, x, y)),
    onHover: (x, y) => {
      const place = camera.placeAt(x, y).map((value) => value.toFixed(3));
      byId("cursor").textContent = `${place.join(", ")} um`;
    },
  });
  let isPrinting = false;
  let hasSize = false;
  new ResizeObserver(([{ contentRect }]) => {
    // Paper shows the view of the screen. The style sheet scales both canvases alike.
    if (isPrinting) return;
    const [width, height] = [contentRect.width, contentRect.height].map((n) => Math.ceil(n) || 1);
    Object.assign(camera, { width, height });
    viewer.refresh();
    if (hasSize) return;
    hasSize = true;
    camera.fit();
    viewer.followLink();
  }).observe(byId("stage"));
  addEventListener("hashchange", () => {
    remember(viewer.drafts.drafts);
    viewer.followLink();
  });
  DARK.onchange = () => viewer.repaint(DARK.matches && !isPrinting);
  addEventListener("beforeprint", () => {
    isPrinting = true;
    byId("stage").style.setProperty("--aspect", `${camera.width / camera.height}`);
    viewer.repaint(false);
  });
  addEventListener("afterprint", () => {
    isPrinting = false;
    viewer.repaint(DARK.matches);
  });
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
