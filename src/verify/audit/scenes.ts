// Judges an audited deck on the patterns that need a whole layout to themselves, as those of
// density do. Other rules fire there too, so each category is matched with the rule whose markers
// lie on the most similar set of patterns.

import { boxesMeet } from "../../geometry/boxes.js";
import type { Deck } from "../../ir/types.js";
import { groupBy } from "../../support/group.js";
import { listOf } from "../../support/text.js";
import { placeOf, type Marker, type Run } from "../judge.js";
import type { Trial } from "../sheets.js";
import type { Evidence } from "../types.js";
import { builtinMarkers } from "./suspects.js";

/** `categories` gives the rule of each category that was matched. */
export async function judgeScenes(
  deck: Deck,
  tool: string,
  runs: Run[],
): Promise<{ evidence: Evidence[]; categories: Map<string, string> }> {
  const found = spotsOf(runs);
  const reference: Run[] = [];
  for (const { sheet, markers } of runs) {
    reference.push({ sheet, markers: markers.length > 0 ? await builtinMarkers(deck, sheet) : [] });
  }
  const expected = spotsOf(reference);
  const byRule = groupBy(
    runs.flatMap(({ sheet }) => sheet.trials),
    ({ pattern }) => pattern.rule,
  );
  for (const [rule, trials] of byRule) {
    const elsewhere = [...(expected.get(rule) ?? [])].filter((trial) => !trials.includes(trial));
    expected.set(rule, new Set([...elsewhere, ...trials.filter(({ pattern }) => pattern.fires)]));
  }

  const nearest = new Map([...found].map(([name, spots]) => [name, nearestTo(spots, expected)]));
  const categories = new Map<string, string>();
  const verdicts = new Map(
    [...byRule].map(([rule, trials]) => {
      const meets = (name: string, fires: boolean): boolean =>
        trials.some((trial) => trial.pattern.fires === fires && found.get(name)!.has(trial));
      const all = [...nearest].flatMap(([name, ids]) =>
        ids.includes(rule) && meets(name, true) ? name : [],
      );
      const right = all.filter((name) => !meets(name, false));
      const names = right.length > 0 ? right : all;
      for (const name of names) categories.set(name, rule);
      const candidates = [...new Set(names.flatMap((name) => nearest.get(name)!))];
      return [rule, { names, candidates: candidates.length > names.length ? candidates : [] }];
    }),
  );

  const evidence = runs.flatMap(({ sheet }) =>
    sheet.trials.map((trial): Evidence => {
      const { rule, fires } = trial.pattern;
      const { names, candidates } = verdicts.get(rule)!;
      const category = names.find((name) => found.get(name)!.has(trial));
      const place = { rule, tool, ...placeOf(deck, sheet, trial) };
      if (category === undefined) return { ...place, outcome: fires ? "missed" : "passed" };
      if (candidates.length === 0)
        return { ...place, outcome: fires ? "fired" : "false-alarm", category };
      const detail = `"${category}" may be the check of ${listOf(candidates, "or")}`;
      return { ...place, outcome: "inconclusive", detail };
    }),
  );
  return { evidence, categories };
}

/** The spots that the markers of each name touch. */
function spotsOf(runs: Run[]): Map<string, Set<Trial>> {
  const spots = new Map<string, Set<Trial>>();
  const add = ({ name }: Marker, trial: Trial): unknown =>
    spots.set(name, (spots.get(name) ?? new Set<Trial>()).add(trial));
  for (const { sheet, markers } of runs) {
    for (const marker of markers) {
      for (const trial of sheet.trials) if (boxesMeet(marker.box, trial.spot)) add(marker, trial);
    }
  }
  return spots;
}

function nearestTo(spots: Set<Trial>, expected: Map<string, Set<Trial>>): string[] {
  const distances = [...expected].map(([rule, own]) => {
    const shared = [...own].filter((trial) => spots.has(trial)).length;
    return { rule, distance: spots.size + own.size - 2 * shared };
  });
  const least = Math.min(...distances.map(({ distance }) => distance));
  return distances.flatMap(({ rule, distance }) => (distance === least ? rule : []));
}
