// Assigns the markers of an audited deck to the patterns that they lie on.

import { boxIndex } from "../../geometry/box-index.js";
import { boxesMeet, grownBox, boxHolds } from "../../geometry/boxes.js";
import { reachOf } from "../../ir/describe.js";
import { distanceOf } from "../../ir/limits.js";
import { operandsOf } from "../../ir/graph.js";
import type { Check, Deck, Rule } from "../../ir/types.js";
import type { Box, Pattern } from "../../patterns/pattern.js";
import { groupBy } from "../../support/group.js";
import { sortMarkers, type Marker, type Run } from "../judge.js";
import { nodesOn } from "../reach.js";
import type { Sheet, Trial } from "../sheets.js";

export interface Observation {
  sheet: Sheet;
  trial: Trial;
  /** Whether the pattern can break no rule but its own, apart from those on density and on a whole die. */
  isolated: boolean;
  markers: Marker[];
  /** The markers that lie at the pattern's spot. */
  near: Marker[];
}

/**
 * Leaves out the markers of rules that look at the whole layout, for which a sheet is no fair test.
 * `global` gives the categories that scenes have shown to be of such rules.
 */
export function observationsOf(
  deck: Deck,
  runs: Run[],
  global: Map<string, string>,
): { observations: Observation[]; ignored: Set<string> } {
  const rules = new Map(deck.rules.map((rule) => [rule.id, rule]));
  const windows = windowsOf(deck, runs);
  const isGlobal = ({ name, box }: Marker, { pattern }: Trial): boolean =>
    shortSide(box) >= (windows.get(name) ?? Infinity) ||
    (rules.get(global.get(name)!)?.checks ?? []).some((check) => {
      if (check.kind === "density") return shortSide(box) >= check.window;
      const possible = nodesOn(deck, pattern.shapes);
      return operandsOf(check).every((id) => possible[id]);
    });

  const ignored = new Set<string>();
  const observations = runs.flatMap(({ sheet, markers: all }) => {
    const { byTrial, strays } = sortMarkers(sheet, all);
    for (const { name } of strays) ignored.add(name);
    return [...byTrial].map(([trial, met]): Observation => {
      const markers = met.filter(
        (marker) => boxHolds(trial.zone, marker.box) && !isGlobal(marker, trial),
      );
      for (const marker of met) if (!markers.includes(marker)) ignored.add(marker.name);
      // Magic marks the area beside an edge, and its contacts include their surround.
      const spot = grownBox(trial.spot, distanceOf(rules.get(trial.pattern.rule)!) + deck.grid);
      const near = markers.filter(({ box }) => boxesMeet(box, spot));
      return { sheet, trial, isolated: isIsolated(deck, trial.pattern), markers, near };
    });
  });
  return { observations, ignored };
}

function densitiesOf({ rules }: Deck, id: string): Extract<Check, { kind: "density" }>[] {
  return (
    rules.find((rule) => rule.id === id)?.checks.filter((check) => check.kind === "density") ?? []
  );
}

function isIsolated(deck: Deck, { also }: Pattern): boolean {
  const isOfDie = ({ checks }: Rule): boolean =>
    checks.some((check) => reachOf(check) === Infinity);
  return deck.rules.every((rule) => !also.includes(rule.id) || isOfDie(rule));
}

/** Whether a marker is made of the windows of a density rule that its pattern may break. */
function isWindow(deck: Deck, { also }: Pattern, box: Box): boolean {
  return also
    .flatMap((id) => densitiesOf(deck, id))
    .some(({ window, step }) =>
      [box[2] - box[0], box[3] - box[1]].every((side) => side >= window && side % step === 0),
    );
}

function shortSide([left, bottom, right, top]: Box): number {
  return Math.min(right - left, top - bottom);
}

/**
 * Finds the categories that mark density windows, and the short side of the smallest window of
 * each. A marker that covers many patterns, or none, is taken for a window.
 */
function windowsOf(deck: Deck, runs: Run[]): Map<string, number> {
  const spanning = runs.flatMap(({ sheet: { trials }, markers }) => {
    const trialsAt = boxIndex(trials.length, (k) => trials[k]!.bounds);
    const { byTrial, strays } = sortMarkers({ trials }, markers);
    return [
      ...strays.filter(({ box }) => {
        const met = trialsAt(box).length;
        return shortSide(box) > 0 && (met === 0 || met > 3);
      }),
      ...[...byTrial].flatMap(([{ pattern }, own]) =>
        pattern.fires ? [] : own.filter(({ box }) => isWindow(deck, pattern, box)),
      ),
    ];
  });
  return new Map(
    [...groupBy(spanning, ({ name }) => name)].map(([name, own]) => [
      name,
      own.reduce((least, { box }) => Math.min(least, shortSide(box)), Infinity),
    ]),
  );
}
