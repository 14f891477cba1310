import type { Shape } from "../ir/types.js";

/** Left, bottom, right and top in the deck's database units. */
export type Box = [number, number, number, number];

/** A small layout drawn for one rule. Its verdict comes from how it is drawn, or from its author. */
export interface Pattern {
  rule: string;
  /** What it shows, as in "corner to corner, one step past". Unique within its rule. */
  name: string;
  fires: boolean;
  origin: "derived" | "example";
  /** Shapes may overlap. Moving them by grid steps, turning or mirroring them changes no verdict. */
  shapes: Shape[];
  /** Where the rule is at stake: if it fires, a marker touches this box or is within its distance. */
  spot: Box;
  /** What is measured: x and y of its two ends. */
  dimension?: Box | undefined;
  /** The other rules that it cannot help breaking, or may break. No further rule fires on it. */
  also: string[];
  /**
   * Set if the verdict depends on the whole layout, as with density: all shapes of that layout, to be
   * checked where they are and with nothing else. Patterns may share one such array; `shapes` is then
   * only what lies around this pattern's spot, and a marker counts for the pattern whose spot it meets.
   */
  scene?: Shape[];
}
