import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { describe, expect, it, onTestFinished } from "vitest";
import { readLayout } from "../../src/layout/read.js";
import { chooseTop } from "../../src/layout/top.js";
import { draw } from "../support/draw.js";
import * as g from "./gds-bytes.js";
import { faultOf, read, refusal } from "./reading.js";
import { CIF, GDS, OASIS_IN_BLOCKS } from "./samples.js";

/** Each ends with the last byte that it needs. */
const FILES = Object.entries({
  GDSII: GDS.subarray(0, -100),
  OASIS: OASIS_IN_BLOCKS,
  CIF: Buffer.from(CIF.slice(0, -"nd\n".length)),
});

describe("opening a layout", () => {
  it.each(FILES)("knows %s and gzip by content, whatever the name", (_, bytes) => {
    const folder = mkdtempSync(join(tmpdir(), "rulec-read-"));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const { cells } = read(bytes);
    const contents = { "a.gz": bytes, "b.txt": gzipSync(bytes), c: gzipSync(gzipSync(bytes)) };
    for (const [name, content] of Object.entries(contents)) {
      writeFileSync(join(folder, name), content);
      expect(readLayout(join(folder, name)).cells).toEqual(cells);
    }
  });

  it.each(FILES)("refuses %s cut short at any byte", (_, bytes) => {
    // Shorter than that, a file has not yet shown its format.
    for (let length = 12; length < bytes.length; length++) {
      expect(faultOf(bytes.subarray(0, length))).toMatch(/cut short.*\((byte|line) \d+\)$/);
    }
  });

  it("refuses gzip data that is cut short or damaged", () => {
    const packed = gzipSync(GDS);
    for (const length of [2, 100, packed.length - 1]) {
      expect(faultOf(packed.subarray(0, length))).toBe(
        `chip: the file is cut short inside gzip data (byte ${length})`,
      );
    }
    packed[packed.length - 6] ^= 1;
    expect(faultOf(packed)).toContain("chip: the gzip data is damaged");
  });

  it("says when an offset is one of the decompressed data", () => {
    expect(faultOf(gzipSync(g.header()))).toContain("(byte 62 of the decompressed data)");
  });

  it.each(["", " \r\n", gzipSync("")])("refuses an empty file (%#)", (content) => {
    expect(faultOf(content)).toBe("chip is empty");
  });

  it.each([
    "Dear reader,\nthis is prose; nothing more.",
    "Every rule is listed below.",
    "VERSION 5.8 ;\nLAYER m1\nEND LIBRARY",
    '{"cells": []}',
    Buffer.from([0x89, 0x50, 0x4e, 0x47, 0, 0, 0, 0]),
    Buffer.alloc(2048),
  ])("refuses what is no layout (%#)", (content) => {
    expect(faultOf(content)).toBe(
      "chip is not a layout: it does not start as GDSII, OASIS or CIF does",
    );
  });

  it("names a file that it cannot read", () => {
    expect(refusal(() => readLayout("lost.gds"))).toBe(
      "cannot read lost.gds: no such file or folder",
    );
  });
});

describe("choosing the top cell", () => {
  const one = draw({ chip: { instances: [{ cell: "adder" }] }, adder: {} });

  it("takes the only top cell, or any cell by name", () => {
    expect(one.cells[chooseTop(one)].name).toBe("chip");
    expect(one.cells[chooseTop(one, "adder")].name).toBe("adder");
  });

  it("lists several top cells, up to twenty", () => {
    expect(refusal(() => chooseTop(draw({ b: {}, a: {}, "c\x1b": {} })))).toBe(
      'drawing has 3 top cells: "a", "b" and "c\\u001b". Choose one with --top',
    );
    const many = draw(Object.fromEntries(Array.from({ length: 25 }, (_, i) => [`c${i + 10}`, {}])));
    expect(refusal(() => chooseTop(many))).toContain('"c29" and 5 more');
  });

  it("offers candidates for an unknown name", () => {
    expect(refusal(() => chooseTop(one, "Addr"))).toBe(
      'drawing has no cell named "Addr". Did you mean "adder"? Its top cell is "chip"',
    );
  });

  it("refuses a layout without cells", () => {
    expect(refusal(() => chooseTop(draw({})))).toBe("drawing has no cells");
  });
});
