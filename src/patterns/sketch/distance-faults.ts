// Widths and spaces that a sketch breaks.

import type { CheckOf, NodeId } from "../../ir/types.js";
import {
  and,
  areaOf,
  boxesOf,
  extentOf,
  grow,
  isEmpty,
  meets,
  minus,
  polygonsOf,
  type Area,
} from "./area.js";
import { between, grown, roundDown, sideOf, spanning, squaredDistance } from "./boxes.js";
import { ahead, type Edge, edgesOf, freeOf, gapsOf, isCornerToCorner, reversed } from "./edges.js";
import type { Fault } from "./fault.js";
import { clear, cover, type Need } from "./needs.js";
import { netOf } from "./nets.js";
import type { Sketch } from "./sketch.js";

export function widthFaults({ layer, min }: CheckOf<"width">, sketch: Sketch): Fault[] {
  const area = sketch.at(layer);
  return gapsOf(min, edgesOf(area).map(reversed))
    .filter((gap) => !isCornerToCorner(gap) || isEmpty(minus(areaOf(gap.box), area)))
    .map(({ from, to, box }) => ({
      box,
      remedies: () => {
        const { axis } = from;
        const [low, high] = [from.line[axis], to.line[axis]];
        const middle = roundDown((low + high - min) / 2, sketch.deck.grid);
        const widened = [high - min, low, middle].map((at) => spanning(box, axis, at, at + min));
        const isNeck = sideOf(box, 0) * sideOf(box, 1) === 0 || isCornerToCorner({ from, to, box });
        if (isNeck) return [[cover(layer, grown(box, min / 2))]];
        return [...widened.map((place) => [cover(layer, place)]), [clear(layer, box)]];
      },
    }));
}

export function spaceFaults({ layer, min }: CheckOf<"space">, sketch: Sketch): Fault[] {
  const area = sketch.at(layer);
  return gapsOf(min, edgesOf(area))
    .filter((gap) => !isCornerToCorner(gap) || isEmpty(and(areaOf(gap.box), area)))
    .map(({ from, to, box }) => ({
      box,
      remedies: () => [
        [cover(layer, sideOf(box, 0) * sideOf(box, 1) > 0 ? box : grown(box, min / 2))],
        keepOff(layer, from, min),
        keepOff(layer, to, min),
      ],
    }));
}

function keepOff(node: NodeId, edge: Edge, min: number): Need[] {
  const strip = ahead(edge, min);
  return [clear(node, edge.axis === 0 ? grown(strip, 0, min) : grown(strip, min, 0))];
}

export function partSpaceFaults(
  { part, layer, min }: CheckOf<"partSpace">,
  sketch: Sketch,
): Fault[] {
  return gapsOf(min, edgesOf(sketch.at(part)), edgesOf(sketch.at(layer))).map(({ from, box }) => ({
    box,
    remedies: () => [[cover(layer, box)], keepOff(layer, from, min)],
  }));
}

export function separationFaults(check: CheckOf<"separation">, sketch: Sketch): Fault[] {
  const { min, allow } = check;
  const [a, b] = [sketch.at(check.a), sketch.at(check.b)];
  if (isEmpty(b)) return [];
  if (allow === "nothing") return approaches(check, sketch, () => true);

  const measured = (own: Area, other: Area): Edge[] => {
    const edges = freeOf(edgesOf(own), other, "inner");
    return allow === "crossing" ? edges : freeOf(edges, other, "outer");
  };
  const overlaps = polygonsOf(allow === "abutting" ? and(a, b) : []).map((shared) => ({
    box: extentOf(shared),
    remedies: () => [[clear(check.b, shared)], [clear(check.a, shared)]],
  }));
  const gaps = gapsOf(min, measured(a, b), measured(b, a)).map(({ from, to, box }) => ({
    box,
    remedies: () => [
      keepOff(check.b, from, min),
      keepOff(check.a, to, min),
      [cover(check.a, box)],
      [cover(check.b, box)],
    ],
  }));
  return [...overlaps, ...gaps];
}

export function netSpaceFaults(check: CheckOf<"netSpace">, sketch: Sketch): Fault[] {
  const network = sketch.deck.networks[check.network]!;
  return approaches(check, sketch, (first, second) => {
    if (check.direct) return !meets(first, second);
    const net = netOf(sketch, network, { node: check.a, polygon: first });
    return !net.some(({ node, polygon }) => node === check.b && polygon === second);
  });
}

/** Pairs of polygons that are too close, touch or overlap. */
function approaches(
  { kind, a, b, min }: CheckOf<"separation" | "netSpace">,
  sketch: Sketch,
  counts: (first: Area, second: Area) => boolean,
): Fault[] {
  return polygonsOf(sketch.at(a)).flatMap((first) =>
    polygonsOf(sketch.at(b)).flatMap((second) => {
      const near = boxesOf(first).flatMap((p) =>
        boxesOf(second).flatMap((q) => (squaredDistance(p, q) < min * min ? [between(p, q)] : [])),
      );
      if (near.length === 0 || !counts(first, second)) return [];
      const remedies = (): Need[][] => {
        const apart = [
          [clear(b, and(grow(first, min), second))],
          [clear(a, and(grow(second, min), first))],
        ];
        return kind === "netSpace" ? [[cover(b, near[0]!)], ...apart] : apart;
      };
      return near.map((box) => ({ box, remedies }));
    }),
  );
}
