// Runs `rulec verify --deck`: checks the patterns with a deck that the user supplies, to find the
// rules that it misses or gets wrong.

import { existsSync } from "node:fs";
import { basename } from "node:path";
import { type HandwrittenDeck, runnerOf, together } from "../../handwritten/deck.js";
import type { IdMap } from "../../handwritten/id-map.js";
import { scriptRunner } from "../../handwritten/magic.js";
import type { DeckRunner } from "../../handwritten/runner.js";
import type { Deck } from "../../ir/types.js";
import type { Pattern } from "../../patterns/pattern.js";
import { UserError } from "../../support/errors.js";
import { inUnits } from "../boxes.js";
import { hasMask, layoutOf } from "../draw.js";
import type { JobQueue } from "../queue.js";
import { sheetsOf, type Sheet } from "../sheets.js";
import type { Evidence } from "../types.js";
import { type DeckRun, excuseLiveRules, isGenerated, judgeByName, namesHold } from "./generated.js";
import { judgeByMap } from "./named.js";
import { judgeByPosition } from "./position.js";
import { judgeScenes } from "./scenes.js";
import { observationsOf } from "./observations.js";

export interface AuditedDeck extends HandwrittenDeck {
  /** Further files of the same tool, as a process has for its antenna and density rules. */
  others?: HandwrittenDeck[];
  idMap?: IdMap | undefined;
}

export interface Audit {
  sheets: Sheet[];
  evidence: Evidence[];
  notes: string[];
}

/**
 * Multiplies the room around each pattern, so that even a value five times too large, as lambda
 * taken for microns, flags only its own pattern.
 */
const SPREAD = 3;

export async function audit(
  deck: Deck,
  patterns: Pattern[],
  audited: AuditedDeck,
  queue: JobQueue,
): Promise<Audit> {
  const { path, tool, text, others = [] } = audited;
  const isDrawable = ({ shapes, scene }: Pattern): boolean =>
    (scene ?? shapes).every(({ layer }) => deck.layers[layer]!.gds.length > 0);
  const sheets = sheetsOf(deck, patterns.filter(isDrawable), { spread: SPREAD });
  const notes = new Set<string>();
  if (!patterns.every(isDrawable))
    notes.add("patterns on layers without a GDS number are left out");

  const runAll = (runner: DeckRunner): Promise<DeckRun[]> =>
    Promise.all(sheets.map((sheet) => queue.run(() => runSheet(deck, sheet, runner, audited))));
  const runner = together([audited, ...others].map((each) => [each.path, runnerOf(deck, each)]));
  const script = path.replace(/\.tech$/, ".tcl");
  const hasScript = tool === "magic" && isGenerated(text) && existsSync(script);
  const [runs, scripted] = await Promise.all([
    runAll(runner),
    hasScript ? runAll(together([[script, scriptRunner(script)]])) : [],
  ]);
  for (const note of runs.flatMap((run) => run.notes)) notes.add(note);
  const unread = [...new Set(runs.flatMap((run) => run.unread ?? []))];
  if (unread.length > 0) notes.add(`the deck does not read these GDS layers: ${unread.join(", ")}`);
  if (runs.every(({ markers }) => markers.length === 0)) {
    notes.add(
      "the deck flagged nothing at all: does it read this layout and these layers, or need a --define?",
    );
  }

  // Magic is often wrong at slanted edges, so that sheet is judged apart from the others.
  const slanted = runs.filter(({ sheet }) => tool === "magic" && sheet.name === "slanted");
  const manhattan = runs.filter((run) => !slanted.includes(run));
  let evidence = [
    ...(await judgeRuns(deck, audited, manhattan, notes)),
    ...excuseSlants(deck, await judgeRuns(deck, audited, slanted, notes)),
  ];
  if (tool === "magic" && isGenerated(text)) {
    evidence = await excuseLiveRules(deck, sheets, evidence, basename(script));
  }
  if (hasScript) {
    notes.add(`the tech file holds only some rules, so the script ${script} was run as well`);
    evidence = [
      ...evidence.filter(({ outcome }) => outcome !== "unsupported"),
      ...scripted.flatMap((run) => judgeByName(deck, tool, run)),
    ];
  }
  return { sheets, evidence, notes: [...notes] };
}

async function runSheet(
  deck: Deck,
  sheet: Sheet,
  runner: DeckRunner,
  { tool, idMap }: AuditedDeck,
): Promise<DeckRun> {
  try {
    const layout = layoutOf(deck, sheet, tool === "magic");
    const found = await runner({ layout, top: layout.cells.length - 1 });
    const markers = found.markers
      .filter(({ category }) => idMap?.(category)?.length !== 0)
      .map(({ category, bbox }) => ({ name: category, box: inUnits(bbox, deck.unitsPerMicron) }));
    return { ...found, sheet, markers };
  } catch (error) {
    // A deck may refuse a layout that has no mask layer. That counts as finding nothing.
    const isRefusal = error instanceof UserError && /no polygon on any/.test(error.message);
    if (isRefusal && !hasMask(deck, sheet)) return { sheet, markers: [], unchecked: [], notes: [] };
    throw error;
  }
}

async function judgeRuns(
  deck: Deck,
  { tool, text, idMap }: AuditedDeck,
  runs: DeckRun[],
  notes: Set<string>,
): Promise<Evidence[]> {
  const loose = runs.filter(({ sheet }) => !sheet.scene);
  if (
    !idMap &&
    isGenerated(text) &&
    namesHold(deck, runs, observationsOf(deck, loose, new Map()).observations)
  ) {
    return runs.flatMap((run) => judgeByName(deck, tool, run));
  }
  const whole = runs.filter(({ sheet }) => sheet.scene);
  const scenes = await judgeScenes(deck, tool, whole);
  const { observations, ignored } = observationsOf(deck, loose, scenes.categories);
  const unknown = [...ignored]
    .filter((name) => !scenes.categories.has(name))
    .map((name) => `"${name}"`);
  if (unknown.length > 0)
    notes.add(`markers that lie on no single pattern do not count: ${unknown.join(", ")}`);
  const evidence = idMap
    ? await judgeByMap(deck, tool, observations, idMap)
    : (await judgeByPosition(deck, tool, observations)).flat();
  return [...evidence, ...scenes.evidence];
}

/** No tech file can measure at a slanted edge, though it can forbid one. */
function excuseSlants({ rules }: Deck, evidence: Evidence[]): Evidence[] {
  const forbids = (id: string): boolean =>
    rules.some(
      (rule) =>
        rule.id === id && rule.checks.some(({ kind }) => kind === "angle" || kind === "rectangle"),
    );
  return evidence.flatMap((one): Evidence[] => {
    if (one.pattern?.rule !== one.rule) return [];
    if (forbids(one.rule) && one.outcome !== "false-alarm") return [one];
    return [{ ...one, outcome: "unsupported", detail: "Magic cannot measure at slanted edges" }];
  });
}
