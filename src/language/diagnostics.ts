import { UserError } from "../support/errors.js";
import { countOf } from "../support/text.js";
import { LIMITS } from "./limits.js";
import { placeOf, type Span } from "./source.js";

/** Every diagnostic code. Scripts may match on them, so none is ever renamed. */
export const CODES = [
  "syntax",
  "language-version",
  "import-failed",
  "misplaced",
  "unknown-name",
  "unknown-rule",
  "unknown-variant",
  "duplicate-name",
  "duplicate-id",
  "cycle",
  "wrong-type",
  "wrong-unit",
  "wrong-comparison",
  "wrong-arguments",
  "wrong-columns",
  "ambiguous",
  "bad-value",
  "bad-override",
  "not-whole",
  "layer-clash",
  "not-connected",
  "no-value",
  "no-such-combination",
  "too-large",
  "unused",
] as const;

export type Code = (typeof CODES)[number];

export interface Diagnostic {
  severity: "error" | "warning";
  code: Code;
  message: string;
  at: Span;
  hint?: string | undefined;
}

/** Collects diagnostics, once for each place and code however often a loop or template meets it. */
export class Diagnostics {
  private readonly found = new Map<string, Diagnostic>();
  private errors = 0;

  error(code: Code, at: Span, message: string, hint?: string): void {
    this.add({ severity: "error", code, message, at, hint });
  }

  warn(code: Code, at: Span, message: string, hint?: string): void {
    this.add({ severity: "warning", code, message, at, hint });
  }

  add(diagnostic: Diagnostic): void {
    const key = `${diagnostic.code} ${diagnostic.at.start} ${diagnostic.at.file.path}`;
    if (this.found.has(key) || this.full) return;
    if (diagnostic.severity === "error") this.errors++;
    const message = `rulec stops here, at its limit of ${LIMITS.errors} errors`;
    const last: Diagnostic = { severity: "error", code: "too-large", message, at: diagnostic.at };
    this.found.set(key, this.full ? last : diagnostic);
  }

  /** Whether it takes no more. */
  get full(): boolean {
    return this.errors > LIMITS.errors;
  }

  get failed(): boolean {
    return this.errors > 0;
  }

  /** In source order. */
  list(): Diagnostic[] {
    const all = [...this.found.values()];
    const files = [...new Set(all.map(({ at }) => at.file))];
    return all.sort(
      (a, b) => files.indexOf(a.at.file) - files.indexOf(b.at.file) || a.at.start - b.at.start,
    );
  }

  throwIfFailed(): void {
    if (this.failed) throw new CompileError(this.list());
  }
}

export class CompileError extends UserError {
  constructor(readonly diagnostics: Diagnostic[]) {
    const errors = diagnostics.filter(({ severity }) => severity === "error").length;
    super(`stopped by ${countOf(errors, "error")}`);
  }
}

const SHOWN_BEFORE = 120;
const SHOWN_AFTER = 120;

export function formatDiagnostic({ severity, code, message, at, hint }: Diagnostic): string {
  const line = at.file.lineAt(at.start);
  const column = at.start - line.start;
  const from = Math.max(0, column - SHOWN_BEFORE);
  // Tabs and control characters would push the marks out of line.
  const shown = line.text
    .slice(from, column + SHOWN_AFTER)
    .replace(/[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu, " ");
  const marks = Math.max(1, Math.min(at.end - at.start, shown.length - (column - from)));
  const gutter = String(line.number).padStart(5);
  const pointer = `${" ".repeat(column - from)}${"^".repeat(marks)} ${hint ?? ""}`.trimEnd();
  return [
    `${placeOf(at)}: ${severity} ${code}: ${message}`,
    `${gutter} | ${shown}`,
    `${" ".repeat(gutter.length)} | ${pointer}`,
  ].join("\n");
}
