// The operations that are not in the core, each in terms of the core.

import type { NodeId } from "../fields.js";
import type { Operation, OperationOf } from "../operations.js";

export type Derive = (operation: Operation) => NodeId;

/**
 * Four cuts around a crossing are an array of 2 x 2, a cut between four crossings is the middle of one
 * of 3 x 3, a crossing between four such cuts that of 4 x 4, and so on. From those middles, the
 * same steps lead back out to all cuts of the arrays.
 */
function inArray({ a, count, compare, space }: OperationOf<"inArray">, derive: Derive): Operation {
  const touching = (a: NodeId, b: NodeId, min = 1): Operation => ({
    op: "interacting",
    a,
    b,
    min,
    negate: false,
  });
  const gapsOf = (edges: NodeId): NodeId =>
    derive({ op: "gaps", a: edges, b: edges, compare, distance: space });
  // Few cuts lie in a large enough cluster, and the rest need no more work.
  const clusters = derive({ op: "grow", a, by: Math.ceil(space / 2) });
  const cuts = derive(touching(a, derive(touching(clusters, a, count ** 2))));
  const links = derive({ op: "not", a: gapsOf(derive({ op: "edges", a: cuts })), b: cuts });
  const holes = derive({ op: "holes", a: derive({ op: "or", a: cuts, b: links }) });
  // The hole that a missing cut leaves has more than four cuts around it, and is no crossing.
  const crossings = derive({ op: "interacting", a: holes, b: cuts, min: 4, max: 4, negate: false });

  const levels = [cuts, crossings];
  while (levels.length < count) levels.push(derive(touching(levels.at(-2)!, levels.at(-1)!, 4)));
  return touching(
    cuts,
    levels.slice(1).reduceRight((inner, level) => derive(touching(level, inner))),
  );
}

/** Each gives the last operation, which takes the place of the expanded one. */
export const EXPANSIONS = { inArray };
