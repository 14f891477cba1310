// Shared by the tests of the layermap, lef and manual targets.

import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import type { Deck } from "../../../src/ir/types.js";
import { loadTarget, type TargetName } from "../../../src/targets/registry.js";
import { deckOf } from "../../support/compile.js";

/** A target's files, by what follows the technology in their names. */
export async function filesOf(name: TargetName, deck: Deck) {
  const files = await (await loadTarget(name)).emit(deck);
  return Object.fromEntries(files.map((f) => [f.name.slice(deck.technology.length + 1), f.text]));
}

export const inline = (body: string) => deckOf(`language 1\ntechnology t "T"\n${body}`);

/** The lines that are no comments, with single spaces. */
export const statementsIn = (text: string, comment = "#") =>
  text
    .split("\n")
    .map((line) => line.split(comment)[0]!.trim().replace(/\s+/g, " "))
    .filter(Boolean);

export const NASTY = `a "b" 'c' | <i>&amp; </script> --> # ; 5% /* *d* _e_ [f](g) \`h\` \\ END`;

/** Every text that a user can write becomes NASTY, a line break and `tail`. */
export function withNastyText(deck: Deck, tail: string): Deck {
  const text = `${NASTY}\n${tail}`;
  return {
    ...deck,
    title: text,
    options: { option: text },
    layers: deck.layers.map((layer) => ({ ...layer, description: text, note: text })),
    rules: deck.rules.map((rule) => ({
      ...rule,
      ...{ description: text, note: text, section: text, unchecked: text },
      checks: rule.checks.map((check) => ({ ...check, text })),
    })),
  };
}

/** Runs a script that reads the JSON `job` and prints JSON last. Any warning is a failure. */
export function askKLayout(script: URL, job: unknown) {
  const args = ["-b", "-r", fileURLToPath(script)];
  const run = spawnSync("klayout", args, { encoding: "utf8", input: JSON.stringify(job) });
  const said = run.stdout + run.stderr;
  if (run.status !== 0 || /^(Warning|ERROR)/m.test(said)) throw new Error(said.slice(0, 2000));
  return JSON.parse(run.stdout.trim().split("\n").at(-1)!);
}
