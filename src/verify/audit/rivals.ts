// Some rules cannot be broken alone. A deck has such a rule if it flags the rule's patterns with a
// category that is not just the check of a rival: another rule that those patterns break.

import { boxesMeet, grownBox, boxHolds } from "../../geometry/boxes.js";
import type { Deck } from "../../ir/types.js";
import { groupBy } from "../../support/group.js";
import { sortMarkers, type Marker } from "../judge.js";
import type { Trial } from "../sheets.js";
import type { Sighting } from "./sightings.js";
import { builtinMarkers } from "./suspects.js";

/** Makes the failing patterns of those rules pure where it can, by leaving out the rivals' markers. */
export async function withoutRivals(deck: Deck, sightings: Sighting[]): Promise<Sighting[]> {
  const failing = sightings.filter(({ trial }) => trial.pattern.fires);
  const alone = groupBy(
    failing.filter(({ pure }) => pure),
    ({ trial }) => trial.pattern.rule,
  );
  const tangled = failing.filter(
    ({ trial, markers }) => !alone.has(trial.pattern.rule) && markers.length > 0,
  );
  const broken = new Map<Trial, Marker[]>();
  for (const [sheet, own] of groupBy(tangled, (one) => one.sheet)) {
    const trials = own.map(({ trial }) => trial);
    const markers = await builtinMarkers({ ...deck, rules: sheet.rules }, { ...sheet, trials });
    for (const entry of sortMarkers({ trials }, markers).byTrial) broken.set(...entry);
  }

  const isCheckOf = (rule: string, { name }: Marker): boolean =>
    alone.get(rule)?.some(({ near }) => near.some((one) => one.name === name)) ?? true;
  return sightings.map((sighting) => {
    const { trial, near } = sighting;
    if (!broken.has(trial)) return sighting;
    const rivals = rivalsOf(trial.pattern.rule, broken.get(trial)!);
    const own = near.filter((marker) => !rivals.some((rule) => isCheckOf(rule, marker)));
    // One category may serve both rules, so a rival's marker right on the spot leaves a doubt.
    const isInDoubt =
      own.length === 0 && near.some(({ box }) => boxesMeet(box, grownBox(trial.spot, deck.grid)));
    return isInDoubt ? sighting : { ...sighting, pure: true, near: own };
  });
}

/** A rule that measures between the same edges is no rival: its check does for both. */
function rivalsOf(rule: string, markers: Marker[]): string[] {
  const byRule = groupBy(markers, ({ name }) => name);
  const own = byRule.get(rule) ?? [];
  return [...byRule].flatMap(([id, others]) =>
    others.some((other) => own.some(({ box }) => boxHolds(other.box, box))) ? [] : id,
  );
}
