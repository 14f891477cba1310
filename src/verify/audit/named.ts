// Judges an audited deck whose categories a map ties to our rules. A category that the map does not
// know is still judged by position.

import type { IdMap } from "../../handwritten/id-map.js";
import type { Deck } from "../../ir/types.js";
import { groupBy } from "../../support/group.js";
import { listOf } from "../../support/text.js";
import { placeOf, type Marker } from "../judge.js";
import type { Evidence } from "../types.js";
import type { Observation } from "./observations.js";
import { judgeByPosition } from "./position.js";

export async function judgeByMap(
  deck: Deck,
  tool: string,
  observations: Observation[],
  idMap: IdMap,
): Promise<Evidence[]> {
  const isUnknown = ({ name }: Marker): boolean => idMap(name) === undefined;
  const unknown = observations.map((observation) => ({
    ...observation,
    markers: observation.markers.filter(isUnknown),
    near: observation.near.filter(isUnknown),
  }));
  const byPosition = await judgeByPosition(deck, tool, unknown);

  return observations.flatMap(({ sheet, trial, markers, near }, index): Evidence[] => {
    const { rule, fires, also } = trial.pattern;
    const isOwn = ({ name }: Marker): boolean => idMap(name)?.includes(rule) ?? false;
    const isBroken = (id: string): boolean => also.includes(id) || (fires && id === rule);
    const alarms = [...groupBy(markers, ({ name }) => name)].flatMap(
      ([category, [first]]): Evidence[] => {
        const ids = idMap(category) ?? [];
        if (ids.length === 0 || ids.some(isBroken)) return [];
        const place = placeOf(deck, sheet, trial, first!.box);
        return [
          {
            rule: isOwn(first!) ? rule : ids[0]!,
            tool,
            outcome: "false-alarm",
            ...place,
            category,
          },
        ];
      },
    );
    const others = [...new Set(near.map(({ name }) => `"${name}"`))];
    const verdicts = byPosition[index]!.flatMap((one): Evidence[] => {
      if (one.outcome === "false-alarm") return [one];
      if (!fires) return alarms.some((alarm) => alarm.rule === rule) ? [] : [one];
      if (near.some(isOwn))
        return [{ rule, tool, outcome: "fired", ...placeOf(deck, sheet, trial) }];
      const detail = markers.some(isOwn)
        ? "it fires only at another place"
        : others.length > 0 && `it is flagged only as ${listOf(others, "and")}`;
      return [one.outcome === "missed" && detail ? { ...one, detail } : one];
    });
    return [...verdicts, ...alarms];
  });
}
