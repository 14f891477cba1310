import { fill } from "../boolean.js";
import { crossSign, dotSign, round } from "../exact.js";
import { IntList } from "../records.js";
import type { Region } from "../region.js";

/** Moves every edge outwards by `by`, or inwards if that is negative, and fills the new outlines. */
export function resizeSlanted(region: Region, by: number): Region {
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

/** The points, relative to the vertex, that join the moved edge u to the moved edge v after it. */
function corner(out: IntList, ux: number, uy: number, vx: number, vy: number, by: number): void {
  const uOffX = offset(uy, ux, by);
  const uOffY = offset(-ux, uy, by);
  const vOffX = offset(vy, vx, by);
  const vOffY = offset(-vx, vy, by);
  const turn = crossSign(ux, uy, vx, vy) * Math.sign(by);
  if (turn === 0) return point(out, uOffX, uOffY);

  // Where moved edges cross, a loop through the vertex keeps the winding numbers right even if an
  // edge vanishes. Long edges at a Manhattan corner need no loop.
  const isManhattan = (ux === 0 && vy === 0) || (uy === 0 && vx === 0);
  const areLong = Math.min(Math.abs(ux + uy), Math.abs(vx + vy)) >= 2 * Math.abs(by);
  if (isManhattan && (turn > 0 || areLong)) return point(out, uOffX + vOffX, uOffY + vOffY);
  if (turn < 0) {
    point(out, uOffX, uOffY);
    point(out, 0, 0);
    return point(out, vOffX, vOffY);
  }

  // To meet, u must be extended by `uOn` times its length, and v backwards by `vBack` times.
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
  out.push2(round(x), round(y));
}
