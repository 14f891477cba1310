import type { Shapes } from "../../layout/model.js";
import { ShapeList } from "../../layout/shape-list.js";
import { UserError } from "../../support/errors.js";

/** Magic reads one record of a polygon's points, and silently drops any that follow. */
const MAX_COORDINATES = 2 * 8000;

/** The same area, with each polygon that is too long for Magic cut into pieces. */
export function withShortPolygons(shapes: Shapes): Shapes {
  const { points, starts } = shapes;
  if (starts.every((end, k) => end - (starts[k - 1] ?? 0) <= MAX_COORDINATES)) return shapes;
  const list = new ShapeList();
  for (let k = 1; k < starts.length; k++) {
    for (const piece of piecesOf([...points.subarray(starts[k - 1], starts[k])])) {
      list.polygon(piece, piece.length);
    }
  }
  return { ...list.finish(), boxes: shapes.boxes };
}

function piecesOf(xy: number[]): number[][] {
  if (xy.length <= MAX_COORDINATES) return xy.length >= 6 ? [xy] : [];
  const longest = (halves: number[][]): number => Math.max(...halves.map(({ length }) => length));
  const [halves] = [0, 1]
    .map((axis) => {
      const values = xy.filter((_, at) => at % 2 === axis).sort((a, b) => a - b);
      return [1, -1].map((side) => clipped(xy, axis, values[values.length >> 1]!, side));
    })
    .sort((a, b) => longest(a) - longest(b));
  if (longest(halves!) >= xy.length) throw new UserError("a polygon is too intricate for Magic");
  return halves!.flatMap(piecesOf);
}

/** The part on one side of a line. Every point there keeps its winding number. */
function clipped(xy: number[], axis: number, line: number, side: number): number[] {
  const kept: number[] = [];
  for (let at = 0, before = xy.length - 2; at < xy.length; before = at, at += 2) {
    const [from, to] = [side * (xy[before + axis]! - line), side * (xy[at + axis]! - line)];
    if (from > 0 !== to > 0) {
      const along = (k: number): number =>
        Math.round(xy[before + k]! + ((xy[at + k]! - xy[before + k]!) * from) / (from - to));
      kept.push(along(0), along(1));
    }
    if (to > 0) kept.push(xy[at]!, xy[at + 1]!);
  }
  return kept;
}
