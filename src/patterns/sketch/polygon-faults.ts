// Checks of single polygons that a sketch breaks.

import type { CheckOf, NodeId } from "../../ir/types.js";
import type { Box } from "../pattern.js";
import { type Area, boxesOf, extentOf, isRectangle, polygonsOf, sidesOf, sizeOf } from "./area.js";
import { AXES, enlarged, roundUp, sideOf, spanning } from "./boxes.js";
import { type Fault, NO_REMEDY } from "./fault.js";
import { clear, cover } from "./needs.js";
import { netOf } from "./nets.js";
import type { Sketch } from "./sketch.js";

/** `judge` gives the remedies for a polygon that fails. */
function eachPolygon<Check extends { layer: NodeId }>(
  judge: (check: Check, polygon: Area, sketch: Sketch) => Fault["remedies"] | false,
): (check: Check, sketch: Sketch) => Fault[] {
  return (check, sketch) =>
    polygonsOf(sketch.at(check.layer)).flatMap((polygon) => {
      const remedies = judge(check, polygon, sketch);
      return remedies ? { box: extentOf(polygon), remedies } : [];
    });
}

const erasing =
  (layer: NodeId, polygon: Area): Fault["remedies"] =>
  () => [[clear(layer, polygon)]];

export const emptyFaults = eachPolygon<CheckOf<"empty">>(({ layer }, polygon) =>
  erasing(layer, polygon),
);

export const lengthFaults = eachPolygon<CheckOf<"maxLength">>(
  ({ max }, polygon) => sidesOf(polygon)[1] > max && NO_REMEDY,
);

export const minLengthFaults = eachPolygon<CheckOf<"minLength">>(
  ({ layer, min }, polygon) => sidesOf(polygon)[1] < min && enlarging(layer, polygon, 0, min),
);

export const boxFaults = eachPolygon<CheckOf<"box">>(({ layer, bound, short, long }, polygon) => {
  const [width, length] = sidesOf(polygon);
  if (bound === "max") return (width > short || length > long) && NO_REMEDY;
  return (width < short || length < long) && enlarging(layer, polygon, short, long);
});

function enlarging(layer: NodeId, polygon: Area, short: number, long: number): Fault["remedies"] {
  const box = extentOf(polygon);
  return () =>
    [...enlarged(box, short, long), ...enlarged(box, long, short)].map((to) => [cover(layer, to)]);
}

export const sizeFaults = eachPolygon<CheckOf<"size">>(({ layer, short, long }, polygon) => {
  const fits = isRectangle(polygon) && sidesOf(polygon).join() === [short, long].join();
  return !fits && erasing(layer, polygon);
});

export const rectangleFaults = eachPolygon<CheckOf<"rectangle">>(
  ({ layer }, polygon) => !isRectangle(polygon) && (() => [[cover(layer, extentOf(polygon))]]),
);

export const gridFaults = eachPolygon<CheckOf<"grid">>(
  ({ step }, polygon) =>
    boxesOf(polygon).some((box) => box.some((at) => at % step !== 0)) && NO_REMEDY,
);

export const areaFaults = eachPolygon<CheckOf<"area">>(
  ({ layer, bound, area }, polygon, { deck }) => {
    if (bound === "max") return sizeOf(polygon) > area && NO_REMEDY;
    const boxes = (): Box[] => lengthened(extentOf(polygon), area, deck.grid);
    return sizeOf(polygon) < area && (() => boxes().map((box) => [cover(layer, box)]));
  },
);

export const antennaFaults = eachPolygon<CheckOf<"antenna">>((check, polygon, sketch) => {
  const net = netOf(sketch, sketch.deck.networks[check.network]!, { node: check.layer, polygon });
  const [wire, gate] = [check.layer, check.gate].map((id) =>
    net.reduce((sum, piece) => sum + (piece.node === id ? sizeOf(piece.polygon) : 0), 0),
  );
  const { numerator, denominator } = check.ratio;
  return gate! > 0 && wire! * denominator > gate! * numerator && NO_REMEDY;
});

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
