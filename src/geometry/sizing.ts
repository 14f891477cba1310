// Sizing moves every edge, joins the moved edges at the corners, and fills what they wind around.

import { combine, fill, fillCorners } from "./boolean.js";
import { CORNER_STRIDE } from "./events.js";
import { crossSign, dotSign } from "./exact.js";
import { Scratch } from "./memory.js";
import { slantedPolygonsOf } from "./polygons.js";
import { IntList, sortUpTo } from "./records.js";
import type { Region } from "./region.js";
import { requireInRange } from "./shapes.js";

export function grow(region: Region, by: number): Region {
  return resize(region, by);
}

export function shrink(region: Region, by: number): Region {
  const mayLast = (polygon: number): boolean => {
    const [left, bottom, right, top] = region.boundsOf(polygon);
    return right - left > 2 * by && top - bottom > 2 * by;
  };
  const lasting = region.select(mayLast);
  if (lasting.isManhattan) return resize(lasting, -by);
  // Each polygon shrinks by itself, so the others need not take the slow way.
  const isSlanted = slantedPolygonsOf(lasting);
  const shrunk = (kind: number): Region =>
    resize(
      lasting.select((k) => isSlanted[k] === kind),
      -by,
    );
  return combine(shrunk(0), "or", shrunk(1));
}

/** The part that is strictly wider than an even `width`. */
export function wider(region: Region, width: number): Region {
  const opened = grow(shrink(region, width / 2), width / 2);
  // Only a slanted edge lets a corner grow back past where it was.
  return opened.isEmpty || region.isManhattan ? opened : combine(opened, "and", region);
}

function resize(region: Region, by: number): Region {
  const extent = region.extent();
  if (by === 0 || !extent) return region;
  requireInRange(Math.max(...extent.map(Math.abs)) + 2 * Math.abs(by));
  if (region.isManhattan) return resizeManhattan(region, by);

  const { coordinates: c, previous } = region;
  const edges = new IntList(c.length);
  const line = (x1: number, y1: number, x2: number, y2: number): void => {
    if (x1 !== x2 || y1 !== y2) edges.push4(x1, y1, x2, y2);
  };
  // Where the moved outline reaches each corner, and where it leaves it.
  const ends = new Int32Array(c.length);
  const offsets = new IntList();
  for (let vertex = 0, at = 0; at < c.length; vertex++, at += 4) {
    const x = c[at]!;
    const y = c[at + 1]!;
    const from = 4 * previous[vertex]!;
    offsets.length = 0;
    corner(offsets, x - c[from]!, y - c[from + 1]!, c[at + 2]! - x, c[at + 3]! - y, by);
    const { data: o, length } = offsets;
    for (let k = 2; k < length; k += 2) {
      line(x + o[k - 2]!, y + o[k - 1]!, x + o[k]!, y + o[k + 1]!);
    }
    ends[at] = x + o[0]!;
    ends[at + 1] = y + o[1]!;
    ends[at + 2] = x + o[length - 2]!;
    ends[at + 3] = y + o[length - 1]!;
  }
  for (let vertex = 0, at = 0; at < c.length; vertex++, at += 4) {
    const from = 4 * previous[vertex]!;
    line(ends[from + 2]!, ends[from + 3]!, ends[at]!, ends[at + 1]!);
  }
  return fill({ coordinates: edges.view() }, "positive");
}

const cornerSpace = new Scratch();

/** The same outlines as for any region, of which only the ends of the horizontal edges count. */
function resizeManhattan({ coordinates: c, previous }: Region, by: number): Region {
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
  sortUpTo(corners, end, CORNER_STRIDE, 2);
  return fillCorners(corners, end);
}

function put(corners: Int32Array, at: number, x: number, y: number, weight: number): number {
  corners[at] = x;
  corners[at + 1] = y;
  corners[at + 2] = weight;
  return at + CORNER_STRIDE;
}

/** The points, relative to the vertex, that join the moved edge u to the moved edge v after it. */
function corner(out: IntList, ux: number, uy: number, vx: number, vy: number, by: number): void {
  const uOffX = offset(uy, ux, by);
  const uOffY = offset(-ux, uy, by);
  const vOffX = offset(vy, vx, by);
  const vOffY = offset(-vx, vy, by);
  const turn = crossSign(ux, uy, vx, vy) * Math.sign(by);
  if (turn === 0) return point(out, uOffX, uOffY);

  // Where moved edges cross, a loop through the vertex keeps the winding numbers right even if an
  // edge vanishes. Long edges at a square corner need none.
  const isManhattan = (ux === 0 && vy === 0) || (uy === 0 && vx === 0);
  const areLong = Math.min(Math.abs(ux + uy), Math.abs(vx + vy)) >= 2 * Math.abs(by);
  if (isManhattan && (turn > 0 || areLong)) return point(out, uOffX + vOffX, uOffY + vOffY);
  if (turn < 0) {
    point(out, uOffX, uOffY);
    point(out, 0, 0);
    return point(out, vOffX, vOffY);
  }

  // How many of their own lengths u must go on, and v must start earlier, for the two to meet.
  const cross = ux * vy - uy * vx;
  let uOn = ((vOffX - uOffX) * vy - (vOffY - uOffY) * vx) / cross;
  let vBack = ((uOffX - vOffX) * uy - (uOffY - vOffY) * ux) / cross;
  if (!(uOn >= 0 && vBack >= 0 && Number.isFinite(uOn))) {
    // The edges are so nearly in line that rounding their offsets has made a step.
    uOn = vBack = 0;
  } else if (dotSign(ux, uy, vx, vy) < 0) {
    uOn = Math.min(uOn, Math.hypot(uOffX, uOffY) / Math.hypot(ux, uy));
    vBack = Math.min(vBack, Math.hypot(vOffX, vOffY) / Math.hypot(vx, vy));
  } else return point(out, uOffX + uOn * ux, uOffY + uOn * uy);
  point(out, uOffX + uOn * ux, uOffY + uOn * uy);
  point(out, vOffX - vBack * vx, vOffY - vBack * vy);
}

/** One component of a normal, scaled to `by`. A diagonal moves by whole units, and stays one. */
function offset(component: number, other: number, by: number): number {
  if (component === 0 || other === 0) return Math.sign(component) * by;
  if (Math.abs(component) === Math.abs(other)) {
    return Math.sign(component) * round(by * Math.SQRT1_2);
  }
  return (component * by) / Math.hypot(component, other);
}

function point(out: IntList, x: number, y: number): void {
  out.push(round(x));
  out.push(round(y));
}

/** Alike on both sides of 0, so that sizing commutes with mirroring. */
function round(value: number): number {
  return value < 0 ? -Math.floor(0.5 - value) : Math.floor(value + 0.5);
}
