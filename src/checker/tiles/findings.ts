// What a search finds in one window.

import Flatbush from "flatbush";
import { type Box, BOX_STRIDE, boxesMeet, grownBox, joinedBox } from "../../geometry/boxes.js";
import { isInside, isExact } from "../../geometry/clip.js";
import { joinBoxes } from "../../geometry/join.js";
import { IntList } from "../../geometry/records.js";
import type { Region } from "../../geometry/region.js";
import { Segment } from "../../geometry/segment.js";
import { MarkerList } from "../markers.js";
import { apart, type Finding, type Search, type View } from "../engine.js";

/** The findings that touch the core of a window, in the coordinates of its regions. */
export interface WindowFindings {
  groups: Group[];
  /** Made when a part of them is asked for. */
  index?: { tree: Flatbush; entries: Int32Array };
}

/** Findings that count, or do not, together. */
export interface Group {
  /** x and y of a point on each of the two polygons that they lie between. */
  anchors: number[] | undefined;
  /** Those whose support the window shows, and the others. */
  settled: MarkerList;
  open: Finding[];
}

export const NOTHING: WindowFindings = { groups: [] };

/** The regions are what the layers have in `core` and a halo around it. */
export function searchWindow(
  search: Search<unknown>,
  regions: Region[],
  core: Box,
  halo: number,
  origin: { x: number; y: number },
): WindowFindings {
  const window = grownBox(core, halo);
  const shows = (box: Box): boolean =>
    isInside(box[0], box[1], window) && isInside(box[2], box[3], window);
  function* findings(): Iterable<Finding> {
    yield* search.find(apart(regions), { ...origin, shows });
    if (!regions.every(isExact)) yield* tentativeAtSlants(regions, search.reach, shows);
  }

  // The box of a gap between slanted edges is rounded.
  const near = grownBox(core, 1);
  const groups = new Map<number, Group>();
  let anchors: Int32Array[] | undefined;
  for (const finding of findings()) {
    const isSettled = shows(finding.support ?? finding.box);
    if ((isSettled && finding.isTentative) || !boxesMeet(finding.box, near)) continue;
    const { between } = finding;
    const key = between ? between[0] * regions.at(-1)!.polygonCount + between[1] : -1;
    let group = groups.get(key);
    if (!group)
      groups.set(key, (group = { anchors: undefined, settled: new MarkerList(), open: [] }));
    if (between && !group.anchors) {
      anchors ??= [regions[0]!, regions.at(-1)!].map((region) => anchorsOf(region, window));
      const [p, q, i, j] = [anchors[0]!, anchors[1]!, 2 * between[0], 2 * between[1]];
      group.anchors = [p[i]!, p[i + 1]!, q[j]!, q[j + 1]!];
    }
    if (isSettled) group.settled.push(finding);
    else group.open.push(finding);
  }
  return groups.size === 0 ? NOTHING : { groups: [...groups.values()] };
}

/** Each as its group and a number: k for `settled.at(k)`, and -1 - k for `open[k]`. */
export function findingsAt(found: WindowFindings, box: Box): [Group, number][] {
  const { groups } = found;
  if (groups.length === 0) return [];
  if (!found.index) {
    const count = groups.reduce((sum, { settled, open }) => sum + settled.length + open.length, 0);
    const tree = new Flatbush(count, 16, Int32Array);
    const entries = new Int32Array(2 * count);
    for (const [number, { settled, open }] of groups.entries()) {
      for (let k = -open.length; k < settled.length; k++) {
        const at = 2 * tree.add(...(k < 0 ? open[-1 - k]!.box : settled.boxAt(k)));
        entries[at] = number;
        entries[at + 1] = k;
      }
    }
    tree.finish();
    found.index = { tree, entries };
  }
  const { tree, entries } = found.index;
  return tree.search(...box).map((k) => [groups[entries[2 * k]!]!, entries[2 * k + 1]!]);
}

/** x and y of a vertex of each polygon: if it can be, one that the window's edge has not made. */
function anchorsOf({ coordinates: c, polygons, polygonCount }: Region, window: Box): Int32Array {
  const anchors = new Int32Array(2 * polygonCount);
  for (let vertex = 0, seen = 0; vertex < polygons.length; vertex++) {
    const polygon = polygons[vertex]!;
    if (polygon === seen) seen++;
    else if (!isInside(c[4 * vertex]!, c[4 * vertex + 1]!, window)) continue;
    anchors[2 * polygon] = c[4 * vertex]!;
    anchors[2 * polygon + 1] = c[4 * vertex + 1]!;
  }
  return anchors;
}

/**
 * Whether an edge at an odd angle faces another can depend on the far end of that. So there is a
 * doubt at each slanted edge that is near an edge which the window does not show whole.
 */
function* tentativeAtSlants(
  regions: Region[],
  reach: number,
  shows: View["shows"],
): Iterable<Finding> {
  const cutEdges = regions.map(({ boxes: b }) => {
    const cut = new IntList();
    for (let at = 0; at < b.length; at += BOX_STRIDE) {
      if (shows([b[at]!, b[at + 1]!, b[at + 2]!, b[at + 3]!])) continue;
      cut.append(b.subarray(at, at + BOX_STRIDE));
    }
    return cut.view();
  });
  for (const region of regions) {
    const supports = new Map<number, Box>();
    for (const [k, other] of regions.entries()) {
      joinBoxes(region.heading("slanted"), cutEdges[k]!, reach, (slanted, edge) => {
        const support = supports.get(slanted) ?? Segment.of(region, slanted).box;
        supports.set(slanted, joinedBox(support, Segment.of(other, edge).box));
      });
    }
    for (const [slanted, support] of supports) {
      yield { box: Segment.of(region, slanted).box, support, isTentative: true };
    }
  }
}
