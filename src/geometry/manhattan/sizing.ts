import { fillCorners } from "../boolean.js";
import { CORNER_STRIDE } from "../events.js";
import { Scratch } from "../memory.js";
import { sortRecords } from "../records.js";
import type { Region } from "../region.js";

const cornerSpace = new Scratch();

/** Gives the same result as `resizeSlanted`, but moves only the ends of the horizontal edges. */
export function resizeManhattan({ coordinates: c, previous }: Region, by: number): Region {
  const corners = cornerSpace.take((9 * c.length) / 4);
  let end = 0;
  for (let at = 0; at < c.length; at += 4) {
    const x = c[at]!;
    const y = c[at + 1]!;
    const from = 4 * previous[at >> 2]!;
    const leavesHorizontally = c[at + 3] === y;
    const horizontal = leavesHorizontally ? c[at + 2]! - x : x - c[from]!;
    const vertical = leavesHorizontally ? y - c[from + 1]! : c[at + 3]! - y;
    const movedX = vertical > 0 ? x + by : x - by;
    const movedY = horizontal > 0 ? y - by : y + by;
    const weight = leavesHorizontally ? 1 : -1;
    const isConvex = (horizontal > 0 === vertical > 0) !== leavesHorizontally;
    if (
      isConvex === by > 0 ||
      Math.min(Math.abs(horizontal), Math.abs(vertical)) >= 2 * Math.abs(by)
    ) {
      end = put(corners, end, movedX, movedY, weight);
    } else {
      end = put(corners, end, x, movedY, weight);
      end = put(corners, end, x, y, -weight);
      end = put(corners, end, movedX, y, weight);
    }
  }
  sortRecords(corners, CORNER_STRIDE, 2, end);
  return fillCorners(corners, end);
}

function put(corners: Int32Array, at: number, x: number, y: number, weight: number): number {
  corners[at] = x;
  corners[at + 1] = y;
  corners[at + 2] = weight;
  return at + CORNER_STRIDE;
}
