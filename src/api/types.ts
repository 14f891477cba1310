// The library's published types. Whatever they import is published with them.

import type { Severity, Unchecked } from "../report/published.js";

export type * from "../report/published.js";

export type TargetName = "klayout" | "magic" | "calibre" | "layermap" | "lef" | "manual" | "ir";
export type ToolName = "builtin" | "klayout" | "magic" | "calibre-sim" | "calibre";

export interface Diagnostic {
  severity: Severity;
  /** Such as "unknown-name". A code is never renamed. */
  code: string;
  message: string;
  hint?: string;
  file: string;
  /** Lines and columns count from 1. */
  line: number;
  column: number;
}

export interface CompileOptions {
  /** The path of a rule source or an IR file, or the name of a shipped technology. */
  rules: string;
  /** The source's default if absent. */
  variant?: string | undefined;
  /** Values for options, written as in a source: `{ lambda: "0.2um" }`. */
  set?: Readonly<Record<string, string>> | undefined;
}

/** One compiled variant. Only `compile` makes one, and a copy will not do in its place. */
export interface Technology {
  readonly name: string;
  readonly variant: string;
  readonly warnings: readonly Diagnostic[];
}

export interface EmitOptions {
  technology: Technology;
  target: TargetName;
}

export interface Emitted {
  /** They belong together in one folder. */
  files: { name: string; text: string }[];
  /** What this deck does not check. Empty for a target that is no deck. */
  unchecked: Unchecked[];
  /** What else the user of the files must know. */
  notes: string[];
}

export interface CheckOptions {
  technology: Technology;
  /** The path of a GDSII, OASIS or CIF file, which may be gzipped. */
  layout: string;
  /** "builtin" if absent. */
  tool?: ToolName | undefined;
  /** The cell to check, if not the only top cell. */
  top?: string | undefined;
  /** Only the rules whose ids match one of these patterns, such as "7.*". */
  only?: readonly string[] | undefined;
  /** Only the rules that are in one of these groups. */
  groups?: readonly string[] | undefined;
  /** None of the rules that are in one of these groups. */
  skipGroups?: readonly string[] | undefined;
  /** The path of a waiver file. */
  waivers?: string | undefined;
  /** Whether shapes on a layer that the technology does not know are an error. */
  strictLayers?: boolean | undefined;
  /** How many markers to list at most, as `--max-markers`; Infinity lists all. */
  maxMarkers?: number | undefined;
  /** The most threads that the built-in checker may use. */
  jobs?: number | undefined;
}
