// Runs `rulec verify --deck`: checks the patterns with a deck that the user supplies, to find the
// rules that it misses or gets wrong.

import { existsSync, readFileSync } from "node:fs";
import { basename, extname } from "node:path";
import { grownBox } from "../../geometry/boxes.js";
import type { Deck } from "../../ir/types.js";
import type { Pattern } from "../../patterns/pattern.js";
import { attempt, UserError } from "../../support/errors.js";
import { decodeText, listOf } from "../../support/text.js";
import { inMicrons, inUnits } from "../boxes.js";
import { extentOf, hasMask, layoutOf } from "../draw.js";
import type { JobQueue } from "../queue.js";
import { sheetsOf, type Sheet } from "../sheets.js";
import type { Evidence } from "../types.js";
import { excuseLiveRules, isGenerated, judgeByName, namesHold } from "./generated.js";
import { klayoutRunner } from "./klayout.js";
import { scriptRunner, techRunner } from "./magic.js";
import { judgeByPosition } from "./position.js";
import { judgeScenes } from "./scenes.js";
import { observationsOf } from "./observations.js";
import type { DeckRunner, Definitions, DeckRun } from "./runner.js";

export interface AuditedDeck {
  path: string;
  tool: "klayout" | "magic";
  text: string;
  definitions: Definitions;
}

export interface Audit {
  sheets: Sheet[];
  evidence: Evidence[];
  notes: string[];
}

const TOOLS = { ".drc": "klayout", ".lydrc": "klayout", ".tech": "magic" } as const;

/**
 * Multiplies the room around each pattern, so that even a value five times too large, as lambda
 * taken for microns, flags only its own pattern.
 */
const SPREAD = 3;

export function openDeck(path: string, defined: string[] = []): AuditedDeck {
  const tool = TOOLS[extname(path) as keyof typeof TOOLS] as AuditedDeck["tool"] | undefined;
  if (!tool)
    throw new UserError(
      `cannot audit ${path}: its name must end in ${listOf(Object.keys(TOOLS), "or")}`,
    );
  const definitions = new Map(
    defined.map((text) => {
      const [, name, value] = /^([A-Za-z_]\w*)=(.*)$/s.exec(text) ?? [];
      if (!name) throw new UserError(`--define takes NAME=VALUE, not "${text}"`);
      return [name, value!];
    }),
  );
  const bytes = attempt(`read ${path}`, () => readFileSync(path));
  return { path, tool, text: decodeText(bytes, path), definitions };
}

export async function audit(
  deck: Deck,
  patterns: Pattern[],
  audited: AuditedDeck,
  queue: JobQueue,
): Promise<Audit> {
  const { path, tool, text, definitions } = audited;
  const isDrawable = ({ shapes, scene }: Pattern): boolean =>
    (scene ?? shapes).every(({ layer }) => deck.layers[layer]!.gds.length > 0);
  const sheets = sheetsOf(deck, patterns.filter(isDrawable), { spread: SPREAD });
  const notes = new Set<string>();
  if (!patterns.every(isDrawable))
    notes.add("patterns on layers without a GDS number are left out");

  const runAll = (runner: DeckRunner, some: Sheet[], file = path): Promise<DeckRun[]> =>
    Promise.all(
      some.map((sheet) =>
        queue.run(() => runSheet(deck, sheet, runner, { ...audited, path: file }, notes)),
      ),
    );
  const runner =
    tool === "klayout"
      ? klayoutRunner(path, definitions)
      : techRunner(deck, path, text, definitions);
  const script = path.replace(/\.tech$/, ".tcl");
  const hasScript = tool === "magic" && isGenerated(text) && existsSync(script);
  const [runs, scripted] = await Promise.all([
    runAll(runner, sheets),
    hasScript ? runAll(scriptRunner(script), sheets, script) : [],
  ]);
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
  { path, tool }: AuditedDeck,
  notes: Set<string>,
): Promise<DeckRun> {
  const box = inMicrons(grownBox(extentOf(sheet), 100 * deck.grid), deck.unitsPerMicron);
  try {
    // A tech file makes its devices and contacts cell by cell, so Magic gets the pieces in one.
    const found = await runner(layoutOf(deck, sheet, tool === "magic"), box);
    for (const note of found.notes) notes.add(note);
    const markers = found.markers.map(({ category, bbox }) => {
      return { name: category, box: inUnits(bbox, deck.unitsPerMicron) };
    });
    return { ...found, sheet, markers };
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    // A deck may refuse a layout that has no mask layer. That counts as finding nothing.
    if (!hasMask(deck, sheet) && /no polygon on any/.test(error.message))
      return { sheet, markers: [], unchecked: [] };
    throw new UserError(`${path}: ${error.message}`);
  }
}

async function judgeRuns(
  deck: Deck,
  { tool, text }: AuditedDeck,
  runs: DeckRun[],
  notes: Set<string>,
): Promise<Evidence[]> {
  const loose = runs.filter(({ sheet }) => !sheet.scene);
  if (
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
  return [...(await judgeByPosition(deck, tool, observations)), ...scenes.evidence];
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
