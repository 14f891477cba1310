// Writes the result of `rulec verify` as JSON.

import type { Deck } from "../../ir/types.js";
import { rowPerItem } from "../../support/text.js";
import { placeOf } from "../judge.js";
import { countsOf, type Verification } from "../matrix.js";
import type { Sheet } from "../sheets.js";
import type { Evidence } from "../types.js";

/** schema/verify.schema.json describes this. Later versions only add fields. */
export function jsonOf(verification: Verification): string {
  const { tools, notRun, audited, matrices, notes, warnings, written } = verification;
  const { deck: first } = matrices[0]!;
  return rowPerItem({
    format: "rulec-verify",
    version: 1,
    technology: first.technology,
    ...(audited !== undefined && { deck: audited }),
    tools,
    notRun,
    summary: countsOf(matrices.flatMap(({ entries }) => entries)),
    variants: matrices.map(({ deck, patterns, notes: own, extras }) => {
      const checks = extras?.map(({ category, findings }) => {
        return { category, findings: findings.map(findingOf) };
      });
      return { name: deck.variant, options: deck.options, patterns, notes: own, extras: checks };
    }),
    results: matrices.flatMap(({ deck, entries }) =>
      entries.map(({ findings, ...entry }) => {
        return { ...entry, variant: deck.variant, findings: findings.map(findingOf) };
      }),
    ),
    ...(written && { patterns: written.sheets.flatMap((sheet) => indexOf(first, sheet)) }),
    warnings,
    notes,
  });
}

function findingOf(finding: Evidence): object {
  const { outcome, from, layout, pattern, cell, bbox, category, detail } = finding;
  return { outcome, from, layout, patternOf: pattern?.rule, cell, bbox, category, detail };
}

function indexOf(deck: Deck, sheet: Sheet): object[] {
  return sheet.trials.map((trial) => {
    const { layout: name, cell, bbox } = placeOf(deck, sheet, trial);
    return { rule: trial.pattern.rule, name, fires: trial.pattern.fires, cell, bbox };
  });
}
