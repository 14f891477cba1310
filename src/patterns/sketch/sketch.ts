import { operandsOf } from "../../ir/graph.js";
import { compares } from "../../ir/operations.js";
import type { Deck, LayerId, Node, NodeId, Operation, Shape } from "../../ir/types.js";
import {
  and,
  type Area,
  areaOf,
  boxesOf,
  extentOf,
  filled,
  grow,
  holesOf,
  isEmpty,
  meets,
  minus,
  NOTHING,
  or,
  polygonsOf,
  shrink,
  sizeOf,
  wider,
} from "./area.js";
import { cornersOf } from "./boxes.js";

export type Selection = Extract<Operation, { negate: boolean }>;

/** A pattern in the making. It never changes, and takes from its parent what an edit left alone. */
export class Sketch {
  private readonly derived: (Area | undefined)[] = [];

  constructor(
    readonly deck: Deck,
    private readonly drawn: readonly Area[] = deck.layers.map(() => NOTHING),
    private readonly inherited: readonly (Area | undefined)[] = [],
  ) {}

  on(layer: LayerId): Area {
    return this.drawn[layer]!;
  }

  with(layer: LayerId, area: Area): Sketch {
    return new Sketch(this.deck, this.drawn.with(layer, area), this.derived);
  }

  /** The same drawing, for a list of nodes that starts with the deck's. */
  withNodes(nodes: Node[]): Sketch {
    return new Sketch({ ...this.deck, nodes }, this.drawn, this.derived);
  }

  at(id: NodeId): Area {
    return (this.derived[id] ??= this.reused(id) ?? this.derive(this.deck.nodes[id]!));
  }

  /** Equal for equal drawings. */
  key(): string {
    return this.drawn.map((area) => (isEmpty(area) ? "" : boxesOf(area).join())).join(";");
  }

  shapes(): Shape[] {
    return this.drawn.flatMap((area, layer) =>
      boxesOf(area).map((box) => ({ layer, points: cornersOf(box) })),
    );
  }

  private reused(id: NodeId): Area | undefined {
    if (!this.inherited[id]) return undefined;
    const operands = operandsOf(this.deck.nodes[id]!);
    const same = (operand: NodeId): boolean => this.at(operand) === this.inherited[operand];
    return operands.length > 0 && operands.every(same) ? this.inherited[id] : undefined;
  }

  private derive(node: Operation): Area {
    if (node.op === "drawn") return this.on(node.layer);
    const a = node.a === undefined ? this.drawn.reduce(or) : this.at(node.a);
    if (isEmpty(a) && node.op !== "or" && node.op !== "xor") return NOTHING;
    switch (node.op) {
      case "and":
        return and(a, this.at(node.b));
      case "or":
        return or(a, this.at(node.b));
      case "not":
        return minus(a, this.at(node.b));
      case "xor":
        return or(minus(a, this.at(node.b)), minus(this.at(node.b), a));
      case "grow":
        return grow(a, node.by);
      case "shrink":
        return shrink(a, node.by);
      case "wider":
        return wider(a, node.than);
      case "holes":
        return holesOf(a);
      case "extent":
        return areaOf(extentOf(a));
      case "interacting":
      case "inside":
      case "outside":
      case "withArea":
        return polygonsOf(a)
          .filter((polygon) => this.matches(node, polygon) !== node.negate)
          .reduce(or, NOTHING);
    }
  }

  private matches(node: Selection, polygon: Area): boolean {
    switch (node.op) {
      case "inside":
        return isEmpty(minus(polygon, this.at(node.b)));
      case "outside":
        return isEmpty(and(polygon, this.at(node.b)));
      case "interacting": {
        const count = polygonsOf(this.at(node.b)).filter((other) => meets(polygon, other)).length;
        return count >= node.min && count <= (node.max ?? Infinity);
      }
      case "withArea":
        return compares(sizeOf(polygon), node.compare, node.area);
    }
  }
}

/** Undefined if a shape has a slanted edge. */
export function sketchOf(deck: Deck, shapes: Shape[]): Sketch | undefined {
  const drawn = deck.layers.map(() => NOTHING);
  for (const { layer, points } of shapes) {
    const area = filled(points);
    if (!area) return undefined;
    drawn[layer] = or(drawn[layer]!, area);
  }
  return new Sketch(deck, drawn);
}
