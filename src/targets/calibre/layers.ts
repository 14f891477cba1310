// The statements outside checks: drawn layers, derived layers and nets.

import { operandsOf } from "../../ir/graph.js";
import type { Deck, NetworkId, Node, NodeId } from "../../ir/types.js";
import { microns } from "../../ir/units.js";
import { svrfLayers } from "../layermap/svrf-layers.js";
import { drawnLayers, LAST_NUMBER } from "./drawn.js";
import type { Names } from "./names.js";
import type { Scale } from "./scale.js";

const LONGEST_STEM = 32;

/** Each layer is defined when it is first asked for, and only once. */
export class Layers {
  readonly drawn: string[] = [];
  private readonly lines: string[] = [];
  private unnamed = 0;
  private readonly said = new Set<string>();
  private readonly drawnNames: string[];
  /** For each drawn layer, the numbers of its LAYER statement. */
  private readonly numbers: string[][] = [];
  private readonly nodes = new Map<NodeId, string>();
  private readonly made = new Map<string, string>();
  private readonly lastCopies = new Map<string, string>();
  private readonly networks = new Map<NetworkId, Map<NodeId, string>>();

  constructor(
    private readonly deck: Deck,
    private readonly names: Names,
    private readonly scale: Scale,
  ) {
    const layers = svrfLayers({ ...deck, layers: drawnLayers(deck) });
    this.drawnNames = layers.map(({ name, statements }, id) => {
      const { gds, cif } = deck.layers[id]!;
      const remark =
        gds.length > 0 ? "" : `  // It has no GDS number: this one stands for ${cif[0]}.`;
      this.drawn.push(...statements.map((statement) => statement + remark));
      this.numbers.push(statements.at(-1)!.split(" ").slice(2));
      return names.claim(name);
    });
  }

  /** The statements written since the last call. */
  take(): string[] {
    return this.lines.splice(0);
  }

  /** Call in the order of the nodes. */
  derive(id: NodeId): void {
    this.nodes.set(id, this.lower(this.deck.nodes[id]!));
  }

  of(id: NodeId): string {
    return this.nodes.get(id)!;
  }

  /** `layer`, or a copy of it if it is `other` too: no operation may have one layer as two operands. */
  besides(other: string, layer: string): string {
    return layer === other ? this.once(`twin ${layer}`, () => this.copy(layer, "C")) : layer;
  }

  /** The layer with all that touches made into one polygon. */
  joined(layer: string): string {
    return this.shared(`J_${stemOf(layer)}`, `SIZE ${layer} BY ${this.scale.steps(1)}`);
  }

  /** A copy in which each set of polygons that touch is a net, so that NET AREA adds them up. */
  grouped(layer: string): string {
    return this.once(`grouped ${layer}`, () => {
      const [joined, copy] = [this.joined(layer), layer].map((source) => this.copy(source, "N"));
      this.lines.push(`CONNECT ${joined} ${copy}`);
      return copy!;
    });
  }

  /** The joined copy of a conductor that carries the nets of one network. */
  carrier(id: NetworkId, conductor: NodeId): string {
    if (!this.networks.has(id)) this.connect(id);
    return this.networks.get(id)!.get(conductor)!;
  }

  /** As `carrier`, with the conductor's own outline. Its twin is another layer on the same nets. */
  onNets(id: NetworkId, conductor: NodeId, isTwin = false): string {
    return this.once(`nets ${id} ${conductor} ${isTwin}`, () => {
      const carrier = this.carrier(id, conductor);
      const copy = this.copy(this.of(conductor), `N${id + 1}`);
      this.lines.push(`CONNECT ${carrier} ${copy}`);
      return copy;
    });
  }

  /** The box that density windows cover. */
  boundary(): string {
    if (this.deck.boundary === undefined) return this.extent();
    const drawn = this.shared("D_boundary_drawn", `EXTENT ${this.of(this.deck.boundary)}`);
    const fallback = this.shared("D_boundary_missing", `${this.extent()} NOT INTERACT ${drawn}`);
    return this.shared("D_boundary", `${drawn} OR ${fallback}`);
  }

  /**
   * The body of a check that has a result if no mask layer has a shape. No operation makes something
   * out of nothing, so the rule file draws a square of its own.
   */
  absence(): string[] {
    const { layers } = this.deck;
    const masks = this.numbers.filter((_, id) => layers[id]!.mask);
    const taken = layers.flatMap(({ gds }) => gds.map(({ layer }) => layer));
    const used = new Set([...taken, ...this.numbers.flat().map(Number)]);
    let spare = LAST_NUMBER;
    while (used.has(spare)) spare--;
    const [all, probe] = ["L_masks", "L_probe"].map((name) => this.names.claim(name));
    this.drawn.push(
      `LAYER ${all} ${(masks.length > 0 ? masks : this.numbers).flat().join(" ")}`,
      `LAYER ${probe} ${spare}`,
      `POLYGON 0 0 1 1 ${probe}`,
    );
    return [
      `t_drawn = EXTENT ${all}`,
      `t_both = ${probe} OR t_drawn`,
      "t_box = EXTENT t_both",
      "NOT INTERACT t_box t_drawn",
    ];
  }

  /** The name of an operation's result, which is defined unless it is already. */
  shared(name: string, operation: string): string {
    return this.once(operation, () => this.define(name, operation));
  }

  private lower(node: Node): string {
    const a = "a" in node && node.a !== undefined ? this.of(node.a) : "";
    const b = "b" in node ? this.besides(a, this.of(node.b)) : "";
    const name = `D_${node.name ?? this.stemFor(node)}`;
    const result = (operation: string): string => this.shared(name, operation);
    /** The polygons of a that lie under the given ones, or the others. */
    const under = (chosen: string, negate: boolean): string =>
      result(`${a} ${negate ? "NOT " : ""}INTERACT ${chosen}`);
    const meeting = (other: string): string =>
      this.shared(`${name}_hit`, `${this.joined(a)} INTERACT ${other}`);
    switch (node.op) {
      case "drawn":
        return this.drawnNames[node.layer]!;
      case "and":
      case "or":
      case "not":
      case "xor":
        return result(`${a} ${node.op.toUpperCase()} ${b}`);
      case "grow":
        return result(`SIZE ${a} BY ${this.scale.length(node.by)}`);
      case "shrink":
        return result(`SIZE ${a} BY ${this.scale.length(-node.by)}`);
      case "wider": {
        const operation = `SIZE ${a} BY ${this.scale.length(node.than / 2)} UNDEROVER`;
        return result(`${this.shared(`${name}_opened`, operation)} AND ${a}`);
      }
      case "holes": {
        const closed = this.shared(`${name}_closed`, `HOLES ${this.joined(a)}`);
        return result(`${this.joined(closed)} NOT ${a}`);
      }
      case "extent":
        return node.a === undefined ? this.extent() : result(`EXTENT ${a}`);
      case "interacting": {
        const count = countOf(node.min, node.max);
        return under(meeting(count ? `${this.joined(b)} ${count}` : b), node.negate);
      }
      case "inside":
        return under(meeting(this.part("not", node)), !node.negate);
      case "outside":
        return under(meeting(this.part("and", node)), !node.negate);
      case "withArea": {
        const limit = `${node.compare} ${microns(this.deck, node.area, 2)}`;
        const operation = `NET AREA ${this.grouped(a)} ${limit}`;
        return node.negate ? under(this.shared(`${name}_hit`, operation), true) : result(operation);
      }
    }
  }

  /** A boolean that a selection needs, under the source's name if it has the same one. */
  private part(op: "and" | "not", { a, b, source }: Node & { a: NodeId; b: NodeId }): string {
    const same = this.deck.nodes.find((node) => node.op === op && node.a === a && node.b === b);
    return this.lower(same ?? { op, a, b, source });
  }

  /** A name for a layer that the source leaves without one. */
  private stemFor(node: Node): string {
    const word = "negate" in node && node.negate ? `not_${node.op}` : node.op;
    const [a, b] = operandsOf(node).map((id) => stemOf(this.of(id)));
    const stem = [a, word, b].filter(Boolean).join("_");
    return stem.length <= LONGEST_STEM ? stem : `${word}${++this.unnamed}`;
  }

  /** A bare EXTENT might count other layers, or only those that the checks use. */
  private extent(): string {
    return this.once("extent", () => {
      const all = this.names.claim("L_all");
      this.drawn.push(`LAYER ${all} ${this.numbers.flat().join(" ")}`);
      return this.shared("D_extent", `EXTENT ${all}`);
    });
  }

  /** Each network has layers of its own, so that no CONNECT reaches into another one. */
  private connect(id: NetworkId): void {
    const { conductors, labels } = this.deck.networks[id]!;
    const links = this.deck.networks[id]!.links.filter(([a, b]) => a !== b);
    const carriers = new Map(
      conductors.map((node) => [node, this.copy(this.joined(this.of(node)), `N${id + 1}`)]),
    );
    this.networks.set(id, carriers);
    if (labels.length > 0) this.sayOnce("LAYOUT PRESERVE CASE YES", 'VIRTUAL CONNECT NAME "?"');
    for (const { conductor, texts } of labels) {
      // Only a layer that is in a CONNECT can take texts.
      if (!links.flat().includes(conductor)) this.onNets(id, conductor);
      const layer = this.drawnNames[texts]!;
      this.sayOnce(`TEXT LAYER ${layer}`, `ATTACH ${layer} ${carriers.get(conductor)}`);
    }
    for (const [a, b] of links) this.lines.push(`CONNECT ${carriers.get(a)} ${carriers.get(b)}`);
  }

  private sayOnce(...statements: string[]): void {
    this.lines.push(...statements.filter((statement) => !this.said.has(statement)));
    for (const statement of statements) this.said.add(statement);
  }

  /** Each copy is of the one before, in case Calibre takes equal operations for one layer. */
  private copy(layer: string, prefix: string): string {
    const source = this.lastCopies.get(layer) ?? layer;
    const name = `${prefix}_${layer.startsWith("J_") ? layer : stemOf(layer)}`;
    const copy = this.define(name, `COPY ${source}`);
    this.lastCopies.set(layer, copy);
    return copy;
  }

  private define(wanted: string, operation: string): string {
    const name = this.names.claim(wanted);
    this.lines.push(`${name} = ${operation}`);
    return name;
  }

  private once(key: string, make: () => string): string {
    if (!this.made.has(key)) this.made.set(key, make());
    return this.made.get(key)!;
  }
}

function stemOf(name: string): string {
  return name.slice(name.indexOf("_") + 1);
}

function countOf(min: number, max: number | undefined): string {
  if (max === undefined) return min > 1 ? `>= ${min}` : "";
  return min === max ? `== ${min}` : `>= ${min} <= ${max}`;
}
