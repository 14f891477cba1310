import { inputsOf, operandsOf } from "./graph.js";
import type { Deck, NodeId, Rule } from "./types.js";

/** One rule, the layers to derive before it, in order, and those that nothing needs after it. */
export interface Step<R extends Rule = Rule> {
  rule: R;
  derive: NodeId[];
  free: NodeId[];
}

/** Derives each layer just before its first use and frees it after its last. */
export function schedule<D extends Deck>(deck: D): Step<D["rules"][number]>[] {
  const lastUse = new Map<NodeId, Step>();
  const steps = deck.rules.map((rule: D["rules"][number]) => {
    const step: Step<typeof rule> = { rule, derive: [], free: [] };
    const pending = rule.checks.flatMap((check) => inputsOf(deck, check));
    for (let id = pending.pop(); id !== undefined; id = pending.pop()) {
      if (!lastUse.has(id)) {
        step.derive.push(id);
        pending.push(...operandsOf(deck.nodes[id]!));
      }
      lastUse.set(id, step);
    }
    step.derive.sort((a, b) => a - b);
    return step;
  });
  for (const [id, step] of [...lastUse].sort(([a], [b]) => a - b)) step.free.push(id);
  return steps;
}
