import type { Deck } from "../ir/types.js";
import { patternsOf } from "../patterns/patterns.js";
import { numbered } from "./draw.js";
import { engineNamed } from "./engines.js";
import type { Lanes } from "./lanes.js";
import { entriesOf, type Matrix } from "./matrix.js";
import { patternEvidence } from "./patterns.js";
import { sheetsOf, type Sheet } from "./sheets.js";
import type { EngineName } from "./tools.js";
import type { Engine } from "./types.js";

export interface Plan {
  tools: EngineName[];
  lanes: Lanes;
}

export function enginesOf({ tools, lanes }: Plan): Engine[] {
  return tools.map(engineNamed).map((engine) => {
    return { name: engine.name, run: (deck, layout) => lanes.run(() => engine.run(deck, layout)) };
  });
}

/** Proves one variant's generated decks. */
export async function verify(deck: Deck, plan: Plan): Promise<{ matrix: Matrix; sheets: Sheet[] }> {
  const patterns = patternsOf(deck);
  const sheets = sheetsOf(deck, patterns);
  const evidence = await patternEvidence(numbered(deck), sheets, enginesOf(plan));
  const entries = entriesOf(deck, plan.tools, evidence);
  return { matrix: { deck, entries, patterns: patterns.length, notes: [] }, sheets };
}
