// `rulec verify --update`: drafts the expectations that are missing, or that the engines do not meet.

import type { Deck } from "../../ir/types.js";
import { UserError } from "../../support/errors.js";
import { countOf } from "../../support/text.js";
import type { Engine } from "../types.js";
import { clustered, toleranceOf, unmatched } from "./agreement.js";
import { blankFor, Draft } from "./draft.js";
import { parseExpectation } from "./expectation.js";
import { readFolder, type Golden } from "./folder.js";
import { judgedBy, mismatchOf } from "./scope.js";
import { runGolden, readGoldenLayout } from "./layout.js";
import { differenceOf, disputeText, vote } from "./vote.js";

/** The lines of one file's changes that are shown. */
const SHOWN = 20;

export interface Update {
  /** For the caller to write. */
  files: Map<string, string>;
  lines: string[];
}

/** `set` is the run's `--set` arguments, which a new expectation is tied to. */
export async function updateGolden(
  decks: Deck[],
  engines: Engine[],
  folder: string,
  set: readonly string[] = [],
): Promise<Update> {
  const [deck, other] = decks as [Deck, ...Deck[]];
  if (other)
    throw new UserError(
      "--update drafts what one variant gives, so it does not go with --all-variants",
    );
  const { goldens, lone } = readFolder(folder);
  const blank = blankFor(deck, set).toString();
  const fresh = lone.map(({ layout, wanted }) => ({
    layout,
    expectation: parseExpectation(blank, wanted),
  }));
  const applying = goldens.filter(({ expectation }) => mismatchOf(expectation, deck) === undefined);

  const update: Update = { files: new Map(), lines: [] };
  for (const golden of [...applying, ...fresh]) {
    const { path } = golden.expectation;
    const { text, changes, disputes } = await redraft(deck, engines, golden);
    const isNew = fresh.includes(golden);
    if (isNew || changes.length > 0) update.files.set(path, text);
    else if (disputes.length === 0) continue;
    const more =
      changes.length > SHOWN ? [`and ${countOf(changes.length - SHOWN, "more line")}`] : [];
    const details = [
      ...changes.slice(0, SHOWN),
      ...more,
      ...disputes.map((text) => `engines disagree on ${text}`),
    ];
    const state =
      changes.length > 0 ? (isNew ? "new" : "changed") : isNew ? "new, clean" : "unchanged";
    update.lines.push(`${path}: ${state}`, ...details.map((line) => `  ${line}`));
  }
  const drafts = update.files.size;
  const counts = [
    `${countOf(drafts, "draft")} written`,
    `${applying.length + fresh.length - drafts} unchanged`,
    ...(goldens.length > applying.length
      ? [`${goldens.length - applying.length} for other runs`]
      : []),
  ];
  const next =
    drafts > 0 ? ` Check each draft against the manual, then remove its line "draft: true".` : "";
  update.lines.push(`${counts.join(", ")}.${next}`);
  return update;
}

/** Takes the majority's markers for each rule. Places that still agree stay as the user wrote them. */
async function redraft(
  deck: Deck,
  engines: Engine[],
  { layout, expectation }: Golden,
): Promise<{ text: string; changes: string[]; disputes: string[] }> {
  const judged = judgedBy(expectation, deck);
  const resultsFor = await runGolden(
    readGoldenLayout(deck, layout, expectation.top),
    judged,
    engines,
  );
  const draft = new Draft(expectation.file.document);
  const changes: string[][] = [];
  const disputes: string[] = [];
  for (const [id, places] of expectation.places) {
    if (!deck.rules.some((rule) => rule.id === id))
      changes.push(draft.change(id, [...places.keys()], []));
  }
  for (const rule of judged.rules) {
    const tolerance = toleranceOf(deck, rule);
    const places = (expectation.places.get(rule.id) ?? []).map((boxes) =>
      boxes.map((bbox) => ({ bbox })),
    );
    const ruleResults = resultsFor(rule);
    // In a tie, the side that meets the expectation wins.
    const meeting = ruleResults.filter((result) => !differenceOf(result, places.flat(), tolerance));
    const { winner, dissent } = vote([...new Set([...meeting, ...ruleResults])], tolerance);
    if (dissent.length > 0) disputes.push(disputeText(rule.id, { winner, dissent }));
    if (meeting.includes(winner)) continue;
    const lost = new Set(
      winner.unchecked === undefined ? unmatched(places.flat(), winner.markers, tolerance) : [],
    );
    const stale = [...places.keys()].filter((index) => places[index]!.some((box) => lost.has(box)));
    const kept = places.filter((boxes) => !boxes.some((box) => lost.has(box))).flat();
    const added = clustered(unmatched(winner.markers, kept, tolerance), tolerance);
    changes.push(draft.change(rule.id, stale, added));
  }
  return { text: draft.text(disputes), changes: changes.flat(), disputes };
}
