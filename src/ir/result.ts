import type { Severity } from "./types.js";

/** Left, bottom, right and top in microns, in the coordinates of the top cell. */
export type Bbox = [number, number, number, number];

export interface Violation {
  rule: string;
  severity: Severity;
  bbox: Bbox;
  /** Which of the rule's checks fired, where the tool tells. */
  check?: number;
  /** What the tool measured, where it does: microns, square microns or a plain ratio. */
  measured?: number;
  /** The lowest cell that holds the marker, where the tool tells. */
  cell?: string;
}

export interface Unchecked {
  rule: string;
  reason: string;
}

/** What any engine found when it ran a deck on a layout. */
export interface Result {
  top: string;
  violations: Violation[];
  unchecked: Unchecked[];
  /** Remarks on the layout that belong to no rule. */
  notes: string[];
}
