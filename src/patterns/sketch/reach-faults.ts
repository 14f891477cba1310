// Greatest distances that a sketch breaks.

import type { CheckOf } from "../../ir/types.js";
import { type Area, boxesOf, extentOf, meets, polygonsOf } from "./area.js";
import { squaredDistance } from "./boxes.js";
import { type Fault, NO_REMEDY } from "./fault.js";
import type { Sketch } from "./sketch.js";

export function nearestFaults({ a, b, max, within }: CheckOf<"nearest">, sketch: Sketch): Fault[] {
  return polygonsOf(sketch.at(a)).flatMap((polygon) => {
    const isBeside = (other: Area): boolean =>
      within === undefined ||
      polygonsOf(sketch.at(within)).some((home) => meets(home, polygon) && meets(home, other));
    const targets = polygonsOf(sketch.at(b)).filter(isBeside).flatMap(boxesOf);
    const isNear = boxesOf(polygon).some((p) =>
      targets.some((q) => squaredDistance(p, q) <= max * max),
    );
    return isNear ? [] : { box: extentOf(polygon), remedies: NO_REMEDY };
  });
}
