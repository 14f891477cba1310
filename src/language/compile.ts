import type { Deck } from "../ir/types.js";
import { Diagnostics, type Diagnostic } from "./diagnostics.js";
import { lint } from "./lint.js";
import { loadProgram } from "./load.js";
import {
  argument,
  findVariant,
  isLeftOpen,
  readConfiguration,
  readSettings,
  takenBy,
} from "./resolve/options.js";
import { resolve } from "./resolve/resolve.js";
import { textOf } from "./source.js";

export interface Selection {
  /** The source's default if absent. */
  variant?: string | undefined;
  allVariants?: boolean | undefined;
  /** Each is `OPTION=VALUE`. */
  set?: readonly string[] | undefined;
}

export interface VariantSummary {
  name: string;
  isDefault: boolean;
  /** The values that the variant gives, as the source writes them. */
  options: Record<string, string>;
  /** The options that it leaves to the user and that are not set. `allVariants` skips it if any. */
  needs: string[];
}

export interface OptionSummary {
  name: string;
  takes: string;
  default?: string;
  description?: string;
}

export interface Compilation {
  decks: Deck[];
  variants: VariantSummary[];
  options: OptionSummary[];
  warnings: Diagnostic[];
  /** The files that were read. */
  paths: string[];
  /** Set if the technology may have more variants than are listed. */
  partial?: true;
}

/** Compiles a source, whose imports are found beside `path`. Throws a CompileError with all errors. */
export function compile(text: string, path: string, selection: Selection = {}): Compilation {
  const diagnostics = new Diagnostics();
  const program = loadProgram(
    path,
    text.replace(/^\ufeff/, "").replace(/\r\n?/g, "\n"),
    diagnostics,
  );
  diagnostics.throwIfFailed();
  const start = { file: program.root, start: 0, end: 0 };
  // A failed copy leaves such a file, and its decks would pass every layout.
  if (program.statements.length === 0) diagnostics.error("no-value", start, "this source is empty");

  const configuration = readConfiguration(program.statements, diagnostics);
  const { variants, defaultVariant } = configuration;
  const settings = readSettings(selection.set ?? [], configuration, diagnostics);
  const asked = argument("--variant", selection.variant ?? defaultVariant);
  const variant = findVariant(configuration, asked, diagnostics) ?? defaultVariant;
  const open = (name: string): string[] =>
    [...variants.get(name)!].flatMap(([option, value]) =>
      isLeftOpen(value) && !settings.has(option) ? option : [],
    );
  const names = selection.allVariants
    ? [...variants.keys()].filter((name) => name === variant || open(name).length === 0)
    : [variant];

  let decks: Deck[] = [];
  try {
    decks = names.map((name) => {
      const found = new Diagnostics();
      try {
        return resolve(program, configuration, name, settings, found);
      } finally {
        for (const diagnostic of found.list()) {
          const where = name === variant ? "" : ` (in variant ${name})`;
          diagnostics.add({ ...diagnostic, message: diagnostic.message + where });
        }
      }
    });
    lint(program, diagnostics);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    // A limit has reported itself. Several kinds of nesting at once can still fill the stack.
    if (!diagnostics.failed)
      diagnostics.error("too-large", start, "this source is nested too deeply");
  }
  diagnostics.throwIfFailed();

  const summaries = [...variants].map(([name, row]) => {
    const options = Object.fromEntries([...row].map(([option, { at }]) => [option, textOf(at)]));
    return { name, isDefault: name === defaultVariant, options, needs: open(name) };
  });
  const options = [...configuration.options].map(([name, option]) => ({
    name,
    takes: takenBy(option),
    ...(option.initial && { default: textOf(option.initial.at) }),
    ...(option.description && { description: textOf(option.description.at).slice(1, -1) }),
  }));
  return {
    decks,
    variants: summaries,
    options,
    warnings: diagnostics.list(),
    paths: program.paths,
  };
}
