// Which markers of the built-in checker the waivers cover. docs/guide/waivers.md gives the reasons.

import { boxIndex, searchIn } from "../../geometry/box-index.js";
import { grownBox, type Box } from "../../geometry/boxes.js";
import type { Violations } from "../../ir/result.js";
import type { Rule } from "../../ir/types.js";
import type { CellIndex, Layout } from "../../layout/model.js";
import { groupBy } from "../../support/group.js";
import { boxOf, isCovered, meets, PER_MICRON } from "./boxes.js";
import { cellsUnder, onlyCopiesOf } from "./cells.js";
import { isGap, isMadeOf, isSameMarker, type Marker, markerOf } from "./marker.js";
import { type WaivedCell, Matches, type MatchLevel } from "./matches.js";
import type { Waiver } from "./waiver.js";

/** A waiver's area. */
interface Cover {
  box: Box;
  waiver: Waiver;
}

export interface CheckedLayout {
  layout: Layout;
  top: CellIndex;
  /** The built-in checker's markers of one rule, if it has any. */
  check: (rule: Rule, layout: Layout, top: CellIndex) => Promise<Violations | undefined>;
}

/** One unit of the layout in picometres, which is the most by which a box is rounded. */
export function slackOf({ layout }: CheckedLayout): number {
  return Math.ceil(PER_MICRON / layout.unitsPerMicron);
}

/** The areas that are given in the top cell. */
export function areasOf(waivers: Waiver[], { layout, top }: CheckedLayout): Cover[] {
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

/**
 * `found` is all that the built-in checker finds for the rule, and `waivers` are the rule's. Calls
 * `waive` for each marker that is waived. The result tells why a cell's waiver may have met none.
 */
export async function judge(
  rule: Rule,
  found: Violations | undefined,
  waivers: Waiver[],
  subject: CheckedLayout,
  waive: (index: number, waivers: Waiver[]) => void,
): Promise<Map<Waiver, MatchLevel>> {
  const waivedCells = await waivedCellsOf(rule, found, waivers, subject);
  const matches = new Matches(rule, found, waivedCells, subject, slackOf(subject));
  const areasAt = searchIn(areasOf(waivers, subject));
  let arisesInCopies: ((marker: Marker) => boolean) | undefined;
  for (let index = 0; found && index < found.length; index++) {
    const marker = markerOf(found.shapeAt(index));
    const { equals, parts } = matches.next(index);
    const areas = areasAt(marker.box).filter(({ box }) => meets(marker.box, box));
    if (equals.length + parts.length + areas.length === 0) continue;

    // An area and a cell may hold a gap between them.
    const pieces = isGap(rule, marker) ? parts : [];
    const slack = marker.edges ? slackOf(subject) : 0;
    const boxes = [
      ...areas.map(({ box }) => box),
      ...pieces.map(({ box }) => grownBox(box, slack)),
    ];
    let holders =
      equals.length > 0 || isCovered(marker.box, boxes) ? [...equals, ...pieces] : undefined;
    // Copies may also make a new error where they meet. So a polygon that runs through several must be
    // no more than their own, and other shapes must have no part in it.
    if (!holders && parts.length > 0 && !isGap(rule, marker) && isMadeOf(marker, parts)) {
      arisesInCopies ??= await testOfCopies(rule, waivedCells, subject);
      if (arisesInCopies(marker)) holders = parts;
    }
    if (!holders) continue;
    const ofCells = holders.flatMap((holder) => holder.waivers);
    waive(index, inOrder([...ofCells, ...areas.map(({ waiver }) => waiver)]));
  }
  return matches.levels;
}

async function waivedCellsOf(
  rule: Rule,
  found: Violations | undefined,
  waivers: Waiver[],
  { layout, top, check }: CheckedLayout,
): Promise<WaivedCell[]> {
  const numbers = new Map<string | undefined, CellIndex>(
    layout.cells.map(({ name }, k) => [name, k]),
  );
  const inCells = waivers.filter(({ cell }) => numbers.has(cell));
  const byCell = groupBy(inCells, ({ cell }) => numbers.get(cell)!);
  const under = cellsUnder(layout, top);
  const waivedCells: WaivedCell[] = [];
  for (const [cell, ofCell] of byCell) {
    const own =
      cell === top ? found : under.has(cell) ? await check(rule, layout, cell) : undefined;
    if (!own) continue;
    const whole = ofCell.filter(({ area }) => !area);
    const areasAt = searchIn(
      ofCell.flatMap((waiver) => (waiver.area ? { box: boxOf(waiver.area), waiver } : [])),
    );
    const waiversOf = ({ box }: Marker): Waiver[] =>
      whole.length === ofCell.length ? whole : [...whole, ...coveringOf(box, areasAt(box))];
    waivedCells.push({ cell, own, waiversOf });
  }
  return waivedCells;
}

/** Whether the copies of the waived cells have a marker with nothing else around. */
async function testOfCopies(
  rule: Rule,
  waivedCells: WaivedCell[],
  subject: CheckedLayout,
): Promise<(marker: Marker) => boolean> {
  const copies = onlyCopiesOf(
    subject.layout,
    subject.top,
    new Set(waivedCells.map(({ cell }) => cell)),
  );
  const found = await subject.check(rule, copies.layout, copies.top);
  const numbersAt = boxIndex(found?.length ?? 0, (k) => boxOf(found!.shapeAt(k).bbox));
  return (marker) =>
    numbersAt(marker.box).some((k) => isSameMarker(markerOf(found!.shapeAt(k)), marker, 0));
}
