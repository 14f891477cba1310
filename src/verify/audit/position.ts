// Judges a deck by where its markers lie. Its categories only tell which markers belong together.

import type { Deck } from "../../ir/types.js";
import { groupBy } from "../../support/group.js";
import { listOf } from "../../support/text.js";
import { placeOf, type Marker } from "../judge.js";
import { NO_RULE, type Evidence } from "../types.js";
import { Inquiry, wrongCategories } from "./blame.js";
import { withoutRivals } from "./rivals.js";
import type { Sighting } from "./sightings.js";
import { suspectsOf } from "./suspects.js";

export async function judgeByPosition(
  deck: Deck,
  tool: string,
  seen: Sighting[],
): Promise<Evidence[]> {
  const sightings = await withoutRivals(deck, seen);
  const wrong = wrongCategories(sightings);
  const flagged = new Set(
    sightings.flatMap(({ trial: { pattern }, near }) =>
      !pattern.fires && near.some(({ name }) => wrong.has(name)) ? pattern.rule : [],
    ),
  );
  const sheets = [...new Set(sightings.map(({ sheet }) => sheet))];
  const rules = deck.rules.filter(({ id }) => flagged.has(id));
  const suspects = await suspectsOf(deck, sheets, rules);
  const inquiry = new Inquiry(sightings, suspects);

  return sightings.flatMap((sighting): Evidence[] => {
    const { sheet, trial, pure, markers, near } = sighting;
    const { rule, fires, also } = trial.pattern;
    const own = (outcome: Evidence["outcome"], detail?: string): Evidence => {
      return { rule, tool, outcome, ...placeOf(deck, sheet, trial), ...(detail && { detail }) };
    };
    if (!pure) {
      if (markers.length === 0) return [own(fires ? "missed" : "passed")];
      const others = listOf(also.length > 3 ? ["other rules"] : also, "and");
      const doubt = `its patterns may break ${others} too, which position cannot tell from it`;
      return [own("inconclusive", doubt)];
    }
    if (fires) {
      const caught = near.some(
        (marker) => !wrong.has(marker.name) || catches(inquiry, marker, rule),
      );
      return [caught ? own("fired") : own(...uncaught(inquiry, sighting))];
    }
    const blamed = groupBy(markers, (marker) => blame(inquiry, sighting, marker));
    const alarms = [...blamed].flatMap(([id, some]) =>
      [...groupBy(some, ({ name }) => name)].map(([category, [marker]]): Evidence => {
        const place = placeOf(deck, sheet, trial, marker!.box);
        return { rule: id, tool, outcome: "false-alarm", ...place, category };
      }),
    );
    return blamed.has(rule) ? alarms : [own("passed"), ...alarms];
  });
}

function catches({ culprits }: Inquiry, marker: Marker, rule: string): boolean {
  const { owners, explained, serves } = culprits.get(marker.name)!;
  return owners.includes(rule) || (serves.has(rule) && !explained.has(marker));
}

function uncaught(
  inquiry: Inquiry,
  { trial, markers, near }: Sighting,
): [Evidence["outcome"], string?] {
  const { rule } = trial.pattern;
  if (near.length === 0) {
    const elsewhere = markers.find(({ name }) => !inquiry.culprits.has(name));
    return ["missed", elsewhere && `"${elsewhere.name}" fires only at another place`];
  }
  // A common category, or one that spares the rule's passing patterns, may hold its check as well.
  const doubtful = near.find(
    ({ name }) => inquiry.culprits.get(name)!.isCommon || inquiry.alarms(name, rule) === 0,
  );
  const { name } = doubtful ?? near[0]!;
  const owner = inquiry.culprits.get(name)!.owners[0];
  return [
    doubtful ? "inconclusive" : "missed",
    `only "${name}" fires, which gives false alarms${owner ? ` for ${owner}` : ""}`,
  ];
}

function blame({ culprits }: Inquiry, { trial, near }: Sighting, marker: Marker): string {
  const { rule } = trial.pattern;
  const { owners, explained, isCommon } = culprits.get(marker.name)!;
  const isAtSpot = near.includes(marker);
  if (owners.includes(rule) && isAtSpot) return rule;
  return explained.get(marker) ?? (isCommon && isAtSpot ? rule : (owners[0] ?? NO_RULE));
}
