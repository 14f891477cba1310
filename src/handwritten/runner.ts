// What the runners of hand-written decks take and return.

import type { Bbox, Unchecked } from "../ir/result.js";
import type { CellIndex, Layout } from "../layout/model.js";

/** The cell to run a deck on. Every layer that has shapes has GDS numbers. */
export interface Subject {
  layout: Layout;
  top: CellIndex;
  /** The GDSII or OASIS file that holds it, if there is one. */
  path?: string;
}

/** What a hand-written deck found on one layout. */
export interface Findings {
  markers: { category: string; bbox: Bbox }[];
  /** The categories that the deck is known to have besides those of the markers. */
  categories: string[];
  /** Only a generated deck says what it left unchecked. */
  unchecked: Unchecked[];
  notes: string[];
  /** The GDS layers that the tool said it skipped. */
  unread?: string[];
}

/** Throws a UserError unless the run completes. */
export type DeckRunner = (subject: Subject) => Promise<Findings>;

/** What `--define` gives. */
export type Definitions = Map<string, string>;

/** The rules that a generated deck says on standard output that it left unchecked. */
export function uncheckedIn(stdout: string): Unchecked[] {
  const lines = [...stdout.matchAll(/^UNCHECKED (\S+): (.*)$/gm)];
  return lines.map(([, rule, reason]) => ({ rule: rule!, reason: reason! }));
}
