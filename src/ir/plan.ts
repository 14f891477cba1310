// The core plan: a deck as one engine runs it, with each check that the engine lacks expanded. It is never stored.

import * as CHECKS from "./checks/all.js";
import type { CoreCheck, ExpandedDescription, Reporting } from "./checks/core.js";
import { keyOf, mapped } from "./describe.js";
import type { NodeId } from "./fields.js";
import type { Operation, OperationOf } from "./operations.js";
import { type Derive, EXPANSIONS } from "./operations/expansions.js";
import { withNodes } from "./prune.js";
import type { Node, Position, Check, CheckOf, Deck, Primitive, Rule } from "./types.js";

/** `origin` is the place, among its rule's checks in the deck, of the check that it stands for. */
export type PlannedCheck = Check & Reporting & { origin: number };

export interface PlannedRule extends Rule {
  checks: PlannedCheck[];
}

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
  [Op in Exclude<Operation["op"], keyof typeof EXPANSIONS>]: (
    node: OperationOf<Op>,
    context: Context,
  ) => Result;
};

export function applyCheck<C, R>(
  table: CheckTable<C, R>,
  check: Pick<Check, "kind">,
  context: C,
): R {
  return table[check.kind]!(check as never, context);
}

export function applyOperation<C, R>(table: OperationTable<C, R>, node: Operation, context: C): R {
  return table[node.op as keyof typeof table](node as never, context);
}

export function expansionOf(check: Primitive, derive: Derive): CoreCheck[] {
  return (CHECKS[check.kind] as ExpandedDescription).expand(check, derive);
}

/** `table` has an entry for each kind of check that is to stay as it is. */
export function planOf(deck: Deck, table: Partial<Record<Check["kind"], unknown>>): Plan {
  const nodes: Node[] = [];
  const ids = new Map<string, NodeId>();
  const add = (node: Node): NodeId => {
    const core = node.op === "inArray" ? EXPANSIONS[node.op](node, deriveAt(node.source)) : node;
    const key = keyOf(core);
    if (!ids.has(key)) ids.set(key, nodes.push({ ...core, source: node.source }) - 1);
    const id = ids.get(key)!;
    if (node.name !== undefined) nodes[id]!.name ??= node.name;
    return id;
  };
  const deriveAt =
    (source: Position): Derive =>
    (operation) =>
      add({ ...operation, source });
  const places: NodeId[] = [];
  for (const node of deck.nodes) places.push(add(mapped(node, "node", (id) => places[id]!)));
  const moved = withNodes(deck, nodes, (id) => places[id]!);

  const rules = moved.rules.map((rule) => {
    const checks = rule.checks.flatMap((check, origin): PlannedCheck[] => {
      if (table[check.kind]) return [{ ...check, origin }];
      const parts = expansionOf(check, deriveAt(rule.source));
      return parts.map((part) => ({ ...part, text: check.text, origin }));
    });
    return { ...rule, checks };
  });
  return { ...moved, rules };
}
