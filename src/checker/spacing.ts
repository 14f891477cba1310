// Checks of the distance between the edges of one layer, or of two.

import { combine } from "../geometry/boolean.js";
import { grownBox } from "../geometry/boxes.js";
import { bordersNarrowSpace, closeApproaches, narrowGaps } from "../geometry/distances.js";
import { eachFacingGap, gapBatches, inside, outside } from "../geometry/facing.js";
import { Cover, overlay } from "../geometry/overlay.js";
import type { Region } from "../geometry/region.js";
import { relate } from "../geometry/relations.js";
import {
  type CheckOf,
  type Context,
  type Markers,
  markGap,
  markGaps,
  markPolygon,
} from "./context.js";
import type { MarkerList } from "./markers.js";
import type { Finding } from "./engine.js";

export function checkWidthOrSpace(check: CheckOf<"width" | "space">, context: Context): Markers {
  const { layers, engine, units } = context;
  if (check.min === 0 || layers.anyEmpty(check.layer)) return [];
  const layer = layers.get(check.layer);
  const min = check.min * units.perDeckUnit;
  function* find([region]: Region[]): Iterable<Finding> {
    const side = check.kind === "width" ? inside(region!) : outside(region!);
    for (const [gap, shielded] of narrowGaps(side, min)) {
      const finding = markGap(gap, units);
      finding.support = grownBox(gap.span ?? gap.box, min);
      finding.isTentative = shielded;
      // Width is measured within one polygon.
      const [first, second] = [region!.polygons[gap.first]!, region!.polygons[gap.second]!];
      if (side.inwards && first !== second) finding.between = [first, second];
      yield finding;
    }
  }
  const holds = (first: number, second: number): boolean =>
    engine.isOnePolygon(layer, first, second);
  return engine.search({ layers: [layer], reach: min, find, holds });
}

export function checkSeparation(check: CheckOf<"separation">, context: Context): Markers {
  const { layers, engine, units } = context;
  if (layers.anyEmpty(check.a, check.b)) return [];
  const [a, b] = [layers.get(check.a), layers.get(check.b)];
  const min = check.min * units.perDeckUnit;
  const overlaps = (): MarkerList => engine.mark(engine.combine(a, "and", b), markPolygon);
  const search = (find: (a: Region, b: Region) => Iterable<Finding>): MarkerList =>
    engine.search({ layers: [a, b], reach: min, find: (both) => find(both[0]!, both[1]!) });
  let mayOverlap = false;
  const along = (right: readonly Cover[]): MarkerList =>
    search((first, second) => {
      const { stretches, overlap } = overlay(first, second, [
        { left: Cover.a, right: right.filter((cover) => cover !== Cover.a) },
        { left: Cover.b, right: right.filter((cover) => cover !== Cover.b) },
      ]);
      mayOverlap ||= overlap;
      return markGaps(eachFacingGap(outside(stretches[0]!), outside(stretches[1]!), min), units);
    });

  switch (check.allow) {
    case "nothing":
      return overlaps().add(
        search((first, second) =>
          markGaps(closeApproaches(outside(first), outside(second), min), units),
        ),
      );
    case "abutting": {
      if (min === 0) return overlaps();
      const markers = along([Cover.neither]);
      return mayOverlap ? markers.add(overlaps()) : markers;
    }
    case "crossing":
      return along([Cover.neither, Cover.a, Cover.b]);
    case "overlap":
      return min === 0 ? [] : along([Cover.neither]);
  }
}

export function checkPartSpace(check: CheckOf<"partSpace">, context: Context): Markers {
  const { layers, engine, units } = context;
  if (check.min === 0 || layers.anyEmpty(check.part, check.layer)) return [];
  const min = check.min * units.perDeckUnit;
  function* find([part, layer]: Region[]): Iterable<Finding> {
    for (const gaps of gapBatches(outside(part!), outside(layer!), min)) {
      const isOpen = bordersNarrowSpace(part!, layer!, gaps, min);
      for (const [k, gap] of gaps.entries()) {
        const finding = markGap(gap, units);
        finding.support = grownBox(gap.span ?? gap.box, 2 * min);
        // An edge of the part can lie inside the layer, and face an outer edge through solid material.
        finding.isTentative = !isOpen[k];
        yield finding;
      }
    }
  }
  const subjects = [layers.get(check.part), layers.get(check.layer)];
  return engine.search({ layers: subjects, reach: 2 * min, find });
}

export function checkNetSpace(check: CheckOf<"netSpace">, context: Context): Markers {
  const { layers, engine, units } = context;
  if (layers.anyEmpty(check.a, check.b)) return [];
  const min = check.min * units.perDeckUnit;
  const isOneLayer = check.a === check.b;
  // Where linked layers overlap, they are on one net.
  const mayShort =
    !isOneLayer &&
    !context
      .network(check.network)
      .links.some((link) => link.includes(check.a) && link.includes(check.b));

  function* find(regions: Region[]): Iterable<Finding> {
    const [a, b] = [regions[0]!, regions.at(-1)!];
    if (mayShort) yield* overlapsOf(a, b);
    for (const gap of closeApproaches(outside(a), outside(b), min)) {
      const [first, second] = [a.polygons[gap.first]!, b.polygons[gap.second]!];
      if (isOneLayer && first === second) continue;
      const finding = markGap(gap, units);
      finding.between = [first, second];
      yield finding;
    }
  }
  const holds = (first: number, second: number): boolean => {
    if (isOneLayer && engine.isOnePolygon(layers.get(check.a), first, second)) return false;
    const nets = context.nets(check.network);
    return nets.of(check.a, first) !== nets.of(check.b, second);
  };
  const subjects = isOneLayer ? [check.a] : [check.a, check.b];
  return engine.search({ layers: subjects.map((id) => layers.get(id)), reach: min, find, holds });
}

function* overlapsOf(a: Region, b: Region): Iterable<Finding> {
  const shared = combine(a, "and", b);
  const [inA, inB] = [ownersOf(shared, a), ownersOf(shared, b)];
  for (let polygon = 0; polygon < shared.polygonCount; polygon++) {
    if (inA[polygon]! < 0 || inB[polygon]! < 0) continue;
    yield { ...markPolygon(shared, polygon), between: [inA[polygon]!, inB[polygon]!] };
  }
}

/** For each polygon of a part, the polygon of the whole that holds it. */
function ownersOf(part: Region, whole: Region): Int32Array {
  const owners = new Int32Array(part.polygonCount).fill(-1);
  const { pairs } = relate(part, whole);
  for (let at = 0; at < pairs.length; at += 2) owners[pairs[at]!] = pairs[at + 1]!;
  return owners;
}
