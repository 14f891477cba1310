import type { Rule } from "../ir/types.js";
import { importedPath } from "../language/load.js";
import { positionOf, type Span } from "../language/source.js";
import type { Analysis, Variant, View } from "./analysis.js";
import { holds, mayMatch, type Declaration, type Mention } from "./symbols.js";

/** Where the name, rule id or import at an offset is defined. */
export function definitionsAt({ analysis, file, statements }: View, offset: number): Span[] {
  const here = statements.find(({ at }) => holds(at, file, offset));
  if (here?.kind === "import") {
    const target = analysis.files.find(({ file }) => file.path === importedPath(here));
    return target ? [{ file: target.file, start: 0, end: 0 }] : [];
  }
  const mention = analysis.symbols.at(file, offset);
  if (!mention) return [];
  if ("statement" in mention) {
    const replaced = "override" in mention.statement ? analysis.symbols.candidates(mention) : [];
    return (replaced.length > 0 ? replaced : [mention]).map(({ at }) => at);
  }
  return declarationsOf(analysis, mention).map(({ at }) => at);
}

/**
 * The declarations that a name resolved to in any variant or, if none reached it, those it could
 * mean.
 */
export function declarationsOf(analysis: Analysis, mention: Mention | Declaration): Declaration[] {
  if ("statement" in mention) return [mention];
  const { declarations } = analysis.symbols;
  const variants = analysis.allVariants();
  let met: Declaration[];
  if (mention.among === "rules") {
    const rules = variants.flatMap((variant) => rulesOf(variant, mention));
    met = declarations.filter((each) => each.kind === "rule" && rules.some(comesFrom(each)));
  } else {
    const bindings = variants.flatMap(({ bindings }) => [...(bindings.get(mention.at) ?? [])]);
    const places = new Set(bindings.map(({ at }) => at));
    // `limit` is defined by its whole rule.
    met = declarations.filter(
      ({ kind, at, statement }) => places.has(at) || (kind === "rule" && places.has(statement.at)),
    );
  }
  return met.length > 0 ? met : analysis.symbols.candidates(mention);
}

/** The rules of a variant that a `rule` statement makes, or that an id names. */
export function rulesOf({ deck }: Variant, mention: Mention | Declaration): Rule[] {
  if ("statement" in mention) return deck.rules.filter(comesFrom(mention));
  return deck.rules.filter(({ id }) => mayMatch(mention.shape, [id]));
}

function comesFrom({ statement }: Declaration): (rule: Rule) => boolean {
  const { file, line, column } = positionOf(statement.at);
  return ({ source }) => source.line === line && source.column === column && source.file === file;
}
