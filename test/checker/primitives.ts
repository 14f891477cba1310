// A deck with every primitive and every derived layer, for random clips. Its values are in nm.

import { deckOf } from "../support/compile.js";

export const HEAD = `
language 1
technology trial "Trial"
database unit 1nm
manufacturing grid 1nm
layer a gds 1 cif CA
layer b gds 2 cif CB
layer c gds 3 cif CC
`;

const CHECKS = {
  width: "width a >= 300",
  space: "space a >= 300",
  "width.xor": "width (a ^ b) >= 200",
  "space.xor": "space (a ^ b) >= 300",
  overlap: "overlap a with b >= 200",
  maxWidth: "width a <= 300",
  separation: "space a to b >= 300",
  "separation.0": "space a to c >= 0",
  abutting: "space a to b >= 300 allow abutting",
  crossing: "space a to b >= 300 allow crossing",
  overlapping: "space a to b >= 300 allow overlap",
  partSpace: "space (a wider 300) to a >= 400",
  "partSpace.and": "space (a & b) to a >= 300",
  other: "space a to other b >= 300",
  nets: "space a >= 400 between nets",
  "nets.two": "space a to b >= 200 between nets",
  enclosure: "enclosure c by a >= 200",
  "enclosure.0": "enclosure c by a >= 0",
  "enclosure.and": "enclosure (c & a) by (a + b) >= 200",
  opposite: "enclosure c by (a + b) >= 100 on opposite sides",
  "opposite.and": "enclosure (c & a) by a >= 200 on opposite sides",
  extension: "extension a past b >= 200",
  "area.min": "area a >= 0.2um2",
  "area.max": "area (a & b) <= 0.06um2",
  size: "size c == 200 x 100",
  antenna: "antenna b to (a shrunk 100) <= 2",
  grid: "grid (a + b) on 200",
  "angle.90": "angle a in steps of 90",
  "angle.45": "angle (a + b) in steps of 45",
  rectangle: "rectangle (a - b)",
  and: "forbid a & b",
  or: "forbid a + b",
  not: "forbid a - b",
  xor: "forbid a ^ b",
  grown: "forbid a grown 100",
  shrunk: "forbid (a + b) shrunk 100",
  wider: "forbid (a + b) wider 300",
  holes: "forbid holes of (a ^ b)",
  interacting: "forbid a interacting b",
  "interacting.2": "forbid a interacting c count >= 2",
  "interacting.1": "forbid a not interacting c count == 1",
  inside: "forbid c inside (a + b)",
  "inside.not": "forbid c not inside a",
  outside: "forbid a outside b",
  "outside.not": "forbid a overlapping b",
  withArea: "forbid a with area <= 0.12um2",
  "withArea.equal": "forbid c not with area == 0.02um2",
};

/** These depend on the whole sheet, and not on one clip. */
const SHEET_CHECKS = {
  "density.min": "density a >= 3% in 5000",
  "density.max": "density a <= 4% in 4000 step 3000 excluding b",
  extent: "forbid extent - (extent of c)",
};

function deckWith(checks: Record<string, string>, more = "") {
  const rules = Object.entries(checks).map(([id, check]) => `rule ${id} "${id}" ${check}`);
  return deckOf(
    `${HEAD}\nconnect a, b by c\n${more}\nsection "All" in nm {\n${rules.join("\n")}\n}\n`,
  );
}

export const clipDeck = () => deckWith(CHECKS);
export const sheetDeck = () => deckWith({ ...CHECKS, ...SHEET_CHECKS });

const EDGE_CHECKS = {
  edges: "forbid edges of (a ^ b)",
  ends: "forbid ends of a narrower 300",
  "ends.long": "forbid ends of (a + b) narrower 400 at least 200 long",
  "ends.longer": "forbid ends of (a - b) narrower 201 at least 300 long",
  edgeUnion: "length ((edges of a) + (edges of b)) <= 400",
  "edgeUnion.three": "forbid ((edges of a) + (edges of b) + (edges of c)) along (a & b)",
  "part.inside": "forbid (edges of a) inside b",
  "part.inside.not": "forbid (edges of a) not inside (b + c)",
  "part.outside": "forbid (edges of a) - b",
  "part.outside.not": "forbid (edges of a) & (b + c)",
  "part.along": "forbid (edges of a) along b",
  "part.along.not": "forbid (edges of a) not along ((edges of b) + (edges of c))",
  "part.edges": "forbid (edges of a) & ((edges of b) + (edges of c))",
  touching: "forbid (edges of a) interacting c",
  "touching.not": "forbid (edges of a) not interacting ((edges of b) outside c)",
  "touching.polygons": "forbid a interacting ((edges of a) inside b)",
  withLength: "forbid ((edges of a) - b) having length == 200",
  "withLength.not": "forbid (edges of a) not having length <= 283",
  "atAngle.45": "forbid (edges of a) at 45",
  "atAngle.90": "forbid (edges of a) not at 90",
  facing: "forbid (edges of a) facing b <= 200",
  "facing.self": "forbid (edges of a) facing a < 300",
  opposite: "forbid (edges of a) opposite a <= 200",
  "opposite.two": "forbid ((edges of a) inside b) opposite c < 283",
  enclosed: "forbid (edges of c) enclosed by a < 200",
  "enclosed.polygons": "forbid c enclosed by (a + b) <= 100",
  gaps: "forbid gaps of a < 300",
  "gaps.two": "forbid gaps from a to b <= 200",
  "gaps.edges": "forbid gaps of ((edges of a) + (edges of b)) <= 100",
  "strips.outward": "forbid strips of ((edges of a) inside b) outward 100",
  "strips.inward": "forbid strips of (ends of a narrower 400) inward 200",
  corners: "forbid corners of (a - b)",
  "corners.outer": "forbid outer corners of a at 90",
  "corners.inner": "forbid inner corners of a",
  "corners.under": "forbid corners of a under 90",
  "corners.over": "forbid corners of (a + b) over 90",
  "measure.width": "width ((edges of a) inside b) >= 300",
  "measure.space": "space ((edges of a) - b) >= 300",
  "measure.union": "space ((edges of a) + (edges of b)) >= 100",
  "measure.two": "space (ends of a narrower 400) to b >= 300",
  "measure.enclosure": "enclosure c by (edges of a) >= 200",
  "measure.ends": "enclosure c by (ends of a narrower 500) >= 300",
  run: "space a >= 300 where run > 200",
  "run.0": "space a to b >= 283 where run > 0",
  "run.wide": "space (a wider 200) to a >= 400 where run >= 200",
  "run.width": "width a >= 300 where run > 283",
  edgeLength: "length (edges of a) >= 142",
  maxEnclosure: "enclosure c by a <= 200",
  maxExtension: "extension a past b <= 200",
  maxWidth: "width ((edges of a) inside b) <= 300",
  "withSide.width": "forbid a having width <= 200",
  "withSide.length": "forbid (a - b) not having length > 300",
  rectangles: "forbid rectangles of (a ^ b)",
  boxes: "forbid boxes of (a & b)",
  labelled: 'forbid a labelled "n?*" on b',
  "labelled.not": 'forbid (a - b) not labelled "*[0]" on b',
  inArray: "forbid (a + b + c) in array 2 x 2 spaced <= 400",
  growWithin: "forbid c grown 250 inside of (a + b) step 100",
  box: "size a >= 200 x 400",
  distance: "distance a to c <= 300",
  "distance.within": "distance c to b <= 400 within a step 100",
  "distance.everywhere": "distance a to b <= 500 from every point",
  "coverage.min": "density b >= 50% per a",
  "coverage.max": "density (b + c) <= 25% per a",
  "total.min": "area c >= 0.01um2 per a",
  "total.max": "area b <= 0.04um2 per (a + c)",
  "antenna.area": "antenna area of b to (a shrunk 100) <= 2",
  "antenna.sides": "antenna sides of b to (a wider 100) <= 3",
  "antenna.sum": "antenna area of c, b to (a wider 100) <= 1.5",
  "antenna.diode": "antenna area of b to (a wider 100) + 0.5 * (a - c) <= 1",
  "antenna.with": "antenna area of c, b to (a wider 100) <= 2 where a - c >= 0.1um2",
  "antenna.without": "antenna sides of b to (a wider 100) <= 2 where a - c < 0.1um2",
};

/** Layers of edges, and the selections, distances and sums that Magic leaves unchecked. */
export const edgeDeck = () => deckWith(EDGE_CHECKS, "conductor b thickness 100nm");

/** What only a comparison of the checker with itself needs: long reaches, chains and labels. */
const FAR_CHECKS = {
  length: "length a <= 900",
  "space.far": "space (c interacting b count >= 2) to (a wider 500) >= 4000",
  "grown.far": "width ((a & b & c) grown 2500) <= 5200",
  "grid.far": "grid c on 700",
  chain: "space ((a grown 100) shrunk 200) outside (b inside (a grown 300)) >= 300",
  "nets.part": "space (a wider 200) to c >= 300 between nets",
};

export const farDeck = () =>
  deckWith({ ...CHECKS, ...SHEET_CHECKS, ...FAR_CHECKS }, "label a\njoin labels");
