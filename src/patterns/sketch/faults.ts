// What a sketch breaks, by the definitions of docs/reference/checks.md. This steers the drawing of a pattern's
// surroundings, and drops a pattern that did not come out as it was meant. It gives no verdict.

import { subjectsOf } from "../../ir/graph.js";
import type { Primitive } from "../../ir/types.js";
import type { Box } from "../pattern.js";
import { type Area, boxesOf, extentOf, isEmpty, polygonsOf, sizeOf, wider } from "./area.js";
import { AXES, roundUp, sideOf, spanning } from "./boxes.js";
import { enclosureFaults, extensionFaults, oppositeFaults } from "./cover-faults.js";
import {
  netSpaceFaults,
  partSpaceFaults,
  separationFaults,
  spaceFaults,
  widthFaults,
} from "./distance-faults.js";
import { type Fault, NO_REMEDY, type Of } from "./fault.js";
import { clear, cover, type Need } from "./needs.js";
import { netOf } from "./nets.js";
import type { Sketch } from "./sketch.js";

/** The last answer for each check. Most edits leave most checks' layers alone. */
const last = new WeakMap<Primitive, { subjects: Area[]; faults: Fault[] }>();
const NONE: Fault[] = [];

export function faultsOf(check: Primitive, sketch: Sketch): Fault[] {
  const ids = subjectsOf(check);
  if (isEmpty(sketch.at(ids[0]!))) return NONE;
  if ("network" in check) return find(check, sketch);
  const subjects = ids.map((id) => sketch.at(id));
  if (!last.get(check)?.subjects.every((area, at) => area === subjects[at])) {
    last.set(check, { subjects, faults: find(check, sketch) });
  }
  return last.get(check)!.faults;
}

export function brokenRules(sketch: Sketch): string[] {
  return sketch.deck.rules.flatMap(({ id, checks }) =>
    checks.some((check) => faultsOf(check, sketch).length > 0) ? id : [],
  );
}

function find(check: Primitive, sketch: Sketch): Fault[] {
  switch (check.kind) {
    case "width":
      return widthFaults(check, sketch);
    case "space":
      return spaceFaults(check, sketch);
    case "separation":
      return separationFaults(check, sketch);
    case "partSpace":
      return partSpaceFaults(check, sketch);
    case "netSpace":
      return netSpaceFaults(check, sketch);
    case "enclosure":
      return enclosureFaults(check, sketch);
    case "oppositeEnclosure":
      return oppositeFaults(check, sketch);
    case "extension":
      return extensionFaults(check, sketch);
    // A pattern is smaller than a window or is said to break the rule, and it has no slanted edge.
    case "density":
    case "angle":
      return NONE;
    case "maxWidth":
    case "maxLength":
    case "area":
    case "size":
    case "antenna":
    case "grid":
    case "rectangle":
    case "empty":
      return polygonsOf(sketch.at(check.layer)).flatMap((polygon) => {
        const remedies = polygonFault(check, polygon, sketch);
        return remedies ? { box: extentOf(polygon), remedies } : [];
      });
  }
}

type OfPolygons = Of<
  "maxWidth" | "maxLength" | "area" | "size" | "antenna" | "grid" | "rectangle" | "empty"
>;

function polygonFault(check: OfPolygons, polygon: Area, sketch: Sketch): Fault["remedies"] | false {
  const { layer } = check;
  const box = extentOf(polygon);
  const [short, long] = AXES.map((axis) => sideOf(box, axis)).sort((a, b) => a - b);
  const isRectangle = boxesOf(polygon).length === 1;
  const erase = (): Need[][] => [[clear(layer, polygon)]];
  switch (check.kind) {
    case "maxWidth":
      return !isEmpty(wider(polygon, check.max)) && NO_REMEDY;
    case "maxLength":
      return long! > check.max && NO_REMEDY;
    case "area": {
      if (check.bound === "max") return sizeOf(polygon) > check.area && NO_REMEDY;
      const boxes = (): Box[] => lengthened(box, check.area, sketch.deck.grid);
      return sizeOf(polygon) < check.area && (() => boxes().map((each) => [cover(layer, each)]));
    }
    case "size":
      return !(isRectangle && short === check.short && long === check.long) && erase;
    case "antenna": {
      const net = netOf(sketch, sketch.deck.networks[check.network]!, { node: layer, polygon });
      const [wire, gate] = [layer, check.gate].map((id) =>
        net.reduce((sum, piece) => sum + (piece.node === id ? sizeOf(piece.polygon) : 0), 0),
      );
      const { numerator, denominator } = check.ratio;
      return gate! > 0 && wire! * denominator > gate! * numerator && NO_REMEDY;
    }
    case "grid":
      return boxesOf(polygon).some((each) => each.some((at) => at % check.step !== 0)) && NO_REMEDY;
    case "rectangle":
      return !isRectangle && (() => [[cover(layer, box)]]);
    case "empty":
      return erase;
  }
}

/** The box with one side moved out until it has some area. */
function lengthened(box: Box, area: number, grid: number): Box[] {
  return AXES.toReversed().flatMap((axis) => {
    const length = Math.max(
      roundUp(area / sideOf(box, axis === 0 ? 1 : 0), grid),
      sideOf(box, axis),
    );
    const [low, high] = [box[axis], box[axis + 2]!];
    return [spanning(box, axis, low, low + length), spanning(box, axis, high - length, high)];
  });
}
