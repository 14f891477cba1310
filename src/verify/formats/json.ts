import { rowPerItem } from "../../support/text.js";
import { countsOf, type Verification } from "../matrix.js";
import type { Evidence } from "../types.js";

export const VERIFY_VERSION = 1;

/** As schema/verify.schema.json describes it. */
export function jsonOf({ tools, notRun, audited, matrices }: Verification): string {
  return rowPerItem({
    format: "rulec-verify",
    version: VERIFY_VERSION,
    technology: matrices[0]!.deck.technology,
    ...(audited !== undefined && { deck: audited }),
    tools,
    notRun,
    summary: countsOf(matrices.flatMap(({ entries }) => entries)),
    variants: matrices.map(({ deck, patterns, notes }) => ({
      name: deck.variant,
      patterns,
      notes,
    })),
    results: matrices.flatMap(({ deck, entries }) =>
      entries.map(({ findings, ...entry }) => {
        return { ...entry, variant: deck.variant, findings: findings.map(findingOf) };
      }),
    ),
  });
}

function findingOf(finding: Evidence): object {
  const { outcome, from, layout, pattern, cell, bbox, category, detail } = finding;
  return { outcome, from, layout, patternOf: pattern?.rule, cell, bbox, category, detail };
}
