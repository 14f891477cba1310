// What a search finds in one window.

import Flatbush from "flatbush";
import { type Box, boxesMeet, grownBox, joinedBox } from "../../geometry/boxes.js";
import { isInside, isTame } from "../../geometry/cutout.js";
import { joinBoxes } from "../../geometry/join.js";
import type { Region } from "../../geometry/region.js";
import { Segment } from "../../geometry/segment.js";
import { apart, type Finding, type Search } from "../plane.js";

/** The findings that touch the core of a window, in the coordinates of its regions. */
export interface Sighting {
  groups: Group[];
  /** Made when a part of them is asked for. */
  index?: { tree: Flatbush; entries: [Group, Finding][] };
}

/** Findings that count, or do not, together. */
export interface Group {
  /** x and y of a point on each of the two polygons that they lie between. */
  anchors: number[] | undefined;
  /** Those whose support the window shows, and the others. */
  settled: Finding[];
  open: Finding[];
}

export const NOTHING: Sighting = { groups: [] };

/** The regions are what the layers have in `core` and a margin around it. */
export function look(
  search: Search<unknown>,
  regions: Region[],
  core: Box,
  margin: number,
  origin: { x: number; y: number },
): Sighting {
  const window = grownBox(core, margin);
  const shows = (box: Box): boolean =>
    isInside(box[0], box[1], window) && isInside(box[2], box[3], window);
  let findings = search.find(apart(regions), { ...origin, shows });
  if (!regions.every(isTame)) findings = findings.concat(doubtsAtSlants(regions, search.reach));
  if (findings.length === 0) return NOTHING;

  // The box of a gap between slanted edges is rounded.
  const near = grownBox(core, 1);
  const groups = new Map<number, Group>();
  let anchors: Int32Array[] | undefined;
  for (const finding of findings) {
    const isSettled = shows(finding.support ?? finding.box);
    if ((isSettled && finding.isDoubt) || !boxesMeet(finding.box, near)) continue;
    const { between } = finding;
    const key = between ? between[0] * regions.at(-1)!.polygonCount + between[1] : -1;
    let group = groups.get(key);
    if (!group) groups.set(key, (group = { anchors: undefined, settled: [], open: [] }));
    if (between && !group.anchors) {
      anchors ??= [regions[0]!, regions.at(-1)!].map((region) => anchorsOf(region, window));
      const [p, q, i, j] = [anchors[0]!, anchors[1]!, 2 * between[0], 2 * between[1]];
      group.anchors = [p[i]!, p[i + 1]!, q[j]!, q[j + 1]!];
    }
    (isSettled ? group.settled : group.open).push(finding);
  }
  return { groups: [...groups.values()] };
}

export function findingsAt(sighting: Sighting, box: Box): [Group, Finding][] {
  if (sighting.groups.length === 0) return [];
  if (!sighting.index) {
    const entries = sighting.groups.flatMap((group) =>
      [...group.settled, ...group.open].map((finding): [Group, Finding] => [group, finding]),
    );
    const tree = new Flatbush(entries.length);
    for (const [, finding] of entries) tree.add(...finding.box);
    tree.finish();
    sighting.index = { tree, entries };
  }
  const { tree, entries } = sighting.index;
  return tree.search(...box).map((k) => entries[k]!);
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

/** Whether an edge at an odd angle faces another can depend on the far end of that. */
function doubtsAtSlants(regions: Region[], reach: number): Finding[] {
  const doubts: Finding[] = [];
  for (const region of regions) {
    for (const other of regions) {
      joinBoxes(region.heading("slanted"), other.boxes, reach, (slanted, edge) => {
        const { box } = Segment.of(region, slanted);
        doubts.push({ box, support: joinedBox(box, Segment.of(other, edge).box), isDoubt: true });
      });
    }
  }
  return doubts;
}
