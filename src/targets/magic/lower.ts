// Nodes and checks as commands of templates/magic/library.

import type { Check, Deck, Fraction, NetworkId, Node, NodeId } from "../../ir/types.js";
import { microns } from "../../ir/units.js";
import { tclList } from "./text.js";

export class Lowering {
  readonly names: string[];

  constructor(private readonly deck: Deck) {
    const taken = new Set<string>();
    this.names = deck.nodes.map((node, id) => {
      const own = node.name ?? (node.op === "drawn" ? deck.layers[node.layer]!.name : undefined);
      // No name in a source has a dot.
      const name = own === undefined || taken.has(own) ? `${own ?? "tmp"}.${id}` : own;
      taken.add(name);
      return name;
    });
  }

  node(id: NodeId): string {
    return ["derive", this.names[id], ...this.operation(this.deck.nodes[id]!)].join(" ");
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

  check(check: Check): string {
    const [helper, layers, values] = this.call(check);
    return [`check_${helper}`, ...layers.map((id) => this.names[id]), ...values].join(" ");
  }

  private operation(node: Node): (string | number)[] {
    const a = "a" in node && node.a !== undefined ? [this.names[node.a]!] : [];
    const b = "b" in node ? [this.names[node.b]!] : [];
    const select = ["select", ...a, ...("negate" in node && node.negate ? ["not"] : [])];
    switch (node.op) {
      case "drawn":
        return ["drawn", this.deck.layers[node.layer]!.name];
      case "and":
      case "or":
      case "not":
      case "xor":
      case "holes":
      case "extent":
        return [node.op, ...a, ...b];
      case "grow":
      case "shrink":
        return [node.op, ...a, this.um(node.by)];
      case "wider":
        return [node.op, ...a, this.um(node.than)];
      case "interacting": {
        const least = node.min > 1 ? [node.min] : [];
        return [
          ...select,
          node.op,
          ...b,
          ...(node.max === undefined ? least : [node.min, node.max]),
        ];
      }
      case "inside":
      case "outside":
        return [...select, node.op, ...b];
      case "withArea":
        return [...select, "area", node.compare, microns(this.deck, node.area, 2)];
    }
  }

  private call(check: Check): [helper: string, layers: NodeId[], values: string[]] {
    switch (check.kind) {
      case "width":
      case "space":
        return [check.kind, [check.layer], [this.um(check.min)]];
      case "maxWidth":
        return ["max_width", [check.layer], [this.um(check.max)]];
      case "maxLength":
        return ["max_length", [check.layer], [this.um(check.max)]];
      case "separation": {
        const allow = check.allow === "nothing" ? [] : [check.allow];
        return [check.kind, [check.a, check.b], [this.um(check.min), ...allow]];
      }
      case "partSpace":
        return ["part_space", [check.part, check.layer], [this.um(check.min)]];
      case "netSpace":
        return ["net_space", [check.a, check.b], [this.um(check.min), `nets${check.network}`]];
      case "enclosure":
        return [check.kind, [check.inner, check.outer], [this.um(check.min)]];
      case "oppositeEnclosure":
        return ["opposite_enclosure", [check.inner, check.outer], [this.um(check.min)]];
      case "extension":
        return [check.kind, [check.layer, check.past], [this.um(check.min)]];
      case "area":
        return [check.kind, [check.layer], [check.bound, microns(this.deck, check.area, 2)]];
      case "size":
        return [check.kind, [check.layer], [this.um(check.short), this.um(check.long)]];
      case "density": {
        const limit = [check.bound, ratio(check.ratio), this.um(check.window), this.um(check.step)];
        const options = Object.entries({ boundary: this.deck.boundary, excluding: check.exclude });
        const set = options.flatMap(([key, id]) =>
          id === undefined ? [] : `-${key} ${this.names[id]}`,
        );
        return [check.kind, [check.layer], [...limit, ...set]];
      }
      case "antenna":
        return [
          check.kind,
          [check.layer, check.gate],
          [ratio(check.ratio), `nets${check.network}`],
        ];
      case "grid":
        return [check.kind, [check.layer], [this.um(check.step)]];
      case "angle":
        return [check.kind, [check.layer], [String(check.degrees)]];
      case "rectangle":
      case "empty":
        return [check.kind, [check.layer], []];
    }
  }

  private um(units: number): string {
    return microns(this.deck, units);
  }
}

function ratio({ numerator, denominator }: Fraction): string {
  return `${numerator}/${denominator}`;
}

function inRows(items: string[]): string[] {
  const rows: string[] = [];
  for (let i = 0; i < items.length; i += 4) rows.push(`    ${items.slice(i, i + 4).join(" ")}`);
  return rows;
}
