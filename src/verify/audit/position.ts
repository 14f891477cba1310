// Judges an audited deck by which patterns its markers lie on. Its category names are not trusted,
// and only tell which markers come from the same check.

import type { Deck } from "../../ir/types.js";
import { groupBy } from "../../support/group.js";
import { listOf } from "../../support/text.js";
import { placeOf, type Marker } from "../judge.js";
import { NO_RULE, type Evidence } from "../types.js";
import { Attribution, wrongCategories } from "./attribution.js";
import { withoutCoupledRules } from "./coupled.js";
import type { Observation } from "./observations.js";
import { suspectsOf } from "./suspects.js";

/** The evidence from each observation, in their order. */
export async function judgeByPosition(
  deck: Deck,
  tool: string,
  seen: Observation[],
): Promise<Evidence[][]> {
  const observations = await withoutCoupledRules(deck, seen);
  const wrong = wrongCategories(observations);
  const flagged = new Set(
    observations.flatMap(({ trial: { pattern }, near }) =>
      !pattern.fires && near.some(({ name }) => wrong.has(name)) ? pattern.rule : [],
    ),
  );
  const sheets = [...new Set(observations.map(({ sheet }) => sheet))];
  const rules = deck.rules.filter(({ id }) => flagged.has(id));
  const suspects = await suspectsOf(deck, sheets, rules);
  const attribution = new Attribution(deck, observations, suspects);

  return observations.map((observation): Evidence[] => {
    const { sheet, trial, isolated, markers, near } = observation;
    const { rule, fires, also } = trial.pattern;
    const own = (outcome: Evidence["outcome"], detail?: string): Evidence => {
      return { rule, tool, outcome, ...placeOf(deck, sheet, trial), ...(detail && { detail }) };
    };
    if (!isolated) {
      if (markers.length === 0) return [own(fires ? "missed" : "passed")];
      const others = listOf(also.length > 3 ? ["other rules"] : also, "and");
      const doubt = `its patterns may break ${others} too, which position cannot tell from it`;
      return [own("inconclusive", doubt)];
    }
    if (fires) {
      const caught = near.some(
        (marker) => !wrong.has(marker.name) || catches(attribution, marker, rule),
      );
      return [caught ? own("fired") : own(...uncaught(attribution, observation))];
    }
    const blamed = groupBy(markers, (marker) => blame(attribution, observation, marker));
    const alarms = [...blamed].flatMap(([id, some]) =>
      [...groupBy(some, ({ name }) => name)].map(([category, [marker]]): Evidence => {
        const place = placeOf(deck, sheet, trial, marker!.box);
        return { rule: id, tool, outcome: "false-alarm", ...place, category };
      }),
    );
    return blamed.has(rule) ? alarms : [own("passed"), ...alarms];
  });
}

function catches({ faultyCategories }: Attribution, marker: Marker, rule: string): boolean {
  const { owners, explained, serves } = faultyCategories.get(marker.name)!;
  return owners.includes(rule) || (serves.has(rule) && !explained.has(marker));
}

function uncaught(
  attribution: Attribution,
  { trial, markers, near }: Observation,
): [Evidence["outcome"], string?] {
  const { rule } = trial.pattern;
  if (near.length === 0) {
    const elsewhere = markers.find(({ name }) => !attribution.faultyCategories.has(name));
    return ["missed", elsewhere && `"${elsewhere.name}" fires only at another place`];
  }
  // A shared category may hold this rule's check too. So may one that flags none of its passing
  // patterns.
  const doubtful = near.find(
    ({ name }) =>
      attribution.faultyCategories.get(name)!.isShared || attribution.alarms(name, rule) === 0,
  );
  const { name } = doubtful ?? near[0]!;
  const owner = attribution.faultyCategories.get(name)!.owners[0];
  return [
    doubtful ? "inconclusive" : "missed",
    `only "${name}" fires, which gives false alarms${owner ? ` for ${owner}` : ""}`,
  ];
}

function blame(
  { faultyCategories }: Attribution,
  { trial, near }: Observation,
  marker: Marker,
): string {
  const { rule } = trial.pattern;
  const { owners, explained, isShared } = faultyCategories.get(marker.name)!;
  const isAtSpot = near.includes(marker);
  if (owners.includes(rule) && isAtSpot) return rule;
  return explained.get(marker) ?? (isShared && isAtSpot ? rule : (owners[0] ?? NO_RULE));
}
