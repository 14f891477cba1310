// The checker's input: the top cell's shapes and texts on each layer of the deck, in working units.

import { round } from "../geometry/exact.js";
import { transformX, transformY } from "../layout/transform.js";
import { matchesGlob } from "../support/glob.js";
import { totalmem } from "node:os";
import { type Box, boxAround, joinedBox } from "../geometry/boxes.js";
import type { Region } from "../geometry/region.js";
import { Shapes } from "../geometry/shapes.js";
import { possibleNodes } from "../ir/graph.js";
import type { Deck, LayerId } from "../ir/types.js";
import { flatten, flatTotals, walk } from "../layout/flatten.js";
import {
  labelsOf,
  type CellIndex,
  type LayerIndex,
  type Layout,
  type Shapes as Outlines,
  type Text,
} from "../layout/model.js";
import { matchLayers } from "../layout/ownership.js";
import { grouped } from "../layout/wording.js";
import { UserError } from "../support/errors.js";
import { boundsUnder } from "./bounds.js";

/** Measured while a flat layer of discs is merged and checked. */
const BYTES_PER_SLANTED_EDGE = 200;

export class Drawing {
  /** For each layer of the deck, the layout's layers that belong to it. */
  readonly sources: LayerIndex[][];
  /** For each layer of the layout, its shapes under the top cell, counting every copy. */
  private readonly counts: number[];
  readonly notes: string[];
  /** For each node of the deck, whether what is drawn can put anything on it. */
  readonly possible: boolean[];
  private box?: Box;

  constructor(
    deck: Deck,
    readonly layout: Layout,
    readonly top: CellIndex,
    /** Working units in a unit of the layout. */
    readonly scale: number,
  ) {
    const { owners, counts, notes } = matchLayers(deck, layout, top);
    this.sources = deck.layers.map((_, id) =>
      [...owners.keys()].filter((index) => owners[index] === id),
    );
    this.counts = counts;
    this.notes = notes;
    this.possible = possibleNodes(deck, (layer) =>
      this.sources[layer]!.some((source) => counts[source]! > 0),
    );
  }

  /** The number of shapes on the deck's layers, counting every copy. */
  get size(): number {
    return this.sources.flat().reduce((sum, source) => sum + this.counts[source]!, 0);
  }

  region(layer: LayerId): Region {
    const shapes = flatten(this.layout, this.top, this.sources[layer]!, this.scale);
    this.requireRoom(shapes);
    return new Shapes().addAll(shapes).merge();
  }

  /** Typed arrays lie outside the heap and its limit, so they would fill the whole machine. */
  private requireRoom({ points, starts }: Outlines): void {
    const memory = Math.min(totalmem(), process.constrainedMemory() || Infinity);
    const room = Math.floor(memory / BYTES_PER_SLANTED_EDGE);
    if (points.length / 2 <= room) return;
    let slanted = 0;
    for (let k = 1; k < starts.length; k++) {
      for (let at = starts[k - 1]! + 2; at < starts[k]!; at += 2) {
        if (points[at] !== points[at - 2] && points[at + 1] !== points[at - 1]) slanted++;
      }
    }
    if (slanted <= room) return;
    const { name, cells } = this.layout;
    throw new UserError(
      `${name}: cell "${cells[this.top]!.name}" has more slanted edges on one layer than the ` +
        `${grouped(room)} that this machine's memory has room for; check a cell within it`,
    );
  }

  /** The bounding box of all of the deck's layers. */
  extent(): Box {
    const { layout, top, sources, scale } = this;
    return (this.box ??= boundsUnder(layout, top, sources.flat(), scale, areaBox)!);
  }

  /** The bounding box of all shapes, also of those on layers that the deck does not have. */
  wholeExtent(): Box {
    const { layout, top, counts, scale } = this;
    return boundsUnder(layout, top, [...counts.keys()], scale, areaBox)!;
  }

  /** The places of the texts in all cells that match a pattern, in which "*" and "?" are wildcards. */
  placesOf(layer: LayerId, pattern: string): [x: number, y: number][] {
    const { layout, top, scale } = this;
    const own = layout.cells.map(({ texts }) =>
      texts.filter(
        (text) => this.sources[layer]!.includes(text.layer) && matchesGlob(text.text, pattern),
      ),
    );
    const totals = flatTotals(layout, top, (cell) => own[cell]!.length);
    const places: [number, number][] = [];
    walk(
      layout,
      top,
      (cell) => totals[cell]! > 0,
      (cell, t) => {
        for (const { x, y } of own[cell]!)
          places.push([round(transformX(t, x, y)) * scale, round(transformY(t, x, y)) * scale]);
      },
    );
    return places;
  }

  /** The top cell's own texts. */
  texts(layer: LayerId): Text[] {
    const { scale } = this;
    return labelsOf(this.layout.cells[this.top]!)
      .filter((text) => this.sources[layer]!.includes(text.layer))
      .map((text) => ({ ...text, x: text.x * scale, y: text.y * scale }));
  }
}

/** The bounding box of the covered area. Polygons are merged first, to drop spikes without area. */
function areaBox({ boxes, points, starts }: Outlines, scale: number): Box | undefined {
  const box = boxes.length > 0 ? boxAround(boxes) : undefined;
  const scaled = box?.map((value) => value * scale) as Box | undefined;
  if (points.length === 0) return scaled;
  if (box && joinedBox(box, boxAround(points)).every((value, k) => value === box[k])) return scaled;
  const scaledPoints = Float64Array.from(points, (value) => value * scale);
  const merged = new Shapes().addAll({ boxes: [], points: scaledPoints, starts }).merge();
  return merged.isEmpty ? scaled : joinedBox(scaled, merged.extent()!);
}
