// Checks of edges that a sketch breaks.

import type { CheckOf } from "../../ir/types.js";
import { roundDown, sideOf, spanning } from "./boxes.js";
import { parting, partnerOf } from "./edge-choices.js";
import { alongEdges, facingOf } from "./edge-layers.js";
import { ahead, edgesOf, gapsOf, lengthOf, onward, opposed, reversed, runOf } from "./edges.js";
import type { Fault } from "./fault.js";
import { clear, cover } from "./needs.js";
import { bodyOf } from "./sizes.js";
import type { Sketch } from "./sketch.js";

export function measureFaults(check: CheckOf<"measure">, sketch: Sketch): Fault[] {
  const { deck } = sketch;
  const { a, b, side, min, run } = check;
  return gapsOf(min, ...opposed(side, edgesOf(sketch.at(a)), edgesOf(sketch.at(b))))
    .filter((gap) => {
      if (run !== undefined) return runOf(gap) > run;
      return side !== "overhang" || runOf(gap) > 0 || sideOf(gap.box, gap.from.axis) > 0;
    })
    .map(({ from, to, box }) => ({
      box,
      remedies: () => {
        const at = from.line[from.axis];
        const own =
          runOf({ from, to, box }) > 0 ? { ...from, line: spanning(box, from.axis, at, at) } : from;
        const edge = side === "width" ? reversed(own) : own;
        const [first, second] = [bodyOf(deck, a), bodyOf(deck, b)];
        const others = {
          width: [[cover(second, ahead(to, min))]],
          space: [[clear(first, ahead(to, min))], [cover(second, box)]],
          overhang: [[clear(b, reversed(to))]],
        };
        return [...parting(deck, check, edge, min), ...others[side], [clear(a, edge)]];
      },
    }));
}

export function maxMeasureFaults(check: CheckOf<"maxMeasure">, sketch: Sketch): Fault[] {
  const { a, b, side, max } = check;
  const own = edgesOf(sketch.at(a));
  const near = facingOf(own, edgesOf(sketch.at(b)), { side, compare: "<=", distance: max });
  return alongEdges(own, near, true).map((edge) => ({
    box: edge.line,
    remedies: () => [
      [cover(b, partnerOf(edge, side, roundDown(max, sketch.deck.grid)))],
      [clear(a, edge)],
    ],
  }));
}

export function edgeLengthFaults(check: CheckOf<"edgeLength">, sketch: Sketch): Fault[] {
  const { layer, bound, length } = check;
  return edgesOf(sketch.at(layer)).flatMap((edge) => {
    const lack = length - lengthOf(edge);
    if (bound === "min" ? lack <= 0 : lack >= 0) return [];
    const longer = lack > 0 ? onward(edge, lack) : [];
    return {
      box: edge.line,
      remedies: () => [...longer.map((more) => [cover(layer, more)]), [clear(layer, edge)]],
    };
  });
}

export function forbiddenEdges({ layer }: CheckOf<"empty">, sketch: Sketch): Fault[] {
  return edgesOf(sketch.at(layer)).map((edge) => ({
    box: edge.line,
    remedies: () => [[clear(layer, edge)]],
  }));
}
