/* global cancelAnimationFrame, matchMedia, requestAnimationFrame */

const FLIGHT_MS = 450;
/** In pixels a micron: 0.1 nm a pixel. */
const MAX_SCALE = 10_000;

/** Which part of the layout is in view: its middle in microns, and the pixels in a micron. */
export class Camera {
  x = 0;
  y = 0;
  scale = 1;
  width = 1;
  height = 1;
  flight = 0;

  /**
   * `whole` is the layout's box.
   * @param {number[]} whole
   * @param {() => void} onChange
   */
  constructor(whole, onChange) {
    this.whole = whole;
    this.onChange = onChange;
  }

  /** @param {number} x */
  pixelX(x) {
    return (x - this.x) * this.scale + this.width / 2;
  }

  /** @param {number} y */
  pixelY(y) {
    return (this.y - y) * this.scale + this.height / 2;
  }

  /**
   * @param {number} pixelX
   * @param {number} pixelY
   */
  placeAt(pixelX, pixelY) {
    const { x, y, scale, width, height } = this;
    return [x + (pixelX - width / 2) / scale, y - (pixelY - height / 2) / scale];
  }

  /**
   * The view in which a box, taken as at least `least` microns, fills a share of the window.
   * @param {number[]} box
   * @param {number} share
   * @param {number} least
   */
  viewOf([left, bottom, right, top], share, least = 0) {
    const [across, up] = [Math.max(right - left, least), Math.max(top - bottom, least)];
    const scale = Math.min(MAX_SCALE, share * Math.min(this.width / across, this.height / up));
    return { x: (left + right) / 2, y: (bottom + top) / 2, scale };
  }

  /** @param {Partial<View & { width: number, height: number }>} view */
  jumpTo(view) {
    cancelAnimationFrame(this.flight);
    this.flight = 0;
    Object.assign(this, view);
    this.onChange();
  }

  fit() {
    this.jumpTo(this.viewOf(this.whole, 0.88));
  }

  /**
   * @param {number} pixelsX
   * @param {number} pixelsY
   */
  panBy(pixelsX, pixelsY) {
    this.jumpTo({ x: this.x - pixelsX / this.scale, y: this.y + pixelsY / this.scale });
  }

  /**
   * The place under the given pixel stays there.
   * @param {number} factor
   * @param {number} pixelX
   * @param {number} pixelY
   */
  zoomBy(factor, pixelX = this.width / 2, pixelY = this.height / 2) {
    const least = Math.min(this.scale, this.viewOf(this.whole, 0.1).scale);
    const scale = Math.max(least, Math.min(MAX_SCALE, this.scale * factor));
    const [x, y] = this.placeAt(pixelX, pixelY);
    const kept = this.scale / scale;
    this.jumpTo({ x: x + (this.x - x) * kept, y: y + (this.y - y) * kept, scale });
  }

  /** @param {View} to */
  flyTo(to) {
    if (matchMedia("(prefers-reduced-motion: reduce)").matches) return this.jumpTo(to);
    const from = { x: this.x, y: this.y, scale: this.scale };
    const start = performance.now();
    const step = () => {
      const time = (performance.now() - start) / FLIGHT_MS;
      if (time >= 1) return this.jumpTo(to);
      const eased = time * time * (3 - 2 * time);
      const scale = from.scale * (to.scale / from.scale) ** eased;
      // Moving in step with the size of the view keeps the goal in sight while zooming.
      const span = 1 / to.scale - 1 / from.scale;
      const isZoom = Math.abs(span * to.scale) > 0.01;
      const way = isZoom ? (1 / scale - 1 / from.scale) / span : eased;
      this.jumpTo({ x: from.x + (to.x - from.x) * way, y: from.y + (to.y - from.y) * way, scale });
      this.flight = requestAnimationFrame(step);
    };
    step();
  }
}

/**
 * Drag, pinch, wheel and double click. `onClick` and `onHover` get a pixel.
 * @param {HTMLElement} element
 * @param {Camera} camera
 * @param {Record<"onClick" | "onHover", (x: number, y: number) => void>} handlers
 */
export function steer(element, camera, { onClick, onHover }) {
  /** @type {Map<number, Pair>} */
  const held = new Map();
  let travel = 0;
  element.onpointerdown = ({ pointerId, offsetX, offsetY, button }) => {
    if (button > 1) return;
    element.setPointerCapture(pointerId);
    held.set(pointerId, [offsetX, offsetY]);
    travel = 0;
  };
  element.onpointermove = ({ pointerId, offsetX: x, offsetY: y }) => {
    const last = held.get(pointerId);
    if (last) {
      const [, other] = [...held].find(([id]) => id !== pointerId) ?? [];
      /** @type {(from: Pair, to: Pair) => number} */
      const apart = (from, to) => Math.max(1, Math.hypot(from[0] - to[0], from[1] - to[1]));
      if (other) camera.zoomBy(apart([x, y], other) / apart(last, other), ...other);
      else camera.panBy(x - last[0], y - last[1]);
      travel += Math.hypot(x - last[0], y - last[1]);
      held.set(pointerId, [x, y]);
    }
    onHover(x, y);
  };
  element.onpointerup = ({ pointerId, offsetX, offsetY }) => {
    if (held.delete(pointerId) && travel < 4) onClick(offsetX, offsetY);
  };
  element.onpointercancel = ({ pointerId }) => held.delete(pointerId);
  element.ondblclick = ({ offsetX, offsetY }) => camera.zoomBy(2, offsetX, offsetY);
  /** @type {(event: WheelEvent) => void} */
  const onWheel = (event) => {
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode === 0 ? 1 : 40);
    camera.zoomBy(2 ** (-pixels / 240), event.offsetX, event.offsetY);
  };
  element.addEventListener("wheel", onWheel, { passive: false });
}
