import { type Box, boxAround } from "../geometry/boxes.js";
import type { Region } from "../geometry/region.js";
import { Shapes } from "../geometry/shapes.js";
import type { Deck, LayerId } from "../ir/types.js";
import { flatten } from "../layout/flatten.js";
import {
  labelsOf,
  type CellIndex,
  type LayerIndex,
  type Layout,
  type Text,
} from "../layout/model.js";
import { matchLayers } from "../layout/ownership.js";

/** What a top cell has on each of a deck's layers, in working units. */
export class Drawing {
  /** For each layer of the deck, the layout's layers that belong to it. */
  readonly sources: LayerIndex[][];
  /** For each layer of the layout, its shapes under the top cell, counting every copy. */
  private readonly counts: number[];
  readonly notes: string[];

  constructor(
    private readonly deck: Deck,
    private readonly layout: Layout,
    private readonly top: CellIndex,
    private readonly scale: number,
  ) {
    const { owners, counts, notes } = matchLayers(deck, layout, top);
    this.sources = deck.layers.map((_, id) =>
      [...owners.keys()].filter((index) => owners[index] === id),
    );
    this.counts = counts;
    this.notes = notes;
  }

  isEmpty(layer: LayerId): boolean {
    return this.sources[layer]!.every((source) => this.counts[source] === 0);
  }

  region(layer: LayerId): Region {
    const { boxes, points, starts } = this.flat(layer);
    const shapes = polygonsOf(points, starts);
    for (let at = 0; at < boxes.length; at += 4) {
      shapes.addBox(boxes[at]!, boxes[at + 1]!, boxes[at + 2]!, boxes[at + 3]!);
    }
    return shapes.merge();
  }

  /** The bounding box of all of the deck's layers. */
  extent(): Box {
    const corners = this.deck.layers.flatMap((_, layer) => {
      const { boxes, points, starts } = this.flat(layer);
      // Boxes need no merging, but an outline may have a spike without area.
      const outlines = polygonsOf(points, starts).merge().extent() ?? [];
      return [...outlines, ...(boxes.length > 0 ? boxAround(boxes) : [])];
    });
    return boxAround(corners);
  }

  /** The top cell's own texts. */
  texts(layer: LayerId): Text[] {
    const { scale } = this;
    return labelsOf(this.layout.cells[this.top]!)
      .filter((text) => this.sources[layer]!.includes(text.layer))
      .map((text) => ({ ...text, x: text.x * scale, y: text.y * scale }));
  }

  private flat(layer: LayerId): ReturnType<typeof flatten> {
    return flatten(this.layout, this.top, this.sources[layer]!, this.scale);
  }
}

function polygonsOf(points: Int32Array, starts: Int32Array): Shapes {
  const shapes = new Shapes();
  for (let k = 1; k < starts.length; k++) shapes.addPolygon(points, starts[k - 1], starts[k]);
  return shapes;
}
