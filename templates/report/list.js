/* global document */
// The lists of markers, by rule or by cell, and the filters that choose which markers the page shows.

import { byId, inputById, make } from "./panels.js";

const PAGE = 20;
/** Longer lists start closed, since they would push the others out of sight. */
const FEW_MARKERS = 10;

export class Listing {
  /**
   * The markers that pass the filters, in the order of the lists.
   * @type {Marker[]}
   */
  shown = [];
  /** @type {MarkerList[]} */
  lists = [];

  /**
   * @param {PageData} data
   * @param {(marker: Marker) => void} onSelect
   * @param {() => void} onFilter
   */
  constructor({ groups }, onSelect, onFilter) {
    this.all = groups.flatMap(({ markers }) => markers);
    this.onSelect = onSelect;
    this.onFilter = onFilter;
    this.cells = [...byKey(this.all, ({ cell }) => cell)].sort(([a], [b]) =>
      a.localeCompare(b, "en", { numeric: true }),
    );
    for (const [k, [cell, { length }]] of this.cells.entries())
      byId("cell").append(make("option", { value: `${k}` }, `${cell} (${length})`));
    byId("warnings-switch").hidden = !groups.some(({ kind }) => kind === "warning");
    byId("filters").hidden = this.all.length === 0;
    byId("filters").onchange = () => this.filter();
    this.arrange();
  }

  filter() {
    this.arrange();
    this.onFilter();
  }

  arrange() {
    const { value } = inputById("cell");
    const hidesWarnings = inputById("hide-warnings").checked;
    const isByCell = inputById("grouping").value === "cell";
    const chosen = (value ? this.cells[Number(value)][1] : this.all).filter(
      ({ group }) => !hidesWarnings || group.kind !== "warning",
    );
    this.lists = ["standing-lists", "waived-lists"].flatMap((id) => {
      const members = chosen.filter(({ group }) => (group.kind === "waived") === id.startsWith("w"));
      const parts = [...byKey(members, (marker) => (isByCell ? marker.cell : marker.group.id))];
      if (isByCell) parts.sort(([, a], [, b]) => errorsIn(b) - errorsIn(a) || b.length - a.length);
      const lists = parts.map(([, markers]) => new MarkerList(markers, isByCell, this.onSelect));
      document.getElementById(id)?.replaceChildren(...lists.map(({ details }) => details));
      return lists;
    });
    for (const { details, markers } of this.lists)
      details.open = chosen.length <= FEW_MARKERS || markers.length === chosen.length;
    this.shown = this.lists.flatMap(({ markers }) => markers);
    const hidden = this.all.length - chosen.length;
    byId("filtered").textContent = hidden ? `The filters hide ${countOf(hidden, "marker")}.` : "";
  }

  /**
   * Opens a marker's list at its page, and clears the filters if they hide it.
   * @param {Marker} marker
   */
  reveal(marker) {
    if (!this.shown.includes(marker)) {
      inputById("cell").value = "";
      inputById("hide-warnings").checked = false;
      this.arrange();
    }
    this.lists.find(({ markers }) => markers.includes(marker))?.reveal(marker);
  }

  /** Shows which markers have a new waiver. */
  update() {
    for (const list of this.lists) if (list.rows.length > 0) list.showPage(list.page);
  }
}

/** The markers of one rule or one cell, a page at a time. */
class MarkerList {
  page = 0;
  /** @type {HTMLElement[]} */
  rows = [];

  /**
   * @param {Marker[]} markers
   * @param {boolean} isOfCell
   * @param {(marker: Marker) => void} onSelect
   */
  constructor(markers, isOfCell, onSelect) {
    this.markers = markers;
    this.isOfCell = isOfCell;
    this.onSelect = onSelect;
    const { group, cell } = markers[0];
    const isWhole = !isOfCell && markers.length === group.markers.length;
    this.unlisted = isWhole ? group.count - markers.length : 0;
    const kinds = byKey(markers, (marker) => marker.group.kind);
    const tallies = [...kinds].map(([kind, { length }]) => {
      const count = length + this.unlisted;
      const text = kind === "waived" ? `${count} waived` : countOf(count, kind);
      return make("span", { className: `count ${kind}` }, text);
    });
    const ids = [...new Set(markers.map((marker) => marker.group.id))].join(", ");
    const heading = isOfCell
      ? [make("b", { className: "cell" }, cell)]
      : [make("b", {}, group.id), make("span", {}, group.description)];
    this.body = make("div", {});
    this.details = make(
      "details",
      { className: `rule ${kinds.has("error") ? "error" : group.kind}` },
      make("summary", {}, ...heading, make("span", { className: "counts" }, ...tallies)),
      make("code", {}, isOfCell ? ids : group.needs),
      this.body,
    );
    // A layout may have thousands of cells with markers, so rows are made only for an open list.
    this.details.ontoggle = () => this.rows.length === 0 && this.showPage(0);
  }

  /** @param {number} page */
  showPage(page) {
    const { markers, unlisted } = this;
    const [first, end] = [page * PAGE, Math.min(markers.length, (page + 1) * PAGE)];
    const rows = markers.slice(first, end).map((marker) => {
      const { bbox, brief, cell, group, draft, isSelected } = marker;
      return make(
        "button",
        {
          className: `marker${draft ? " drafted" : ""}`,
          ariaCurrent: isSelected ? "true" : null,
          onclick: () => this.onSelect(marker),
        },
        make("span", {}, `${this.isOfCell ? `${group.id} at ` : ""}${bbox[0]}, ${bbox[1]}`),
        make("span", {}, this.isOfCell ? brief?.split(",")[0] : (brief ?? cell)),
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
    const more = unlisted > 0 ? ` listed; ${unlisted} more are not` : "";
    const pager = make(
      "div",
      { className: "pager" },
      make("span", {}, `${first + 1} to ${end} of ${markers.length}${more}`),
      turn("«", "First page", 0),
      turn("‹", "Previous page", Math.max(0, page - 1)),
      turn("›", "Next page", Math.min(last, page + 1)),
      turn("»", "Last page", last),
    );
    const hasPager = markers.length + unlisted > rows.length;
    this.body.replaceChildren(...rows, ...(hasPager ? [pager] : []));
    Object.assign(this, { page, rows });
  }

  /** @param {Marker} marker */
  reveal(marker) {
    const index = this.markers.indexOf(marker);
    const page = Math.floor(index / PAGE);
    if (page !== this.page || this.rows.length === 0) this.showPage(page);
    this.details.open = true;
    const row = this.rows[index % PAGE];
    row.ariaCurrent = "true";
    // On a narrow screen the list is under the picture, which must stay in view.
    const list = byId("results");
    if (list.scrollHeight > list.clientHeight) row.scrollIntoView({ block: "nearest" });
    else byId("stage").scrollIntoView({ block: "nearest" });
  }
}

/**
 * @param {Marker[]} markers
 * @param {(marker: Marker) => string} keyOf
 */
function byKey(markers, keyOf) {
  /** @type {Map<string, Marker[]>} */
  const parts = new Map();
  for (const marker of markers) {
    if (!parts.get(keyOf(marker))?.push(marker)) parts.set(keyOf(marker), [marker]);
  }
  return parts;
}

/** @param {Marker[]} markers */
function errorsIn(markers) {
  return markers.reduce((sum, { group }) => sum + Number(group.kind === "error"), 0);
}

/**
 * @param {number} count
 * @param {string} noun
 */
export function countOf(count, noun) {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
