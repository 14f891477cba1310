// What the runners of KLayout and Magic return to an audit.

import type { Bbox, Unchecked } from "../../ir/result.js";
import type { Layout } from "../../layout/model.js";
import type { Run } from "../judge.js";

/** What a hand-written deck found on one layout. */
export interface Findings {
  markers: { category: string; bbox: Bbox }[];
  /** Only a generated deck says what it left unchecked. */
  unchecked: Unchecked[];
  notes: string[];
  /** The GDS layers that the tool said it skipped. */
  unread?: string[];
}

/** Runs the audited deck on a layout that fits in `box`. Throws a UserError unless the run completes. */
export type DeckRunner = (layout: Layout, box: Bbox) => Promise<Findings>;

/** What `--define` gives. */
export type Definitions = Map<string, string>;

/** What the deck found on one sheet, in database units. */
export type DeckRun = Run & Pick<Findings, "unchecked" | "unread">;

/** The rules that a generated deck says on standard output that it left unchecked. */
export function uncheckedIn(stdout: string): Unchecked[] {
  const lines = [...stdout.matchAll(/^UNCHECKED (\S+): (.*)$/gm)];
  return lines.map(([, rule, reason]) => ({ rule: rule!, reason: reason! }));
}
