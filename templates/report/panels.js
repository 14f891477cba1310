/* global document */
// The layers' switches, the scale bar, and how elements are made. Users' text only ever becomes text nodes.

import { contextOf } from "./overlay.js";
import { paint } from "./paint.js";
import { Raster } from "./raster.js";

/** @param {string} id */
export function byId(id) {
  const element = document.getElementById(id);
  if (!element) throw new Error(`the page has no element "${id}"`);
  return element;
}

/** @param {string} id */
export function canvasById(id) {
  return /** @type {HTMLCanvasElement} */ (byId(id));
}

/** @param {string} id */
export function inputById(id) {
  return /** @type {HTMLInputElement} */ (byId(id));
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[NoInfer<Tag>]>} properties
 * @param {...(Node | string | undefined)} children
 */
export function make(tag, properties, ...children) {
  const element = document.createElement(tag);
  Object.assign(element, properties);
  element.append(...children.filter((child) => child !== undefined));
  return element;
}

/**
 * A switch for each layer, the topmost first, which sets its `hidden`. Returns a function that paints
 * their swatches.
 * @param {ShownLayer[]} layers
 * @param {() => void} onChange
 * @param {() => string[]} namesOfRule
 */
export function addLayerSwitches(layers, onChange, namesOfRule) {
  const swatches = layers.map(() => make("canvas", { width: 24, height: 18 }));
  const inputs = layers.map((layer, k) => {
    const input = make("input", { type: "checkbox", checked: true, onchange: update });
    const name = make("span", {}, layer.name, make("small", {}, layer.numbers));
    byId("layers").firstElementChild?.after(make("label", {}, input, swatches[k], name));
    return input;
  });
  function update() {
    layers.forEach((layer, k) => (layer.hidden = !inputs[k].checked));
    onChange();
  }
  /** @type {(isShown: (layer: ShownLayer) => boolean) => () => void} */
  const showOnly = (isShown) => () => {
    inputs.forEach((input, k) => (input.checked = isShown(layers[k])));
    update();
  };
  byId("all-layers").onclick = showOnly(() => true);
  byId("no-layers").onclick = showOnly(() => false);
  byId("rule-layers").onclick = showOnly(({ name }) => namesOfRule().includes(name));
  const sample = new Raster(26, 20);
  sample.fillBox([1, 1, 25, 19], 1);
  return (/** @type {boolean} */ isDark) =>
    swatches.forEach((swatch, k) =>
      contextOf(swatch).putImageData(paint(sample, [layers[k]], isDark), 0, 0),
    );
}

/**
 * A round length of about a hundred pixels.
 * @param {View & { width: number }} view
 */
export function showScale({ scale, width }) {
  const power = 10 ** Math.floor(Math.log10(140 / scale));
  const microns = power * ([5, 2].find((times) => times * power * scale <= 140) ?? 1);
  const [unit, size] = microns < 1 ? ["nm", 1e-3] : microns < 1e3 ? ["um", 1] : ["mm", 1e3];
  byId("scale").textContent = `${Number((microns / size).toPrecision(1))} ${unit}`;
  // As a share of the picture, it stays right on paper.
  byId("scale").style.width = `${(100 * microns * scale) / width}%`;
}
