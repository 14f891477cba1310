/* global document */
// The lists and the card. Users' text only ever becomes text nodes.

import { amountOf, contextOf } from "./overlay.js";
import { paint } from "./paint.js";
import { Raster } from "./raster.js";

const PAGE = 20;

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

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[NoInfer<Tag>]>} properties
 * @param {...(Node | string | undefined)} children
 */
function make(tag, properties, ...children) {
  const element = document.createElement(tag);
  Object.assign(element, properties);
  element.append(...children.filter((child) => child !== undefined));
  return element;
}

/**
 * A switch for each layer, the topmost first, which sets its `hidden`.
 * @param {ShownLayer[]} layers
 * @param {() => void} onChange
 */
export function addLayerSwitches(layers, onChange) {
  const inputs = layers.map((layer) => {
    const sample = new Raster(26, 20);
    sample.fillBox([1, 1, 25, 19], 1);
    const swatch = make("canvas", { width: 24, height: 18 });
    contextOf(swatch).putImageData(paint(sample, [layer]), 0, 0);
    const input = make("input", { type: "checkbox", checked: true, onchange: update });
    const name = make("span", {}, layer.name, make("small", {}, layer.numbers));
    byId("layers").firstElementChild?.after(make("label", {}, input, swatch, name));
    return input;
  });
  function update() {
    layers.forEach((layer, k) => (layer.hidden = !inputs[k].checked));
    onChange();
  }
  /** @type {(checked: boolean) => () => void} */
  const setAll = (checked) => () => {
    for (const input of inputs) input.checked = checked;
    update();
  };
  byId("all-layers").onclick = setAll(true);
  byId("no-layers").onclick = setAll(false);
}

/** One rule's markers, a page at a time. */
export class MarkerList {
  page = 0;
  /** @type {HTMLElement[]} */
  rows = [];

  /**
   * @param {HTMLDetailsElement} details
   * @param {MarkerGroup} group
   * @param {(marker: MarkerChoice) => void} onSelect
   */
  constructor(details, group, onSelect) {
    this.details = details;
    this.group = group;
    this.onSelect = onSelect;
    this.body = details.appendChild(make("div", {}));
    this.showPage(0);
  }

  /** @param {number} page */
  showPage(page) {
    const { markers, count } = this.group;
    const [first, end] = [page * PAGE, Math.min(markers.length, (page + 1) * PAGE)];
    const rows = markers.slice(first, end).map(({ bbox, brief, cell }, k) => {
      const onclick = () => this.onSelect({ group: this.group, index: first + k });
      const place = make("span", {}, `${bbox[0]}, ${bbox[1]}`);
      return make(
        "button",
        { className: "marker", onclick },
        place,
        make("span", {}, brief ?? cell),
      );
    });
    const last = Math.ceil(markers.length / PAGE) - 1;
    /** @type {(sign: string, ariaLabel: string, to: number) => HTMLElement} */
    const turn = (sign, ariaLabel, to) => {
      const onclick = () => {
        this.showPage(to);
        [...this.body.querySelectorAll("button")].find((b) => b.ariaLabel === ariaLabel)?.focus();
      };
      return make("button", { ariaLabel, disabled: to === page, onclick }, sign);
    };
    const unlisted =
      count > markers.length ? ` listed; ${count - markers.length} more are not` : "";
    const pager = make(
      "div",
      { className: "pager" },
      make("span", {}, `${first + 1} to ${end} of ${markers.length}${unlisted}`),
      turn("«", "First page", 0),
      turn("‹", "Previous page", Math.max(0, page - 1)),
      turn("›", "Next page", Math.min(last, page + 1)),
      turn("»", "Last page", last),
    );
    this.body.replaceChildren(...rows, ...(count > rows.length ? [pager] : []));
    Object.assign(this, { page, rows });
  }

  /** @param {number} index */
  reveal(index) {
    const page = Math.floor(index / PAGE);
    if (page !== this.page) this.showPage(page);
    this.details.open = true;
    const row = this.rows[index % PAGE];
    row.setAttribute("aria-current", "true");
    // On a narrow screen the list is under the picture, which must stay in view.
    const list = byId("results");
    if (list.scrollHeight > list.clientHeight) row.scrollIntoView({ block: "nearest" });
    else byId("stage").scrollIntoView({ block: "nearest" });
  }
}

/**
 * @param {MarkerChoice} selected
 * @param {PageData} data
 */
export function showCard({ group, index }, { tool, reasons }) {
  const { bbox, cell, check, measure, waiver } = group.markers[index];
  const most = measure ? Math.max(measure.measured, measure.required) : 0;
  /** @type {(name: string, value: number, text: string) => HTMLElement} */
  const bar = (name, value, text) => {
    const row = make("p", { className: `value ${name.toLowerCase()}` }, name, make("b", {}, text));
    row.style.setProperty("--share", `${(100 * value) / most}%`);
    return row;
  };
  const values = measure
    ? [
        bar("Measured", measure.measured, amountOf(measure.measured, measure)),
        bar(
          "Required",
          measure.required,
          `${measure.relation} ${amountOf(measure.required, measure)}`,
        ),
      ]
    : [make("small", {}, `No measured value from ${tool}. Required:`)];
  const place = `(${bbox[0]}, ${bbox[1]}) to (${bbox[2]}, ${bbox[3]}) um${cell ? ` in ${cell}` : ""}`;
  const parts = [
    make("p", {}, make("b", {}, group.id), ` ${group.description}`),
    ...values,
    make("code", {}, group.checks[check ?? -1] ?? group.needs),
    group.note && make("small", {}, group.note),
    waiver !== undefined && make("p", {}, make("b", {}, "Waived: "), reasons[waiver]),
    make("small", {}, `${group.kind} ${index + 1} of ${group.markers.length} listed, at ${place}`),
  ];
  Object.assign(byId("card"), { hidden: false, className: group.kind });
  byId("card").replaceChildren(...parts.filter((part) => !!part));
}

/**
 * A round length of about a hundred pixels.
 * @param {View} view
 */
export function showScale({ scale }) {
  const power = 10 ** Math.floor(Math.log10(140 / scale));
  const microns = power * ([5, 2].find((times) => times * power * scale <= 140) ?? 1);
  const [unit, size] = microns < 1 ? ["nm", 1e-3] : microns < 1e3 ? ["um", 1] : ["mm", 1e3];
  byId("scale").textContent = `${Number((microns / size).toPrecision(1))} ${unit}`;
  byId("scale").style.width = `${microns * scale}px`;
}
