import type { Diagnostics } from "../diagnostics.js";
import { grouped, LIMITS } from "../limits.js";
import type { Span } from "../source.js";

/** Counts what resolving one variant takes. Past a limit it reports that, and throws a RangeError. */
export class Budget {
  private statements = 0;
  private steps = 0;
  private depth = 0;

  constructor(
    private readonly diagnostics: Diagnostics,
    /** Where work was last done. */
    private at: Span,
  ) {}

  unfold(statements: number, at = this.at): void {
    this.statements += statements;
    if (this.statements <= LIMITS.statements) return;
    this.refuse(
      at,
      `loops and templates expand past the limit of ${grouped(LIMITS.statements)} statements`,
    );
  }

  spend(steps: number, at = this.at): void {
    this.at = at;
    this.steps += steps;
    if (this.diagnostics.full) throw new RangeError("too many errors");
    if (this.steps <= LIMITS.steps) return;
    this.refuse(at, `computing this source goes past the limit of ${grouped(LIMITS.steps)} steps`);
  }

  /** Starts on an expression. */
  enter(at: Span): void {
    this.spend(1, at);
    if (++this.depth <= LIMITS.valueDepth) return;
    this.refuse(
      at,
      `definitions are nested past the limit of ${grouped(LIMITS.valueDepth)} levels`,
    );
  }

  leave(): void {
    this.depth--;
  }

  /** `places` are those of all declarations of one kind. */
  declare(what: string, places: Span[]): void {
    const extra = places[LIMITS.declarations];
    if (extra)
      this.refuse(extra, `this is past the limit of ${grouped(LIMITS.declarations)} ${what}`);
  }

  refuse(at: Span, message: string): never {
    this.diagnostics.error("too-large", at, message);
    throw new RangeError(message);
  }
}
