// Reduces layers to keys, which are equal in two decks only if they give the same shapes in every layout.

import { fieldsOf } from "../describe.js";
import { operandsOf } from "../graph.js";
import { operationOf } from "../operations.js";
import type { Deck, Label, LayerId, Network, NodeId, Operation, Primitive } from "../types.js";
import { microns } from "../units.js";

export type Key = number;

/** A layer as all of `parts` together (`and`), less `without`; or as any of them (`or`). */
interface Terms {
  op: "and" | "or" | "xor";
  parts: Key[];
  without: Key[];
}

const OPPOSITES = { "<": ">=", "<=": ">", ">=": "<", ">": "<=" } as const;

const sorted = (keys: Iterable<Key>): Key[] => [...keys].sort((a, b) => a - b);

/** Hands out the keys. Two decks that are compared share one. */
export class Keys {
  private readonly known = new Map<string, Key>();
  private readonly terms = new Map<Key, Terms>();

  of(...parts: unknown[]): Key {
    const text = JSON.stringify(parts);
    if (!this.known.has(text)) this.known.set(text, this.known.size);
    return this.known.get(text)!;
  }

  /** Order and grouping do not count, so `(a - b) & c` is `(c & a) - b`. */
  combined(op: "and" | "or" | "xor" | "not", a: Key, b: Key): Key {
    if (op === "not") {
      const { parts, without } = this.split("and", a);
      return this.joined("and", parts, [...without, ...this.split("or", b).parts]);
    }
    const [left, right] = [this.split(op, a), this.split(op, b)];
    const parts = [...left.parts, ...right.parts];
    if (op !== "xor") return this.joined(op, parts, [...left.without, ...right.without]);
    const odd = new Set<Key>();
    for (const part of parts) if (!odd.delete(part)) odd.add(part);
    return this.joined(op, [...odd], []);
  }

  private split(op: Terms["op"], key: Key): Terms {
    const terms = this.terms.get(key);
    return terms?.op === op ? terms : { op, parts: [key], without: [] };
  }

  private joined(op: Terms["op"], parts: Key[], without: Key[]): Key {
    const terms = { op, parts: sorted(new Set(parts)), without: sorted(new Set(without)) };
    if (terms.parts.length === 1 && without.length === 0) return terms.parts[0]!;
    const key = this.of(terms);
    this.terms.set(key, terms);
    return key;
  }
}

/** The keys of one deck's parts. */
export class Meaning {
  private readonly nodes: Key[] = [];
  private readonly connected: Set<NodeId>;

  constructor(
    readonly deck: Deck,
    readonly keys: Keys,
    /** For each drawn layer, the name that it has in the first deck. */
    private readonly layerNames: string[],
  ) {
    for (const node of deck.nodes) this.nodes.push(this.keyOf(node));
    this.connected = new Set(
      deck.connections.flatMap(({ lower, upper, cut }) => [lower, upper, cut ?? lower]),
    );
  }

  node(id: NodeId): Key {
    return this.nodes[id]!;
  }

  layer(id: LayerId): Key {
    return this.keys.of("drawn", this.layerNames[id]);
  }

  label({ conductor, texts }: Label): Key {
    return this.keys.of("label", this.node(conductor), this.layer(texts));
  }

  /** What an operation does to its operands. */
  step(node: Operation): Key {
    if (node.op === "drawn") return this.layer(node.layer);
    if (node.op === "withArea" && node.negate && node.compare !== "==") {
      return this.step({ ...node, compare: OPPOSITES[node.compare], negate: false });
    }
    return this.keys.of(node.op, this.settings(node));
  }

  /** The fields of an operation or a check, in a form that is the same in any deck. Of nodes, only which it has. */
  settings(item: Operation | Primitive, except: string[] = []): unknown[] {
    return fieldsOf(item).flatMap(({ name, field: { kind }, value }) => {
      if (except.includes(name)) return [];
      if (kind === "node" || kind === "network") return name;
      if (kind === "layer") return [name, this.layer(value as LayerId)];
      if (kind !== "length" && kind !== "area") return [name, value];
      return [
        name,
        [value as number].flat().map((units) => microns(this.deck, units, kind === "area" ? 2 : 1)),
      ];
    });
  }

  /**
   * The links by which a check's layers get their nets. A network also holds the layers that other
   * checks measure, each linked to the conductor that it is a part of; those join nothing.
   */
  links({ links }: Network, subjects: readonly NodeId[]): Map<Key, [NodeId, NodeId]> {
    const degrees = new Map<NodeId, number>();
    for (const id of links.flat()) degrees.set(id, (degrees.get(id) ?? 0) + 1);
    const counts = (id: NodeId): boolean =>
      this.connected.has(id) || subjects.includes(id) || degrees.get(id)! > 1;
    return new Map(
      links
        .filter(([a, b]) => counts(a) && counts(b) && this.node(a) !== this.node(b))
        .map((link) => [this.keys.of("link", sorted(link.map((id) => this.node(id)))), link]),
    );
  }

  network(network: Network, subjects: readonly NodeId[]): Key {
    const labels = new Set(network.labels.map((label) => this.label(label)));
    return this.keys.of("network", sorted(this.links(network, subjects).keys()), sorted(labels));
  }

  private keyOf(node: Operation): Key {
    if (node.op === "drawn") return this.layer(node.layer);
    if (node.op === "and" || node.op === "or" || node.op === "not" || node.op === "xor") {
      return this.keys.combined(node.op, this.node(node.a), this.node(node.b));
    }
    const operands = operandsOf(node).map((id) => this.node(id));
    return this.keys.of(
      this.step(node),
      ...(operationOf(node).symmetric ? sorted(operands) : operands),
    );
  }
}
