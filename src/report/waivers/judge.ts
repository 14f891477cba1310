// Which markers of the built-in checker the waivers cover. docs/waivers.md gives the reasons.

import { type Box, boxAround } from "../../geometry/boxes.js";
import type { Violation } from "../../ir/result.js";
import type { Check, Rule } from "../../ir/types.js";
import type { CellIndex, Layout } from "../../layout/model.js";
import { boxOf, isCovered, isSame, meets, searchIn } from "./boxes.js";
import { forEachCopy, onlyCopiesOf } from "./cells.js";
import type { Waiver } from "./waiver.js";

export interface Marker {
  box: Box;
  violation: Violation;
}

export interface Judged extends Marker {
  /** None if the marker stands. */
  waivers: Waiver[];
}

/** A place that a waiver covers: its area, or a cell's own marker in one of its copies. */
interface Cover {
  box: Box;
  waiver: Waiver;
  own?: Violation;
}

export interface Subject {
  layout: Layout;
  top: CellIndex;
  /** The built-in checker's markers of one rule. */
  check: (rule: Rule, layout: Layout, top: CellIndex) => Promise<Violation[]>;
}

/** These mark the gap between two edges, which other shapes can shorten or other copies continue. */
const GAPS = new Set<Check["kind"]>([
  ...(["width", "space", "separation", "partSpace", "netSpace"] as const),
  ...(["enclosure", "extension"] as const),
]);

export function markerOf(violation: Violation): Marker {
  return { box: boxOf(violation.bbox), violation };
}

/** The areas that are given in the top cell. */
export function areasOf(waivers: Waiver[], { layout, top }: Subject): Cover[] {
  const { name } = layout.cells[top]!;
  return waivers.flatMap((waiver) =>
    waiver.area && (waiver.cell ?? name) === name ? { box: boxOf(waiver.area), waiver } : [],
  );
}

/** The waivers that between them cover all of a box, in the file's order; else none. */
export function coveringOf(box: Box, covers: Cover[]): Waiver[] {
  const meeting = covers.filter((cover) => meets(box, cover.box));
  const boxes = meeting.map((cover) => cover.box);
  return isCovered(box, boxes) ? inOrder(meeting.map(({ waiver }) => waiver)) : [];
}

export function inOrder(waivers: Waiver[]): Waiver[] {
  return [...new Set(waivers)].sort((a, b) => a.index - b.index);
}

/** `violations` are all that the built-in checker finds for the rule, and `waivers` the rule's. */
export async function judge(
  rule: Rule,
  violations: Violation[],
  waivers: Waiver[],
  subject: Subject,
): Promise<Judged[]> {
  const { layout, top } = subject;
  const markers = violations.map(markerOf);
  if (markers.length === 0) return [];
  const byCell = new Map<CellIndex, Waiver[]>();
  const numbers = new Map(layout.cells.slice(0, top + 1).map(({ name }, cell) => [name, cell]));
  for (const waiver of waivers) {
    const cell = waiver.cell === undefined ? undefined : numbers.get(waiver.cell);
    if (cell !== undefined) byCell.set(cell, [...(byCell.get(cell) ?? []), waiver]);
  }

  const covers = areasOf(waivers, subject);
  const markersAt = byCell.size > 0 ? searchIn(markers) : () => [];
  for (const [cell, ofCell] of byCell) {
    const own = cell === top ? violations : await subject.check(rule, layout, cell);
    const chosen = chosenOf(own, ofCell);
    if (chosen.length === 0) continue;
    const all = boxAround(chosen.flatMap(({ box }) => box));
    forEachCopy(layout, top, cell, (place) => {
      if (markersAt(place(all)).length === 0) return;
      for (const { box, waiver, own } of chosen) covers.push({ box: place(box), waiver, own });
    });
  }

  const coversAt = searchIn(covers);
  let ofCopies: ((box: Box) => Marker[]) | undefined;
  const judged: Judged[] = [];
  for (const { box, violation } of markers) {
    const near = coversAt(box).filter(({ own }) => !own || own.check === violation.check);
    const isGap = violation.measured !== undefined && GAPS.has(rule.checks[violation.check!]!.kind);
    const sure = near.filter(
      (cover) => !cover.own || (isAlike(cover.own, violation) && (isGap || isSame(cover.box, box))),
    );
    let found = coveringOf(box, sure);
    // The marker of a polygon is only a box around it, in which another polygon may lie. So one
    // that runs through several copies must also arise from the copies alone.
    const joined = found.length > 0 || isGap ? [] : coveringOf(box, near);
    if (joined.length > 0) {
      const copies = ofCopies ? undefined : onlyCopiesOf(layout, top, new Set(byCell.keys()));
      ofCopies ??= searchIn((await subject.check(rule, copies!.layout, copies!.top)).map(markerOf));
      const isTwin = (other: Marker): boolean =>
        isSame(other.box, box) && isAlike(other.violation, violation);
      if (ofCopies(box).some(isTwin)) found = joined;
    }
    judged.push({ box, violation, waivers: found });
  }
  return judged;
}

/** Of a cell's own markers, those that its waivers mean: all, or those wholly in their areas. */
function chosenOf(violations: Violation[], waivers: Waiver[]): Cover[] {
  const whole = waivers.filter(({ area }) => !area);
  const areasAt = searchIn(
    waivers.flatMap((waiver) => (waiver.area ? { box: boxOf(waiver.area), waiver } : [])),
  );
  return violations.flatMap((own) => {
    const box = boxOf(own.bbox);
    return [...whole, ...coveringOf(box, areasAt(box))].map((waiver) => ({ box, waiver, own }));
  });
}

function isAlike(a: Violation, b: Violation): boolean {
  return a.check === b.check && a.measured?.toPrecision(9) === b.measured?.toPrecision(9);
}
