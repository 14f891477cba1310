// The waivers that the HTML page offers for a marker. Each is one that `--waivers` would apply to it.

import { joinedBox } from "../../geometry/boxes.js";
import type { Bbox, Violations } from "../../ir/result.js";
import type { Rule } from "../../ir/types.js";
import { flatCopies } from "../../layout/flatten.js";
import { UserError } from "../../support/errors.js";
import { counterpartsIn } from "../counterparts.js";
import type { Finding, Report } from "../report.js";
import { PER_MICRON } from "./boxes.js";
import { type CheckedLayout, slackOf } from "./judge.js";
import { Matches, type WaivedCell } from "./matches.js";
import type { Waiver } from "./waiver.js";

/** A cell is not offered if pairing its markers in all its copies would take more steps than this. */
const MOST_PAIRS = 2_000_000;

export interface Offer {
  /** The area in the top cell that waives the marker. An outside tool's own box may be too small. */
  area: Bbox;
  /** Waivers with an area in a lower cell, which together waive it in every copy. There may be none. */
  inCells: Waiver[];
}

/** For each rule with markers that stand, an offer for each one that is listed. */
export async function offersOf(
  { findings }: Report,
  subject: CheckedLayout,
): Promise<Map<Rule, Offer[]>> {
  const offers = new Map<Rule, Offer[]>();
  for (const finding of findings) {
    try {
      offers.set(finding.rule, await offersFor(finding, subject));
    } catch (error) {
      // No waiver can be applied to a layout that the built-in checker refuses, so none is offered.
      if (!(error instanceof UserError)) throw error;
    }
  }
  return offers;
}

async function offersFor({ rule, violations }: Finding, subject: CheckedLayout): Promise<Offer[]> {
  const listed = [...violations];
  const found = await subject.check(rule, subject.layout, subject.top);
  const cells = await cellsOf(rule, new Set(listed.map(({ cell }) => cell)), subject);
  const inCell = lowestWaivers(new Matches(rule, found, cells, subject, slackOf(subject)), found);
  const counterpartsOf = counterpartsIn(found, slackOf(subject));
  return listed.map(({ bbox }) => {
    const counterparts = counterpartsOf(bbox);
    const inCells = counterparts.flatMap((k) => inCell[k] ?? []);
    return {
      area: counterparts.reduce((area, k) => joinedBox(area, found!.shapeAt(k).bbox), bbox),
      inCells: inCells.length === counterparts.length ? inCells : [],
    };
  });
}

/** The named cells that break the rule by themselves, the lowest first, with a waiver for each marker. */
async function cellsOf(
  rule: Rule,
  names: Set<string | undefined>,
  { layout, top, check }: CheckedLayout,
): Promise<WaivedCell[]> {
  const copies = flatCopies(layout, top);
  const cells: WaivedCell[] = [];
  for (const [cell, { name }] of layout.cells.slice(0, top).entries()) {
    const own = names.has(name) ? await check(rule, layout, cell) : undefined;
    if (!own || own.length * copies[cell]! > MOST_PAIRS) continue;
    const waivers = new Map<string, Waiver[]>();
    const blank = { rule: rule.id, cell: name, reason: "", file: "", line: 0, index: cell };
    const waiversOf: WaivedCell["waiversOf"] = ({ box }) => {
      const area = box.map((value) => value / PER_MICRON) as Bbox;
      if (!waivers.has(box.join())) waivers.set(box.join(), [{ ...blank, area }]);
      return waivers.get(box.join())!;
    };
    cells.push({ cell, own, waiversOf });
  }
  return cells;
}

/** For each marker of the layout, the waiver of the lowest cell that has just that marker by itself. */
function lowestWaivers(matches: Matches, found: Violations | undefined): (Waiver | undefined)[] {
  return Array.from({ length: found?.length ?? 0 }, (_, k) => {
    const waivers = matches.next(k).equals.flatMap((equal) => equal.waivers);
    return waivers.sort((a, b) => a.index - b.index)[0];
  });
}
