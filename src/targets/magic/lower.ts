// Writes a plan's nodes, networks and checks as lines of Tcl.

import { nodesRead } from "../../ir/graph.js";
import { applyCheck, applyOperation, type Plan, type PlannedCheck } from "../../ir/plan.js";
import type { LayerId, NetworkId, NodeId } from "../../ir/types.js";
import { microns } from "../../ir/units.js";
import { CHECKS, type Command, OPERATIONS, type Tcl } from "./table.js";
import { tclList } from "./text.js";

export class Lowering implements Tcl {
  readonly boundary: NodeId | undefined;
  private readonly names: string[];

  constructor(private readonly deck: Plan) {
    this.boundary = deck.boundary;
    const taken = new Set<string>();
    this.names = deck.nodes.map((node, id) => {
      const own = node.name ?? (node.op === "drawn" ? deck.layers[node.layer]!.name : undefined);
      // No name in a source has a dot.
      const name = own === undefined || taken.has(own) ? `${own ?? "tmp"}.${id}` : own;
      taken.add(name);
      return name;
    });
  }

  derive(id: NodeId): string {
    return lineOf([
      "derive",
      this.node(id),
      ...(applyOperation(OPERATIONS, this.deck.nodes[id]!, this) as Command),
    ]);
  }

  /** The lines that declare a network. */
  network(id: NetworkId): string[] {
    const { conductors, links, labels } = this.deck.networks[id]!;
    const lists = [
      conductors.map((conductor) => this.names[conductor]!),
      links.map((link) => tclList(link.map((end) => this.names[end]!))),
      labels.map(({ conductor, texts }) =>
        tclList([this.names[conductor]!, this.deck.layers[texts]!.name]),
      ),
    ].slice(0, labels.length > 0 ? 3 : 2);
    const blocks = lists.map((items) => ["{", ...inRows(items), "}"].join("\n"));
    return `network nets${id} ${blocks.join(" ")}`.split("\n");
  }

  check(check: PlannedCheck): string {
    return lineOf(applyCheck(CHECKS, check, this) as Command);
  }

  /** Why Magic cannot run a check, if it cannot. Only other checks may be written. */
  lackFor(check: PlannedCheck): string | undefined {
    const nodes = nodesRead(this.deck, [check]).map((id) =>
      applyOperation(OPERATIONS, this.deck.nodes[id]!, this),
    );
    const lack = [applyCheck(CHECKS, check, this), ...nodes].find(
      (each) => typeof each === "string",
    );
    return lack && `Magic has ${lack}`;
  }

  node(id: NodeId): string {
    return this.names[id]!;
  }

  layer(id: LayerId): string {
    return this.deck.layers[id]!.name;
  }

  um(units: number, dimension?: 2): string {
    return microns(this.deck, units, dimension);
  }
}

function lineOf(command: Command): string {
  return command.filter((word) => word !== undefined && word !== false).join(" ");
}

function inRows(items: string[]): string[] {
  const rows: string[] = [];
  for (let i = 0; i < items.length; i += 4) rows.push(`    ${items.slice(i, i + 4).join(" ")}`);
  return rows;
}
