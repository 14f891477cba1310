// Which tool checks which rule.

import type { Deck, Rule } from "../../ir/types.js";
import { DRC_TARGETS } from "../drc-targets.js";

export interface Tool {
  /** As `rulec check --tool` or `rulec build --target` has it. */
  name: string;
  /** Why it leaves a rule, or a part of one, unchecked. By rule id. */
  gaps: Map<string, string>;
}

/** The built-in checker, which has every primitive, and each target whose deck checks layouts. */
export async function toolsFor(deck: Deck): Promise<Tool[]> {
  const tools: Tool[] = [{ name: "builtin", gaps: new Map() }];
  for (const [name, load] of Object.entries(DRC_TARGETS)) {
    const { target } = await load();
    const reasons = new Map<string, Set<string>>();
    for (const { rule, reason } of target.unsupported?.(deck) ?? []) {
      reasons.set(rule, (reasons.get(rule) ?? new Set<string>()).add(reason));
    }
    const gaps = new Map([...reasons].map(([rule, all]) => [rule, [...all].join("; ")]));
    tools.push({ name, gaps });
  }
  return tools;
}

export function isPermission({ checks, unchecked }: Rule): boolean {
  return checks.length === 0 && !unchecked;
}

export function checksFully({ gaps }: Tool, rule: Rule): boolean {
  return rule.checks.length > 0 && !rule.unchecked && !gaps.has(rule.id);
}

/** The tools that check a rule, in a few words. */
export function checkedBy(tools: Tool[], rule: Rule): string {
  if (isPermission(rule)) return "nothing to check";
  const names = tools.flatMap(({ name, gaps }) => (gaps.has(rule.id) ? [] : name));
  if (rule.checks.length === 0 || names.length === 0) return "no tool";
  return `${names.join(", ")}${rule.unchecked ? " (in part)" : ""}`;
}

/** What is not checked, by whom, and why. */
export function gapsOf(tools: Tool[], rule: Rule): string[] {
  const extent = rule.checks.length > 0 ? "Partly unchecked" : "Unchecked";
  return [
    ...(rule.unchecked ? [`${extent}: ${rule.unchecked}`] : []),
    ...tools.flatMap(({ name, gaps }) => {
      const reason = rule.checks.length > 0 && gaps.get(rule.id);
      return reason ? `Not checked in full by ${name}: ${reason}` : [];
    }),
  ];
}
