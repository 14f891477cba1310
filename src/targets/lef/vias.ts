// The smallest via of each joint that is legal on its own, with no wire attached.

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
  /** Between cuts. */
  space: number | undefined;
  pads: [lower: Pad, upper: Pad];
}

export interface Tracks {
  grid: number;
  /** The index, in a pair, of the axis that a routing layer's wires run along. */
  axisOf(layer: LayerId): 0 | 1;
}

/** Returns the reason if there can be no via. */
export function viaOf(joint: Joint, limits: Limits, tracks: Tracks): Via | string {
  const { grid } = tracks;
  const scene = limits.scene(joint.drawn);
  const sides = limits.size(scene, joint.cut);
  if (!sides) return "no rule gives the size of its cut";
  const size = sides.map(({ value }) => roundUp(value, grid)).reverse() as Pair;
  const isExact = sides[0].sources.some(({ check }) => check.kind === "size");
  if (isExact && sides.some(({ value }) => value % grid !== 0)) {
    return "the size of its cut is off the manufacturing grid";
  }

  const pad = (layer: LayerId): Pad => {
    const along = tracks.axisOf(layer);
    const [length, breadth] = [size[along], size[1 - along]!];
    const width = limits.width(scene, layer)?.value ?? 0;
    const enclosure = (opposite: boolean): number =>
      limits.enclosure(scene, joint.cut, layer, opposite)?.value ?? 0;
    const side = roundUp(Math.max(enclosure(false), (width - breadth) / 2), grid);
    // The pad grows along its track, where it takes no room from the neighbours.
    const forArea = (limits.area(scene, layer)?.value ?? 0) / (breadth + 2 * side);
    const end = roundUp(Math.max(enclosure(true), (Math.max(width, forArea) - length) / 2), grid);
    return { layer, margin: along === 0 ? [end, side] : [side, end] };
  };
  return {
    joint,
    // A cut that is an odd number of steps wide lies half a step off centre, to stay on the grid.
    corner: size.map((side) => -roundUp(side / 2, grid)) as Pair,
    size,
    space: limits.space(scene, joint.cut)?.value,
    pads: [pad(joint.lower), pad(joint.upper)],
  };
}
