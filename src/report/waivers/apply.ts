import { allUnchecked, type Result, type Violation } from "../../ir/result.js";
import type { Deck } from "../../ir/types.js";
import { didYouMean } from "../../support/suggest.js";
import { searchIn } from "./boxes.js";
import { areasOf, coveringOf, judge, type Subject } from "./judge.js";
import { toleranceOf, transfer } from "./transfer.js";
import { scopeOf, type Waiver, type WaiverUse, type Waiving } from "./waiver.js";

/** `deck` has the rules that ran, and `isBuiltin` says whether the result is the checker's own. */
export async function applyWaivers(
  waivers: Waiver[],
  deck: Deck,
  result: Result,
  subject: Subject & { isBuiltin: boolean },
): Promise<Waiving> {
  const waiverOf = new Map<Violation, Waiver>();
  const counts = new Map<Waiver, number>();
  const blamed = new Set<Waiver>();
  for (const rule of deck.rules) {
    const ofRule = waivers.filter((waiver) => waiver.rule === rule.id);
    if (ofRule.length === 0) continue;
    const found = result.violations.filter((violation) => violation.rule === rule.id);
    if (found.length === 0) continue;

    const { layout, top, isBuiltin } = subject;
    const own = isBuiltin ? found : await subject.check(rule, layout, top);
    const reference = await judge(rule, own, ofRule, subject);
    const areasAt = searchIn(areasOf(ofRule, subject));
    const { judged, met } = isBuiltin
      ? { judged: reference, met: [] }
      : transfer(found, reference, toleranceOf(deck, rule), (box) => coveringOf(box, areasAt(box)));

    for (const waiver of met) counts.set(waiver, 0);
    for (const marker of judged) {
      if (marker.waivers.length > 0) waiverOf.set(marker.violation, marker.waivers[0]!);
      for (const waiver of marker.waivers) counts.set(waiver, (counts.get(waiver) ?? 0) + 1);
    }
    const cells = new Set(own.map(({ cell }) => cell));
    for (const waiver of ofRule) if (!waiver.area && cells.has(waiver.cell)) blamed.add(waiver);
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
  const names = new Set(subject.layout.cells.map(({ name }) => name));
  const warnings = waivers
    .filter((_, index) => uses[index]!.status === "stale")
    .map((waiver) => {
      const cause = whyStale(waiver, names, blamed.has(waiver));
      return `${waiver.file}:${waiver.line}: the waiver of ${waiver.rule} ${scopeOf(waiver)} is stale: ${cause}`;
    });
  const notes = [...new Set(waivers.flatMap(({ note }) => note ?? []))];
  return { waivers: uses, waiverOf, warnings, notes };
}

function whyStale({ cell, area }: Waiver, cells: Set<string>, liesOverCell: boolean): string {
  if (cell !== undefined && !cells.has(cell)) {
    return ["the layout has no such cell", didYouMean(cell, cells) ?? []].flat().join("; ");
  }
  if (liesOverCell) return "markers lie over the cell, but by itself it does not have them";
  return area ? "no marker lies wholly in it" : "it has no such marker";
}
