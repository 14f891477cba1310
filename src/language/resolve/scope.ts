import type { LengthUnit } from "../../ir/types.js";
import { didYouMean } from "../../support/suggest.js";
import type { Statement, StatementOf, Word } from "../ast.js";
import type { Diagnostics } from "../diagnostics.js";
import { placeOf, type SourceFile, type Span } from "../source.js";
import type { Budget } from "./budget.js";
import type { LayerGraph } from "./layer-graph.js";
import { ERROR, type Argument, type Value } from "./values.js";

/** A name whose value is computed at its first use, so that definitions may come in any order. */
export interface Binding extends Argument {
  name: string;
  kind: "layer" | "let" | "template" | "option" | "choice" | "variable" | "setting";
  at: Span;
  value?: Value;
  /** Of a template: its definition, and where that stands. */
  template?: { definition: StatementOf<"template">; scope: Scope };
}

/** Told of each place that defines or uses a name, for an editor. */
export type Observer = (at: Span, binding: Binding) => void;

/** What all of one variant's resolution shares. */
export interface Resolution {
  diagnostics: Diagnostics;
  graph: LayerGraph;
  globals: Names;
  /** The bindings being computed, outermost first. */
  computing: Binding[];
  /** The file whose values are as its author tried them: the root, unless `--set` changes any. */
  asWritten: SourceFile | undefined;
  budget: Budget;
  observe?: Observer | undefined;
  /** The value of a rule, or undefined while it is still open which rules there are. */
  limitOf?: (id: string, at: Span) => Value | undefined;
}

/** Where a statement stands. */
export interface Scope {
  resolution: Resolution;
  names: Names;
  /** Where `let` defines: a template's use, a rule's block, or else the whole source. */
  home: Names;
  unit: LengthUnit | undefined;
  /** The column that applies, or undefined after an error. */
  column: (() => number | undefined) | undefined;
  section: string | undefined;
  groups: string[];
  /** Set among columns that all apply, until a statement is given to one of them or to none. */
  allColumns?: AllColumns | undefined;
  /** How many template uses and function calls lead here. */
  depth: number;
}

export interface AllColumns {
  /** Whether a statement differs from column to column. */
  varies: (statement: Statement) => boolean;
  /** What each column defines. */
  names: Names[];
}

export class Names {
  private readonly overrides = new Map<string, Binding>();

  constructor(
    private readonly diagnostics: Diagnostics,
    private readonly parent?: Names,
    private readonly own = new Map<string, Binding>(),
  ) {}

  child(): Names {
    return new Names(this.diagnostics, this);
  }

  /** The same definitions, in front of other names. */
  over(parent: Names): Names {
    return new Names(this.diagnostics, parent, this.own);
  }

  /** Defines a parameter, or the variable of a loop or of columns. */
  bind({ text, at }: Word, argument: Argument): void {
    this.define({ name: text, kind: "variable", at, ...argument });
  }

  /** False if the name is taken. */
  define(binding: Binding): boolean {
    const earlier = this.own.get(binding.name);
    if (!earlier) {
      this.own.set(binding.name, binding);
      return true;
    }
    const repeated = earlier.at === binding.at;
    const hint = repeated
      ? "a loop or template defines it again: put {a variable} in the name"
      : earlier.at.file !== binding.at.file
        ? 'to replace it, start the line with "override"'
        : undefined;
    const message = `"${binding.name}" is already defined, at ${placeOf(earlier.at)}`;
    this.diagnostics.error("duplicate-name", binding.at, message, hint);
    return false;
  }

  override(binding: Binding): void {
    if (this.find(binding.name)?.value) {
      const message = `"${binding.name}" has already decided a condition, a loop or a name`;
      this.diagnostics.error("bad-override", binding.at, message, "move this out of its block");
    }
    this.overrides.set(binding.name, binding);
  }

  find(name: string): Binding | undefined {
    return this.overrides.get(name) ?? this.own.get(name) ?? this.parent?.find(name);
  }

  /** The bindings that apply here, in the order of their definition. */
  list(): Binding[] {
    return [...this.own.keys()].map((name) => this.find(name)!);
  }

  visible(): Binding[] {
    return [...this.list(), ...(this.parent?.visible() ?? [])];
  }

  /** Once everything is defined, each override must have found something of its kind to replace. */
  checkOverrides(): void {
    for (const { name, kind, at } of this.overrides.values()) {
      const replaced = this.own.get(name);
      if (replaced ? replaced.kind === kind : kind === "setting") continue;
      const hint = replaced
        ? `it is defined by "${replaced.kind}"`
        : didYouMean(name, this.own.keys());
      this.diagnostics.error("bad-override", at, `there is no ${kind} "${name}" to override`, hint);
    }
  }
}

export function valueOf(binding: Binding, { computing, diagnostics, observe }: Resolution): Value {
  if (binding.value) return binding.value;
  const start = computing.indexOf(binding);
  if (start >= 0) {
    const path = [...computing.slice(start), binding].map(({ name }) => name).join(" -> ");
    diagnostics.error("cycle", binding.at, `"${binding.name}" depends on itself: ${path}`);
    return ERROR;
  }
  computing.push(binding);
  binding.value = binding.compute();
  computing.pop();
  observe?.(binding.at, binding);
  return binding.value;
}
