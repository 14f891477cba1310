// Reads one golden layout and runs the engines on it. It refuses a layout that would pass only
// because it has nothing on the layers of the technology.

import type { Deck, LayerId, Rule } from "../../ir/types.js";
import { matchLayers } from "../../layout/ownership.js";
import { readLayout } from "../../layout/read.js";
import { chooseTop } from "../../layout/top.js";
import { warningsUnder } from "../../layout/warnings.js";
import { rethrow, UserError } from "../../support/errors.js";
import type { Engine } from "../types.js";
import { runEngines, type RuleResult } from "./vote.js";

export interface GoldenLayout {
  path: string;
  top: string | undefined;
  /** The deck's layers that it has shapes on. */
  drawn: Set<LayerId>;
  /** The reader's warnings, and the layers that nothing checks. */
  notes: string[];
}

/** rulec reads the layout itself, since other readers pass over faults in silence. */
export function readGoldenLayout(deck: Deck, path: string, top: string | undefined): GoldenLayout {
  const layout = readLayout(path);
  const index = advised(
    () => chooseTop(layout, top),
    `Its expectation names the cell in a line "top: CELL"`,
  );
  const cell = layout.cells[index]!.name;
  const { drawn, notes } = advised(() => {
    const { owners, counts, notes } = matchLayers(deck, layout, index);
    const drawn = new Set(owners.filter((owner, layer) => owner >= 0 && counts[layer]! > 0));
    const masks = [...deck.layers.keys()].filter((id) => deck.layers[id]!.mask);
    if (masks.length === 0 || masks.some((id) => drawn.has(id))) return { drawn, notes };
    throw new UserError(
      `${path}: cell "${cell}" has no polygon on any mask layer of ${deck.technology}`,
    );
  }, `If it is for another technology, its expectation needs a line "technology: NAME"`);
  return {
    path,
    top: top ?? layout.topName,
    drawn,
    notes: [...warningsUnder(layout, [index]), ...notes].map((note) => `${path}: ${note}`),
  };
}

/** Returns each engine's result for a rule. A rule that no tool checks in full is unchecked in all. */
export async function runGolden(
  { path, top }: GoldenLayout,
  deck: Deck,
  engines: Engine[],
): Promise<(rule: Rule) => RuleResult[]> {
  const withPath = (cause: string): string => (cause.includes(path) ? cause : `${path}: ${cause}`);
  const answers = await runEngines(engines, deck, { path, top }).catch((error) =>
    rethrow(error, withPath),
  );
  return ({ id, unchecked }) =>
    answers.resultsFor(id).map((each) => ({ ...each, unchecked: each.unchecked ?? unchecked }));
}

function advised<T>(work: () => T, advice: string): T {
  try {
    return work();
  } catch (error) {
    rethrow(error, (cause) => `${cause.replace(". Choose one with --top", "")}. ${advice}`);
  }
}
