// The card of the selected marker. It stands beside the picture, so it covers nothing.

/** @import { Drafts } from "./waivers.js" */

import { linkOf } from "./links.js";
import { amountOf } from "./overlay.js";
import { byId, make } from "./panels.js";

/**
 * `position` says which of the shown markers it is.
 * @param {Marker} marker
 * @param {string} position
 * @param {PageData} data
 * @param {Drafts} drafts
 */
export function showCard(marker, position, { top, waivers }, drafts) {
  const { group, bbox, cell, check, waiver } = marker;
  /** @type {(name: string, text: string) => HTMLElement[]} */
  const fact = (name, text) => [make("dt", {}, name), make("dd", {}, text)];
  const parts = [
    make("p", {}, make("b", {}, group.id), ` ${group.description}`),
    ...valuesOf(marker),
    make("code", {}, group.checks[check ?? -1] ?? group.needs),
    group.note && make("small", {}, group.note),
    make(
      "dl",
      {},
      ...fact("At", `(${bbox[0]}, ${bbox[1]}) to (${bbox[2]}, ${bbox[3]}) um in ${top}`),
      ...(cell === top ? [] : fact("Over", `a copy of ${cell}`)),
    ),
    make(
      "small",
      {},
      `Marker ${position} · `,
      make("a", { href: linkOf(marker) }, "Link to this marker"),
    ),
    waiver === undefined
      ? waiverForm(marker, drafts)
      : make("p", {}, make("b", {}, "Waived: "), waivers[waiver].reason),
  ];
  Object.assign(byId("card"), { hidden: false, className: group.kind });
  byId("card").replaceChildren(...parts.filter((part) => !!part));
}

/** @param {Marker} marker */
function valuesOf({ measure, brief }) {
  if (!measure) {
    const finding = brief && brief[0].toUpperCase() + brief.slice(1);
    return [finding && make("p", {}, make("b", {}, finding))];
  }
  const { measured, required, relation } = measure;
  /** @type {(name: string, value: number, text: string) => HTMLElement} */
  const bar = (name, value, text) => {
    const row = make("p", { className: `value ${name.toLowerCase()}` }, name, make("b", {}, text));
    row.style.setProperty("--share", `${(100 * value) / Math.max(measured, required)}%`);
    return row;
  };
  return [
    bar("Measured", measured, amountOf(measured, measure)),
    bar("Required", required, `${relation} ${amountOf(required, measure)}`),
  ];
}

/**
 * @param {Marker} marker
 * @param {Drafts} drafts
 */
function waiverForm(marker, drafts) {
  const { draft, group } = marker;
  if (draft) {
    return make(
      "p",
      { className: "waived waive" },
      make("b", {}, "In the new waiver file: "),
      `${draft.reason} `,
      make("button", { onclick: () => drafts.remove(draft) }, "Undo"),
    );
  }
  const choices = drafts.choicesFor(marker);
  if (choices.length === 0) return undefined;
  const buttons = choices.map((_, k) =>
    make("input", { type: "radio", name: "scope", checked: k === 0 }),
  );
  // A reason is mostly the same for a run of markers, so the last one is offered again.
  const value = drafts.drafts.findLast(({ rule }) => rule === group.id)?.reason ?? "";
  const words = { placeholder: "Reason", ariaLabel: "Reason", title: "A waiver needs a reason" };
  const reason = make("input", { ...words, required: true, pattern: "\\s*\\S[\\s\\S]*", value });
  /** @param {Event} event */
  const onsubmit = (event) => {
    event.preventDefault();
    const { scopes } = choices[buttons.findIndex(({ checked }) => checked)];
    drafts.add({ rule: group.id, scopes, reason: reason.value.trim() });
  };
  return make(
    "form",
    { className: "waive", onsubmit },
    ...choices.map(({ label }, k) => make("label", {}, buttons[k], label)),
    make("div", {}, reason, make("button", {}, "Waive")),
  );
}
