// The check that each polygon of a layer has another layer within a distance, in a straight line.

import { boxIndex } from "../geometry/box-index.js";
import { grownBox } from "../geometry/boxes.js";
import { Segment } from "../geometry/segment.js";
import { grow } from "../geometry/sizing.js";
import type { CheckOf } from "../ir/types.js";
import type { Context } from "./context.js";
import type { Engine, Handle, Layer } from "./engine.js";
import type { Marker } from "./markers.js";
import { groupsOf, totalsOf } from "./totals.js";

/** In the layout's coordinates. Where a tile cuts a polygon, the cut is an edge too, and does no harm. */
function* edgesIn(engine: Engine, layer: Layer): Iterable<[Segment, Handle]> {
  for (const { region, first, x, y } of engine.parts(layer)) {
    for (let edge = 0; edge < region.count; edge++) {
      const { x1, y1, x2, y2 } = Segment.of(region, edge);
      yield [new Segment(x + x1, y + y1, x + x2, y + y2), first + region.polygons[edge]!];
    }
  }
}

export function checkNearest(
  { max, within, ...check }: CheckOf<"nearest">,
  { layers, engine }: Context,
): Marker[] {
  const a = layers.get(check.a);
  // Two units more, since growth rounds on a slant.
  const around = engine.resize([a], max + 2, ([region]) => grow(region!, max + 2));
  const b = engine.select(layers.get(check.b), around, { by: "overlaps", keeps: (is) => is });
  const owners = within === undefined ? undefined : groupsOf(engine, layers.get(within), a, b);
  const targets = [...edgesIn(engine, b)].map(([edge, polygon]) => ({
    edge,
    owner: owners?.(2, polygon),
  }));
  const targetsAt = boxIndex(targets.length, (k) => targets[k]!.edge.box);

  const polygons = groupsOf(engine, a);
  const failing = totalsOf(engine, a, (polygon) => polygons(0, polygon));
  const hasEndWithin = (e: Segment, g: Segment): boolean =>
    e.isWithin(max, g.x1, g.y1) || e.isWithin(max, g.x2, g.y2);
  for (const [e, polygon] of edgesIn(engine, a)) {
    if (!failing.has(polygons(0, polygon))) continue;
    const own = owners?.(1, polygon);
    const isNear = targetsAt(grownBox(e.box, max)).some((k) => {
      const { edge, owner } = targets[k]!;
      return owner === own && (hasEndWithin(e, edge) || hasEndWithin(edge, e));
    });
    if (isNear) failing.delete(polygons(0, polygon));
  }
  return [...failing.values()].map(({ box }) => ({ box }));
}
