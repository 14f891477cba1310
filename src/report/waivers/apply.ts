import { boxIndex, searchIn } from "../../geometry/box-index.js";
import { type Box, boxAround, boxHolds } from "../../geometry/boxes.js";
import { allUnchecked, type SortedResult, type Violations } from "../../ir/result.js";
import type { Deck, Rule } from "../../ir/types.js";
import { didYouMean } from "../../support/suggest.js";
import { cellsUnder, forEachCopy } from "./cells.js";
import { areasOf, coveringOf, judge, slackOf, type CheckedLayout } from "./judge.js";
import { fillsBox, markerOf, placed } from "./marker.js";
import type { MatchLevel } from "./matches.js";
import { type ReferenceMarker, toleranceOf, transfer } from "./transfer.js";
import { scopeOf, type Waiver, type WaiverUse, type WaiverResult } from "./waiver.js";

/** `deck` has the rules that ran, and `isBuiltin` says whether the result is the checker's own. */
export async function applyWaivers(
  waivers: Waiver[],
  deck: Deck,
  result: SortedResult,
  subject: CheckedLayout & { isBuiltin: boolean },
): Promise<WaiverResult> {
  const waiverOf = new Map<string, Int32Array>();
  const counts = new Map<Waiver, number>();
  const causes = new Map<Waiver, string>();
  const explain = explainer(subject);
  for (const rule of deck.rules) {
    const ofRule = waivers.filter((waiver) => waiver.rule === rule.id);
    if (ofRule.length === 0) continue;
    const found = result.byRule.get(rule.id);
    const firsts = new Int32Array(found?.length ?? 0).fill(-1);
    waiverOf.set(rule.id, firsts);
    const waive = (index: number, by: Waiver[]): void => {
      firsts[index] = by[0]?.index ?? -1;
      for (const waiver of by) counts.set(waiver, (counts.get(waiver) ?? 0) + 1);
    };

    let own = found;
    let levels: Map<Waiver, MatchLevel>;
    if (subject.isBuiltin || !found) levels = await judge(rule, found, ofRule, subject, waive);
    else {
      own = await subject.check(rule, subject.layout, subject.top);
      const reference = referenceOf(rule, own);
      levels = await judge(rule, own, ofRule, subject, (k, by) => (reference[k]!.waivers = by));
      const areasAt = searchIn(areasOf(ofRule, subject));
      const leeway = { tolerance: toleranceOf(deck, rule), slack: slackOf(subject) };
      const { verdicts, met } = transfer(found, reference, leeway, (box) =>
        coveringOf(box, areasAt(box)),
      );
      for (const waiver of met) counts.set(waiver, 0);
      for (const [index, by] of verdicts.entries()) waive(index, by);
    }
    const isOverlaid = (cell: string): boolean => !!own && liesOver(own, cell, subject);
    for (const waiver of ofRule) {
      if (!counts.has(waiver)) causes.set(waiver, explain(waiver, levels.get(waiver), isOverlaid));
    }
  }

  const checked = new Set(deck.rules.map(({ id }) => id));
  for (const { rule } of allUnchecked(deck, result.unchecked)) checked.delete(rule);
  const uses = waivers.map((waiver): WaiverUse => {
    const idle = checked.has(waiver.rule) ? "stale" : "unchecked";
    return {
      ...waiver,
      status: counts.has(waiver) ? "used" : idle,
      count: counts.get(waiver) ?? 0,
    };
  });
  const warnings = waivers
    .filter((_, index) => uses[index]!.status === "stale")
    .map(
      (waiver) =>
        `${waiver.file}:${waiver.line}: the waiver of ${waiver.rule} ${scopeOf(waiver)} is stale: ${causes.get(waiver)}`,
    );
  const notes = [...new Set(waivers.flatMap(({ note }) => note ?? []))];
  return { waivers: uses, waiverOf, warnings, notes };
}

/** The built-in checker's markers, all of which stand so far. */
function referenceOf(rule: Rule, found: Violations | undefined): ReferenceMarker[] {
  return Array.from({ length: found?.length ?? 0 }, (_, k) => {
    const marker = markerOf(found!.shapeAt(k));
    return { box: marker.box, isSolid: fillsBox(rule, marker), waivers: [] };
  });
}

/** Whether some marker lies within the outline of a copy of a cell's own shapes. */
function liesOver(found: Violations, name: string, { layout, top }: CheckedLayout): boolean {
  const cell = layout.cells.findIndex((each) => each.name === name);
  const corners = [...layout.cells[cell]!.shapes.values()]
    .flatMap(({ boxes, points }) => [boxes, points])
    .flatMap((xy) => (xy.length > 0 ? boxAround(xy) : []));
  if (corners.length === 0) return false;
  const bbox = boxAround(corners.map((value) => value / layout.unitsPerMicron));
  const boxAt = (k: number): Box => markerOf(found.shapeAt(k)).box;
  const numbersAt = boxIndex(found.length, boxAt);
  let isFound = false;
  forEachCopy(layout, top, cell, (transform) => {
    const { box } = placed(markerOf({ bbox }), transform);
    isFound ||= numbersAt(box).some((k) => boxHolds(box, boxAt(k)));
  });
  return isFound;
}

const WHY_LOST: Record<MatchLevel, string> = {
  cell: "the cell has such a marker, but each copy is magnified or turned by an odd angle",
  copy: "the cell has such a marker by itself, but it is gone where the cell is placed",
  marker:
    "the cell has such a marker by itself, but other shapes lengthen or change it in each copy",
};

type Explain = (
  waiver: Waiver,
  level: MatchLevel | undefined,
  isOverlaid: (cell: string) => boolean,
) => string;

/** Returns a function that says why a waiver met no marker. */
function explainer({ layout, top }: CheckedLayout): Explain {
  const names = new Set(layout.cells.map(({ name }) => name));
  const inUse = new Set([...cellsUnder(layout, top)].map((cell) => layout.cells[cell]!.name));
  return ({ cell, area }, level, isOverlaid) => {
    if (cell !== undefined && !names.has(cell)) {
      return ["the layout has no such cell", didYouMean(cell, names) ?? []].flat().join("; ");
    }
    if (cell !== undefined && !inUse.has(cell)) {
      return `the cell is not placed in ${layout.cells[top]!.name}`;
    }
    if (level) return WHY_LOST[level];
    if (area) return "no marker lies wholly in it";
    return isOverlaid(cell!)
      ? "markers lie over the cell, but by itself it does not have them"
      : "it has no such marker";
  };
}
