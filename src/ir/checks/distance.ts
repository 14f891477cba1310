import { FLAG, LENGTH, NODE, optional } from "../fields.js";
import { expandedCheck } from "./core.js";
import type { NodeId } from "../fields.js";
import { MOST_STEPS } from "../operations/polygons.js";

const USUAL_STEPS = 40;

/** A greatest distance, from the nearest point of each polygon of `a` or from all of its points. */
export const distance = expandedCheck({
  fields: {
    a: NODE,
    b: NODE,
    max: LENGTH,
    /** The way to b must stay on this layer, and is followed in steps of this length. */
    within: optional(NODE),
    step: optional(LENGTH),
    everywhere: FLAG,
  },
  phrase: "distance {a} to {b} <= {max} [within {within}] [step {step}] [from every point]",
  needs: ["a", "within"],
  limit: { fields: ["max"], relation: "at most" },
  reach: ({ max }) => max,
  marks: "polygon",
  fault: ({ max, step = max }) => max > MOST_STEPS * step && `takes more than ${MOST_STEPS} steps`,
  expand({ max, within, step = Math.ceil(max / USUAL_STEPS), everywhere, ...check }, derive) {
    const [a, b] = [check.a, check.b].map((id) =>
      within === undefined ? id : derive({ op: "and", a: id, b: within }),
    ) as [NodeId, NodeId];
    const grown = (from: NodeId, by: number): NodeId =>
      by === 0
        ? from
        : derive(
            within === undefined
              ? { op: "grow", a: from, by }
              : { op: "growWithin", a: from, b: within, by, step },
          );
    const clearOf = (own: NodeId, other: NodeId): NodeId =>
      derive({ op: "interacting", a: own, b: other, min: 1, negate: true });

    // Growth is square. What this much of it reaches is near enough in every direction.
    const surely = Math.max(0, Math.floor(max * Math.SQRT1_2) - 1);
    const near = grown(b, surely);
    const corners = (): NodeId =>
      derive({ op: "and", a, b: derive({ op: "corners", a, turn: "outer", angle: "any", by: 1 }) });
    const unsure = clearOf(everywhere ? corners() : a, near);
    const straight = {
      kind: "nearest",
      a: unsure,
      b,
      max,
      ...(within !== undefined && { within }),
    } as const;
    if (everywhere)
      return [
        straight,
        { kind: "empty", layer: derive({ op: "not", a, b: grown(near, max - surely) }) },
      ];
    if (within === undefined) return [straight];
    // One step more, so that rounding on a slant cannot fail what the straight line passes.
    return [straight, { kind: "empty", layer: clearOf(unsure, grown(near, max - surely + step)) }];
  },
});
