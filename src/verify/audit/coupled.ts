// Some rules cannot be broken without breaking another, called a coupled rule. This drops the coupled
// rules' markers from such patterns, so that position.ts can judge the rule by those that remain.

import { boxesMeet, grownBox, boxHolds } from "../../geometry/boxes.js";
import type { Deck } from "../../ir/types.js";
import { groupBy } from "../../support/group.js";
import { sortMarkers, type Marker } from "../judge.js";
import type { Trial } from "../sheets.js";
import type { Observation } from "./observations.js";
import { builtinMarkers } from "./suspects.js";

/** Isolates the failing patterns of such rules where it can, by dropping the coupled rules' markers. */
export async function withoutCoupledRules(
  deck: Deck,
  observations: Observation[],
): Promise<Observation[]> {
  const failing = observations.filter(({ trial }) => trial.pattern.fires);
  const alone = groupBy(
    failing.filter(({ isolated }) => isolated),
    ({ trial }) => trial.pattern.rule,
  );
  const neverAlone = failing.filter(
    ({ trial, markers }) => !alone.has(trial.pattern.rule) && markers.length > 0,
  );
  const broken = new Map<Trial, Marker[]>();
  for (const [sheet, own] of groupBy(neverAlone, (one) => one.sheet)) {
    const trials = own.map(({ trial }) => trial);
    const markers = await builtinMarkers({ ...deck, rules: sheet.rules }, { ...sheet, trials });
    for (const entry of sortMarkers({ trials }, markers).byTrial) broken.set(...entry);
  }

  const isCheckOf = (rule: string, { name }: Marker): boolean =>
    alone.get(rule)?.some(({ near }) => near.some((one) => one.name === name)) ?? true;
  return observations.map((observation) => {
    const { trial, near } = observation;
    if (!broken.has(trial)) return observation;
    const coupled = rulesCoupledTo(trial.pattern.rule, broken.get(trial)!);
    const own = near.filter((marker) => !coupled.some((rule) => isCheckOf(rule, marker)));
    // One category may check both rules, so a coupled rule's marker right on the spot leaves a
    // doubt.
    const isInDoubt =
      own.length === 0 && near.some(({ box }) => boxesMeet(box, grownBox(trial.spot, deck.grid)));
    return isInDoubt ? observation : { ...observation, isolated: true, near: own };
  });
}

/** A rule that measures between the same edges does not count, since its check covers both rules. */
function rulesCoupledTo(rule: string, markers: Marker[]): string[] {
  const byRule = groupBy(markers, ({ name }) => name);
  const own = byRule.get(rule) ?? [];
  return [...byRule].flatMap(([id, others]) =>
    others.some((other) => own.some(({ box }) => boxHolds(other.box, box))) ? [] : id,
  );
}
