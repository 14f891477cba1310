import { operandsOf, possibleNodes } from "../../ir/graph.js";
import type { Deck, LayerId, Node, NodeId, Shape } from "../../ir/types.js";
import { type Area, boxesOf, filled, isEmpty, NOTHING, or } from "./area.js";
import { cornersOf } from "./boxes.js";
import { keyOf, Memory, shared } from "./memory.js";
import { evaluate } from "./operations.js";

const UNIONS: Node["op"][] = ["or", "xor", "edgeUnion"];

const results = new Memory<Area>();
const byLayers = new Memory<boolean[]>();

/** A pattern in the making. It never changes. */
export class Sketch {
  private readonly derived = new Map<NodeId, Area>();
  private possibilities?: boolean[];

  /** `drawn` has no empty area. */
  constructor(
    readonly deck: Deck,
    private readonly drawn: ReadonlyMap<LayerId, Area> = new Map(),
    readonly texts: readonly Shape[] = [],
  ) {}

  on(layer: LayerId): Area {
    return this.drawn.get(layer) ?? NOTHING;
  }

  /** Those that have something on them, in order. */
  layers(): LayerId[] {
    return [...this.drawn.keys()].sort((a, b) => a - b);
  }

  with(layer: LayerId, area: Area): Sketch {
    const drawn = new Map(this.drawn).set(layer, shared(area));
    if (isEmpty(area)) drawn.delete(layer);
    return new Sketch(this.deck, drawn, this.texts);
  }

  withTexts(texts: readonly Shape[]): Sketch {
    return new Sketch(this.deck, this.drawn, texts);
  }

  /** The same drawing, for a list of nodes that starts with the deck's. */
  withNodes(nodes: Node[]): Sketch {
    return new Sketch({ ...this.deck, nodes }, this.drawn, this.texts);
  }

  /** All that is drawn, on any layer. */
  everything(): Area {
    return [...this.drawn.values()].reduce(or, NOTHING);
  }

  /** Which nodes can have anything on them. Sketches on the same layers give the same array. */
  possible(): boolean[] {
    return (this.possibilities ??= byLayers.recall([this.deck.nodes, this.layers().join()], () =>
      possibleNodes(this.deck, (layer) => this.drawn.has(layer)),
    ));
  }

  at(id: NodeId): Area {
    const node = this.deck.nodes[id]!;
    if (node.op === "drawn") return this.on(node.layer);
    if (this.possibilities?.[id] === false) return NOTHING;
    let area = this.derived.get(id);
    if (!area) this.derived.set(id, (area = this.derive(node)));
    return area;
  }

  /** Equal for equal drawings. */
  key(): string {
    const layers = this.layers().map((layer) => `${layer}:${keyOf(this.on(layer))}`);
    return layers.join(";") + JSON.stringify(this.texts);
  }

  shapes(): Shape[] {
    const polygons = this.layers().flatMap((layer) =>
      boxesOf(this.on(layer)).map((box) => ({ layer, points: cornersOf(box) })),
    );
    return [...polygons, ...this.texts];
  }

  private derive(node: Node): Area {
    const operands = operandsOf(node);
    if (operands.length === 0 || node.op === "labelled") return shared(evaluate(node, this));
    const a = this.at(operands[0]!);
    if (a === NOTHING && !UNIONS.includes(node.op)) return NOTHING;
    const b = operands.length > 1 ? this.at(operands[1]!) : a;
    if (b === NOTHING && (node.op === "not" || node.op === "or")) return a;
    return results.recall([node, a, b], () => shared(evaluate(node, this)));
  }
}

/** Undefined if a shape has a slanted edge. */
export function sketchOf(deck: Deck, shapes: Shape[]): Sketch | undefined {
  const drawn = new Map<LayerId, Area>();
  for (const { layer, points } of shapes) {
    const area = filled(points);
    if (!area) return undefined;
    if (!isEmpty(area)) drawn.set(layer, or(drawn.get(layer) ?? NOTHING, area));
  }
  const texts = shapes.filter(({ text }) => text !== undefined);
  return new Sketch(deck, drawn, texts);
}
