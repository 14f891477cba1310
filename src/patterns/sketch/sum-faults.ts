// The checks that add up areas, of a net or of a layer, which a sketch breaks.

import type { CheckOf, Fraction, NodeId } from "../../ir/types.js";
import { and, type Area, areaOf, extentOf, isEmpty, polygonsOf, sizeOf } from "./area.js";
import { edgesOf, lengthOf } from "./edges.js";
import { type Fault, NO_REMEDY } from "./fault.js";
import { netOf } from "./nets.js";
import type { Sketch } from "./sketch.js";

export const quotientOf = ({ numerator, denominator }: Fraction): number => numerator / denominator;

/** More than the rounding of a few divisions, and less than a grid step can change a ratio. */
export const ROUNDING = 1 + 1e-12;

export function sumFaults(check: CheckOf<"coverage" | "totalArea">, sketch: Sketch): Fault[] {
  const { boundary } = sketch.deck;
  const dieOf = (area: Area): Area[] => (isEmpty(area) ? [] : [areaOf(extentOf(area))]);
  const hasBoundary = boundary !== undefined && !isEmpty(sketch.at(boundary));
  const frames =
    check.per === undefined
      ? dieOf(hasBoundary ? sketch.at(boundary) : sketch.everything())
      : polygonsOf(sketch.at(check.per));
  return frames.flatMap((frame) => {
    const isAll = check.kind === "totalArea" && check.per === undefined;
    const size = sizeOf(isAll ? sketch.at(check.layer) : and(sketch.at(check.layer), frame));
    const limit = check.kind === "coverage" ? sizeOf(frame) * quotientOf(check.ratio) : check.area;
    const fails = check.bound === "min" ? size * ROUNDING < limit : size > limit * ROUNDING;
    return fails ? { box: extentOf(frame), remedies: NO_REMEDY } : [];
  });
}

export const perimeterOf = (area: Area): number =>
  edgesOf(area).reduce((sum, edge) => sum + lengthOf(edge), 0);

export function gateAntennaFaults(check: CheckOf<"gateAntenna">, sketch: Sketch): Fault[] {
  const { gate, diode, weight, compare, protection, thicknesses } = check;
  if (check.layers.every((layer) => isEmpty(sketch.at(layer)))) return [];
  return polygonsOf(sketch.at(gate)).flatMap((polygon) => {
    let sum = 0;
    const fails = check.layers.some((layer, at) => {
      const net = netOf(sketch, sketch.deck.networks[check.networks[at]!]!, {
        node: gate,
        polygon,
      });
      const total = (id: NodeId | undefined, measure = sizeOf): number =>
        net.reduce((all, piece) => all + (piece.node === id ? measure(piece.polygon) : 0), 0);
      const wire = thicknesses ? thicknesses[at]! * total(layer, perimeterOf) : total(layer);
      sum += wire / (total(gate) + (weight ? quotientOf(weight) * total(diode) : 0));
      const applies = !compare || total(diode) < protection! === (compare === "<");
      return applies && sum > quotientOf(check.ratio) * ROUNDING;
    });
    return fails ? { box: extentOf(polygon), remedies: NO_REMEDY } : [];
  });
}
