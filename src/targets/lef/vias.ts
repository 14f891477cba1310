// The smallest vias of each joint.

import type { LayerId } from "../../ir/types.js";
import { roundUp, type Limits } from "./limits.js";
import type { Joint } from "./wiring.js";

/** Along x, then y. */
type Pair = [number, number];

export interface Pad {
  layer: LayerId;
  /** How far it reaches past the cut. */
  margin: Pair;
}

export interface Via {
  joint: Joint;
  /** The cut's lower left corner and size. */
  corner: Pair;
  size: Pair;
  /** Between the cuts of an array of any size. */
  space: number | undefined;
  pads: [lower: Pad, upper: Pad];
}

export interface Tracks {
  grid: number;
  /** The index, in a pair, of the axis that a routing layer's wires run along. */
  axisOf(layer: LayerId): 0 | 1;
}

/**
 * A via that is legal on its own, or the reason why there can be none. With `axes`, its pads lie along
 * those instead of their tracks, and leave the least area to the wire or pin that they land on.
 */
export function viaOf(
  joint: Joint,
  limits: Limits,
  tracks: Tracks,
  axes?: [0 | 1, 0 | 1],
): Via | string {
  const { grid } = tracks;
  const scene = limits.scene(joint.drawn);
  const sides = limits.size(scene, joint.cut);
  if (!sides) return "no rule gives the size of its cut";
  const size = sides.map(({ value }) => roundUp(value, grid)).reverse() as Pair;
  const isExact = sides[0].sources.some(({ check }) => check.kind === "size");
  if (isExact && sides.some(({ value }) => value % grid !== 0)) {
    return "the size of its cut is off the manufacturing grid";
  }

  const pad = (layer: LayerId, along = tracks.axisOf(layer)): Pad => {
    const [length, breadth] = [size[along], size[1 - along]!];
    const width = limits.width(scene, layer)?.value ?? 0;
    const enclosure = (opposite: boolean): number =>
      limits.enclosure(scene, joint.cut, layer, opposite)?.value ?? 0;
    const ends = limits.lineEnds(scene, layer, "overhang", joint.cut);
    /** What a side of the pad needs if it is short enough to be a line end. */
    const asEnd = (across: number): number =>
      Math.max(0, ...ends.map((end) => (across < end.width ? end.min : 0)));
    const marginsFrom = (least: number): Pair => {
      const side = roundUp(Math.max(least, enclosure(false), (width - breadth) / 2), grid);
      // The pad grows along its track, where it takes no room from the neighbours.
      const forArea = axes ? 0 : (limits.area(scene, layer)?.value ?? 0) / (breadth + 2 * side);
      const forLength = (Math.max(width, forArea) - length) / 2;
      return [roundUp(Math.max(enclosure(true), asEnd(breadth + 2 * side), forLength), grid), side];
    };
    let [end, side] = marginsFrom(0);
    while (side < asEnd(length + 2 * end)) [end, side] = marginsFrom(asEnd(length + 2 * end));
    return { layer, margin: along === 0 ? [end, side] : [side, end] };
  };
  const spaces = [
    limits.space(scene, joint.cut)?.value ?? 0,
    ...limits.arrays(scene, joint.cut).map(({ min }) => min),
  ];
  return {
    joint,
    // A cut that is an odd number of steps wide lies half a step off centre, to stay on the grid.
    corner: size.map((side) => -roundUp(side / 2, grid)) as Pair,
    size,
    space: Math.max(...spaces) || undefined,
    pads: [pad(joint.lower, axes?.[0]), pad(joint.upper, axes?.[1])],
  };
}

/** The vias with the least pads, each way round, by a suffix for their names. None equals another, or `plain`. */
export function turnedVias(plain: Via, limits: Limits, tracks: Tracks): [string, Via][] {
  const shapes = new Set([JSON.stringify(plain.pads)]);
  return ([0, 1] as const).flatMap((lower) =>
    ([0, 1] as const).flatMap((upper): [string, Via][] => {
      const via = viaOf(plain.joint, limits, tracks, [lower, upper]) as Via;
      const shape = JSON.stringify(via.pads);
      if (shapes.has(shape)) return [];
      shapes.add(shape);
      return [[`_${"HV"[lower]}${"HV"[upper]}`, via]];
    }),
  );
}
