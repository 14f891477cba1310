// Runs a local check in one window, and separates the findings that the window shows completely
// from those that need a larger window.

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
  /** A spatial index of the findings, which `findingsAt` builds on first use. */
  index?: { tree: Flatbush; entries: Int32Array };
}

/** The findings between one pair of polygons. Either all of them are violations, or none is. */
export interface Group {
  /** The x and y of a point on each of the two polygons, by which they are found in the layer. */
  anchors: number[] | undefined;
  /** A finding is complete if the window shows all that it depends on, and partial otherwise. */
  complete: MarkerList;
  partial: Finding[];
}

export const NO_FINDINGS: WindowFindings = { groups: [] };

/** `regions` are the layers, clipped to `core` and a halo around it. */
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
    const isComplete = shows(finding.support ?? finding.box);
    if ((isComplete && finding.isTentative) || !boxesMeet(finding.box, near)) continue;
    const { between } = finding;
    const key = between ? between[0] * regions.at(-1)!.polygonCount + between[1] : -1;
    let group = groups.get(key);
    if (!group)
      groups.set(key, (group = { anchors: undefined, complete: new MarkerList(), partial: [] }));
    if (between && !group.anchors) {
      anchors ??= [regions[0]!, regions.at(-1)!].map((region) => anchorsOf(region, window));
      const [p, q, i, j] = [anchors[0]!, anchors[1]!, 2 * between[0], 2 * between[1]];
      group.anchors = [p[i]!, p[i + 1]!, q[j]!, q[j + 1]!];
    }
    if (isComplete) group.complete.push(finding);
    else group.partial.push(finding);
  }
  return groups.size === 0 ? NO_FINDINGS : { groups: [...groups.values()] };
}

/**
 * The findings that touch a box, each as its group and k for `complete.at(k)`, or -1 - k for
 * `partial[k]`.
 */
export function findingsAt(found: WindowFindings, box: Box): [Group, number][] {
  const { groups } = found;
  if (groups.length === 0) return [];
  if (!found.index) {
    const count = groups.reduce(
      (sum, { complete, partial }) => sum + complete.length + partial.length,
      0,
    );
    const tree = new Flatbush(count, 16, Int32Array);
    const entries = new Int32Array(2 * count);
    for (const [number, { complete, partial }] of groups.entries()) {
      for (let k = -partial.length; k < complete.length; k++) {
        const at = 2 * tree.add(...(k < 0 ? partial[-1 - k]!.box : complete.boxAt(k)));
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

/** The x and y of one vertex of each polygon, preferably not one that clipping has made. */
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
 * Whether an edge at an odd angle faces another edge can depend on that edge's far end. So each
 * slanted edge near a clipped edge gives a tentative finding, which forces a larger window.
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
