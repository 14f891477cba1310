/* global devicePixelRatio */

/** @import { Camera } from "./camera.js" */

/** From the bottom, so that nothing lies over an error. */
const TONES = { waived: "#2563a8", warning: "#e08600", error: "#e0102c" };
/** In pixels: a smaller marker is shown as a dot, and a dot hides others within its own size. */
const DOT = 9;
/** Dots would bury the layout if more markers than this are in view, so they shrink to spots and the layout fades. */
const [CROWD, SPOT] = [1000, 2];
const FADED = 0.5;
/** Only the selected marker has this colour around it. */
const HALO = "#ffd21f";

/** @param {HTMLCanvasElement} canvas */
export function contextOf(canvas) {
  const context = canvas.getContext("2d");
  if (!context) throw new Error("it cannot draw on a canvas");
  return context;
}

/**
 * Draws the markers. While a selected one is in view, the others fade.
 * @param {HTMLCanvasElement} canvas
 * @param {Camera} camera
 * @param {Marker[]} markers
 * @param {Marker | undefined} selected
 */
export function drawMarkers(canvas, camera, markers, selected) {
  const { width, height } = camera;
  const size = [width, height].map((side) => Math.round(side * devicePixelRatio));
  // Setting the size also clears the canvas.
  [canvas.width, canvas.height] = size;
  const context = contextOf(canvas);
  context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);

  const focus = selected && frameOf(camera, selected.bbox);
  context.globalAlpha = focus ? FADED : 1;
  const [[left, top], [right, bottom]] = [camera.placeAt(0, 0), camera.placeAt(width, height)];
  const margin = DOT / camera.scale;
  const seen = markers.filter(
    ({ bbox }) =>
      Math.max(left - bbox[2], bottom - bbox[3], bbox[0] - right, bbox[1] - top) <= margin,
  );
  const isCrowded = seen.length > CROWD;
  canvas.classList.toggle("crowded", isCrowded);
  for (const [kind, tone] of Object.entries(TONES)) {
    const least = isCrowded ? SPOT : DOT;
    const taken = new Set();
    context.fillStyle = tone;
    for (const marker of seen) {
      const box = kindOf(marker) === kind && frameOf(camera, marker.bbox, least);
      if (!box) continue;
      const place = box.reduce((key, value) => key * 4096 + Math.round(value / least), 0);
      if (taken.has(place)) continue;
      taken.add(place);
      // Filling a large marker would hide what it marks.
      if (isCrowded && Math.min(box[2], box[3]) < DOT) context.fillRect(...box);
      else drawFrame(context, box, tone, kind === "waived");
    }
  }
  context.globalAlpha = 1;
  if (focus) drawSelected(context, focus, selected);
}

/** @param {Marker} marker */
function kindOf({ draft, group }) {
  return draft ? "waived" : group.kind;
}

/**
 * The smallest marker at a pixel.
 * @param {Camera} camera
 * @param {Marker[]} markers
 * @param {number} x
 * @param {number} y
 */
export function markerAt(camera, markers, x, y) {
  return leastBy(markers, ({ bbox }) => {
    const box = frameOf(camera, bbox);
    const isHit = box && x >= box[0] && x <= box[0] + box[2] && y >= box[1] && y <= box[1] + box[3];
    return isHit ? box[2] * box[3] : Infinity;
  });
}

/**
 * The first marker with the least finite cost.
 * @param {Marker[]} markers
 * @param {(marker: Marker) => number} costOf
 */
export function leastBy(markers, costOf) {
  /** @type {Marker | undefined} */
  let best;
  let least = Infinity;
  for (const marker of markers) {
    const cost = costOf(marker);
    if (cost < least) [best, least] = [marker, cost];
  }
  return best;
}

/**
 * Left, top, width and height in pixels, at least `least` and cut to about the window.
 * @param {Camera} camera
 * @param {number[]} bbox
 * @returns {Frame | undefined}
 */
export function frameOf(camera, bbox, least = DOT) {
  const [x1, x2] = [camera.pixelX(bbox[0]), camera.pixelX(bbox[2])];
  const [y1, y2] = [camera.pixelY(bbox[3]), camera.pixelY(bbox[1])];
  if (x2 < -DOT || y2 < -DOT || x1 > camera.width + DOT || y1 > camera.height + DOT) return;
  const [padX, padY] = [Math.max(0, least - x2 + x1) / 2, Math.max(0, least - y2 + y1) / 2];
  const left = Math.round(Math.max(-2 * DOT, x1 - padX));
  const top = Math.round(Math.max(-2 * DOT, y1 - padY));
  const right = Math.round(Math.min(camera.width + 2 * DOT, x2 + padX));
  return [left, top, right - left, Math.round(Math.min(camera.height + 2 * DOT, y2 + padY)) - top];
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Frame} frame
 * @param {string} tone
 * @param {boolean} isWaived
 */
function drawFrame(context, [x, y, width, height], tone, isWaived) {
  if (width <= DOT && height <= DOT) {
    context.fillStyle = "#fff";
    context.fillRect(x - 1, y - 1, width + 2, height + 2);
    context.fillStyle = tone;
    context.fillRect(x, y, width, height);
    context.fillStyle = "#fff";
    if (isWaived) context.fillRect(x + 2, y + 2, width - 4, height - 4);
    return;
  }
  stroked(context, tone, () => context.strokeRect(x, y, width, height));
}

/**
 * On a white rim, to stand out from any layer.
 * @param {CanvasRenderingContext2D} context
 * @param {string} tone
 * @param {() => void} draw
 */
function stroked(context, tone, draw) {
  [context.lineWidth, context.strokeStyle] = [5, "#fff"];
  draw();
  [context.lineWidth, context.strokeStyle] = [2, tone];
  draw();
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Frame} frame
 * @param {Marker} marker
 */
function drawSelected(context, frame, marker) {
  const { bbox, length, measure } = marker;
  const [x, y, width, height] = frame;
  const tone = TONES[kindOf(marker)];
  context.lineJoin = "round";
  // The halo lies outside, so that it hides nothing of what is measured.
  [context.lineWidth, context.strokeStyle] = [7, "#1c2229"];
  context.strokeRect(x - 4, y - 4, width + 8, height + 8);
  [context.lineWidth, context.strokeStyle] = [5, HALO];
  context.strokeRect(x - 4, y - 4, width + 8, height + 8);
  context.fillStyle = `${tone}48`;
  context.fillRect(...frame);
  stroked(context, tone, () => context.strokeRect(...frame));
  if (Math.max(width, height) < 4 * DOT) {
    context.beginPath();
    context.arc(x + width / 2, y + height / 2, 4 * DOT, 0, 2 * Math.PI);
    stroked(context, tone, () => context.stroke());
  }

  if (length === undefined || !measure) return;
  // A side of the box stands for the measured value if it alone is that long.
  const [axis, other] = [0, 1].filter((k) => Math.abs(bbox[k + 2] - bbox[k] - length) < 1e-7);
  if (axis === undefined || other !== undefined || frame[axis + 2] < 2 * DOT) return;
  const [middleX, middleY] = [x + width / 2, y + height / 2];
  const half = frame[axis + 2] / 2;
  /** @type {(along: number, across: number) => Pair} */
  const point = (along, across) =>
    axis === 0 ? [middleX + along, middleY + across] : [middleX + across, middleY + along];
  context.beginPath();
  for (const end of [-half, half]) {
    const back = end - Math.sign(end) * 7;
    context.moveTo(middleX, middleY);
    context.lineTo(...point(end, 0));
    context.moveTo(...point(back, -5));
    context.lineTo(...point(end, 0));
    context.lineTo(...point(back, 5));
  }
  stroked(context, "#1c2229", () => context.stroke());

  const text = amountOf(measure.measured, measure);
  context.font = "600 13px system-ui, sans-serif";
  const room = context.measureText(text).width + 12;
  const [labelX, labelY] = point(0, axis === 0 ? -height / 2 - 22 : (width + room) / 2 + 11);
  context.fillStyle = "#1c2229";
  context.fillRect(labelX - room / 2, labelY - 11, room, 22);
  [context.fillStyle, context.textAlign, context.textBaseline] = ["#fff", "center", "middle"];
  context.fillText(text, labelX, labelY);
}

/**
 * "2.5 lambda", with enough digits to differ from the limit.
 * @param {number} value
 * @param {Measure} measure
 */
export function amountOf(value, { required, unit }) {
  const short = Number(value.toPrecision(4));
  return `${short === required || value === required ? value : short} ${unit}`.trim();
}
