// Checks of the distance between the edges of one layer, or of two.

import { combine } from "../geometry/boolean.js";
import { grownBox } from "../geometry/boxes.js";
import { bordersNarrowSpace, closeApproaches, narrowGaps } from "../geometry/distances.js";
import { eachFacingGap, gapBatches, inside, outside } from "../geometry/facing.js";
import { Cover, overlay } from "../geometry/overlay.js";
import type { Region } from "../geometry/region.js";
import { relate } from "../geometry/relations.js";
import { reachOf } from "../ir/describe.js";
import type { CheckOf } from "../ir/types.js";
import { type Context, type Markers, markGap, markGaps, markPolygon } from "./context.js";
import type { MarkerList } from "./markers.js";
import type { Engine, Finding, Layer, Meetings, Selection } from "./engine.js";

export function checkWidthOrSpace(check: CheckOf<"width" | "space">, context: Context): Markers {
  const { layers, engine, units } = context;
  const layer = layers.get(check.layer);
  const { min } = check;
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
  return context.search(check, { find, holds });
}

export function checkSeparation(check: CheckOf<"separation">, context: Context): Markers {
  const { layers, engine, units } = context;
  const [a, b] = [layers.get(check.a), layers.get(check.b)];
  const { min } = check;
  const overlaps = (): MarkerList => engine.mark(engine.combine(a, "and", b), markPolygon);
  const search = (find: (a: Region, b: Region) => Iterable<Finding>): MarkerList =>
    context.search(check, { find: (both) => find(both[0]!, both[1]!) });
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
      const markers = along([Cover.neither]);
      return mayOverlap ? markers.add(overlaps()) : markers;
    }
    case "crossing":
      return along([Cover.neither, Cover.a, Cover.b]);
    case "overlap":
      return along([Cover.neither]);
  }
}

export function checkPartSpace(check: CheckOf<"partSpace">, context: Context): Markers {
  const { units } = context;
  const { min } = check;
  function* find([part, layer]: Region[]): Iterable<Finding> {
    for (const gaps of gapBatches(outside(part!), outside(layer!), min)) {
      const isOpen = bordersNarrowSpace(part!, layer!, gaps, min);
      for (const [k, gap] of gaps.entries()) {
        const finding = markGap(gap, units);
        finding.support = grownBox(gap.span ?? gap.box, reachOf(check));
        // An edge of the part can lie inside the layer, and face an outer edge through solid material.
        finding.isTentative = !isOpen[k];
        yield finding;
      }
    }
  }
  return context.search(check, { find });
}

export function checkNetSpace(check: CheckOf<"netSpace">, context: Context): Markers {
  const { layers, engine, units } = context;
  const { min } = check;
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
  let meet: Meetings | undefined;
  const holds = (first: number, second: number): boolean => {
    if (isOneLayer && engine.isOnePolygon(layers.get(check.a), first, second)) return false;
    const nets = context.nets(check.network);
    if (nets.of(check.a, first) !== nets.of(check.b, second)) return true;
    if (!check.direct) return false;
    meet ??= meetingsOnOneNet(layers.get(check.a), layers.get(check.b), engine);
    return !meet(first, second);
  };
  return context.search(check, { find, holds }, isOneLayer ? [check.a] : undefined);
}

/** Polygons are linked through others only if each layer has one that meets several, as no cut does. */
function meetingsOnOneNet(a: Layer, b: Layer, engine: Engine): Meetings {
  const several: Selection = { by: "partners", enough: 2, keeps: (count) => count >= 2 };
  const hasNoChain = engine.select(a, b, several).isEmpty || engine.select(b, a, several).isEmpty;
  return hasNoChain ? () => true : engine.meetings(a, b);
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
