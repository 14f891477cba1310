// The warnings of a layout that bear on the cells and layers being checked.

import { flatTotals, isRigid } from "./flatten.js";
import type { Cell, CellIndex, Flaw, Instance, LayerIndex, Layout } from "./model.js";
import { cellsUnder } from "./top.js";
import type { Transform } from "./transform.js";
import { compose, identity, transformOf, transformX, transformY } from "./transform.js";
import { grouped, quoted } from "./wording.js";

type LayerTest = (layer: LayerIndex) => boolean;

/** Only the first flaw of a kind is spelled out; the rest are counted. */
export function sentencesOf(flaws: readonly Flaw[]): string[] {
  const kinds = new Map<string, Flaw>();
  for (const flaw of flaws) {
    const earlier = kinds.get(flaw.kind);
    if (earlier) earlier.count += flaw.count;
    else kinds.set(flaw.kind, { ...flaw });
  }
  return [...kinds.values()].map(({ first, count }) =>
    count > 1 ? `${first}; ${grouped(count - 1)} more like it` : first,
  );
}

/** The reader's warnings for these cells and all below them, and what flattening them will round. */
export function warningsUnder(
  layout: Layout,
  tops: CellIndex[],
  isChecked: LayerTest = () => true,
): string[] {
  const reached = cellsUnder(layout, tops);
  const flaws = (layout.flaws ?? []).filter(
    ({ cell, layer }) =>
      (cell === undefined || reached.has(cell)) && (layer === undefined || isChecked(layer)),
  );
  const rounded = firstRoundedCell(layout, tops, isChecked);
  if (!rounded) return sentencesOf(flaws);
  const cause = `cell ${quoted(rounded.name)} is turned or magnified so that its vertices fall between database units`;
  return [...sentencesOf(flaws), `${cause}, and they are rounded`];
}

/** A magnification may be stored in single precision, which moves a vertex by up to this many units. */
const NOISE = 1e-3;
/** Nested magnifications multiply the cases. With this many, some are surely off the grid. */
const MOST_CASES = 1_000_000;

/** A cell that has a vertex between database units in some copy under one of the tops. */
function firstRoundedCell(
  layout: Layout,
  tops: CellIndex[],
  isChecked: LayerTest,
): Cell | undefined {
  const { cells } = layout;
  const totals = (own: (cell: Cell) => boolean): Float64Array =>
    flatTotals(layout, cells.length - 1, (cell) => Number(own(cells[cell]!)));
  const loose = totals(({ instances }) => !instances.every(isRigid));
  if (tops.every((top) => loose[top] === 0)) return undefined;
  const drawn = totals(({ shapes }) => [...shapes.keys()].some(isChecked));

  // Copies that differ only by a whole move round alike, so each such case is looked at once.
  const cases = new Map<string, [CellIndex, Transform]>();
  const add = (cell: CellIndex, t: Transform): void => {
    const [x, y] = [t.x - Math.round(t.x), t.y - Math.round(t.y)];
    const numbers = [t.cos * t.magnification, t.sin * t.magnification, x, y];
    if (drawn[cell] === 0 || (loose[cell] === 0 && numbers.every(Number.isInteger))) return;
    cases.set([cell, t.flip, ...numbers].join(), [cell, { ...t, x, y }]);
  };
  for (const top of tops) add(top, identity());
  for (const [index, transform] of cases.values()) {
    const cell = cells[index]!;
    if (cases.size > MOST_CASES || leavesGrid(cell, transform, isChecked)) return cell;
    for (const instance of cell.instances) {
      for (const copy of firstCopies(instance)) {
        add(instance.cell, compose(transform, copy, identity()));
      }
    }
  }
  return undefined;
}

/** If an array's first copy and its two neighbours are on the grid, all its copies are. */
function firstCopies(instance: Instance): Transform[] {
  const first = transformOf(instance);
  const { array, x, y } = instance;
  if (!array) return [first];
  const beside = { ...first, x: x + array.columnX, y: y + array.columnY };
  return [first, beside, { ...first, x: x + array.rowX, y: y + array.rowY }];
}

function leavesGrid({ shapes }: Cell, t: Transform, isChecked: LayerTest): boolean {
  const isOff = (value: number): boolean => Math.abs(value - Math.round(value)) > NOISE;
  const strays = (x: number, y: number): boolean =>
    isOff(transformX(t, x, y)) || isOff(transformY(t, x, y));
  for (const [layer, { boxes, points }] of shapes) {
    if (!isChecked(layer)) continue;
    for (let i = 0; i < points.length; i += 2) if (strays(points[i]!, points[i + 1]!)) return true;
    for (let i = 0; i < boxes.length; i += 4) {
      const [left, bottom, right, top] = [boxes[i]!, boxes[i + 1]!, boxes[i + 2]!, boxes[i + 3]!];
      if (strays(left, bottom) || strays(right, bottom) || strays(right, top)) return true;
    }
  }
  return false;
}
