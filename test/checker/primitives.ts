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
