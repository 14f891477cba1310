// Works out where a deck would fire if one of its values were too tight, or if it ignored nets,
// sides or a run length. Each such guess is a suspect. Suspects only help to name the rule to blame: the patterns
// alone decide whether a marker is false.

import { checkOf, needsOf } from "../../ir/describe.js";
import { layersUnder } from "../../ir/graph.js";
import { limitOf } from "../../ir/limits.js";
import type { Check, Deck, LayerId, Rule } from "../../ir/types.js";
import type { Box } from "../../patterns/pattern.js";
import { engineNamed } from "../engines.js";
import { markersIn, sortMarkers, type Marker } from "../judge.js";
import { shifted } from "../mutants.js";
import { runOn } from "../patterns.js";
import type { Sheet, Trial } from "../sheets.js";

/** One check with one fault. */
export interface Suspect {
  rule: string;
  /** The check with its right value. */
  check: Check;
  /** How far from its markers another tool may draw them. */
  slack: number;
  marks: Map<Trial, Box[]>;
  /** The layers whose whole shapes its markers may be. */
  outlines: LayerId[];
  /** The rules that the faulty check stands in for as well. */
  partners: string[];
}

const FACTORS = [1.5, 2, 3, 5];

export async function suspectsOf(deck: Deck, sheets: Sheet[], rules: Rule[]): Promise<Suspect[]> {
  const suspects: Suspect[] = [];
  const mutants: Rule[] = [];
  for (const rule of rules) {
    for (const check of rule.checks) {
      const limit = limitOf(check);
      const length = limit?.dimension === 1 ? limit.amounts[0]! : 0;
      const value = limit?.dimension === 2 ? limit.amounts[0]! / deck.grid : length;
      const more = FACTORS.map((factor) => Math.ceil(((factor - 1) * value) / deck.grid));
      const outlines = outlinesOf(deck, check);
      const suspect = (mutant: Check, slack: number, partners: string[] = []): void => {
        mutants.push({ ...rule, id: `${suspects.length}`, checks: [mutant] });
        suspects.push({ rule: rule.id, check, slack, marks: new Map(), outlines, partners });
      };
      for (const steps of new Set([1, 2, ...more].filter((count) => count > 0))) {
        for (const mutant of shifted(deck, check, steps))
          suspect(mutant, length > 0 ? length + steps * deck.grid : deck.grid);
      }
      if (check.kind === "netSpace") suspect(withoutNets(check), length, floorsOf(deck, check));
      if (check.kind === "measure" && check.run !== undefined) suspect(withoutRun(check), length);
      if (check.kind === "oppositeEnclosure") suspect({ ...check, kind: "enclosure" }, length);
    }
  }
  for (const sheet of mutants.length > 0 ? sheets : []) {
    const markers = await builtinMarkers({ ...deck, rules: mutants }, sheet);
    for (const [trial, found] of sortMarkers(sheet, markers).byTrial) {
      for (const { name, box } of found) {
        const { marks } = suspects[Number(name)]!;
        if (!marks.get(trial)?.push(box)) marks.set(trial, [box]);
      }
    }
  }
  return suspects;
}

function outlinesOf(deck: Deck, check: Check): LayerId[] {
  const { marks } = checkOf(check);
  return marks === "gap" || marks === "vertex" ? [] : layersUnder(deck, needsOf(check));
}

/** The rules for the same layer's space on one net. */
function floorsOf({ rules }: Deck, { a, b }: Extract<Check, { kind: "netSpace" }>): string[] {
  const isFloor = (check: Check): boolean => check.kind === "space" && check.layer === a && a === b;
  return rules.flatMap(({ id, checks }) => (checks.some(isFloor) ? id : []));
}

function withoutNets({ a, b, min, text }: Extract<Check, { kind: "netSpace" }>): Check {
  return a === b
    ? { kind: "space", layer: a, min, text }
    : { kind: "separation", a, b, min, allow: "overlap", text };
}

function withoutRun({ run: _, ...check }: Extract<Check, { kind: "measure" }>): Check {
  return check;
}

export async function builtinMarkers(deck: Deck, sheet: Sheet): Promise<Marker[]> {
  return markersIn(deck, await runOn(engineNamed("builtin"), deck, sheet));
}
