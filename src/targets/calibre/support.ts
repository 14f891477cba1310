// The few checks that SVRF cannot state.

import { nodesRead } from "../../ir/graph.js";
import type { Unchecked } from "../../ir/result.js";
import type { Check, Deck, Network, Rule } from "../../ir/types.js";

export function unsupportedRules(deck: Deck): Unchecked[] {
  return deck.rules.flatMap((rule) => {
    const reason = reasonFor(deck, rule);
    return reason ? { rule: rule.id, reason } : [];
  });
}

/** A rule keeps its other checks, and says why it is not checked in full. */
export function withoutUnsupported(deck: Deck): Deck {
  const rules = deck.rules.map((rule) => {
    const reason = reasonFor(deck, rule);
    if (!reason) return rule;
    const checks = rule.checks.filter((check) => !obstacle(deck, check));
    return { ...rule, checks, unchecked: rule.unchecked ?? reason };
  });
  return { ...deck, rules };
}

function reasonFor(deck: Deck, { checks }: Rule): string | undefined {
  return checks.map((check) => obstacle(deck, check)).find(Boolean);
}

function obstacle(deck: Deck, check: Check): string | undefined {
  if (check.kind === "gateAntenna") {
    const stages = check.networks.map((id) => deck.networks[id]!);
    if (stages.slice(1).some((stage, k) => !builds(deck, stages[k]!, stage))) {
      return "SVRF adds up antenna ratios only from the lowest layer upward";
    }
  }
  if (!deck.nodes.some(({ op }) => op === "labelled")) return undefined;
  for (const id of nodesRead(deck, [check])) {
    const node = deck.nodes[id]!;
    if (node.op !== "labelled") continue;
    if (node.pattern.includes("?")) return "SVRF has no wildcard for a single character";
    // Calibre may expand a variable or an escape, and a string cannot hold both kinds of quote.
    if (/[^ -~]|[$\\]|".*'|'.*"/.test(node.pattern)) {
      return "a pattern has a character that is not safe in an SVRF string";
    }
  }
  return undefined;
}

/** Whether a network has all of the source's connections that an earlier one has. */
function builds({ connections }: Deck, earlier: Network, later: Network): boolean {
  const connected = new Set(connections.flatMap(({ lower, cut, upper }) => [lower, cut, upper]));
  const links = new Set(later.links.map(String));
  return earlier.links.every(
    (link) => links.has(String(link)) || link.some((node) => !connected.has(node)),
  );
}
