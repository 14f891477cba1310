// The engine that flattens each layer into one region. It checks small layouts, and is the
// reference that the tiled engine must agree with.

import { type BooleanOperation, combine } from "../geometry/boolean.js";
import type { Box } from "../geometry/boxes.js";
import { holesOf } from "../geometry/polygons.js";
import { type Polygons, Region } from "../geometry/region.js";
import { locate, relate } from "../geometry/relations.js";
import { boxesRegion } from "../geometry/shapes.js";
import { UnionFind } from "../geometry/union-find.js";
import type { LayerId, Network, NodeId } from "../ir/types.js";
import type { Drawing } from "./drawing.js";
import { MarkerList, type Marker } from "./markers.js";
import { apart } from "./engine.js";
import type {
  Handle,
  Meetings,
  NetLabel,
  Nets,
  Part,
  Engine,
  PolygonTest,
  Search,
  Selection,
} from "./engine.js";

/** Here a polygon's handle is simply its number in the region. */
export class FlatEngine implements Engine<Region> {
  readonly empty = Region.empty;
  readonly isFlat = true;

  constructor(private readonly drawing: Drawing) {}

  drawn(layer: LayerId): Region {
    return this.drawing.region(layer);
  }

  boxes(boxes: Iterable<Box>): Region {
    return boxesRegion(boxes);
  }

  combine(a: Region, operation: BooleanOperation, b: Region): Region {
    return combine(a, operation, b);
  }

  resize(layers: Region[], _by: number, sizing: (regions: Region[]) => Region): Region {
    return sizing(layers);
  }

  holes(a: Region): Region {
    return holesOf(a);
  }

  keep(a: Region, test: PolygonTest<boolean>): Region {
    return a.select((polygon) => test(a, polygon));
  }

  select(a: Region, b: Region, selection: Selection): Region {
    const relations = relate(a, b);
    if (selection.by !== "partners") {
      const flags = relations[selection.by];
      return a.select((polygon) => selection.keeps(flags[polygon] === 1));
    }
    const counts = partnerCounts(a, relations.pairs);
    return a.select((polygon) => selection.keeps(counts[polygon]!));
  }

  parts(region: Region): Part[] {
    return [{ region, x: 0, y: 0, first: 0 }];
  }

  isOnePolygon(_a: Region, first: Handle, second: Handle): boolean {
    return first === second;
  }

  meetings(a: Region, b: Region): Meetings {
    const { pairs } = relate(a, b);
    const known = new Set<string>();
    for (let at = 0; at < pairs.length; at += 2) known.add(`${pairs[at]} ${pairs[at + 1]}`);
    return (first, second) => known.has(`${first} ${second}`);
  }

  nets(network: Network, regions: Region[], labels: NetLabel[]): Nets {
    const { sets, starts } = connect(network, regions);
    const of = (conductor: NodeId, polygon: Handle): number =>
      sets.find(starts[placeOf(network, conductor)]! + polygon);

    const named = new Map<string, number>();
    for (const [place, conductor] of network.conductors.entries()) {
      const texts = labels.filter((label) => label.conductor === conductor);
      const points = Int32Array.from(texts.flatMap(({ x, y }) => [x, y]));
      const { polygons } = locate(regions[place]!, points);
      for (const [k, { text }] of texts.entries()) {
        if (polygons[k]! < 0) continue;
        const net = of(conductor, polygons[k]!);
        named.set(text, sets.join(net, named.get(text) ?? net));
      }
    }
    return { of };
  }

  mark(a: Region, markerOf: PolygonTest<Marker | undefined>): MarkerList {
    return markPolygons(a, markerOf);
  }

  search(search: Search<Region>): MarkerList {
    const markers = new MarkerList();
    for (const finding of search.find(apart(search.layers), { x: 0, y: 0, shows: () => true })) {
      const { isTentative, between } = finding;
      if (!isTentative && (!between || search.holds!(...between))) markers.push(finding);
    }
    return markers;
  }
}

export function markPolygons(a: Polygons, markerOf: PolygonTest<Marker | undefined>): MarkerList {
  const markers = new MarkerList();
  for (let polygon = 0; polygon < a.polygonCount; polygon++) {
    const marker = markerOf(a, polygon);
    if (marker) markers.push(marker);
  }
  return markers;
}

export function partnerCounts(a: Region, pairs: Int32Array): Int32Array {
  const counts = new Int32Array(a.polygonCount);
  for (let at = 0; at < pairs.length; at += 2) counts[pairs[at]!]!++;
  return counts;
}

export function placeOf({ conductors }: Network, conductor: NodeId): number {
  const place = conductors.indexOf(conductor);
  if (place < 0) throw new Error(`node ${conductor} is no conductor of its network`);
  return place;
}

/** Joins the polygons that a network connects. Polygon n of region k is member `starts[k]` + n. */
export function connect(
  network: Network,
  regions: readonly Region[],
  pairsOf = (a: number, b: number): Int32Array => relate(regions[a]!, regions[b]!).pairs,
): { sets: UnionFind; starts: number[] } {
  const starts = [0];
  for (const { polygonCount } of regions) starts.push(starts.at(-1)! + polygonCount);
  const sets = new UnionFind(starts.at(-1));
  for (const link of network.links) {
    const [a, b] = [placeOf(network, link[0]), placeOf(network, link[1])];
    if (a === b || regions[a]!.isEmpty || regions[b]!.isEmpty) continue;
    const pairs = pairsOf(a, b);
    for (let at = 0; at < pairs.length; at += 2) {
      sets.join(starts[a]! + pairs[at]!, starts[b]! + pairs[at + 1]!);
    }
  }
  return { sets, starts };
}
