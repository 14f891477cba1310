import { boxAround } from "../geometry/boxes.js";
import { MAX_COORDINATE, OutOfRange } from "../geometry/edges.js";
import type { Region } from "../geometry/region.js";
import { Shapes } from "../geometry/shapes.js";
import { UserError } from "../support/errors.js";
import { flatten, flatTotals } from "./flatten.js";
import type { Bounds, Cell, CellIndex, LayerIndex, Layout } from "./model.js";
import { copyCount, layerLabel, shapeCount } from "./model.js";
import { cellsUnder, topCells } from "./top.js";
import { grouped, quoted } from "./wording.js";

/** What a layout holds, in microns and square microns. schema/inspect.schema.json describes it. */
export interface Summary {
  databaseUnit: number;
  tops: TopSummary[];
  cells: { name: string; shapes: number; texts: number; instances: number }[];
}

export interface TopSummary {
  name: string;
  bbox?: Bounds;
  layers: { layer: string; name?: string; shapes: number; area: number; bbox: Bounds }[];
  texts: { layer: string; count: number }[];
}

const byName = new Intl.Collator("en", { numeric: true }).compare;
const sum = (values: number[]): number => values.reduce((a, b) => a + b, 0);
/** Drops the noise of a division. */
const tidy = (value: number): number => Number(value.toPrecision(15));

export function summarize(layout: Layout): Summary {
  const cells = layout.cells.map(({ name, shapes, texts, instances }) => ({
    name,
    shapes: sum([...shapes.values()].map(shapeCount)),
    texts: texts.length,
    instances: sum(instances.map(copyCount)),
  }));
  return {
    databaseUnit: tidy(1 / layout.unitsPerMicron),
    tops: topCells(layout).map((top) => summarizeTop(under(layout, top))),
    cells: cells.sort((a, b) => byName(a.name, b.name)),
  };
}

/** Only `top`, as the last cell, and the cells below it: a library can have thousands of tops. */
function under(layout: Layout, top: CellIndex): Layout {
  const reached = cellsUnder(layout, [top]);
  if (reached.size === layout.cells.length) return layout;
  const order = [...reached].sort((a, b) => a - b);
  const renumbered = new Map(order.map((cell, index) => [cell, index]));
  const cells = order.map((index) => {
    const cell = layout.cells[index]!;
    const instances = cell.instances.map((i) => ({ ...i, cell: renumbered.get(i.cell)! }));
    return { ...cell, instances };
  });
  return { ...layout, cells };
}

function summarizeTop(layout: Layout): TopSummary {
  const { cells, unitsPerMicron } = layout;
  const top = cells.length - 1;
  const label = (layer: LayerIndex): string => layerLabel(layout.layers[layer]!);
  const inUse = (layersOf: (cell: Cell) => LayerIndex[]): LayerIndex[] =>
    [...new Set(cells.flatMap(layersOf))].sort((a, b) => byName(label(a), label(b)));
  const total = (own: (cell: Cell) => number): number =>
    flatTotals(layout, top, (cell) => own(cells[cell]!))[top]!;

  const layers = inUse(({ shapes }) => [...shapes.keys()]).flatMap((index) => {
    const region = merged(layout, top, index);
    const extent = region.extent();
    if (!extent) return [];
    const { gds, name } = layout.layers[index]!;
    return {
      layer: label(index),
      name: gds && name,
      shapes: total(({ shapes }) => (shapes.has(index) ? shapeCount(shapes.get(index)!) : 0)),
      area: tidy(region.area() / unitsPerMicron ** 2),
      bbox: extent.map((value) => tidy(value / unitsPerMicron)) as Bounds,
    };
  });
  const texts = inUse(({ texts }) => texts.map(({ layer }) => layer)).map((index) => ({
    layer: label(index),
    count: total(({ texts }) => texts.filter(({ layer }) => layer === index).length),
  }));
  const bbox = layers.length > 0 ? boxAround(layers.flatMap((layer) => layer.bbox)) : undefined;
  return { name: cells[top]!.name, bbox, layers, texts };
}

function merged(layout: Layout, top: CellIndex, layer: LayerIndex): Region {
  try {
    return new Shapes().addAll(flatten(layout, top, [layer])).merge();
  } catch (error) {
    if (!(error instanceof OutOfRange)) throw error;
    const microns = grouped(Math.floor(MAX_COORDINATE / layout.unitsPerMicron));
    throw new UserError(
      `${layout.name}: cell ${quoted(layout.cells[top]!.name)} has coordinates out of range, ` +
        `over ${microns} um from its origin, on layer ${layerLabel(layout.layers[layer]!)}`,
    );
  }
}
