import type { Result, Unchecked } from "../ir/result.js";
import type { Deck } from "../ir/types.js";
import type { Layout } from "../layout/model.js";

/** A file of a target's folder. */
export interface OutputFile {
  name: string;
  text: string;
}

export interface Target {
  /** The same deck always gives the same bytes. */
  emit(deck: Deck): OutputFile[] | Promise<OutputFile[]>;
  /** Set for a deck that checks layouts: the rules that its tool cannot check, or only in part. */
  unsupported?(deck: Deck): Unchecked[];
  /** What else the user of these files must know, for the build to print. */
  remarks?(deck: Deck): string[];
}

export interface RunOptions {
  top?: string | undefined;
  /** The layout, if the caller has read it already. */
  read?: Layout;
}

/**
 * Checks a layout with a generated deck, and throws a UserError unless the run was complete. The
 * result lists as unchecked what the tool or the layout makes so, not `Rule.unchecked`.
 */
export type Runner = (deck: Deck, layout: string, options: RunOptions) => Promise<Result>;
