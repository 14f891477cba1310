// Analyses one source for the editor. Unlike a build, it goes on after errors and resolves one
// variant at a time.

import type { Deck } from "../ir/types.js";
import { Diagnostics, type Diagnostic } from "../language/diagnostics.js";
import { lint } from "../language/lint.js";
import { loadProgram, type Program } from "../language/load.js";
import { isLeftOpen, readConfiguration, type Configuration } from "../language/resolve/options.js";
import { resolve } from "../language/resolve/resolve.js";
import type { Binding } from "../language/resolve/scope.js";
import type { Span } from "../language/source.js";
import { groupBy } from "../support/group.js";
import { listOf } from "../support/text.js";
import { parseLeniently, type Parsed } from "./recover.js";
import { Symbols } from "./symbols.js";

const MOST_NAMED_VARIANTS = 3;

export interface Variant {
  name: string;
  deck: Deck;
  /** What each name of the source stood for: in a loop or a template, several things. */
  bindings: Map<Span, Set<Binding>>;
}

export class Analysis {
  /** The source first, then its imports. */
  readonly files: Parsed[] = [];
  /** The text of each import, or undefined if it could not be read. */
  readonly imported = new Map<string, string | undefined>();
  readonly symbols: Symbols;
  /** Those resolved so far, the default first. */
  readonly variants: Variant[] = [];

  private readonly program: Program;
  private readonly configuration: Configuration;
  private readonly found = new Diagnostics();
  /** False after a syntax error or a failed import, when other errors would mostly follow from it. */
  private readonly isWhole: boolean;
  private readonly pending: string[];
  /** By variant. */
  private readonly errors = new Map<string, Diagnostic[]>();
  private isJudged = false;

  /** Imports that have not changed are taken over from `earlier`. */
  constructor(
    readonly path: string,
    readonly text: string,
    read: (path: string) => string,
    earlier?: Analysis,
  ) {
    this.program = loadProgram(path, text, this.found, {
      read: (target) => {
        this.imported.set(target, undefined);
        return this.imported.set(target, read(target)).get(target)!;
      },
      parse: (file, found) => {
        const kept = earlier?.files.slice(1).find((old) => old.file.path === file.path);
        const parsed = kept?.file.text === file.text ? kept : parseLeniently(file);
        this.files.push(parsed);
        for (const error of parsed.errors) found.add(error);
        return parsed.statements;
      },
    });
    if (this.files.length === 0)
      this.files.push({ file: this.program.root, statements: [], errors: [] });
    this.isWhole = !this.found.failed;
    this.symbols = new Symbols(this.files.flatMap(({ statements }) => statements));

    const found = this.isWhole ? this.found : new Diagnostics();
    this.configuration = readConfiguration(this.program.statements, found);
    const { variants, defaultVariant } = this.configuration;
    const complete = [...variants].filter(([, row]) => ![...row.values()].some(isLeftOpen));
    this.pending = [...new Set([defaultVariant, ...complete.map(([name]) => name)])];
  }

  /** Resolves one more variant. False if none was left. */
  step(): boolean {
    const name = this.pending.shift();
    if (name === undefined) return false;
    const found = new Diagnostics();
    const bindings: Variant["bindings"] = new Map();
    const observe = (at: Span, binding: Binding): void => {
      bindings.set(at, (bindings.get(at) ?? new Set<Binding>()).add(binding));
    };
    const isDone = this.guarded(found, () => {
      const deck = resolve(this.program, this.configuration, name, new Map(), found, observe);
      this.variants.push({ name, deck, bindings });
    });
    this.errors.set(name, found.list());
    // The other variants would take as long to say the same.
    if (!isDone || found.list().some(({ code }) => code === "too-large")) this.pending.length = 0;
    return true;
  }

  /** All variants, but for those that leave an option unset. */
  allVariants(): Variant[] {
    while (this.step());
    return this.variants;
  }

  /** What `build --all-variants` reports. An error that only some variants have names them. */
  diagnostics(): Diagnostic[] {
    if (this.isWhole && !this.isJudged) {
      this.isJudged = true;
      this.allVariants();
      this.guarded(this.found, () => {
        for (const error of this.mergedErrors()) this.found.add(error);
        lint(this.program, this.found);
      });
    }
    return this.found.list();
  }

  private mergedErrors(): Diagnostic[] {
    const all = [...this.errors].flatMap(([name, errors]) =>
      errors.map((error) => ({ name, error })),
    );
    const met = groupBy(all, ({ error: { code, at } }) => `${code} ${at.start} ${at.file.path}`);
    return [...met.values()].map((same) => {
      const [first, names] = [same[0]!.error, same.map(({ name }) => name)];
      const where = names.length === this.errors.size ? "" : ` (in ${variantList(names)})`;
      return { ...first, message: first.message + where };
    });
  }

  /** False if the work met a limit, which is then among the diagnostics. */
  private guarded(found: Diagnostics, work: () => void): boolean {
    try {
      work();
      return true;
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      const at = { file: this.program.root, start: 0, end: 0 };
      if (!found.failed) found.error("too-large", at, "this source is nested too deeply");
      return false;
    }
  }
}

function variantList(names: string[]): string {
  const more = names.length - MOST_NAMED_VARIANTS;
  const shown = more > 1 ? [...names.slice(0, MOST_NAMED_VARIANTS), `${more} more`] : names;
  return `variant${names.length > 1 ? "s" : ""} ${listOf(shown, "and")}`;
}

/** An open document, as one of the files of an analysis. */
export interface View extends Parsed {
  analysis: Analysis;
}
