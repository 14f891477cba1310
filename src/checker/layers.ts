import { combine } from "../geometry/boolean.js";
import { holesOf } from "../geometry/polygons.js";
import { Region } from "../geometry/region.js";
import { relate } from "../geometry/relations.js";
import { boxRegion } from "../geometry/shapes.js";
import { grow, shrink, wider } from "../geometry/sizing.js";
import { operandsOf } from "../ir/graph.js";
import type { Step } from "../ir/schedule.js";
import type { Comparison, Deck, NodeId, Operation } from "../ir/types.js";
import type { Drawing } from "./drawing.js";
import { doubleArea, type Units } from "./units.js";

/** The deck's nodes as regions. Each is derived when it is first asked for, and only once. */
export class Layers {
  private readonly regions = new Map<NodeId, Region>();
  /** Nodes that a rule still to come may ask for. */
  private readonly wanted: Set<NodeId>;
  /** Nodes that are empty because of what is not drawn. */
  private readonly blank: boolean[] = [];

  constructor(
    private readonly deck: Deck,
    private readonly drawing: Drawing,
    private readonly units: Units,
    steps: readonly Step[],
  ) {
    this.wanted = new Set(steps.flatMap((step) => step.derive));
    for (const node of deck.nodes) this.blank.push(this.staysBlank(node));
  }

  get(id: NodeId): Region {
    if (this.blank[id]) return Region.empty;
    let region = this.regions.get(id);
    if (!region) this.regions.set(id, (region = this.derive(this.deck.nodes[id]!)));
    return region;
  }

  /** Whether one of the nodes is empty. It derives as few as it can. */
  anyEmpty(...ids: NodeId[]): boolean {
    return ids.some((id) => this.blank[id]) || ids.some((id) => this.get(id).isEmpty);
  }

  /** Frees what the step used last, but for the operands of nodes that are still to be derived. */
  release(step: Step): void {
    for (const id of step.free) this.wanted.delete(id);
    const kept = new Set(this.wanted);
    for (const id of kept) {
      if (this.blank[id] || this.regions.has(id)) continue;
      for (const operand of operandsOf(this.deck.nodes[id]!)) kept.add(operand);
    }
    for (const id of this.regions.keys()) if (!kept.has(id)) this.regions.delete(id);
  }

  private staysBlank(node: Operation): boolean {
    const { blank } = this;
    switch (node.op) {
      case "drawn":
        return this.drawing.isEmpty(node.layer);
      case "and":
        return blank[node.a]! || blank[node.b]!;
      case "or":
      case "xor":
        return blank[node.a]! && blank[node.b]!;
      case "interacting":
      case "inside":
        return blank[node.a]! || (blank[node.b]! && !node.negate);
      case "outside":
        return blank[node.a]! || (blank[node.b]! && node.negate);
      case "extent":
        return node.a !== undefined && blank[node.a]!;
      case "not":
      case "grow":
      case "shrink":
      case "wider":
      case "holes":
      case "withArea":
        return blank[node.a]!;
    }
  }

  private derive(node: Operation): Region {
    const { perDeckUnit } = this.units;
    switch (node.op) {
      case "drawn":
        return this.drawing.region(node.layer);
      case "and":
      case "or":
      case "not":
      case "xor":
        return combine(this.get(node.a), node.op, this.get(node.b));
      case "grow":
        return grow(this.get(node.a), node.by * perDeckUnit);
      case "shrink":
        return shrink(this.get(node.a), node.by * perDeckUnit);
      case "wider":
        return wider(this.get(node.a), node.than * perDeckUnit);
      case "holes":
        return holesOf(this.get(node.a));
      case "extent":
        return boxRegion(node.a === undefined ? this.drawing.extent() : this.get(node.a).extent());
      case "interacting":
      case "inside":
      case "outside":
      case "withArea": {
        const matches = this.testFor(node);
        return this.get(node.a).select((polygon) => matches(polygon) !== node.negate);
      }
    }
  }

  private testFor(node: Extract<Operation, { negate: boolean }>): (polygon: number) => boolean {
    const a = this.get(node.a);
    if (node.op === "withArea") {
      const limit = doubleArea(node.area, this.units);
      return (polygon) => compare(a.doubleAreaOf(polygon), node.compare, limit);
    }
    const { pairs, overlaps, sticksOut } = relate(a, a.isEmpty ? a : this.get(node.b));
    switch (node.op) {
      case "inside":
        return (polygon) => !sticksOut[polygon];
      case "outside":
        return (polygon) => !overlaps[polygon];
      case "interacting": {
        const counts = new Int32Array(a.polygonCount);
        for (let at = 0; at < pairs.length; at += 2) counts[pairs[at]!]!++;
        const { min, max = Infinity } = node;
        return (polygon) => min <= counts[polygon]! && counts[polygon]! <= max;
      }
    }
  }
}

function compare(value: number | bigint, comparison: Comparison, limit: number | bigint): boolean {
  switch (comparison) {
    case "<":
      return value < limit;
    case "<=":
      return value <= limit;
    case "==":
      return value <= limit && value >= limit;
    case ">=":
      return value >= limit;
    case ">":
      return value > limit;
  }
}
