// The core plan: a deck as one engine runs it, with each check that the engine lacks expanded. It is never stored.

import * as CHECKS from "./checks/all.js";
import type { CoreCheck, ExpandedDescription, Reporting } from "./checks/core.js";
import { keyOf } from "./describe.js";
import type { NodeId } from "./fields.js";
import type { Operation, OperationOf } from "./operations.js";
import type { Check, CheckOf, Deck, Primitive, Rule } from "./types.js";

/** `origin` is the place, among its rule's checks in the deck, of the check that it stands for. */
export type PlannedCheck = Check & Reporting & { origin: number };

export interface PlannedRule extends Rule {
  checks: PlannedCheck[];
}

/** Its nodes start with the deck's own. */
export interface Plan extends Deck {
  rules: PlannedRule[];
}

type Entries<Kinds extends Check["kind"], Context, Result> = {
  [Kind in Kinds]: (check: CheckOf<Kind> & Reporting, context: Context) => Result;
};

/** What an engine supports: all of the core, and any other check that it has a better way to run. */
export type CheckTable<Context, Result> = Entries<CoreCheck["kind"], Context, Result> &
  Partial<Entries<Exclude<Check["kind"], CoreCheck["kind"]>, Context, Result>>;

export type OperationTable<Context, Result> = {
  [Op in Operation["op"]]: (node: OperationOf<Op>, context: Context) => Result;
};

export function applyCheck<C, R>(
  table: CheckTable<C, R>,
  check: Pick<Check, "kind">,
  context: C,
): R {
  return table[check.kind]!(check as never, context);
}

export function applyOperation<C, R>(table: OperationTable<C, R>, node: Operation, context: C): R {
  return table[node.op](node as never, context);
}

export function expansionOf(
  check: Primitive,
  derive: (operation: Operation) => NodeId,
): CoreCheck[] {
  return (CHECKS[check.kind] as ExpandedDescription).expand(check, derive);
}

/** `table` has an entry for each kind of check that is to stay as it is. */
export function planOf(deck: Deck, table: Partial<Record<Check["kind"], unknown>>): Plan {
  const nodes = [...deck.nodes];
  const ids = new Map(nodes.map((node, id) => [keyOf(node), id]));
  const rules = deck.rules.map((rule) => {
    const derive = (operation: Operation): NodeId => {
      const key = keyOf(operation);
      if (!ids.has(key)) ids.set(key, nodes.push({ ...operation, source: rule.source }) - 1);
      return ids.get(key)!;
    };
    const checks = rule.checks.flatMap((check, origin): PlannedCheck[] => {
      if (table[check.kind]) return [{ ...check, origin }];
      const parts = expansionOf(check, derive);
      return parts.map((part) => ({ ...part, text: check.text, origin }));
    });
    return { ...rule, checks };
  });
  return { ...deck, nodes, rules };
}
