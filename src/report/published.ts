// The JSON of a check, which the library publishes too. It imports nothing, so that nothing else is published with it.

export type Severity = "error" | "warning";

/** Left, bottom, right and top, in microns. */
export type Bbox = [number, number, number, number];

/** A rule that is not checked, or only in part. */
export interface Unchecked {
  rule: string;
  reason: string;
}

export interface Violation {
  rule: string;
  severity: Severity;
  /** In the top cell. */
  bbox: Bbox;
  measured?: number;
  required?: number;
  /** Of `measured` and `required`. */
  unit?: string;
  /** The lowest cell that holds the marker. */
  cell?: string;
}

/** What `rulec check --format json` prints; schema/check.schema.json describes each field. */
export interface CheckReport {
  format: "rulec-check";
  version: 1;
  technology: string;
  variant: string;
  options: Record<string, string>;
  tool: string;
  layout: string;
  top: string;
  summary: Record<
    "errors" | "warnings" | "unchecked" | "rules" | "skipped" | "waived" | "unlisted",
    number
  >;
  /** Only if groups were chosen or skipped. */
  groups?: { only: string[]; skipped: string[]; skippedRules: string[] };
  rules: { id: string; description: string; severity: Severity; count: number }[];
  violations: Violation[];
  unchecked: Unchecked[];
  /** Errors without a marker, if there are any: the unknown layers, under `--strict-layers`. */
  errors?: string[];
  warnings: string[];
  notes: string[];
  /** `waiver` is an index into `waivers`. */
  waived: (Violation & { waiver: number })[];
  waivers: {
    rule: string;
    cell?: string;
    area?: Bbox;
    reason: string;
    line: number;
    status: "used" | "stale" | "unchecked";
    count: number;
  }[];
}
