// The library: all that `import ... from "rulec"` gives. docs/reference/library.md describes it.

import * as boundary from "./api/boundary.js";
import type * as Api from "./api/types.js";
import { compileRules } from "./driver/compile-file.js";
import { allUnchecked } from "./ir/result.js";
import type { Deck } from "./ir/types.js";
import { loadTarget, TARGET_NAMES, TOOL_NAMES } from "./targets/registry.js";

export { RulecError } from "./api/error.js";
export type * from "./api/types.js";

const { COUNT, FLAG, oneOf, optional, requireOptions, TEXT, TEXT_BY_NAME, TEXTS } = boundary;

const compiled = new WeakMap<object, { deck: Deck; set: string[] }>();
const TECHNOLOGY: boundary.Kind = [
  "a result of compile()",
  (value) => compiled.has(value as object),
];

/** Compiles one variant of a technology. */
export async function compile(options: Api.CompileOptions): Promise<Api.Technology> {
  requireOptions(options, { rules: TEXT, variant: optional(TEXT), set: optional(TEXT_BY_NAME) });
  const set = Object.entries(options.set ?? {}).map(([option, value]) => `${option}=${value}`);
  const { decks, warnings } = await boundary.withPublishedErrors(() =>
    compileRules(options.rules, { variant: options.variant, set }),
  );
  const deck = decks[0]!;
  const technology = Object.freeze({
    name: deck.technology,
    variant: deck.variant,
    warnings: warnings.map(boundary.publishedDiagnostic),
  });
  compiled.set(technology, { deck, set });
  return technology;
}

/** The files that `rulec build` would write for one target. It writes nothing. */
export async function emit(options: Api.EmitOptions): Promise<Api.Emitted> {
  requireOptions(options, { technology: TECHNOLOGY, target: oneOf(TARGET_NAMES) });
  const { deck } = compiled.get(options.technology)!;
  return boundary.withPublishedErrors(async () => {
    const target = await loadTarget(options.target);
    return {
      files: (await target.emit(deck)).map(({ name, text }) => ({ name, text })),
      unchecked: target.unsupported ? allUnchecked(deck, target.unsupported(deck)) : [],
      notes: target.remarks?.(deck) ?? [],
    };
  });
}

/** Checks a layout as `rulec check` does. It resolves with violations too, so read the summary. */
export async function check(options: Api.CheckOptions): Promise<Api.CheckReport> {
  requireOptions(options, {
    technology: TECHNOLOGY,
    layout: TEXT,
    tool: optional(oneOf(["builtin", ...TOOL_NAMES])),
    top: optional(TEXT),
    only: optional(TEXTS),
    groups: optional(TEXTS),
    skipGroups: optional(TEXTS),
    waivers: optional(TEXT),
    maxMarkers: optional(COUNT),
    jobs: optional(COUNT),
    strictLayers: optional(FLAG),
  });
  const { technology, layout, only, groups: group, skipGroups: skipGroup, ...request } = options;
  const { deck, set } = compiled.get(technology)!;
  const [{ checkFile }, { jsonOf }] = await Promise.all([
    import("./driver/check-file.js"),
    import("./report/json.js"),
  ]);
  return boundary.withPublishedErrors(async () => {
    const report = jsonOf(
      await checkFile(deck, layout, { ...request, rules: only, group, skipGroup, set }),
    );
    // The caller may change the report, and the deck must not change with it.
    return { ...report, options: { ...report.options } };
  });
}
