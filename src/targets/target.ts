import type { Result } from "../ir/result.js";
import type { Deck } from "../ir/types.js";

/** A file of a target's folder. */
export interface OutputFile {
  name: string;
  text: string;
}

export interface RunOptions {
  top?: string | undefined;
}

export interface Target {
  /** The same deck always gives the same bytes. */
  emit(deck: Deck): OutputFile[];
  /** Set for a tool that checks layouts. Throws a UserError unless the run was complete. */
  run?(deck: Deck, layout: string, options: RunOptions): Promise<Result>;
}
