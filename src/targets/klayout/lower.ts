// Writes a plan's nodes and checks as lines of Ruby, and gives them their names.

import { keyOf, valuesOf } from "../../ir/describe.js";
import { inputsOf, networksOf, operandsOf } from "../../ir/graph.js";
import { applyCheck, applyOperation, type Plan, type PlannedCheck } from "../../ir/plan.js";
import type { LayerId, NetworkId, NodeId } from "../../ir/types.js";
import { microns } from "../../ir/units.js";
import { layerNames } from "../layer-names.js";
import { literal, RubyNames } from "./ruby.js";
import { CHECKS, OPERATIONS, type Ruby } from "./table.js";

/** A longer chain of nodes gets a name, so that lines stay short. */
const MOST_IN_PLACE = 3;

export class Lowering implements Ruby {
  readonly boundary: NodeId | undefined;
  /** A node has no name if it is written in place, where its only reader reads it. */
  private readonly names: (string | undefined)[];
  /** Those that have been defined, and that a rule still to come reads. */
  private readonly defined = new Set<NodeId>();
  private readonly networks = new Map<NetworkId, string>();
  private readonly taken = new RubyNames();
  /** The name of each drawn layer. */
  readonly drawn: string[];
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
    const wishes = layerNames(plan);
    // Drawn layers come first, since the layer map names them all.
    this.drawn = plan.layers.map(({ name }) => this.taken.claim(name));
    this.names = plan.nodes.map((node, id) => {
      if (node.op === "drawn") return this.drawn[node.layer];
      return sizes[id] === 0 ? this.taken.claim(wishes[id]!) : undefined;
    });
  }

  /** The line that defines a node, or none if it is drawn, is written in place or came with its twin. */
  define(id: NodeId): string[] {
    const [node, twin] = [this.plan.nodes[id]!, this.twinOf(id)];
    if (this.defined.has(id) || !this.names[id] || node.op === "drawn") return [];
    this.defined.add(id);
    if (twin === undefined || (node.op !== "inside" && node.op !== "outside")) {
      return [`let(:${this.names[id]}) { ${applyOperation(OPERATIONS, node, this)} }`];
    }
    this.defined.add(twin);
    const names = (node.negate ? [twin, id] : [id, twin]).map((each) => `:${this.names[each]}`);
    return [
      `let(${names.join(", ")}) { whole(${this.node(node.a)}).split_${node.op}(${this.node(node.b)}) }`,
    ];
  }

  /** Tells that no later rule reads a node. */
  retire(id: NodeId): void {
    this.defined.delete(id);
  }

  /** The lines that define a check's networks, unless an earlier check has. Each adds to the largest that it holds. */
  defineNetworks(check: PlannedCheck): string[] {
    return valuesOf(check, "network").flatMap((id, stage) => {
      const links = this.linksOf(id);
      if (links.length <= 1 || this.networks.has(id)) return [];
      const [base] = [...this.networks.keys()]
        .filter((other) => this.linksOf(other).every((link) => links.includes(link)))
        .sort((a, b) => this.linksOf(b).length - this.linksOf(a).length);
      const rest = links.filter((link) => base === undefined || !this.linksOf(base).includes(link));
      const top = "gate" in check ? this.names[operandsOf(check)[stage]!] : undefined;
      const name = this.taken.claim(top ? `connections_up_to_${top}` : "connections");
      const start = `nets(:${name}) { ${base === undefined ? "" : `${this.networks.get(base)} + `}[`;
      this.networks.set(id, name);
      return rest.length <= 3 ? [`${start}${rest.join(", ")}] }`] : [start, ...inRows(rest), "] }"];
    });
  }

  check(check: PlannedCheck): string[] {
    return [applyCheck(CHECKS, check, this)];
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
    return id !== undefined && this.defined.has(id) ? this.names[id] : undefined;
  }

  layer(id: LayerId): string {
    return literal(this.plan.layers[id]!.name);
  }

  network(id: NetworkId): string {
    const links = this.networks.get(id) ?? `[${this.linksOf(id).join("")}]`;
    const labels = this.plan.networks[id]!.labels.map(
      ({ conductor, texts }) => `[${this.node(conductor)}, ${this.layer(texts)}]`,
    );
    return labels.length > 0 ? `${links}, [${labels.join(", ")}]` : links;
  }

  private linksOf(id: NetworkId): string[] {
    return this.plan.networks[id]!.links.map(([a, b]) => `[${this.node(a)}, ${this.node(b)}]`);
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
