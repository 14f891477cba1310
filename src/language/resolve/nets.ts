import Fraction from "fraction.js";
import type { Film, Connection, Label, Network, NetworkId, NodeId } from "../../ir/types.js";
import { listOf } from "../../support/text.js";
import type { StatementOf } from "../ast.js";
import { positionOf, type Span } from "../source.js";
import { decide, readLayer } from "./evaluate.js";
import { Operands } from "./operands.js";
import type { Scope } from "./scope.js";
import { type LayerValue, NANOMETRES } from "./values.js";

/** A layer that a check reads by net, and where the check names it. */
export interface Probe {
  layer: LayerValue;
  at: Span;
}

/** Turns the `connect` statements into the networks that checks need. */
export class Nets {
  readonly connections: Connection[] = [];
  readonly networks: Network[] = [];
  readonly labels: Label[] = [];
  private readonly ids = new Map<string, NetworkId>();
  /** Lower before upper. */
  private readonly links: [NodeId, NodeId][] = [];
  /** For each conductor with resistors, what is left of it without them. */
  private readonly wires = new Map<NodeId, NodeId>();
  private incomplete = false;
  private labelsJoin = false;

  constructor(private readonly stack: Film[]) {}

  connect({ lower, upper, cut, at }: StatementOf<"connect">, scope: Scope): void {
    const read = new Operands(scope);
    const [a, b, by] = [lower, upper, cut].map((expr) => expr && readLayer(read, expr).node);
    if (!read.require(at) || a === undefined || b === undefined) {
      this.incomplete = true;
      return;
    }
    const source = positionOf(at);
    this.connections.push({ lower: a, upper: b, ...(by !== undefined && { cut: by }), source });
    if (by === undefined) this.links.push([a, b]);
    else this.links.push([a, by], [by, b]);
  }

  /** Call after every `connect`. */
  disconnect({ conductor, cover, at }: StatementOf<"disconnect">, scope: Scope): void {
    const read = new Operands(scope);
    const [layer, { node: b }] = [readLayer(read, conductor), readLayer(read, cover)];
    if (!read.require(at)) return;
    if (!this.conductors().includes(layer.node))
      return this.notConnected(read, { layer, at: conductor.at });
    const a = this.wires.get(layer.node) ?? layer.node;
    this.wires.set(layer.node, scope.resolution.graph.add({ op: "not", a, b }, at));
  }

  /** Call after every `connect`. */
  label({ conductor, texts = conductor, at }: StatementOf<"label">, scope: Scope): void {
    const read = new Operands(scope);
    const carrier = readLayer(read, conductor);
    const drawn = scope.resolution.graph.nodes[readLayer(read, texts).node];
    if (!read.require(at)) return;
    if (drawn?.op !== "drawn") {
      const hint = 'name the one that holds them by "with"';
      read.fail("wrong-type", texts.at, "only a drawn layer has texts", hint);
    } else if (!this.conductors().includes(carrier.node)) {
      this.notConnected(read, { layer: carrier, at: conductor.at });
    } else {
      this.labels.push({ conductor: carrier.node, texts: drawn.layer });
    }
  }

  /** Call after every `label`. */
  joinLabels({ when, at }: StatementOf<"join">, scope: Scope): void {
    if (when && !decide(when, scope)) return;
    this.labelsJoin = true;
    if (this.labels.length > 0 || scope.resolution.diagnostics.failed) return;
    scope.resolution.diagnostics.error("no-value", at, "no layer has labels", 'add "label LAYER"');
  }

  /**
   * All of the connections. Spacing checks share this network, so that it is extracted once.
   * Resistors part its nets, except on a conductor that the check measures: a polygon has only one net.
   */
  whole(read: Operands, probes: Probe[]): NetworkId {
    const conductors = this.conductors();
    const carriers = probes.map((probe) => this.carrierOf(read, probe, conductors));
    const unparted = [...this.wires.keys()].filter((node) => carriers.includes(node));
    const wire = (node: NodeId): NodeId =>
      unparted.includes(node) ? node : (this.wires.get(node) ?? node);
    const id = this.intern(
      `whole ${unparted.join()}`,
      conductors.map(wire),
      this.links.map(([lower, upper]) => [wire(lower), wire(upper)]),
      (this.labelsJoin ? this.labels : []).map((label) => ({
        ...label,
        conductor: wire(label.conductor),
      })),
    );
    for (const [k, probe] of probes.entries()) this.attach(id, probe, carriers[k]);
    return id;
  }

  /** Two layers, joined only where they touch each other. */
  touching(a: NodeId, b: NodeId): NetworkId {
    const pair = [a, b].sort((x, y) => x - y) as [NodeId, NodeId];
    return this.intern(`touching ${pair.join()}`, pair, [pair], []);
  }

  /** The thickness, in database units, of the film that a layer is a part of. */
  thicknessOf(read: Operands, { layer, at }: Probe): number {
    if (read.gap) return 0;
    const { graph } = read.scope.resolution;
    const film = this.stack.find((each) => {
      const drawn = graph.nodes.findIndex(
        (node) => node.op === "drawn" && each.kind === "conductor" && node.layer === each.layer,
      );
      return drawn >= 0 && (graph.isPartOf(layer.node, drawn) || graph.isPartOf(drawn, layer.node));
    });
    if (!film) {
      read.fail(
        "no-value",
        at,
        `${layer.label} has no thickness`,
        'add "conductor LAYER thickness LENGTH"',
      );
      return 0;
    }
    const value = new Fraction(film.thickness).mul(NANOMETRES.um);
    return read.length(
      { type: "quantity", value, dimension: 1, unit: "um" },
      { kind: "absent", at },
    ).units;
  }

  /** The stack as built up to a layer. */
  upTo(read: Operands, top: Probe, gate: Probe, diode?: Probe): NetworkId {
    const all = this.conductors();
    const level = this.carrierOf(read, top, all);
    if (level === undefined) return 0;
    const below = new Set([level]);
    for (const node of below) {
      for (const [lower, upper] of this.links) if (upper === node) below.add(lower);
    }
    read.scope.resolution.budget.spend((below.size * this.links.length) / 100);
    const conductors = all.filter((node) => below.has(node));
    const { graph } = read.scope.resolution;
    if (!conductors.some((node) => graph.isPartOf(gate.layer.node, node)) && !this.incomplete) {
      const message = `no "connect" leads from ${gate.layer.label} up to ${top.layer.label}`;
      read.fail("not-connected", gate.at, message, '"connect" names the lower layer first');
      return 0;
    }
    const links = this.links.filter(([, upper]) => below.has(upper));
    const id = this.intern(`up to ${level}`, conductors, links, []);
    this.attach(id, top, level);
    this.attach(id, gate, this.carrierOf(read, gate, conductors));
    if (diode) this.attach(id, diode, this.carrierOf(read, diode, all));
    return id;
  }

  private conductors(): NodeId[] {
    return [...new Set(this.links.flat())];
  }

  private intern(
    key: string,
    conductors: NodeId[],
    links: [NodeId, NodeId][],
    labels: Label[],
  ): NetworkId {
    if (!this.ids.has(key)) {
      const distinct = new Map(
        links.filter(([a, b]) => a !== b).map((link) => [link.join(), link]),
      );
      const network = {
        conductors: [...new Set(conductors)],
        links: [...distinct.values()],
        labels,
      };
      this.ids.set(key, this.networks.push(network) - 1);
    }
    return this.ids.get(key)!;
  }

  private attach(id: NetworkId, { layer }: Probe, carrier: NodeId | undefined): void {
    const { conductors, links } = this.networks[id]!;
    if (carrier === undefined || conductors.includes(layer.node)) return;
    conductors.push(layer.node);
    // The conductor of a diode is not there yet at the lowest layers.
    if (carrier !== layer.node && conductors.includes(carrier)) links.push([carrier, layer.node]);
  }

  /** The conductor whose nets a layer takes: itself, or the one that it is a part of. */
  private carrierOf(read: Operands, probe: Probe, conductors: NodeId[]): NodeId | undefined {
    const { graph } = read.scope.resolution;
    const { node, label } = probe.layer;
    read.scope.resolution.budget.spend(this.links.length / 10);
    if (conductors.includes(node)) return node;
    const carriers = conductors.filter((conductor) => graph.isPartOf(node, conductor));
    if (carriers.length === 1) return carriers[0];
    if (carriers.length === 0) {
      this.notConnected(read, probe);
    } else {
      const names = carriers.map((id) => graph.nodes[id]!.name ?? "an unnamed layer");
      const message = `${label} could take its nets from ${listOf(names, "or")}`;
      read.fail("ambiguous", probe.at, message, 'say which with "connect"');
    }
    return undefined;
  }

  private notConnected(read: Operands, { layer, at }: Probe): void {
    // The faulty `connect` that was reported may be the missing one.
    if (this.incomplete) read.present({ type: "error" });
    else
      read.fail(
        "not-connected",
        at,
        `${layer.label} is in no "connect" statement, so it has no nets`,
      );
  }
}
