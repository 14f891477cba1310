// Compares the markers that a generated deck gave on a sheet with the verdict that each pattern
// should get.

import { boxIndex } from "../geometry/box-index.js";
import { boxesMeet, grownBox } from "../geometry/boxes.js";
import { distanceOf } from "../ir/limits.js";
import type { Result, Unchecked } from "../ir/result.js";
import type { Deck } from "../ir/types.js";
import type { Box } from "../patterns/pattern.js";
import { groupBy } from "../support/group.js";
import { inMicrons, inUnits } from "./boxes.js";
import { nameOf } from "./draw.js";
import type { Sheet, Trial } from "./sheets.js";
import type { Evidence } from "./types.js";

/** `name` is a rule's id or, in a hand-written deck, its category. */
export interface Marker {
  name: string;
  box: Box;
}

/** What one tool marked on one sheet. */
export interface Run {
  sheet: Sheet;
  markers: Marker[];
}

export function markersIn({ unitsPerMicron }: Deck, { violations }: Result): Marker[] {
  return violations.map(({ rule, bbox }) => ({ name: rule, box: inUnits(bbox, unitsPerMicron) }));
}

/** Each trial's markers, and those that lie on no pattern or on several. */
export function sortMarkers(
  { trials }: Pick<Sheet, "trials">,
  markers: Marker[],
): { byTrial: Map<Trial, Marker[]>; strays: Marker[] } {
  const trialsAt = boxIndex(trials.length, (k) => trials[k]!.zone);
  const byTrial = new Map(trials.map((trial): [Trial, Marker[]] => [trial, []]));
  const strays: Marker[] = [];
  for (const marker of markers) {
    const met = trialsAt(marker.box);
    (met.length === 1 ? byTrial.get(trials[met[0]!]!)! : strays).push(marker);
  }
  return { byTrial, strays };
}

/** The fields by which a report names a trial and its place. */
export function placeOf(
  deck: Deck,
  sheet: Sheet,
  trial: Trial,
  box = trial.spot,
): Pick<Evidence, "from" | "layout" | "pattern" | "cell" | "bbox"> {
  const bbox = inMicrons(box, deck.unitsPerMicron);
  return { from: "pattern", layout: nameOf(trial), pattern: trial.pattern, cell: sheet.name, bbox };
}

/** `gaps` are the rules that the tool said it left unchecked. */
export function judge(deck: Deck, tool: string, run: Run, gaps: Unchecked[]): Evidence[] {
  const { sheet, markers } = run;
  const { byTrial, strays } = (sheet.scene ? sortInScene : sortMarkers)(sheet, markers);
  const distances = new Map(deck.rules.map((rule) => [rule.id, distanceOf(rule)]));
  const unchecked = new Map(gaps.map(({ rule, reason }) => [rule, reason]));

  const evidence: Evidence[] = [];
  for (const [trial, found] of byTrial) {
    const { rule, fires, also } = trial.pattern;
    const add = (id: string, outcome: Evidence["outcome"], box?: Box, detail?: string): void => {
      const place = placeOf(deck, sheet, trial, box);
      evidence.push({ rule: id, tool, outcome, ...place, ...(detail && { detail }) });
    };
    const byRule = groupBy(found, ({ name }) => name);
    const own = byRule.get(rule) ?? [];
    const near = grownBox(trial.spot, sheet.scene ? 0 : distances.get(rule)!);
    if (fires && own.some(({ box }) => boxesMeet(box, near))) add(rule, "fired");
    else if (!fires && own[0]) add(rule, "false-alarm", own[0].box);
    else if (unchecked.has(rule)) add(rule, "unsupported", undefined, unchecked.get(rule));
    else if (fires) add(rule, "missed", undefined, own[0] && "it fires only at another place");
    else add(rule, "passed");
    for (const [other, [first]] of byRule) {
      if (other !== rule && !also.includes(other)) add(other, "false-alarm", first!.box);
    }
  }
  for (const { name: rule, box } of strays) {
    const place = { layout: "no single pattern", cell: sheet.name };
    const bbox = inMicrons(box, deck.unitsPerMicron);
    evidence.push({ rule, tool, outcome: "false-alarm", from: "pattern", ...place, bbox });
  }
  return evidence;
}

/** A violation in a scene may have markers away from its spot, as windows overlap. */
function sortInScene({ trials }: Sheet, markers: Marker[]): ReturnType<typeof sortMarkers> {
  const byRule = groupBy(markers, ({ name }) => name);
  const byTrial = new Map(
    trials.map((trial): [Trial, Marker[]] => {
      const own = byRule.get(trial.pattern.rule) ?? [];
      return [trial, own.filter(({ box }) => boxesMeet(box, trial.spot))];
    }),
  );
  const met = new Set([...byTrial.values()].flat());
  const broken = new Set(
    trials.flatMap(({ pattern }) =>
      pattern.fires ? [pattern.rule, ...pattern.also] : pattern.also,
    ),
  );
  return { byTrial, strays: markers.filter((one) => !met.has(one) && !broken.has(one.name)) };
}
