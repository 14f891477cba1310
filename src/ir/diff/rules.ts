import type { Rule } from "../types.js";
import { causesOf, type Sides } from "./causes.js";
import { demandsOf, judge, type Demand, type Verdict } from "./demands.js";

/** One thing that differs, as the two sources would write it. A side that lacks it is absent. */
export interface Detail {
  before?: string;
  after?: string;
  /** The definitions and connections behind it. */
  causes?: string[];
}

export interface RuleChange {
  rule: string;
  change: "added" | "removed" | Exclude<Verdict, "same">;
  description: string;
  details: Detail[];
}

interface Finding extends Detail {
  verdict: Verdict;
}

/** In the second deck's order, then the rules that it lacks. */
export function ruleChanges(sides: Sides): RuleChange[] {
  const [a, b] = sides;
  const earlier = new Map(a.deck.rules.map((rule) => [rule.id, rule]));
  const later = new Set(b.deck.rules.map(({ id }) => id));
  const changes = b.deck.rules.flatMap((rule) => {
    const was = earlier.get(rule.id);
    return was ? (changeOf(sides, was, rule) ?? []) : whole(rule, "added");
  });
  const removed = a.deck.rules.filter(({ id }) => !later.has(id));
  return [...changes, ...removed.map((rule) => whole(rule, "removed"))];
}

function whole(rule: Rule, change: "added" | "removed"): RuleChange {
  const texts = rule.checks.map(({ text }) => text);
  if (rule.unchecked) texts.push(coverageOf(rule));
  const details = texts.map((text) => (change === "added" ? { after: text } : { before: text }));
  return { rule: rule.id, change, description: rule.description, details };
}

function coverageOf({ checks, unchecked }: Rule): string {
  if (!unchecked) return checks.length > 0 ? "checked" : "permitted";
  return `unchecked${checks.length > 0 ? " in part" : ""} (${unchecked})`;
}

function groupsOf({ groups }: Rule): string {
  return groups ? `group ${groups.toSorted().join(", ")}` : "no group";
}

function changeOf(sides: Sides, was: Rule, is: Rule): RuleChange | undefined {
  const findings: Finding[] = [];
  if (Boolean(was.unchecked) !== Boolean(is.unchecked)) {
    findings.push({ verdict: "changed", before: coverageOf(was), after: coverageOf(is) });
  }
  if (was.severity !== is.severity) {
    const [before, after] = [`severity ${was.severity}`, `severity ${is.severity}`];
    findings.push({ verdict: "changed", before, after });
  }
  if (groupsOf(was) !== groupsOf(is)) {
    findings.push({ verdict: "changed", before: groupsOf(was), after: groupsOf(is) });
  }
  findings.push(...checkChanges(sides, was, is));

  const verdicts = new Set(findings.map(({ verdict }) => verdict));
  const [only] = verdicts;
  if (only === undefined || only === "same") return undefined;
  return {
    rule: is.id,
    change: verdicts.size === 1 ? only : "changed",
    description: is.description,
    details: findings.map(({ verdict: _, ...detail }) => detail),
  };
}

/** Pairs the checks of two versions, the likeliest pairs first. */
function checkChanges(sides: Sides, was: Rule, is: Rule): Finding[] {
  const were = new Set(demandsOf(was, sides[0].meaning));
  const are = new Set(demandsOf(is, sides[1].meaning));
  const findings: Finding[] = [];
  const pairBy = (belong: (before: Demand, after: Demand) => boolean): void => {
    for (const after of are) {
      for (const before of were) {
        if (!belong(before, after)) continue;
        were.delete(before);
        are.delete(after);
        const verdict = judge(before, after);
        const causes = verdict === "changed" ? causesOf(sides, before.check, after.check) : [];
        const texts = { before: before.check.text, after: after.check.text };
        if (verdict !== "same")
          findings.push({ verdict, ...texts, ...(causes.length > 0 && { causes }) });
        break;
      }
    }
  };
  const headOf = ({ check }: Demand): string => check.text.replace(/ [<>=]= \d.*/, "");
  pairBy((before, after) => judge(before, after) === "same");
  pairBy((before, after) => before.subject === after.subject || judge(before, after) !== "changed");
  pairBy((before, after) => headOf(before) === headOf(after));
  pairBy((before, after) => before.check.kind === after.check.kind);
  pairBy(() => were.size === 1 && are.size === 1);
  return [
    ...findings,
    ...[...were].map(({ check }): Finding => ({ verdict: "looser", before: check.text })),
    ...[...are].map(({ check }): Finding => ({ verdict: "tighter", after: check.text })),
  ];
}
