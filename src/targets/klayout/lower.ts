// Writes a plan's nodes and checks as lines of Ruby, and keeps track of the variables.

import { keyOf } from "../../ir/describe.js";
import { inputsOf, networksOf, operandsOf } from "../../ir/graph.js";
import { applyCheck, applyOperation, type Plan, type PlannedCheck } from "../../ir/plan.js";
import type { LayerId, NetworkId, NodeId } from "../../ir/types.js";
import { microns } from "../../ir/units.js";
import { literal, variableNames } from "./ruby.js";
import { CHECKS, OPERATIONS, type Ruby } from "./table.js";

/** A longer chain of nodes gets a variable, so that lines stay short. */
const MOST_IN_PLACE = 3;

export class Lowering implements Ruby {
  readonly boundary: NodeId | undefined;
  /** A node has no variable if it is written in place, where its only reader reads it. */
  private readonly names: (string | undefined)[];
  /** Derived, and not yet freed. */
  private readonly live = new Set<NodeId>();
  /** The nodes that the rules read, by their keys. */
  private readonly wanted: Map<string, NodeId>;

  constructor(
    private readonly plan: Plan,
    wanted: NodeId[],
  ) {
    this.boundary = plan.boundary;
    this.wanted = new Map(wanted.map((id) => [keyOf(plan.nodes[id]!), id]));
    const reads = plan.nodes.map(() => 0);
    for (const id of wanted) for (const operand of operandsOf(plan.nodes[id]!)) reads[operand]!++;
    for (const check of plan.rules.flatMap((rule) => rule.checks)) {
      const conductors = networksOf(plan, check).flatMap(({ links }) => links.flat());
      const others = inputsOf(plan, check).filter((id) => !operandsOf(check).includes(id));
      for (const id of [...operandsOf(check), ...conductors, ...others]) reads[id]!++;
    }
    const sizes: number[] = [];
    for (const [id, node] of plan.nodes.entries()) {
      const size = operandsOf(node).reduce((sum, operand) => sum + sizes[operand]!, 1);
      const isNamed =
        node.name !== undefined || node.op === "drawn" || this.twinOf(id) !== undefined;
      sizes.push(!isNamed && reads[id] === 1 && size <= MOST_IN_PLACE ? size : 0);
    }
    this.names = variableNames(plan, (id) => sizes[id] === 0);
  }

  /** The line that derives a node, or none if it is written in place or came with its twin. */
  derive(id: NodeId): string[] {
    if (this.live.has(id) || !this.names[id]) return [];
    this.live.add(id);
    const [node, twin] = [this.plan.nodes[id]!, this.twinOf(id)];
    if (twin === undefined || (node.op !== "inside" && node.op !== "outside")) {
      return [`${this.names[id]} = ${applyOperation(OPERATIONS, node, this)}`];
    }
    this.live.add(twin);
    const names = (node.negate ? [twin, id] : [id, twin]).map((each) => this.names[each]);
    return [
      `${names.join(", ")} = whole(${this.node(node.a)}).split_${node.op}(${this.node(node.b)})`,
    ];
  }

  /** The variable to free, if the node has one. */
  free(id: NodeId): string[] {
    return this.live.delete(id) ? [this.names[id]!] : [];
  }

  check(check: PlannedCheck): string[] {
    return applyCheck(CHECKS, check, this).split("\n");
  }

  node(id: NodeId): string {
    return this.names[id] ?? applyOperation(OPERATIONS, this.plan.nodes[id]!, this);
  }

  operand(id: NodeId): string {
    const isInfix =
      !this.names[id] && ["and", "or", "not", "xor"].includes(this.plan.nodes[id]!.op);
    return isInfix ? `(${this.node(id)})` : this.node(id);
  }

  overlap(a: NodeId, b: NodeId): string | undefined {
    const id = this.wanted.get(keyOf({ op: "and", a, b }));
    return id !== undefined && this.live.has(id) ? this.names[id] : undefined;
  }

  layer(id: LayerId): string {
    return literal(this.plan.layers[id]!.name);
  }

  network(id: NetworkId): string {
    const network = this.plan.networks[id]!;
    const links = network.links.map(([a, b]) => `[${this.node(a)}, ${this.node(b)}]`);
    const labels = network.labels.map(
      ({ conductor, texts }) => `[${this.node(conductor)}, ${this.layer(texts)}]`,
    );
    const lists = labels.length > 0 ? [links, labels] : [links];
    if (lists.flat().length <= 1) return `[${links.join("")}]`;
    return lists.map((list) => ["[", ...inRows(list), "]"].join("\n")).join(", ");
  }

  /** Always with its unit, since KLayout takes a bare integer for database units. */
  um(units: number): string {
    return `${microns(this.plan, units)}.um`;
  }

  um2(units: number): string {
    return `${microns(this.plan, units, 2)}.um2`;
  }

  /** The opposite selection, if the rules read that too: one pass then gives both. */
  private twinOf(id: NodeId): NodeId | undefined {
    const node = this.plan.nodes[id]!;
    if (node.op !== "inside" && node.op !== "outside") return undefined;
    return this.wanted.get(keyOf({ ...node, negate: !node.negate }));
  }
}

function inRows(items: string[]): string[] {
  const rows: string[] = [];
  for (let i = 0; i < items.length; i += 3) rows.push(`  ${items.slice(i, i + 3).join(", ")},`);
  return rows;
}
