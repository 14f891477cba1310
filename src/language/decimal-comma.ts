// In a list, "1,5" is two values to the grammar and may be one to its author.

import type { Expr } from "./ast.js";
import type { Diagnostics } from "./diagnostics.js";
import { textOf, type Span } from "./source.js";

export const DECIMAL_MARK = "the decimal mark is a point";

interface TightComma {
  at: Span;
  /** Set if the list gives a sign that the comma is a decimal mark. */
  likely: boolean;
}

/** The commas that stand between two whole numbers without a blank, but for runs such as 1,2,3. */
export function tightCommas(items: Expr[]): TightComma[] {
  const commas = items.slice(1).map((right, index) => {
    const left = items[index]!;
    const spaced = right.at.start > left.at.end + 1;
    const afterInteger = /(?<![\w.])\d+$/.test(textOf(left.at).slice(-100));
    const fraction = /^\d+(?![\d.])/.exec(textOf(right.at))?.[0];
    const at = { ...left.at, start: left.at.end, end: left.at.end + 1 };
    return {
      at,
      spaced,
      tight: !spaced && afterInteger && fraction !== undefined,
      fraction,
      right,
    };
  });
  const anySpaced = commas.some(({ spaced }) => spaced);
  const isBare = (expr: Expr): boolean => expr.kind === "quantity" && !expr.unit;
  return commas.flatMap(({ at, tight, fraction = "", right }, index) => {
    if (!tight) return [];
    const likely = anySpaced || /^0\d/.test(fraction) || /^\d+\s*[\p{L}%]/u.test(textOf(right.at));
    const inRun =
      (isBare(right) && commas[index + 1]?.tight) ||
      (isBare(items[index]!) && commas[index - 1]?.tight);
    // An even run may be pairs, as in 1,5,2,5.
    return inRun && !likely && items.length % 2 === 1 ? [] : { at, likely };
  });
}

/** Only a warning, since such a list is valid in language 1 and stored sources must keep compiling. */
export function checkCommas(items: Expr[], diagnostics: Diagnostics): void {
  const hint = `${DECIMAL_MARK}; between two values, put a blank after the comma`;
  for (const { at, likely } of tightCommas(items)) {
    const doubt = likely ? "looks like a decimal comma, but " : "";
    diagnostics.warn("ambiguous", at, `this comma ${doubt}is read as parting two values`, hint);
  }
}
