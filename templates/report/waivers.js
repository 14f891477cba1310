/* global history */
// The waivers that the user adds on the page, and the file that holds them.

import { remember } from "./links.js";
import { countOf } from "./list.js";
import { byId, inputById, make } from "./panels.js";

export class Drafts {
  /**
   * @param {PageData} data
   * @param {() => void} onChange
   */
  constructor(data, onChange) {
    this.data = data;
    this.onChange = onChange;
    // After a reload, the report may be that of a run which already had some of them.
    const applied = new Set(data.waivers.map(({ rule, cell, area }) => keyOf(rule, { cell, area })));
    /** @type {Draft[]} */
    this.drafts = (Array.isArray(history.state) ? history.state : []).filter(
      (/** @type {Draft} */ { rule, scopes }) =>
        data.groups.some(({ id }) => id === rule) &&
        !scopes.every((scope) => applied.has(keyOf(rule, scope))),
    );
    byId("download").onclick = () => {
      const href = URL.createObjectURL(new Blob([this.text()], { type: "application/yaml" }));
      make("a", { href, download: "waivers.yaml" }).click();
    };
    this.show();
  }

  /**
   * The ways to waive a marker: where it lies, and in every copy of a cell that has it by itself.
   * @param {Marker} marker
   * @returns {{ label: string, scopes: Scope[] }[]}
   */
  choicesFor(marker) {
    const { group, bbox, area = bbox, inCells } = marker;
    if (!group.canWaive) return [];
    const here = [{ cell: this.data.top, area }];
    const everywhere = inCells?.map((k) => this.data.scopes[k]);
    /** @type {(scopes: Scope[]) => string} */
    const tally = (scopes) =>
      countOf(this.waivedBy({ rule: group.id, scopes }).length, "listed marker");
    const cells = [...new Set(everywhere?.map(({ cell }) => cell))].join(" and ");
    return [
      { label: `Only here (${tally(here)})`, scopes: here },
      ...(everywhere
        ? [{ label: `In every copy of ${cells} (${tally(everywhere)})`, scopes: everywhere }]
        : []),
    ];
  }

  /** @param {Omit<Draft, "reason">} draft */
  waivedBy({ rule, scopes }) {
    const { groups, top } = this.data;
    const keys = new Set(scopes.map((scope) => keyOf(rule, scope)));
    const isChosen = this.data.scopes.map((scope) => keys.has(keyOf(rule, scope)));
    const areas = scopes.flatMap(({ cell, area }) => (cell === top && area ? [area] : []));
    const { markers = [] } = groups.find(({ id, canWaive }) => id === rule && canWaive) ?? {};
    return markers.filter(
      ({ bbox, area: own = bbox, inCells }) =>
        inCells?.every((k) => isChosen[k]) ||
        areas.some((area) => area.every((side, k) => (k < 2 ? side <= own[k] : side >= own[k]))),
    );
  }

  /** @param {Draft} draft */
  add(draft) {
    this.drafts.push(draft);
    this.show();
    this.onChange();
  }

  /** @param {Draft} draft */
  remove(draft) {
    this.drafts = this.drafts.filter((each) => each !== draft);
    this.show();
    this.onChange();
  }

  show() {
    for (const { markers } of this.data.groups) for (const each of markers) each.draft = undefined;
    const rows = this.drafts.map((draft) => {
      const { rule, scopes, reason } = draft;
      const markers = this.waivedBy(draft);
      for (const marker of markers) marker.draft = draft;
      return make(
        "p",
        { className: "item waived" },
        make("button", { onclick: () => this.remove(draft) }, "Remove"),
        make("b", {}, rule),
        ` in ${scopes[0].cell}`,
        make("small", {}, `${countOf(markers.length, "listed marker")}: ${reason}`),
      );
    });
    byId("draft-list").replaceChildren(...rows);
    byId("drafts").hidden = rows.length === 0;
    inputById("waiver-file").value = this.text();
    remember(this.drafts);
  }

  /** The file has the run's own waivers too, since `--waivers` takes only one. */
  text() {
    const added = this.drafts.flatMap(({ rule, scopes, reason }) =>
      scopes.map((scope) => ({ rule, ...scope, reason })),
    );
    const entries = [...this.data.waivers, ...added].flatMap(({ rule, cell, area, reason }) => [
      `  - rule: ${quoted(rule)}`,
      ...(cell === undefined ? [] : [`    cell: ${quoted(cell)}`]),
      ...(area ? [`    area: [${area.join(", ")}]`] : []),
      `    reason: ${quoted(reason)}`,
    ]);
    return ["version: 1", "waivers:", ...entries, ""].join("\n");
  }
}

/**
 * @param {string} rule
 * @param {Scope} scope
 */
function keyOf(rule, { cell, area }) {
  return JSON.stringify([rule, cell, area]);
}

/**
 * A string of JSON is one of YAML, once the characters that YAML may not hold raw are escaped too.
 * @param {string} text
 */
function quoted(text) {
  return JSON.stringify(text).replace(
    /[\u007f-\u009f\u2028\u2029\ufeff\ufffe\uffff]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}
