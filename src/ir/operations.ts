// Every operation that derives a layer, by its name in the IR. docs/reference/checks.md defines them.

import type { Comparison, Described } from "./fields.js";
import type { OperationDescription } from "./operations/description.js";
import { EDGE_OPERATIONS } from "./operations/edges.js";
import { POLYGON_OPERATIONS } from "./operations/polygons.js";

export const OPERATIONS = { ...POLYGON_OPERATIONS, ...EDGE_OPERATIONS };

export type Operation = Described<"op", typeof OPERATIONS>;
export type OperationOf<Op extends Operation["op"]> = Extract<Operation, { op: Op }>;

export function operationOf({ op }: Operation): OperationDescription {
  return OPERATIONS[op];
}

export function isEdges(node: Operation): boolean {
  return operationOf(node).gives === "edges";
}

export function compares(value: number | bigint, by: Comparison, limit: number | bigint): boolean {
  return value < limit ? by.includes("<") : by.includes(value > limit ? ">" : "=");
}
