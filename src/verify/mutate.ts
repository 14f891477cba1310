// Runs `rulec verify --mutate`, which tests the patterns themselves: each deliberately faulty copy
// of a deck must get at least one pattern wrong.

import { mapped, valuesOf } from "../ir/describe.js";
import { nodesRead } from "../ir/graph.js";
import type { Check, Deck, Node, Rule } from "../ir/types.js";
import type { Pattern } from "../patterns/pattern.js";
import { groupBy } from "../support/group.js";
import { countOf, oneLine, table } from "../support/text.js";
import { numbered } from "./draw.js";
import { engineNamed } from "./engines.js";
import { conditionsOf, nodesFollowing, shifted } from "./mutants.js";
import { patternEvidence } from "./patterns.js";
import { sheetsOf } from "./sheets.js";
import type { Engine, Evidence } from "./types.js";

/** A faulty deck, and whether a pattern told it from the right one. */
export interface Mutant {
  tool: string;
  rule: string;
  change: string;
  /** A part is one check or one layer, whose change may leave the rule's meaning as it is. */
  kind: keyof typeof KINDS;
  caught: boolean;
}

const CHANGES = [
  ["dropped", 0],
  ["tighter", 1],
  ["looser", -1],
] as const;

/** A rule's checks all dropped or all moved, or undefined if that changes nothing. */
function changed(deck: Deck, { checks }: Rule, steps: number): Check[] | undefined {
  const result = steps === 0 ? [] : checks.map((check) => shifted(deck, check, steps)[0] ?? check);
  return checks.some((check, index) => check !== result[index]) ? result : undefined;
}

/**
 * The built-in checker runs one mutant at a time. A tool is slow to start, so it gets each kind of
 * change for all rules at once.
 */
export async function mutate(
  source: Deck,
  patterns: Pattern[],
  engines: Engine[],
): Promise<Mutant[]> {
  const deck = numbered(source);
  const runs = engines.map((engine) =>
    engine.name === "builtin" ? oneByOne(deck, patterns) : allAtOnce(deck, patterns, engine),
  );
  return (await Promise.all(runs)).flat();
}

/** The wrong verdicts of rules on their own patterns. */
function faultsOf(evidence: Evidence[]): Evidence[] {
  return evidence.filter(
    ({ rule, outcome, pattern }) =>
      pattern?.rule === rule && ["missed", "false-alarm"].includes(outcome),
  );
}

async function oneByOne(deck: Deck, patterns: Pattern[]): Promise<Mutant[]> {
  const engines = [engineNamed("builtin")];
  const byRule = groupBy(patterns, ({ rule }) => rule);
  /**
   * Makes a test of whether these rules' patterns catch a mutant. A pattern that the correct deck
   * gets wrong too does not count.
   */
  const testOf = async (rules: Rule[]): Promise<(mutant: Partial<Deck>) => Promise<boolean>> => {
    const part = { ...deck, rules };
    const own = rules.flatMap(({ id }) => byRule.get(id) ?? []);
    const sheets = sheetsOf(part, own, { asDrawn: true, spread: 2 });
    const faults = async (mutant: Partial<Deck>): Promise<Evidence[]> =>
      faultsOf(await patternEvidence(part, sheets, engines, { ...part, ...mutant }));
    const before = new Set((await faults({})).map(({ pattern }) => pattern));
    return async (mutant) => (await faults(mutant)).some(({ pattern }) => !before.has(pattern));
  };

  const mutants: Mutant[] = [];
  const checked = deck.rules.filter(({ checks }) => checks.length > 0);
  for (const rule of checked) {
    const catches = await testOf([rule]);
    const attempt = async (
      change: string,
      checks: Check[],
      kind: Mutant["kind"],
      nodes = deck.nodes,
    ): Promise<void> => {
      const caught = await catches({ rules: [{ ...rule, checks }], nodes });
      mutants.push({ tool: "builtin", rule: rule.id, change, kind, caught });
    };
    for (const [change, steps] of CHANGES) {
      const checks = changed(deck, rule, steps);
      if (checks) await attempt(change, checks, "whole", nodesFollowing(deck, [rule], steps));
    }
    for (const [index, check] of rule.checks.entries()) {
      for (const [change, other] of conditionsOf(deck, check))
        await attempt(`${change}: ${check.text}`, rule.checks.with(index, other), "part");
      for (const [change, steps] of CHANGES) {
        const others = steps === 0 ? [[]] : shifted(deck, check, steps).map((other) => [other]);
        // The first mutant of a rule's only check is that of the whole rule.
        for (const other of others.slice(rule.checks.length > 1 ? 0 : 1)) {
          await attempt(
            `${change}: ${check.text}`,
            rule.checks.toSpliced(index, 1, ...other),
            "part",
          );
        }
      }
    }
  }

  const under = checked.map(({ checks }) => nodesRead(deck, checks));
  for (const [id, node] of deck.nodes.entries()) {
    const users = checked.filter((_, index) => under[index]!.includes(id));
    const changes = users.length > 0 ? movedNodes(deck, node) : [];
    const catches = changes.length > 0 ? await testOf(users) : undefined;
    for (const [way, other] of changes) {
      const change = `${way}: the value of "${node.op}" at ${node.source.file}:${node.source.line}`;
      const caught = await catches!({ nodes: deck.nodes.with(id, other) });
      mutants.push({
        tool: "builtin",
        rule: nearest(users, node).id,
        change,
        kind: "part",
        caught,
      });
    }
  }
  return mutants;
}

/** The rule that a derived layer was most likely written for. */
function nearest(users: Rule[], { source }: Node): Rule {
  const away = (rule: Rule): number => Math.abs(rule.source.line - source.line);
  return users.reduce((a, b) => (away(b) < away(a) ? b : a));
}

/** Values within derived layers, such as the width from which metal is wide. */
function movedNodes({ grid }: Deck, node: Node): [string, Node][] {
  return [grid, -grid].flatMap((by): [string, Node][] => {
    const way = by > 0 ? "larger" : "smaller";
    const sizes = [
      ...valuesOf(node, "length"),
      ...valuesOf(node, "area").map((area) => area / grid),
    ];
    if (sizes.length === 0 || sizes.some((size) => size + by <= 0)) return [];
    const longer = mapped(node, "length", (length) => length + by);
    return [[way, mapped(longer, "area", (area) => area + by * grid)]];
  });
}

async function allAtOnce(deck: Deck, patterns: Pattern[], engine: Engine): Promise<Mutant[]> {
  const sheets = sheetsOf(deck, patterns, { asDrawn: true, spread: 2 });
  const run = (rules: Rule[], nodes = deck.nodes): Promise<Evidence[]> =>
    patternEvidence(deck, sheets, [engine], { ...deck, rules, nodes });
  const right = new Set(
    (await run(deck.rules)).flatMap(({ outcome, pattern }) =>
      outcome === "fired" || outcome === "passed" ? pattern : [],
    ),
  );
  const runs = CHANGES.map(async ([change, steps]) => {
    const checks = deck.rules.map((rule) => changed(deck, rule, steps));
    const evidence = await run(
      deck.rules.map((rule, i) => ({ ...rule, checks: checks[i] ?? rule.checks })),
      nodesFollowing(deck, deck.rules, steps),
    );
    const telling = evidence.filter(({ pattern }) => right.has(pattern));
    const caught = new Set(faultsOf(telling).map(({ rule }) => rule));
    const refused = new Set(
      telling.flatMap(({ rule, outcome }) => (outcome === "unsupported" ? rule : [])),
    );
    return deck.rules
      .filter((_, index) => checks[index])
      .map(({ id }): Mutant => {
        const kind = refused.has(id) && !caught.has(id) ? "unchecked" : "whole";
        return { tool: engine.name, rule: id, change, kind, caught: caught.has(id) };
      });
  });
  return (await Promise.all(runs)).flat();
}

const KINDS = {
  whole: "whole rules",
  part: "parts of rules",
  unchecked: "rules that it then reports as unchecked",
};

export function mutationText(deck: Deck, mutants: Mutant[]): string {
  const kindOf = ({ tool, kind }: Mutant): string => `${tool}, ${KINDS[kind]}`;
  const groups = [...groupBy(mutants, kindOf)];
  const rows = groups.map(([kind, own]) => {
    const caught = own.filter((mutant) => mutant.caught).length;
    return [`  ${kind}`, `${caught} of ${countOf(own.length, "mutant")} caught`];
  });
  const survivors = groups.flatMap(([kind, own]) => {
    const lines = own.flatMap(({ rule, change, caught }) =>
      caught ? [] : oneLine(`  ${rule} ${change}`),
    );
    return lines.length > 0 ? [`Survivors in ${kind}:`, ...lines] : [];
  });
  return [`${deck.technology} ${deck.variant}`, table(rows), ...survivors].join("\n");
}
