// Files that use every feature of each format. KLayout judges them, and the fuzzer damages them.
import * as g from "./gds-bytes.js";
import * as o from "./oasis-bytes.js";

const ELL = [0, 0, 0, 300, 100, 300, 100, 100, 200, 100, 200, 0, 0, 0];
const BEND = [0, 0, 500, 0, 800, 300, 800, 900];
const property = [g.int16(0x2b, 1), g.string(0x2c, "value")];

export const GDS = g.join(
  g.header(2.5e-10),
  g.cell(
    "top",
    g.sref("leaf", 10, 20),
    g.sref("leaf", -5000, 0, { flags: 0x8000, angle: 90 }),
    g.sref("leaf", 5000, 0, { angle: -33.3, magnification: 1.7 }),
    g.aref("leaf", [3, 2], [0, 9000, 9000, 9300, -400, 15000]),
    g.aref("leaf", [2, 3], [0, -9000, -6000, -9000, 0, -18000], { flags: 0x8000, angle: 270 }),
    g.aref("leaf", [7, 3], [20000, 0, 40001, 5, 20002, 9001], { angle: 45 }),
    g.text(1, "Vdd µ", -5, 7),
  ),
  g.cell(
    "leaf",
    g.boundary(1, ELL, property),
    g.boundary(2, ELL.slice(0, -2)),
    // A ring with a cut line, two squares that touch, and a bow tie.
    g.boundary(3, [0, 0, 0, 90, 90, 90, 90, 0, 30, 0, 30, 30, 60, 30, 60, 60, 30, 60, 30, 0, 0, 0]),
    g.boundary(4, [0, 0, 0, 50, 100, 50, 100, 100, 50, 100, 50, 0, 0, 0]),
    g.boundary(5, [0, 0, 100, 100, 100, 0, 0, 100, 0, 0]),
    g.element(0x2d, g.int16(0x0d, -2), g.int16(0x2e, 7), g.xy(0, 0, 0, 9, 8, 9, 8, 0, 0, 0)),
    g.element(0x15, g.int16(0x0d, 6), g.int16(0x2a, 0), g.xy(1, 1)),
    [0, 1, 2].map((type) => g.path(10 + type, type, 101, BEND)),
    g.path(14, 4, 100, BEND, [-20, 70]),
  ),
  g.ENDLIB,
  Buffer.alloc(100),
);

const REPETITIONS: o.Field[] = [
  [1, 1, 0, 300, 400],
  [2, 1, 300],
  [3, 2, 400],
  [4, 1, 300, 500],
  [5, 1, 10, 30, 50],
  [6, 1, 300, 500],
  [7, 1, 10, 30, 50],
  [8, 1, 0, o.delta(300, -20), o.delta(-30, 400)],
  [9, 1, o.octant(6, 300)],
  [10, 7, [0, 1, 2, 3, 4, 5, 6, 7].map((direction) => o.octant(direction, 300 + 70 * direction))],
  [11, 1, 7, o.delta(-50, 3), o.octant(1, 60)],
  [0],
];

const POINT_LISTS: o.Field[] = [
  [0, 4, [100, 50, -40, 70].map(o.signed)],
  [1, 4, [100, 50, -40, 70].map(o.signed)],
  [2, 5, 4 * 100, 4 * 50 + 1, 4 * 40 + 2, 4 * 70 + 1, 4 * 60 + 2],
  [3, 7, [0, 4, 1, 5, 2, 6, 3].map((direction) => 8 * 50 + direction)],
  [4, 3, o.delta(100, -10), o.octant(4, 40), o.delta(-90, 77)],
  [5, 3, o.delta(100, 0), o.delta(-30, 40), o.delta(-90, 10)],
];

const PROPERTY_VALUES: o.Field[] = [
  [[0, 1], [1, 2], [2, 3], [3, 4], [4, 5, 6], [5, 7, 8], o.float(0.5), o.double(0.1)],
  [
    [8, 2n ** 63n],
    [9, 5],
    [10, "a b"],
    [11, "\x01"],
    [12, "n"],
    [13, 0],
    [14, 0],
    [15, 0],
  ],
];

/** Which of width and height each type of CTRAPEZOID gives. */
function compactSize(type: number): [string, number[]] {
  if (type < 8 || type === 24) return ["WH", [250, 100]];
  if (type < 16) return ["WH", [100, 250]];
  return [type === 20 || type === 21 ? "H" : "W", [90]];
}

const OASIS_RECORDS: o.Field[] = [
  [3, "leaf", 5, "early", 7, "property", 9, "string", 30, 1, "x"],
  [11, "metal", 3, 1, 0, 11, "low", 1, 2, 4, 0, 5, 12, "labels", 2, 50, 3, 0],
  o.cell(0, o.polygon("PDL", 1, 0, POINT_LISTS[0]), o.text("CNTL", 0, 1, 0)),
  o.cell(
    "shapes",
    POINT_LISTS.map((list, i) => o.polygon("PXYDL", 10, i, list, o.at(-7, 9))),
    POINT_LISTS.map((list, i) => o.path("EWPDL", 11, i, 6, 0b0110, list)),
    o.path("EXD", 6, 0b1111, o.at(-3, 20), o.signed(500)),
    o.path("EWD", 7, 9, 0b0010),
    o.polygon("D", 8),
    o.rectangle("SWDL", 12, 0, 30),
    o.rectangle("WXY", 70, o.at(0, 100)),
    o.trapezoid("WHDL", 13, 0, 100, 80, o.at(20, -30)),
    o.trapezoid("D", 1, o.at(-20, 30)),
    o.trapezoid("OD", 2, o.at(20, -30)),
    o.trapezoid("OD", 3, o.at(-20, 30)),
    o.trapezoidA("D", 4, o.signed(15)),
    o.trapezoidB("OD", 5, o.signed(15)),
    Array.from({ length: 26 }, (_, type) => {
      const [given, size] = compactSize(type);
      // The rectangle shows the width and the height that the trapezoid leaves behind.
      return [o.ctrapezoid(`T${given}DL`, 14, type, type, size), o.rectangle("L", 15)];
    }),
    o.ctrapezoid("WL", 16, 11),
    o.circle("rDL", 17, 0, 333),
    o.circle("XR", o.signed(900), REPETITIONS[1]),
    [28, Buffer.of(0xf6), 0, 16, PROPERTY_VALUES, 29, 28, Buffer.of(0x0c), "name"],
    [28, Buffer.of(0x10), 8, 1, 0, 0, 32, 1, "private"],
    o.rectangle("XYDL", 18, 0, o.at(55, 66)),
  ),
  o.cell(
    1,
    REPETITIONS.map((repetition, i) => [
      o.rectangle("WHRDL", 20, i, 10, 20, repetition),
      o.polygon("PRL", 21, POINT_LISTS[4], repetition),
      o.text("CRTL", "again", 22, i, repetition),
      o.placement("CNYR", 0, o.signed(5000 * i), repetition),
    ]),
    16,
    ["", "B", "A", "AB", "F", "BF", "AF", "ABF"].map((turn) => o.placement(`X${turn}`, 2000)),
    o.generalPlacement("CXMA", "shapes", [4, 3, 2], o.double(30), 9000),
    o.generalPlacement("YMAF", [2, 2], [1, 90], 9000),
    o.generalPlacement("YMAR", o.float(2.5), [5, 45, 2], 9000, REPETITIONS[7]),
    o.generalPlacement("CYA", "late", [3, 4], 9000),
    o.rectangle("XY", o.at(-40, 40)),
    o.rectangle("XY", o.at(-40, 40)),
    o.text("CNXY", 1, o.at(3, 4)),
    o.text("X", o.signed(3)),
    15,
    o.rectangle("X", o.signed(-900)),
    o.placement("CN", 3),
  ),
  o.cell(2, o.rectangle("SWDL", 30, 0, 77)),
  o.cell("named", o.rectangle("SWDL", 31, 0, 88)),
  [3, "top", 3, "late", 3, "named", 5, "late text"],
];

export const OASIS = o.file(OASIS_RECORDS);
export const OASIS_IN_BLOCKS = o.file(OASIS_RECORDS.map((records) => o.block(records)));
export const OASIS_NUMBERED = o.fileWithLateOffsets(
  o.double(1 / 0.0005),
  [4, "top", 70, 6, "label", 9, 8, "property", 3, 10, "string", 4, 31, 1, "x", 2],
  o.cell(70, o.placement("CN", 5), o.text("CNTL", 9, 1, 2)),
  o.cell(5, o.rectangle("SWDL", 70000, 70001, 10)),
  [4, "leaf", 5],
);

export const CIF = `(Every command (and a nested comment; with a semicolon));
DS 1 5 2;
9 leaf;
L CM1; B 40 20 10 -10;
Layer CPG; Box Length 25 Width 60 Center 80,40 Direction -20,20;
L L49D0; P 0 0 100 0 100 50 30,80;
L 50; W 10 0 0 100 0 100 100 0 20;
L L51D2_VIA; R 30 5 5;
98 0; L FLSH; W 11 0 0 70 70;
98 1; L RND; W 11 0 0 70 70;
94 out 1 2; 94 "two words" -3,4 0.5; 95 boxed 10 10 5 6;
DF;
DS 2;
91 first;
C 1 T 100 0 MX; C 1 M Y R 0 1 T 0 500; C 3 R 3 1 T -700 0;
93 3 400 2 600; C 1 R -1 0 T 2000 0;
DF;
Definition Start #3 a=1 b=10;
L CM1; B 3 5 0 0; B 30 50 7 7 0 -1;
DF;
C 2; C 1 T -2000 -2000;
L CM2; B 10 10 0 0;
End
`;
