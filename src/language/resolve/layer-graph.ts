import { keyOf } from "../../ir/describe.js";
import { DEEPEST_NODE, depthOf } from "../../ir/graph.js";
import { operationOf } from "../../ir/operations.js";
import type { Node, NodeId, Operation } from "../../ir/types.js";
import { grouped } from "../limits.js";
import { positionOf, type Span } from "../source.js";
import type { Budget } from "./budget.js";

/** The drawn and derived layers. Equal expressions share a node. */
export class LayerGraph {
  readonly nodes: Node[] = [];
  private readonly ids = new Map<string, NodeId>();

  private readonly depths: number[] = [];

  constructor(private readonly budget: Budget) {}

  add(operation: Operation, at: Span): NodeId {
    const key = keyOf(operation);
    let id = this.ids.get(key);
    if (id === undefined) {
      const depth = depthOf(operation, this.depths);
      if (depth > DEEPEST_NODE) {
        this.budget.refuse(
          at,
          `this layer is derived through more than the limit of ${grouped(DEEPEST_NODE)} operations`,
        );
      }
      this.depths.push(depth);
      id = this.nodes.push({ ...operation, source: positionOf(at) }) - 1;
      this.ids.set(key, id);
    }
    return id;
  }

  name(id: NodeId, name: string): void {
    const node = this.nodes[id]!;
    this.budget.spend((node.aliases?.length ?? 0) / 100);
    node.name ??= name;
    if (node.name !== name && !node.aliases?.includes(name)) (node.aliases ??= []).push(name);
  }

  /** Whether `part` lies within `whole` in every layout, by the way that they are derived. */
  isPartOf(part: NodeId, whole: NodeId, known = new Map<string, boolean>()): boolean {
    if (part === whole) return true;
    const key = `${part} ${whole}`;
    let answer = known.get(key);
    if (answer === undefined) {
      this.budget.spend(1);
      const [inner, outer] = [this.nodes[part]!, this.nodes[whole]!];
      const covers = operationOf(inner).within(inner);
      answer =
        covers.some((union) => union.every((operand) => this.isPartOf(operand, whole, known))) ||
        (outer.op === "or" && [outer.a, outer.b].some((side) => this.isPartOf(part, side, known)));
      known.set(key, answer);
    }
    return answer;
  }
}
