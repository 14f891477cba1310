// The connections in the terms of KLayout's net tracer, which knows only the four booleans.

import { isEdges, operationOf } from "../../ir/operations.js";
import type { Deck, LayerId, Node, NodeId } from "../../ir/types.js";
import { klayoutSources, quoted } from "./numbers.js";

export interface Connectivity {
  /** `name='expression'` */
  symbols: string[];
  /** `lower,cut,upper` */
  connections: string[];
  /** What differs from the source's connections. */
  remarks: string[];
}

const OPERATORS = { and: "*", or: "+", not: "-", xor: "^" };

export function connectivityOf(deck: Deck): Connectivity {
  const symbols = new Symbols(deck);
  const connections: string[] = [];
  const leftOut: string[] = [];
  for (const { lower, upper, cut, source } of deck.connections) {
    const ids = cut === undefined ? [lower, upper] : [lower, cut, upper];
    if (ids.every((id) => symbols.isTraceable(id))) {
      const names = ids.map((id) => symbols.ofNode(id));
      connections.push(names.join(cut === undefined ? ",," : ","));
    } else {
      leftOut.push(
        `The connection of line ${source.line} is left out: it needs an area that is not drawn.`,
      );
    }
  }
  // The tracer names a net after the texts that it reaches.
  for (const { conductor, texts } of deck.labels) {
    if (!symbols.isTraceable(conductor)) continue;
    const [carrier, label] = [symbols.ofNode(conductor), symbols.ofLayer(texts)];
    if (drawnUnder(deck, conductor) !== texts) connections.push(`${carrier},,${label}`);
  }
  const inexact = symbols.approximated.map(
    (name) => `The symbol ${name} only approximates a selection or a sizing.`,
  );
  const hasWildcard = deck.layers.some(({ gds }) => gds.some((n) => n.datatype === undefined));
  const datatypes = hasWildcard ? ["Layers that take all datatypes are traced on datatype 0."] : [];
  return {
    symbols: symbols.definitions,
    connections: [...new Set(connections)],
    remarks: [...leftOut, ...inexact, ...datatypes],
  };
}

/** The drawn layer that a node is, or is cut from. */
export function drawnUnder(deck: Deck, id: NodeId): LayerId | undefined {
  const node = deck.nodes[id]!;
  if (node.op === "drawn") return node.layer;
  return node.a === undefined ? undefined : drawnUnder(deck, node.a);
}

class Symbols {
  readonly definitions: string[] = [];
  readonly approximated: string[] = [];
  private readonly names = new Map<Node | LayerId, string>();
  private readonly traceable: boolean[] = [];
  private readonly taken: Set<string>;

  constructor(private readonly deck: Deck) {
    // A symbol would hide the layer that KLayout knows by the same name.
    this.taken = new Set(deck.layers.flatMap(({ gds, cif }) => (gds.length === 0 ? cif : [])));
    for (const node of deck.nodes) this.traceable.push(this.hasShapes(node));
  }

  isTraceable(id: NodeId): boolean {
    return this.traceable[id]!;
  }

  ofLayer(id: LayerId): string {
    const layer = this.deck.layers[id]!;
    return this.names.get(id) ?? this.define(id, layer.name, klayoutSources(layer).join("+"));
  }

  ofNode(id: NodeId): string {
    const node = this.deck.nodes[id]!;
    if (node.op === "drawn") return this.ofLayer(node.layer);
    const known = this.names.get(node);
    if (known) return known;
    const { expression, exact } = this.translate(node);
    const name = this.define(node, node.name ?? "derived", expression);
    if (!exact) this.approximated.push(name);
    return name;
  }

  private hasShapes(node: Node): boolean {
    if (node.op === "drawn") return klayoutSources(this.deck.layers[node.layer]!).length > 0;
    if (node.op === "extent" || operationOf(node).within(node).length === 0) {
      return node.op === "grow" && this.isTraceable(node.a);
    }
    if (isEdges(node)) return false;
    const isSymmetric = node.op === "and" || node.op === "or" || node.op === "xor";
    return this.isTraceable(node.a) || (isSymmetric && this.isTraceable(node.b));
  }

  private translate(node: Node): { expression: string; exact: boolean } {
    switch (node.op) {
      case "and":
      case "or":
      case "not":
      case "xor":
        return this.isTraceable(node.a)
          ? this.combine(node.a, node.op, node.b)
          : this.combine(node.b, node.op, node.a);
      // A boolean is right for a cut, which lies wholly on or wholly off the layer that selects it.
      case "interacting":
      case "inside":
      case "outside": {
        const keeps = (node.op === "outside") === node.negate;
        return { ...this.combine(node.a, keeps ? "and" : "not", node.b), exact: false };
      }
      case "growWithin":
        return { ...this.combine(node.a, "and", node.b), exact: false };
      case "grow":
      case "shrink":
      case "wider":
      case "withArea":
      case "withSide":
      case "rectangles":
      case "squares":
      case "labelled":
      case "inArray":
        return { expression: this.ofNode(node.a), exact: false };
      default:
        throw new Error(`a node of kind "${node.op}" has no expression`);
    }
  }

  private combine(
    a: NodeId,
    op: keyof typeof OPERATORS,
    b: NodeId,
  ): { expression: string; exact: boolean } {
    if (this.isTraceable(b)) {
      return { expression: this.ofNode(a) + OPERATORS[op] + this.ofNode(b), exact: true };
    }
    // The substrate is the extent less the wells, so being in it is being outside them.
    const other = this.deck.nodes[b]!;
    const whole = other.op === "not" ? this.deck.nodes[other.a]! : undefined;
    if (other.op === "not" && whole?.op === "extent" && whole.a === undefined) {
      if (op === "and" || op === "not")
        return this.combine(a, op === "and" ? "not" : "and", other.b);
    }
    return { expression: this.ofNode(a), exact: false };
  }

  private define(key: Node | LayerId, base: string, expression: string): string {
    let name = base;
    for (let count = 2; this.taken.has(name); count++) name = `${base}_${count}`;
    this.taken.add(name);
    this.names.set(key, name);
    this.definitions.push(`${name}=${quoted(expression)}`);
    return name;
  }
}
