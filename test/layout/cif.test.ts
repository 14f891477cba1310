import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { topCells } from "../../src/layout/top.js";
import { faultOf, read, shapesOf } from "./reading.js";
import { CIF } from "./samples.js";

const SYMBOL = "DS 1; 9 bit; L A; B 2 2 0 0; DF;";

function topsOf(text: string) {
  const layout = read(text);
  return topCells(layout).map((top) => layout.cells[top].name);
}

describe("reading CIF", () => {
  it("counts in hundredths of a micron, times the symbol's scale", () => {
    const layout = read("DS 1 5 2; L A; B 40 20 10,-10; B 40 20 10,-10 0,1; DF; E");
    expect(layout.unitsPerMicron).toBe(1000);
    expect(shapesOf(layout).A).toEqual([
      [-250, -500, 750, 0],
      [0, -750, 500, 250],
    ]);
  });

  it("takes comments, words and missing blanks wherever the grammar does", () => {
    const terse = shapesOf(read("LA;B4 2 1-1;E"));
    expect(terse).toEqual({ A: [[-10, -20, 30, 0]] });
    const wordy = "(a(b);) Layer A (c); Box Length 4 (d) Width 2\nCenter 1,-1;; End";
    expect(shapesOf(read(wordy))).toEqual(terse);
  });

  it("applies the steps of a call in order", () => {
    const [call] = read(`${SYMBOL} DS 2; C 1 T 1 0 MX R 0 1 T 0 5; DF; E`).cells[1].instances;
    expect(call).toMatchObject({ x: 0, y: 40, mirror: true, angle: 270 });
  });

  it("gives numbers to the layers whose names spell them", () => {
    const names = ["CM1", "49", "L50", "L51D2", "L52D3_VIA", "L53D4X"];
    expect(read(`${names.map((name) => `L ${name};`).join("")} E`).layers).toEqual([
      { name: "CM1" },
      { gds: { layer: 49, datatype: 0 }, name: "49" },
      { gds: { layer: 50, datatype: 0 }, name: "L50" },
      { gds: { layer: 51, datatype: 2 }, name: "L51D2" },
      { gds: { layer: 52, datatype: 3 }, name: "VIA" },
      { name: "L53D4X" },
    ]);
  });

  it("puts a label on the layer that it names, else on the current one", () => {
    const { cells, layers } = read("L A; 94 in 1 2; 94 out[0] 3,4 B; 94 'a;b' 5 6 0.5; E");
    expect(cells[0].texts.map((t) => [layers[t.layer].name, t.text, t.x, t.y])).toEqual([
      ["A", "in", 10, 20],
      ["B", "out[0]", 30, 40],
      ["A", "a;b", 50, 60],
    ]);
  });

  it.each([
    ["no call", "", ["bit"]],
    ["one call", "C 1;", ["bit"]],
    ["two calls", "C 1; C 1 T 5 5;", ["CIF_TOP"]],
    ["a call and a shape", "C 1; L A; B 1 1 9 9;", ["CIF_TOP"]],
    ["an array", "93 2 5 1 0; C 1;", ["CIF_TOP"]],
    ["a symbol that nothing calls", "DS 2; DF; C 1;", ["C2", "bit"]],
  ])("finds the top cell of a file with %s", (_, rest, tops) => {
    expect(topsOf(`${SYMBOL} ${rest} E`)).toEqual(tops);
  });

  it("lets DD free a number for a new symbol", () => {
    const { cells } = read(`${SYMBOL} C 1; DD 1; DS 1; 9 other; DF; C 1; E`);
    expect(cells.at(-1)!.instances.map(({ cell }) => cells[cell].name)).toEqual(["bit", "other"]);
  });

  it.each([
    ["a byte-order mark", Buffer.from(`\ufeff${CIF}`)],
    ["UTF-16", Buffer.from(`\ufeff${CIF}`, "utf16le")],
    ["big-endian UTF-16", Buffer.from(`\ufeff${CIF}`, "utf16le").swap16()],
    ["CRLF", CIF.replaceAll("\n", "\r\n")],
    ["CR", CIF.replaceAll("\n", "\r")],
    ["curly quotes", CIF.replace('"two words"', "“two words”")],
    ["German quotes", CIF.replace('"two words"', "„two words“")],
    ["tabs", CIF.replace(/(\d) /g, "$1\t")],
    ["no-break spaces in Latin-1", Buffer.from(CIF.replace(/(\d) /g, "$1\u00a0"), "latin1")],
  ])("reads the same from a file saved with %s", (_, content) => {
    expect(read(content)).toEqual(read(CIF));
  });

  it("knows a file that opens with an extension and a tab", () => {
    expect(topsOf("91\tfirst; L A; B 2 2 0 0; E")).toEqual(["CIF_TOP"]);
  });

  it.each([
    "B 25,5 60 80 40",
    "B 25,5 60,5 80 40",
    "B 25 60,5 80,5 40",
    "B 25,5 60 80 40,5",
    "B 25,5 60,5 80,5 40,5",
    "B 1,000 2,000 0 0",
    "B 2 2 1,000,000 0",
    "P 0 0 10,5 0 10,5 8",
    "P 0 0 10,5 8,5 0 9",
    "W 2,5 0 0 10,5 0",
    "R 30,5 5",
    "C 1 T 10,5 20,5",
    "DS 2 2,5 1; DF",
    "93 2 10,5 2 10; C 1",
    "94 a 10,5 20,5",
    "94 a 10 20,5",
  ])("refuses the decimal or thousands commas of %s", (command) => {
    expect(faultOf(`${SYMBOL} L A;\n${command}; E`)).toMatch(/decimal or thousands.*\(line 2\)$/);
  });

  it.each([
    "B 25 60 80,40",
    "B 25,60 80,40",
    "B 25,60,80,40,0,1",
    "B 25 60 80,40 0,1",
    "B 25 60 80,40 0 1",
    "P 0,0 10,5 20,0 5,-5",
    "P 0,0,10,5,20,0",
    "W 4 0,0 10,0",
    "P 0 0,100 0,100 100,0 100",
    "W 40 0 0,100 0",
    "R 30 5,5",
    "C 1 R 0,1 T 10,5",
    "94 a 10,5 2",
  ])("takes the commas of %s for blanks", (command) => {
    const file = `${SYMBOL} L A; ${command}; E`;
    expect(read(file)).toEqual(read(file.replaceAll(",", " ")));
  });

  it("takes points written as x,y with any signs, in every command", () => {
    const point = fc.array(fc.integer({ min: -30, max: 30 }), { minLength: 2, maxLength: 2 });
    const property = fc.property(fc.array(point, { minLength: 3 }), (points) => {
      const [a, b] = points;
      const all = points.join(" ");
      const shapes = `P ${all}; W 2 ${all}; B 4 6 ${a}; B 4,6 ${a} 0,1; B 4 6 ${a} ${b}; R 4 ${a}`;
      const file = `${SYMBOL} L A; ${shapes}; C 1 T ${a} R 0,-1 T ${b}; 94 a ${a} 2; E`;
      expect(read(file).cells).toEqual(read(file.replaceAll(",", " ")).cells);
    });
    fc.assert(property, { seed: 1, numRuns: 100 });
  });

  it.each([
    ["B 2 2 .5 0", "a decimal point"],
    ["B 2 2 0 0.5", "a decimal point"],
    ["B 1e3 1e3 0 0", "an exponent"],
  ])("refuses %s, which has %s", (command, cause) => {
    expect(faultOf(`L A; ${command}; E`)).toContain(`a number has ${cause}`);
  });

  it.each([
    ["centre at 80,5 and the direction 40,30", "L A; B 20 60 80,5 40,30; E"],
    ["the unknown extension 5 is left out (line 2)", "L A;\n5 (;E"],
    ["a coordinate is rounded to a whole nanometre", "DS 1 1 3; L A; B 4 4 0 0; DF; E"],
    ['layer "cm2" is read as "2"', "L cm2; E"],
    ['label "a" has no layer and is left out', "94 a 0 0; E"],
    ['a second cell "bit" becomes "bit$1"', `${SYMBOL} DS 2; 9 bit; DF; E`],
    ['coordinates are those of cell "bit"', `${SYMBOL} C 1 T 5 5; E`],
    ["the text after the end command is left out", `${SYMBOL} E\nSaved in 1999`],
    ["has no area", "L A; B 0 4 0 0; E"],
  ])("warns: %s", (words, text) => {
    expect(read(text).warnings).toEqual([expect.stringContaining(words)]);
  });

  it.each([
    ["the file is cut short: it has no end command, E (line 2)", "L A;\nB 1 1 0 0;\n"],
    ["the file is cut short inside a command (line 2)", "L A;\nB 1 1 0"],
    ["a comment is not closed, or the file is cut short inside it (line 2)", "L A;\n((a);\nE"],
    ['cell "C1" has no DF (line 2)', "DS 1;\nE"],
    ["DF has no DS before it (line 2)", "L A;\nDF; E"],
    ['cell "C1" places cell "C2", which is not defined (line 2)', "DS 1;\nC 2; DF; E"],
    ['the file calls cell "C2", which is not defined (line 2)', `${SYMBOL}\nC 2;\nE`],
    ['cells contain each other in a cycle: "C1" > "C1" (line 1)', "DS 1; C 1; DF; C 1; E"],
    ["symbol 1 is defined twice (line 2)", `${SYMBOL}\n${SYMBOL} E`],
    ["a symbol has the scale 1/0 (line 1)", "DS 1 1 0; DF; E"],
    ["a shape has no layer: no L command precedes it (line 2)", "L A; DS 1;\nB 1 1 0 0; DF; E"],
    ['unknown command "X" (line 2)', "L A;\nX 1; E"],
    ['expected a layer name in capitals, not "mb" (line 1)', "L mb; B 4 4 0 0; E"],
    ['expected a command in capitals, not "b" (line 2)', "L A;\nb 4 4 0 0; E"],
    ['expected a number, not ";" (line 1)', "L A; P 0 0 1 1 2; E"],
    ['expected a number, not "B" (line 1)', "L A; P 0 0 9 0 9 9\nB 4 4 0 0; E"],
    ['expected ";", not "B" (line 1)', "L A\nB 4 4 0 0; E"],
    ["a number has a decimal point, but CIF has only whole numbers (line 1)", "L A; B 2.5 2 0; E"],
    ['a number has "−" for a minus sign: write "-" (line 1)', "L A; B 2 2 0 −1; E"],
    [
      "coordinate 3000000010 is out of range: the limit is 2,147,483,647 (line 1)",
      "L A; 94 a 300000001 0; E",
    ],
  ])("refuses: %s", (message, text) => {
    expect(faultOf(`(sample);${text}`)).toBe(`chip: ${message}`);
  });
});
