// Opens the decks that `--deck` names, and runs them as one.

import { readFileSync } from "node:fs";
import { extname } from "node:path";
import type { Deck } from "../ir/types.js";
import { attempt, rethrow, UserError } from "../support/errors.js";
import { decodeText, listOf } from "../support/text.js";
import { klayoutRunner } from "./klayout.js";
import { techRunner } from "./magic.js";
import type { DeckRunner, Definitions, Findings } from "./runner.js";

export interface HandwrittenDeck {
  path: string;
  tool: "klayout" | "magic";
  text: string;
  definitions: Definitions;
}

const TOOLS = { ".drc": "klayout", ".lydrc": "klayout", ".tech": "magic" } as const;

export function openDeck(path: string, defined: readonly string[] = []): HandwrittenDeck {
  const tool = TOOLS[extname(path) as keyof typeof TOOLS] as HandwrittenDeck["tool"] | undefined;
  if (!tool)
    throw new UserError(
      `cannot run ${path}: its name must end in ${listOf(Object.keys(TOOLS), "or")}`,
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

export function runnerOf(
  deck: Deck,
  { path, tool, text, definitions }: HandwrittenDeck,
): DeckRunner {
  return tool === "klayout"
    ? klayoutRunner(path, definitions)
    : techRunner(deck, path, text, definitions);
}

/** Runs each file's runner in turn. The markers are sorted, since a tool's own order varies from run to run. */
export function together(runners: [path: string, runner: DeckRunner][]): DeckRunner {
  return async (subject) => {
    const all: Findings[] = [];
    for (const [path, runner] of runners) {
      const named = (error: unknown): never => rethrow(error, (message) => `${path}: ${message}`);
      all.push(await runner(subject).catch(named));
    }
    return {
      markers: all.flatMap(({ markers }) => markers).sort(byCategoryAndPlace),
      categories: all.flatMap(({ categories }) => categories),
      unchecked: all.flatMap(({ unchecked }) => unchecked),
      notes: all.flatMap(({ notes }) => notes),
      unread: all.flatMap(({ unread = [] }) => unread),
    };
  };
}

type Marker = Findings["markers"][number];

function byCategoryAndPlace(
  { category, bbox: a }: Marker,
  { category: other, bbox: b }: Marker,
): number {
  if (category !== other) return category < other ? -1 : 1;
  return a[1] - b[1] || a[0] - b[0] || a[3] - b[3] || a[2] - b[2];
}
