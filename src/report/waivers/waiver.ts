import type { Bbox } from "../../ir/result.js";

/** It has a cell, an area or both. */
export interface Waiver {
  rule: string;
  cell?: string;
  /** In `cell` if there is one, else in the top cell. */
  area?: Bbox;
  reason: string;
  /** What the report must say about its file. */
  note?: string;
  /** Where it stands: the path as given, the line, and how many waivers come before it. */
  file: string;
  line: number;
  index: number;
}

export interface WaiverUse extends Waiver {
  /** "unchecked": it met no marker, but its rule was left out or not checked in full. */
  status: "used" | "stale" | "unchecked";
  /** The markers that it waives. One marker can count for several waivers. */
  count: number;
}

/** What a waiver file does to one run. */
export interface WaiverResult {
  waivers: WaiverUse[];
  /** By a rule's id, for each of its markers, the index of its first waiver, or -1 if it stands. */
  waiverOf: Map<string, Int32Array>;
  /** One for each stale waiver. */
  warnings: string[];
  notes: string[];
}

/** "in cell bit", "in (0, 0) to (5, 5) um of cell bit" */
export function scopeOf({ cell, area }: Waiver): string {
  const place = area && `(${area[0]}, ${area[1]}) to (${area[2]}, ${area[3]}) um`;
  return `in ${[place, cell && `cell ${cell}`].filter(Boolean).join(" of ")}`;
}
