// The statements outside checks: drawn layers, derived layers and nets.

import type { Deck, LayerId, NetworkId, NodeId } from "../../ir/types.js";
import { svrfLayers } from "../layermap/svrf-layers.js";
import { drawnLayers, LAST_NUMBER } from "./drawn.js";
import type { Names } from "./names.js";
import type { Scale } from "./scale.js";

/** Copies of conductors that share nets. */
export interface Circuit {
  prefix: string;
  /** The joined copy of each conductor. */
  carriers: Map<NodeId, string>;
}

/** Each layer is defined when it is first asked for, and only once. */
export class Layers {
  readonly drawn: string[] = [];
  private readonly lines: string[] = [];
  private circuits = 0;
  private readonly said = new Set<string>();
  private readonly drawnNames: string[];
  /** For each drawn layer, the numbers of its LAYER statement. */
  private readonly numbers: string[][] = [];
  private readonly nodes = new Map<NodeId, string>();
  private readonly made = new Map<string, string>();
  private readonly lastCopies = new Map<string, string>();
  private readonly networks = new Map<NetworkId, Circuit>();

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

  set(id: NodeId, name: string): void {
    this.nodes.set(id, name);
  }

  ofDrawn(layer: LayerId): string {
    return this.drawnNames[layer]!;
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

  /**
   * A copy in which each set of polygons that touch is a net, so that NET AREA adds them up. With
   * `part`, it is a copy of that layer instead, on the nets of the polygons that it lies on.
   */
  grouped(layer: string, part?: string): string {
    const carrier = this.once(`groups ${layer}`, () => this.copy(this.joined(layer), "N"));
    return this.once(`grouped ${layer} ${part}`, () => this.attached(carrier, part ?? layer, "N"));
  }

  /** The polygons of a layer that meet at most one of another, and those that meet more. */
  byPartners(layer: string, other: string): [single: string, hubs: string] {
    const stem = stemOf(layer);
    const many = this.shared(
      `D_${stem}_many`,
      `${this.joined(layer)} INTERACT ${this.joined(other)} >= 2`,
    );
    return [
      this.shared(`D_${stem}_single`, `${layer} NOT INTERACT ${many}`),
      this.shared(`D_${stem}_hubs`, `${layer} INTERACT ${many}`),
    ];
  }

  /** The edges of two layers, on nets that only their touching each other makes. */
  linked(a: string, b: string): string {
    return this.once(`linked ${a} ${b}`, () => {
      const carriers = [a, b].map((layer) => this.copy(this.joined(layer), "N"));
      this.sayOnce(`CONNECT ${carriers.join(" ")}`);
      const copies = [a, b].map((layer, k) => this.attached(carriers[k]!, layer, "N"));
      return copies.map((copy) => this.define(`${copy}_edges`, `LENGTH ${copy} > 0`)).join(" ");
    });
  }

  /** Each network has layers of its own, so that no CONNECT reaches into another one. */
  circuit(id: NetworkId): Circuit {
    if (!this.networks.has(id)) {
      this.networks.set(id, { prefix: `N${id + 1}`, carriers: new Map() });
      this.connect(this.networks.get(id)!, id);
    }
    return this.networks.get(id)!;
  }

  /** A circuit for one check, which connects one network after another to it. */
  newCircuit(): Circuit {
    return { prefix: `A${++this.circuits}`, carriers: new Map() };
  }

  /** Adds the conductors and links of a network that a circuit lacks. */
  connect(circuit: Circuit, id: NetworkId): void {
    const { carriers, prefix } = circuit;
    const { conductors, labels } = this.deck.networks[id]!;
    const links = this.deck.networks[id]!.links.filter(([a, b]) => a !== b);
    for (const node of conductors) {
      if (!carriers.has(node)) carriers.set(node, this.copy(this.joined(this.of(node)), prefix));
    }
    if (labels.length > 0) this.sayOnce("LAYOUT PRESERVE CASE YES", 'VIRTUAL CONNECT NAME "?"');
    for (const { conductor, texts } of labels) {
      // Only a layer that is in a CONNECT can take texts.
      if (!links.flat().includes(conductor)) this.onNets(circuit, conductor);
      const layer = this.ofDrawn(texts);
      this.sayOnce(`TEXT LAYER ${layer}`, `ATTACH ${layer} ${carriers.get(conductor)}`);
    }
    this.sayOnce(...links.map(([a, b]) => `CONNECT ${carriers.get(a)} ${carriers.get(b)}`));
  }

  /** A conductor's own outline on a circuit's nets. Each `twin` is another layer on the same nets. */
  onNets({ carriers, prefix }: Circuit, conductor: NodeId, twin = 0): string {
    return this.once(`nets ${prefix} ${conductor} ${twin}`, () =>
      this.attached(carriers.get(conductor)!, this.of(conductor), prefix),
    );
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

  /** A bare EXTENT might count other layers, or only those that the checks use. */
  extent(): string {
    return this.once("extent", () => {
      const all = this.names.claim("L_all");
      this.drawn.push(`LAYER ${all} ${this.numbers.flat().join(" ")}`);
      return this.shared("D_extent", `EXTENT ${all}`);
    });
  }

  private attached(carrier: string, layer: string, prefix: string): string {
    const copy = this.copy(layer, prefix);
    this.lines.push(`CONNECT ${carrier} ${copy}`);
    return copy;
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

  /** Unlike `shared`, this evaluates the operation again, on the nets that there are by now. */
  define(wanted: string, operation: string): string {
    const name = this.names.claim(wanted);
    this.lines.push(`${name} = ${operation}`);
    return name;
  }

  private once(key: string, make: () => string): string {
    if (!this.made.has(key)) this.made.set(key, make());
    return this.made.get(key)!;
  }
}

export function stemOf(name: string): string {
  return name.slice(name.indexOf("_") + 1);
}
