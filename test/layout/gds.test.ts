import { describe, expect, it } from "vitest";
import { writeGds } from "../../src/layout/gds-writer.js";
import { draw } from "../support/draw.js";
import * as g from "./gds-bytes.js";
import { faultOf, read, refusal, shapesOf } from "./reading.js";
import { GDS } from "./samples.js";

const top = (...elements: g.Bytes[]) => g.library(g.cell("top", elements));
/** The header, BGNSTR and the name "top" come before it. */
const FIRST_ELEMENT = "(byte 98)";

describe("reading GDSII", () => {
  it("keeps rectangles as boxes and other boundaries as polygons, closed or not", () => {
    const triangle = [0, 0, 9, 0, 0, 9];
    const file = top(g.square(1, 5), g.boundary(1, triangle), g.boundary(2, [...triangle, 0, 0]));
    expect(shapesOf(read(file))).toEqual({ "1/0": [[0, 0, 5, 5], triangle], "2/0": [triangle] });
  });

  it.each([
    ["flush", 0, undefined, [0, -10, 100, 10]],
    ["square", 2, undefined, [-10, -10, 110, 10]],
    ["stated", 4, [-5, 30], [5, -10, 130, 10]],
  ])("gives a path its %s ends", (_, type, ends, box) => {
    expect(shapesOf(read(top(g.path(1, type, 20, [0, 0, 100, 0], ends))))["1/0"]).toEqual([box]);
  });

  it("keeps an array as one instance, with its steps in the parent's coordinates", () => {
    const turn = { flags: 0x8000, angle: -90, magnification: 2 };
    const array = g.aref("bit", [4, 2], [10, 20, -30, 28, 12, 80], turn);
    const { cells } = read(g.library(g.cell("top", array), g.cell("bit")));
    expect(cells.map(({ name }) => name)).toEqual(["bit", "top"]);
    expect(cells[1].instances).toEqual([
      {
        ...{ cell: 0, x: 10, y: 20, mirror: true, angle: 270, magnification: 2 },
        array: { columns: 4, rows: 2, columnX: -10, columnY: 2, rowX: 1, rowY: 30 },
      },
    ]);
  });

  it.each([
    [1e-9, 1000],
    [2.5e-10, 4000],
    [Math.fround(1e-9), 1000],
    [2e-6, 0.5],
  ])("reads a unit of %d m as %d to the micron", (metres, units) => {
    expect(read(g.join(g.header(metres), g.ENDLIB)).unitsPerMicron).toBe(units);
  });

  it("reads names as UTF-8, or else as Latin-1", () => {
    const { cells } = read(g.library(g.cell("µ1"), g.cell(Buffer.from("µ2", "latin1"))));
    expect(cells.map(({ name }) => name)).toEqual(["µ1", "µ2"]);
  });

  it("leaves out KLayout's context cell, and takes padding and nodes without a warning", () => {
    const file = g.library(g.cell("$$$CONTEXT_INFO$$$", g.sref("top")), g.cell("top"));
    expect(read(file).cells.map(({ name }) => name)).toEqual(["top"]);
    const node = g.element(0x15, g.int16(0x0d, 6), g.int16(0x2a, 0), g.xy(1, 1));
    expect(read(g.join(top(node), Buffer.alloc(100))).warnings).toEqual([]);
  });

  it("warns of shapes without area, once for each layer", () => {
    const thereAndBack = g.boundary(1, [0, 0, 50, 0, 50, 50, 50, 0, 0, 0]);
    const line = g.boundary(1, [1500, 0, 1510, 10, 1530, 30]);
    const layout = read(top(line, thereAndBack, g.path(1, 0, 0, [0, 0, 9, 0])));
    expect(shapesOf(layout)).toEqual({});
    expect(layout.warnings).toEqual([
      `a shape on layer 1/0 at (1.5, 0) in cell "top" has no area and is left out ${FIRST_ELEMENT}; 2 more like it`,
    ]);
  });

  it("keeps shapes whose signed area is 0, or is 0 in 32 bits", () => {
    const shapes = [
      [0, 0, 10, 10, 10, 0, 0, 10],
      [0, 0, 65536, 0, 0, 65536],
    ];
    expect(shapesOf(read(top(shapes.map((xy) => g.boundary(1, xy)))))["1/0"]).toEqual(shapes);
  });

  it.each([
    ["after ENDLIB", g.join(top(), top())],
    ["unknown type 3", top(g.path(1, 3, 2, [0, 0, 9, 0]))],
    ["absolute width", top(g.path(1, 0, -2, [0, 0, 9, 0]))],
    [
      "absolute angle",
      g.library(g.cell("a", g.square(1, 5)), g.cell("b", g.sref("a", 0, 0, { flags: 2 }))),
    ],
    [
      "0 columns",
      g.library(g.cell("a", g.square(1, 5)), g.cell("b", g.aref("a", [0, 1], [0, 0, 0, 0, 0, 0]))),
    ],
  ])("warns: %s", (words, file) => {
    expect(read(file).warnings).toEqual([expect.stringContaining(words)]);
  });

  it.each([
    [`cell "top" places cell "lost", which is not defined ${FIRST_ELEMENT}`, top(g.sref("lost"))],
    ['cells contain each other in a cycle: "top" > "top" (byte 90)', top(g.sref("top"))],
    [
      'cells contain each other in a cycle: "a" > "b" > "a" (byte 90)',
      g.library(g.cell("a", g.sref("b")), g.cell("b", g.sref("a"))),
    ],
    ['cell "top" is defined twice (byte 130)', g.library(g.cell("top"), g.cell("top"))],
    ["the file is cut short: it has no ENDLIB (byte 62)", g.header()],
    ["the file is cut short inside a record (byte 62)", top().subarray(0, 70)],
    [`a record has the invalid length 0 ${FIRST_ELEMENT}`, top(Buffer.alloc(4))],
    [`unexpected record of type 99 in cell "top" ${FIRST_ELEMENT}`, top(g.record(99))],
    ["unexpected record BOUNDARY outside a cell (byte 62)", g.library(g.square(1, 1))],
    [`an element of type PATH has no LAYER ${FIRST_ELEMENT}`, top(g.element(9, g.xy(0, 0)))],
    ["the LAYER record is too short (byte 102)", top(g.element(8, g.record(0x0d)))],
    ["an XY record ends inside a point (byte 102)", top(g.element(8, g.xy(1)))],
    [`an AREF has 1 points instead of 3 ${FIRST_ELEMENT}`, top(g.aref("a", [1, 1], [0, 0]))],
    [
      `an instance has the magnification 0 ${FIRST_ELEMENT}`,
      top(g.sref("a", 0, 0, { magnification: 0 })),
    ],
    [
      `coordinate 2147483657 is out of range: the limit is 2,147,483,647 ${FIRST_ELEMENT}`,
      top(g.path(1, 2, 20, [0, 0, 2 ** 31 - 1, 0])),
    ],
    ["the database unit of 0 um is out of range (byte 42)", g.join(g.header(0), g.ENDLIB)],
    ["there is no UNITS record before the first cell (byte 6)", g.join(g.int16(0, 3), g.cell("a"))],
  ])("refuses: %s", (message, file) => {
    expect(faultOf(file)).toBe(`chip: ${message}`);
  });

  it("refuses at once an off-grid array that would be millions of instances", () => {
    const array = g.aref("a", [30000, 30000], [0, 0, 45000, 0, 0, 45000]);
    expect(faultOf(top(array))).toContain("limit of 10,000,000 instances");
  });
});

describe("writing GDSII", () => {
  it("writes the records of the specification", () => {
    const layout = draw({ top: { boxes: [[[7, 0], 0, 0, 5, 5]], texts: [[[7, 0], "a", 1, 2]] } });
    const afterHeader = (bytes: Uint8Array) => Buffer.from(bytes).subarray(90);
    expect(afterHeader(writeGds(layout))).toEqual(
      afterHeader(top(g.square(7, 5), g.text(7, "a", 1, 2))),
    );
  });

  it("writes the same bytes for a layout that was read back", () => {
    const written = writeGds(read(GDS));
    expect(writeGds(read(written))).toEqual(written);
  });

  it("refuses a layer that has only a name", () => {
    expect(refusal(() => writeGds(draw({ top: { boxes: [["M", 0, 0, 1, 1]] } })))).toBe(
      "drawing cannot be written as GDSII: layer M has no GDS numbers from 0 to 65535",
    );
  });
});
