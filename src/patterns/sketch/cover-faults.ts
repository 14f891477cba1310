// Enclosures and extensions that a sketch breaks.

import type { CheckOf } from "../../ir/types.js";
import type { Box } from "../pattern.js";
import {
  and,
  type Area,
  areaOf,
  boxesOf,
  extentOf,
  grow,
  HAIR,
  isEmpty,
  minus,
  polygonsOf,
  shrink,
  sizeOf,
} from "./area.js";
import { around, between, grown, spanning, squaredDistance } from "./boxes.js";
import { ahead, edgesOf, freeOf } from "./edges.js";
import type { Fault } from "./fault.js";
import { clear, cover } from "./needs.js";
import type { Sketch } from "./sketch.js";

export function enclosureFaults(
  { inner, outer, min }: CheckOf<"enclosure">,
  sketch: Sketch,
): Fault[] {
  const covering = sketch.at(outer);
  const all = polygonsOf(sketch.at(inner));
  return all.flatMap((polygon) => {
    const wanted = grow(polygon, min);
    const places = boxesOf(minus(wanted, covering)).flatMap((bare) =>
      boxesOf(polygon).flatMap((box) =>
        min === 0 || squaredDistance(bare, box) < min * min ? [between(bare, box)] : [],
      ),
    );
    if (places.length === 0) return [];
    const remedies: Fault["remedies"] = () => [
      // An array gets one cover for all of its cuts.
      ...(all.length > 3 ? [[cover(outer, grown(extentOf(sketch.at(inner)), min))]] : []),
      [cover(outer, wanted)],
      [clear(inner, minus(polygon, shrink(covering, min)))],
    ];
    return { box: around(places), remedies };
  });
}

export function oppositeFaults(check: CheckOf<"oppositeEnclosure">, sketch: Sketch): Fault[] {
  const { inner, outer, min } = check;
  return polygonsOf(sketch.at(inner)).flatMap((polygon) => {
    const ways = [grow(polygon, 0, min), grow(polygon, min, 0)];
    if (ways.some((wanted) => isEmpty(minus(wanted, sketch.at(outer))))) return [];
    // Across the whole width of the cover, which leaves no notch.
    const remedies: Fault["remedies"] = () => {
      const near = and(grow(polygon, min), sketch.at(outer));
      const box = extentOf(polygon);
      const whole = isEmpty(near) ? box : extentOf(near);
      return [
        [cover(outer, spanning(whole, 1, box[1] - min, box[3] + min))],
        [cover(outer, spanning(whole, 0, box[0] - min, box[2] + min))],
      ];
    };
    return { box: extentOf(polygon), remedies };
  });
}

export function extensionFaults(
  { layer, past, min }: CheckOf<"extension">,
  sketch: Sketch,
): Fault[] {
  const [a, b] = [sketch.at(layer), sketch.at(past)];
  return polygonsOf(and(a, b)).flatMap((shared) => {
    const short = freeOf(edgesOf(shared), b, "outer").flatMap((edge): Fault[] => {
      const strip = ahead(edge, min);
      if (isEmpty(minus(areaOf(strip), a))) return [];
      const remedies: Fault["remedies"] = () => {
        const [onward, erase] = [[cover(layer, strip)], [clear(layer, shared)]];
        if (freeOf([edge], a, "outer").length === 0) return [onward, erase];
        // At a flush end either layer may go on. A plain crossing is the most like a real device.
        const [box, { grid }] = [extentOf(shared), sketch.deck];
        const crossings = [
          [cover(layer, grown(box, min, 0)), cover(past, grown(box, 0, grid))],
          [cover(layer, grown(box, 0, min)), cover(past, grown(box, grid, 0))],
        ];
        return [...crossings.toReversed(), onward, [cover(past, ahead(edge, grid))], erase];
      };
      return [{ box: edge.line, remedies }];
    });
    if (!endsInside(shared, a, b)) return short;

    const box = extentOf(shared);
    const remedies: Fault["remedies"] = () => {
      const under = extentOf(polygonsOf(b).find((polygon) => !isEmpty(and(polygon, shared)))!);
      const crossing = (axis: 0 | 1): Box =>
        spanning(box, axis, under[axis] - min, under[axis + 2]! + min);
      return [[cover(layer, crossing(1))], [cover(layer, crossing(0))]];
    };
    return [...short, { box, remedies }];
  });
}

function endsInside(shared: Area, a: Area, b: Area): boolean {
  if (polygonsOf(and(grow(shared, HAIR), minus(b, a))).length !== 1) return false;
  const corners = edgesOf(shared).flatMap(({ line: [x1, y1, x2, y2] }) => [
    areaOf(grown([x1, y1, x1, y1], HAIR)),
    areaOf(grown([x2, y2, x2, y2], HAIR)),
  ]);
  return corners.some((at) => isEmpty(minus(at, b)) && sizeOf(and(at, a)) === HAIR * HAIR);
}
