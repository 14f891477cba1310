// Runs `rulec verify`: for each variant, it gathers evidence from patterns, golden layouts, random
// clips or an audited deck, and sums it up for each rule and tool.

import { type GroupChoice, isChosen, skippedNotes } from "../ir/groups.js";
import type { Deck } from "../ir/types.js";
import { patternsOf } from "../patterns/patterns.js";
import { countOf } from "../support/text.js";
import { audit, type AuditedDeck } from "./audit/audit.js";
import { numbered } from "./draw.js";
import { engineNamed, type EngineName } from "./engines.js";
import { goldenEvidence, goldenRemarks, type GoldenRun } from "./golden/evidence.js";
import type { JobQueue } from "./queue.js";
import { entriesOf, extrasOf, type Verification } from "./matrix.js";
import { patternEvidence } from "./patterns.js";
import { RANDOM_FOLDER, randomEvidence, type RandomPlan } from "./random/evidence.js";
import { sheetsOf, type Sheet } from "./sheets.js";
import type { Engine, Evidence } from "./types.js";

export interface Plan {
  tools: EngineName[];
  queue: JobQueue;
  audited?: AuditedDeck | undefined;
  /** The folder of golden layouts. */
  golden?: string | undefined;
  random?: Omit<RandomPlan, "folder"> | undefined;
  groups?: GroupChoice;
  /** The ids of the rules to verify, if not all. */
  only?: ReadonlySet<string> | undefined;
  onVariant?: (deck: Deck) => void;
}

export interface Outcome extends Pick<Verification, "matrices" | "notes" | "warnings"> {
  /** The sheets of the last variant. */
  sheets: Sheet[];
  /** The cases that random clips gave, for the caller to write. */
  files: Map<string, string | Uint8Array>;
}

export function enginesOf({ tools, queue }: Plan): Engine[] {
  return tools.map(engineNamed).map((engine) => {
    return { name: engine.name, run: (deck, layout) => queue.run(() => engine.run(deck, layout)) };
  });
}

/** The deck with only the rules that the plan chooses, and notes on what that leaves out. */
export function chosenBy(
  { groups = {}, only }: Plan,
  whole: Deck,
): { deck: Deck; notes: string[] } {
  const matching = whole.rules.filter(({ id }) => only?.has(id) ?? true);
  const others = whole.rules.length - matching.length;
  return {
    deck: { ...whole, rules: matching.filter((rule) => isChosen(rule, groups)) },
    notes: [
      ...(others > 0 ? [`--rules left out ${countOf(others, "rule")}`] : []),
      ...skippedNotes(matching, groups),
    ],
  };
}

/** Gathers every kind of evidence that the plan asks for, variant by variant. */
export async function verify(decks: Deck[], plan: Plan): Promise<Outcome> {
  const outcome: Outcome = { matrices: [], notes: [], warnings: [], sheets: [], files: new Map() };
  const engines = enginesOf(plan);
  const goldens: GoldenRun[] = [];
  for (const whole of decks) {
    // Golden expectations and an audited deck may name any rule, so those are read with the whole deck.
    const { deck, notes } = chosenBy(plan, whole);
    plan.onVariant?.(deck);
    const evidence: Evidence[][] = [];
    // Golden layouts and clips run before the patterns, so that faulty input is reported early.
    if (plan.golden !== undefined && plan.audited) {
      outcome.warnings.push(`an audit runs only on the patterns, so ${plan.golden} is not used`);
    } else if (plan.golden !== undefined) {
      goldens.push(await goldenEvidence(whole, engines, plan.golden));
      evidence.push(goldens.at(-1)!.evidence);
    }
    if (plan.random) {
      const folder = plan.golden ?? RANDOM_FOLDER;
      const found = await randomEvidence(deck, engines, { ...plan.random, folder });
      evidence.push(found.evidence);
      notes.push(...found.notes);
      outcome.warnings.push(...found.warnings);
      for (const [path, content] of found.files) outcome.files.set(path, content);
    }

    // An audited deck runs all of its rules, so its patterns must respect those not chosen too.
    const patterns = patternsOf(plan.audited ? whole : deck, deck.rules);
    if (plan.audited) {
      const found = await audit(whole, patterns, plan.audited, plan.queue);
      outcome.sheets = found.sheets;
      evidence.push(found.evidence);
      notes.push(...found.notes);
    } else {
      outcome.sheets = sheetsOf(deck, patterns);
      evidence.push(await patternEvidence(numbered(deck), outcome.sheets, engines));
    }
    const entries = entriesOf(deck, plan.tools, evidence.flat());
    const extras = plan.audited && { extras: extrasOf(evidence.flat()) };
    outcome.matrices.push({ deck, entries, patterns: patterns.length, notes, ...extras });
  }
  const { notes, warnings } = goldenRemarks(goldens);
  return { ...outcome, notes, warnings: [...warnings, ...outcome.warnings] };
}
