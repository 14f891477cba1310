// Nodes and checks as Ruby, in terms of KLayout's DRC layers and templates/klayout/library.

import { networkOf } from "../../ir/graph.js";
import type { Check, Deck, Fraction, Node, NodeId } from "../../ir/types.js";
import { microns } from "../../ir/units.js";
import { literal, variableNames } from "./ruby.js";

const OPERATORS = { and: "&", or: "+", not: "-", xor: "^" };

export class Lowering {
  readonly names: string[];
  /** Derived, and not yet freed. */
  private readonly live = new Set<NodeId>();
  private readonly byOperation = new Map<string, NodeId>();

  constructor(private readonly deck: Deck) {
    this.names = variableNames(deck);
    for (const [id, node] of deck.nodes.entries())
      if ("b" in node) this.byOperation.set(keyOf(node), id);
  }

  /** The line that derives a node, or none if it came with its twin. `wanted` are all that the rules read. */
  derive(id: NodeId, wanted: Set<NodeId>): string[] {
    if (this.live.has(id)) return [];
    this.live.add(id);
    const node = this.deck.nodes[id]!;
    if (node.op === "inside" || node.op === "outside") {
      // One pass gives a selection and its opposite.
      const twin = this.find(wanted, node.op, node.a, node.b, !node.negate);
      if (twin !== undefined) {
        this.live.add(twin);
        const [both, a, b] = [node.negate ? [twin, id] : [id, twin], node.a, node.b];
        const names = both.map((each) => this.names[each]).join(", ");
        return [`${names} = whole(${this.names[a]}).split_${node.op}(${this.names[b]})`];
      }
    }
    return [`${this.names[id]} = ${this.node(id)}`];
  }

  free(id: NodeId): string {
    this.live.delete(id);
    return this.names[id]!;
  }

  private find(
    among: Set<NodeId>,
    op: Node["op"],
    a: NodeId,
    b: NodeId,
    negate = false,
  ): NodeId | undefined {
    const id = this.byOperation.get(keyOf({ op, a, b, negate }));
    return id !== undefined && among.has(id) ? id : undefined;
  }

  private node(id: NodeId): string {
    const node = this.deck.nodes[id]!;
    const a = "a" in node && node.a !== undefined ? this.names[node.a]! : "";
    const b = "b" in node ? this.names[node.b]! : "";
    const not = "negate" in node && node.negate ? "not_" : "";
    switch (node.op) {
      case "drawn":
        return `drawn(${literal(this.deck.layers[node.layer]!.name)})`;
      case "and":
      case "or":
      case "not":
      case "xor":
        return `${a} ${OPERATORS[node.op]} ${b}`;
      case "grow":
        return `${a}.sized(${this.um(node.by)})`;
      case "shrink":
        return `${a}.sized(-${this.um(node.by)})`;
      case "wider":
        return `wider(${a}, ${this.um(node.than)})`;
      case "holes":
        return `holes_of(${a})`;
      case "extent":
        return `extent_of(${a})`;
      case "interacting": {
        const counts =
          node.max !== undefined ? [node.min, node.max] : node.min > 1 ? [node.min] : [];
        return `${not}interacting(${[a, b, ...counts].join(", ")})`;
      }
      case "inside":
      case "outside":
        return `whole(${a}).${not}${node.op}(${b})`;
      case "withArea":
        return `${not ? "without" : "with"}_area(${a}, "${node.compare}", ${this.um2(node.area)})`;
    }
  }

  /** The lines of one check. */
  check(check: Check): string[] {
    const [helper, layers, values] = this.call(check);
    const head = `${helper}(${[...layers.map((id) => this.names[id]), ...values].join(", ")}`;
    const network = networkOf(this.deck, check);
    if (!network) return [`${head})`];
    const links = network.links.map(([a, b]) => `[${this.names[a]}, ${this.names[b]}]`);
    const labels = network.labels.map(
      ({ conductor, texts }) =>
        `[${this.names[conductor]}, ${literal(this.deck.layers[texts]!.name)}]`,
    );
    const lists = labels.length > 0 ? [links, labels] : [links];
    if (lists.flat().length <= 1) return [`${head}, [${links.join("")}])`];
    const rows = lists.map((list) => inRows(list).join("\n"));
    return `${head}, [\n${rows.join("\n], [\n")}\n])`.split("\n");
  }

  private call(check: Check): [helper: string, layers: NodeId[], values: string[]] {
    switch (check.kind) {
      case "width":
      case "space":
        return [`check_${check.kind}`, [check.layer], [this.um(check.min)]];
      case "maxWidth":
        return ["check_max_width", [check.layer], [this.um(check.max)]];
      case "maxLength":
        return ["check_max_length", [check.layer], [this.um(check.max)]];
      case "separation": {
        const allow = check.allow === "nothing" ? [] : [`:${check.allow}`];
        return ["check_separation", [check.a, check.b], [this.um(check.min), ...allow]];
      }
      case "partSpace":
        return ["check_part_space", [check.part, check.layer], [this.um(check.min)]];
      case "netSpace":
        return ["check_net_space", [check.a, check.b], [this.um(check.min)]];
      case "enclosure":
        return ["check_enclosure", [check.inner, check.outer], [this.um(check.min)]];
      case "oppositeEnclosure":
        return ["check_opposite_enclosure", [check.inner, check.outer], [this.um(check.min)]];
      case "extension": {
        const { layer, past, min } = check;
        const overlap =
          this.find(this.live, "and", layer, past) ?? this.find(this.live, "and", past, layer);
        const known = overlap === undefined ? [] : [this.names[overlap]!];
        return ["check_extension", [layer, past], [this.um(min), ...known]];
      }
      case "area":
        return ["check_area", [check.layer], [`:${check.bound}`, this.um2(check.area)]];
      case "size":
        return ["check_size", [check.layer], [this.um(check.short), this.um(check.long)]];
      case "density": {
        const limit = [`:${check.bound}`, rational(check.ratio)];
        const named = Object.entries({ boundary: this.deck.boundary, exclude: check.exclude });
        const extra = named.flatMap(([key, id]) =>
          id === undefined ? [] : `${key}: ${this.names[id]}`,
        );
        const values = [...limit, this.um(check.window), this.um(check.step), ...extra];
        return ["check_density", [check.layer], values];
      }
      case "antenna":
        return ["check_antenna", [check.layer, check.gate], [rational(check.ratio)]];
      case "grid":
        return ["check_grid", [check.layer], [this.um(check.step)]];
      case "angle":
        return ["check_angle", [check.layer], [String(check.degrees)]];
      case "rectangle":
        return ["check_rectangle", [check.layer], []];
      case "empty":
        return ["flag", [check.layer], []];
    }
  }

  /** Always with its unit, since KLayout takes a bare integer for database units. */
  private um(units: number): string {
    return `${microns(this.deck, units)}.um`;
  }

  private um2(units: number): string {
    return `${microns(this.deck, units, 2)}.um2`;
  }
}

function keyOf({
  op,
  a,
  b,
  negate = false,
}: {
  op: string;
  a: NodeId;
  b: NodeId;
  negate?: boolean;
}): string {
  return [op, a, b, negate].join();
}

function rational({ numerator, denominator }: Fraction): string {
  return `Rational(${numerator}, ${denominator})`;
}

function inRows(items: string[]): string[] {
  const rows: string[] = [];
  for (let i = 0; i < items.length; i += 3) rows.push(`  ${items.slice(i, i + 3).join(", ")},`);
  return rows;
}
