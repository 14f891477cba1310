// The two things that every kind of verification shares: an engine, and a piece of evidence.

import type { Bbox, Result } from "../ir/result.js";
import type { Deck } from "../ir/types.js";
import type { Layout } from "../layout/model.js";
import type { Pattern } from "../patterns/pattern.js";

/** Anything that checks a layout with a deck. It throws a UserError unless its run was complete. */
export interface Engine {
  /** As `--tool` names it. */
  name: string;
  /** A layout in memory has one top cell, its last. A file is handed to the tool as it is. */
  run(deck: Deck, layout: Layout | { path: string; top?: string | undefined }): Promise<Result>;
}

export type NotRun = { tool: string; reason: string };

/** The rule of a false alarm from a hand-written check that the source does not have. */
export const NO_RULE = "";

/** What one engine did with one rule on a pattern, a golden layout or random clips. */
export interface Evidence {
  rule: string;
  tool: string;
  /**
   * `fired` and `passed` are right verdicts. `unsupported` is what the tool said it left unchecked.
   * `inconclusive` is a verdict of a hand-written deck that may be another rule's.
   */
  outcome: "fired" | "passed" | "missed" | "false-alarm" | "unsupported" | "inconclusive";
  from: "pattern" | "golden" | "random";
  /** The pattern's name, or the path of the layout to look at. */
  layout: string;
  /** Where in that layout, for a wrong verdict. */
  bbox?: Bbox;
  /** The tool's reason, or more about a wrong verdict. */
  detail?: string;
  /** For a false alarm, this may be another rule's pattern. */
  pattern?: Pattern;
  /** The cell of the file that `--patterns` writes, in which `bbox` lies. */
  cell?: string;
  /** What a hand-written deck calls its marker. */
  category?: string;
}
