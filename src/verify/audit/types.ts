import type { Bbox, Unchecked } from "../../ir/result.js";
import type { Layout } from "../../layout/model.js";

/** What a hand-written deck found on one layout. */
export interface Findings {
  markers: { category: string; bbox: Bbox }[];
  /** Only a generated deck says what it left unchecked. */
  unchecked: Unchecked[];
  notes: string[];
  /** The GDS layers that the tool said it skipped. */
  unread?: string[];
}

/** Runs someone's deck on a layout within a box, and throws a UserError unless the run was complete. */
export type DeckRunner = (layout: Layout, box: Bbox) => Promise<Findings>;

/** What `--define` gives. */
export type Definitions = Map<string, string>;
