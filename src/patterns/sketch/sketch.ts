import { operandsOf } from "../../ir/graph.js";
import type { Deck, LayerId, Node, NodeId, Shape } from "../../ir/types.js";
import { type Area, boxesOf, filled, isEmpty, NOTHING, or } from "./area.js";
import { cornersOf } from "./boxes.js";
import { evaluate } from "./operations.js";

/** A pattern in the making. It never changes, and takes from its parent what an edit left alone. */
export class Sketch {
  private readonly derived: (Area | undefined)[] = [];

  constructor(
    readonly deck: Deck,
    private readonly drawn: readonly Area[] = deck.layers.map(() => NOTHING),
    readonly texts: readonly Shape[] = [],
    private readonly inherited: readonly (Area | undefined)[] = [],
  ) {}

  on(layer: LayerId): Area {
    return this.drawn[layer]!;
  }

  with(layer: LayerId, area: Area): Sketch {
    return new Sketch(this.deck, this.drawn.with(layer, area), this.texts, this.derived);
  }

  withTexts(texts: readonly Shape[]): Sketch {
    return new Sketch(this.deck, this.drawn, texts);
  }

  /** All that is drawn, on any layer. */
  everything(): Area {
    return this.drawn.reduce(or);
  }

  /** The same drawing, for a list of nodes that starts with the deck's. */
  withNodes(nodes: Node[]): Sketch {
    return new Sketch({ ...this.deck, nodes }, this.drawn, this.texts, this.derived);
  }

  at(id: NodeId): Area {
    return (this.derived[id] ??= this.reused(id) ?? evaluate(this.deck.nodes[id]!, this));
  }

  /** Equal for equal drawings. */
  key(): string {
    const boxes = this.drawn.map((area) => (isEmpty(area) ? "" : boxesOf(area).join()));
    return boxes.join(";") + JSON.stringify(this.texts);
  }

  shapes(): Shape[] {
    const polygons = this.drawn.flatMap((area, layer) =>
      boxesOf(area).map((box) => ({ layer, points: cornersOf(box) })),
    );
    return [...polygons, ...this.texts];
  }

  private reused(id: NodeId): Area | undefined {
    if (!this.inherited[id]) return undefined;
    const operands = operandsOf(this.deck.nodes[id]!);
    const same = (operand: NodeId): boolean => this.at(operand) === this.inherited[operand];
    return operands.length > 0 && operands.every(same) ? this.inherited[id] : undefined;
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
  return new Sketch(
    deck,
    drawn,
    shapes.filter(({ text }) => text !== undefined),
  );
}
