// Derives a plan's layers when a check first asks for them, and frees them after their last use.

import { type Box, joinedBox, movedBox } from "../geometry/boxes.js";
import { Inexact } from "../geometry/clip.js";
import { nodesUnder, operandsOf } from "../ir/graph.js";
import { isEdges } from "../ir/operations.js";
import type { Step } from "../ir/schedule.js";
import type { Deck, NodeId } from "../ir/types.js";
import type { Drawing } from "./drawing.js";
import type { Layer, Engine } from "./engine.js";
import { measured, type Profile } from "./profile.js";
import { type Units } from "./units.js";
import { derive, type Operands } from "./derive.js";
import { EdgeRecipe } from "./edge-layers.js";

/** With fewer shapes, finding out which layers to free costs more than keeping them all. */
const FEW_SHAPES = 2000;

/** The deck's nodes in one engine. Each is derived when it is first asked for, and only once. */
export class Layers implements Operands {
  private readonly derived = new Map<NodeId, Layer | Inexact>();
  /** Nodes that a rule still to come may ask for. */
  private readonly wanted: Set<NodeId>;
  private readonly isSmall: boolean;

  constructor(
    private readonly deck: Deck,
    readonly drawing: Drawing,
    readonly units: Units,
    readonly engine: Engine,
    steps: readonly Step[],
    private readonly profile?: Profile,
  ) {
    this.wanted = new Set(steps.flatMap((step) => step.derive));
    this.isSmall = drawing.size < FEW_SHAPES;
  }

  get(id: NodeId): Layer {
    if (!this.drawing.possible[id]) return this.engine.empty;
    let layer = this.derived.get(id);
    if (!layer) {
      try {
        layer = measured(this.profile, "layer", id, () => derive(this.deck.nodes[id]!, this));
      } catch (error) {
        if (!(error instanceof Inexact)) throw error;
        layer = error;
      }
      this.derived.set(id, layer);
    }
    if (layer instanceof Inexact) throw layer;
    return layer;
  }

  /** Some nodes, without keeping anything that is derived for them: it is derived again when asked for. */
  borrow(ids: readonly NodeId[]): Layer[] {
    const held = new Set(this.derived.keys());
    return ids.map((id, k) => {
      const layer = this.get(id);
      const needed = new Set(nodesUnder(this.deck, ids.slice(k + 1)));
      for (const node of this.derived.keys()) {
        if (!held.has(node) && !needed.has(node)) this.derived.delete(node);
      }
      return layer;
    });
  }

  extentOf(id: NodeId): Box | undefined {
    let box: Box | undefined;
    for (const { region, x, y } of this.engine.parts(this.get(id))) {
      const extent = region.extent();
      if (extent) box = joinedBox(box, movedBox(extent, x, y));
    }
    return box;
  }

  /** Whether one of the nodes is empty. It derives as few as it can. */
  anyEmpty(...ids: NodeId[]): boolean {
    return (
      ids.some((id) => !this.drawing.possible[id]) ||
      ids.some((id) => !this.isEdges(id) && this.get(id).isEmpty)
    );
  }

  /** Frees what the step used last, but for the operands of nodes that are still to be derived. */
  release(step: Step): void {
    if (this.isSmall) return;
    for (const id of step.free) this.wanted.delete(id);
    const kept = new Set(this.wanted);
    for (const id of kept) {
      if (!this.drawing.possible[id] || this.derived.has(id)) continue;
      for (const operand of operandsOf(this.deck.nodes[id]!)) kept.add(operand);
    }
    for (const id of this.derived.keys()) if (!kept.has(id)) this.derived.delete(id);
  }

  recipeOf(roots: readonly NodeId[]): EdgeRecipe {
    return new EdgeRecipe(this.deck.nodes, roots, this.engine.isFlat);
  }

  isEdges(id: NodeId): boolean {
    return isEdges(this.deck.nodes[id]!);
  }
}
