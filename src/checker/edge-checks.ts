// The two checks that read layers of edges: that such a layer is empty, and that facing or parallel
// edges keep a least distance.

import { boxAround, grownBox } from "../geometry/boxes.js";
import type { Edges } from "../geometry/edges.js";
import { eachFacingGap, spanOf } from "../geometry/facing.js";
import { forEachParallelPair, partsOf } from "../geometry/parallel.js";
import { Segment } from "../geometry/segment.js";
import type { Reporting } from "../ir/checks/core.js";
import { needsOf, reachOf } from "../ir/describe.js";
import { operandsOf } from "../ir/graph.js";
import type { CheckOf, Primitive } from "../ir/types.js";
import { type Context, markGap, type Markers } from "./context.js";
import { sidesOf } from "./edge-layers.js";
import type { Finding } from "./engine.js";

/** `find` gets the edges of the check's layers in one window. */
function searchEdges(
  check: Primitive,
  { layers, engine }: Context,
  find: (...edges: Edges[]) => Iterable<Finding>,
): Markers {
  const roots = operandsOf(check);
  const recipe = layers.recipeOf(roots);
  const reach = recipe.reach + reachOf(check);
  const { sources } = recipe;
  // Findings must touch the first layer of a search, so that has all polygons that the first edges lie on.
  const carriers = recipe.carriersOf(roots[0]!);
  const first =
    carriers.length > 1
      ? [carriers.map((id) => layers.get(id)).reduce((a, b) => engine.combine(a, "or", b))]
      : [];
  return engine.search({
    layers: [...first, ...sources.map((id) => layers.get(id))],
    needed: [
      ...first.map(() => true),
      ...sources.map((source) => needsOf(check).some((id) => recipe.needs(id, source))),
    ],
    reach,
    period: undefined,
    *find(regions) {
      const get = recipe.on(regions.slice(first.length));
      if (needsOf(check).some((id) => get(id).isEmpty)) return;
      for (const finding of find(...roots.map(get))) {
        finding.support = grownBox(finding.support ?? finding.box, reach);
        yield finding;
      }
    },
  });
}

export function checkNoEdges(check: CheckOf<"empty"> & Reporting, context: Context): Markers {
  return searchEdges(check, context, function* (edges) {
    for (let edge = 0; edge < edges.count; edge++) {
      const { box, dx, dy } = Segment.of(edges, edge);
      yield { box, measured: check.reports && Math.hypot(dx, dy) / context.units.perMicron };
    }
  });
}

export function checkMeasure(check: CheckOf<"measure">, context: Context): Markers {
  const { side, min, run } = check;
  const { units } = context;
  function* facing(a: Edges, b: Edges): Iterable<Finding> {
    for (const gap of eachFacingGap(...sidesOf(side, a, b), min)) {
      if (side === "overhang" && gap.distance === 0) {
        // An edge that only continues the cover's edge does not lie under it.
        const [e, g] = [Segment.of(a, gap.first), Segment.of(b, gap.second)];
        const [from, to] = e.beside(g);
        if (e.isInLineWith(g) && from === to) continue;
      }
      yield markGap(gap, units);
    }
  }
  function parallel(a: Edges, b: Edges): Finding[] {
    const findings: Finding[] = [];
    forEachParallelPair(...sidesOf(side, a, b), min, false, (pair) => {
      const [p, q] = partsOf(a, b, pair);
      if (p.lengthSign(run!) <= 0 && run! > 0) return;
      const [e, g] = [Segment.of(a, pair.first), Segment.of(b, pair.second)];
      const distance =
        Math.abs((g.x1 - e.x1) * e.dy - (g.y1 - e.y1) * e.dx) / Math.hypot(e.dx, e.dy);
      findings.push({
        box: boxAround([...p.box, ...q.box]),
        measured: distance / units.perMicron,
        support: spanOf(e, g),
      });
    });
    return findings;
  }
  return searchEdges(check, context, run === undefined ? facing : parallel);
}
