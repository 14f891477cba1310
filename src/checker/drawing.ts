import { type Box, boxAround } from "../geometry/boxes.js";
import type { Region } from "../geometry/region.js";
import { Shapes } from "../geometry/shapes.js";
import type { Deck, Layer, LayerId } from "../ir/types.js";
import { flatten, flatTotals } from "../layout/flatten.js";
import type { CellIndex, LayerIndex, Layout, LayoutLayer, Text } from "../layout/model.js";
import { layerLabel, shapeCount } from "../layout/model.js";
import { UserError } from "../support/errors.js";
import { countOf, listOf } from "../support/text.js";

/** What a top cell has on each of a deck's layers, in working units. */
export class Drawing {
  /** For each layer of the deck, the layout's layers that belong to it. */
  readonly sources: LayerIndex[][];
  /** For each layer of the layout, its shapes under the top cell, counting every copy. */
  private readonly counts: number[];

  constructor(
    private readonly deck: Deck,
    private readonly layout: Layout,
    private readonly top: CellIndex,
    private readonly scale: number,
  ) {
    this.sources = deck.layers.map((layer) =>
      layout.layers.flatMap((source, index) => (belongsTo(source, layer) ? index : [])),
    );
    this.counts = layout.layers.map((_, index) => {
      const own = (cell: CellIndex): number => {
        const shapes = layout.cells[cell]!.shapes.get(index);
        return shapes ? shapeCount(shapes) : 0;
      };
      return flatTotals(layout, top, own)[top]!;
    });
  }

  isEmpty(layer: LayerId): boolean {
    return this.sources[layer]!.every((source) => this.counts[source] === 0);
  }

  /** A run on the wrong layers would pass every rule. */
  requireSomeLayer(): void {
    const { deck, layout } = this;
    if (deck.layers.some((_, layer) => !this.isEmpty(layer))) return;
    const others = this.unknownLayers().map(({ label }) => label);
    throw new UserError(
      `${layout.name}: cell "${layout.cells[this.top]!.name}" has no polygon on any layer of ` +
        `${deck.technology}: it has ${others.length > 0 ? listOf(others, "and") : "none at all"}`,
    );
  }

  notes(): string[] {
    const unknown = this.unknownLayers().map(
      ({ label, count }) => `${label} (${countOf(count, "shape")})`,
    );
    const note = `not checked, as ${this.deck.technology} has no such layer: ${unknown.join(", ")}`;
    return [...this.layout.warnings, ...(unknown.length > 0 ? [note] : [])];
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
    return this.layout.cells[this.top]!.texts.filter((text) =>
      this.sources[layer]!.includes(text.layer),
    ).map((text) => ({ ...text, x: text.x * scale, y: text.y * scale }));
  }

  private flat(layer: LayerId): ReturnType<typeof flatten> {
    return flatten(this.layout, this.top, this.sources[layer]!, this.scale);
  }

  private unknownLayers(): { label: string; count: number }[] {
    const known = new Set(this.sources.flat());
    return this.layout.layers
      .map((layer, index) => ({ label: layerLabel(layer), count: this.counts[index]! }))
      .filter(({ count }, index) => count > 0 && !known.has(index))
      .sort((a, b) => a.label.localeCompare(b.label, "en", { numeric: true }));
  }
}

function belongsTo({ gds, name }: LayoutLayer, layer: Layer): boolean {
  if (!gds) return name !== undefined && layer.cif.includes(name);
  return layer.gds.some(
    (number) => number.layer === gds.layer && (number.datatype ?? gds.datatype) === gds.datatype,
  );
}

function polygonsOf(points: Int32Array, starts: Int32Array): Shapes {
  const shapes = new Shapes();
  for (let k = 1; k < starts.length; k++) shapes.addPolygon(points, starts[k - 1], starts[k]);
  return shapes;
}
