// What follows from the descriptions of checks and layer operations.

import * as CHECKS from "./checks/all.js";
import type { CheckDescription } from "./checks/description.js";
import type { Field, NodeId } from "./fields.js";
import { type Operation, operationOf } from "./operations.js";
import type { Primitive, Rule } from "./types.js";

type Item = Operation | Primitive;

export function checkOf({ kind }: Pick<Primitive, "kind">): CheckDescription {
  return CHECKS[kind] as CheckDescription;
}

/** The fields that an operation or a check has a value for, in the order of its description. */
export function fieldsOf(item: Item): { name: string; field: Field; value: unknown }[] {
  const { fields } = "op" in item ? operationOf(item) : checkOf(item);
  const values: Record<string, unknown> = item;
  return Object.entries(fields)
    .map(([name, field]) => ({ name, field, value: values[name] }))
    .filter(({ value }) => value !== undefined);
}

type NumberKind = "node" | "layer" | "network" | "length" | "area";

/** The values of its fields of one kind. */
export function valuesOf(item: Item, kind: NumberKind): number[] {
  return fieldsOf(item).flatMap(({ field, value }) =>
    field.kind === kind ? (value as number | number[]) : [],
  );
}

/** A copy, in which the fields of one kind are changed. */
export function mapped<T extends Item>(
  item: T,
  kind: NumberKind,
  change: (value: number) => number,
): T {
  const changed = fieldsOf(item).flatMap(({ name, field, value }) =>
    field.kind === kind
      ? [[name, field.isList ? (value as number[]).map(change) : change(value as number)]]
      : [],
  );
  return { ...item, ...(Object.fromEntries(changed) as object) };
}

/** Equal for operations that give the same layer from the same nodes. */
export function keyOf(node: Operation): string {
  const values = fieldsOf(node).map(({ value }) => value);
  if (operationOf(node).symmetric) values.unshift(...values.splice(0, 2).sort());
  return JSON.stringify([node.op, values]);
}

const knownNeeds = new WeakMap<Primitive, NodeId[]>();

/** The nodes without which a check cannot fail. */
export function needsOf(check: Primitive): readonly NodeId[] {
  let nodes = knownNeeds.get(check);
  if (nodes) return nodes;
  const { needs } = checkOf(check);
  nodes = fieldsOf(check).flatMap(({ name, value }) =>
    needs.includes(name) ? (value as NodeId) : [],
  );
  knownNeeds.set(check, nodes);
  return nodes;
}

export function reachOf(item: Item): number {
  return ("op" in item ? operationOf(item) : checkOf(item)).reach(item);
}

/** A rule on one line: its description, then its checks with their values. */
export function describeRule({ description, checks, severity }: Rule): string {
  const texts = checks.map(({ text }) => text).join("; ");
  return [severity === "warning" && "Warning", description, texts].filter(Boolean).join(": ");
}
