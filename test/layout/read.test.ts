import { isDeepStrictEqual } from "node:util";
import { gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { readLayout } from "../../src/layout/read.js";
import { chooseTop } from "../../src/layout/top.js";
import { draw } from "../support/draw.js";
import { scratchFolder } from "../support/scratch.js";
import * as g from "./gds-bytes.js";
import { faultOf, read, refusal } from "./reading.js";
import { CIF, GDS, OASIS_IN_BLOCKS } from "./samples.js";

const scratch = scratchFolder();

/** Each ends with the last byte that it needs. */
const FILES = Object.entries({
  GDSII: GDS.subarray(0, -100),
  OASIS: OASIS_IN_BLOCKS,
  CIF: Buffer.from(CIF.slice(0, -"nd\n".length)),
});

describe("opening a layout", () => {
  it.each(FILES)("knows %s and gzip by content, whatever the name", (_, bytes) => {
    const { cells } = read(bytes);
    const contents = { "a.gz": bytes, "b.txt": gzipSync(bytes), c: gzipSync(gzipSync(bytes)) };
    for (const [name, content] of Object.entries(contents)) {
      expect(readLayout(scratch.write(name, content)).cells).toEqual(cells);
    }
  });

  it.each(FILES)("refuses %s cut short at any byte", (_, bytes) => {
    // Shorter than that, a file has not yet shown its format.
    for (let length = 12; length < bytes.length; length++) {
      expect(faultOf(bytes.subarray(0, length))).toMatch(/cut short.*\((byte|line) \d+\)$/);
    }
  });

  it("reads a large GDSII file in pieces as it would whole, and gives offsets in the file", () => {
    const long = Array.from({ length: 8000 }, (_, i) => [
      i,
      i && i < 7999 ? 1 + ((i * i) % 97) : 0,
    ]).flat();
    const elements = Array.from({ length: 9000 }, (_, i) =>
      i % 1000 ? g.square(1, i) : [g.boundary(2, long), g.text(3, `t${i}`, i, 0)],
    );
    const bytes = g.library(g.cell("top", elements));
    const stored = (...parts: Buffer[]) => readLayout(scratch.write("large.gds", g.join(parts)));
    const padding = Buffer.alloc(600_000);

    const { cells, warnings } = stored(bytes, padding);
    expect([cells[0].shapes.get(2)!.boxes.length / 4, warnings]).toEqual([8991, []]);
    expect(cells).toEqual(read(bytes).cells);
    expect(stored(bytes, padding, Buffer.of(1)).warnings).toEqual([
      `the data after ENDLIB is not padding, and is left out (byte ${bytes.length})`,
    ]);
    expect(refusal(() => stored(bytes.subarray(0, -14)))).toContain(
      `cut short inside a record (byte ${bytes.length - 56})`,
    );
  });

  it("reads gzip data of several members, whose trailer gives only the last one's size", () => {
    const members = [GDS.subarray(0, -120), GDS.subarray(-120)].map((part) => gzipSync(part));
    expect(read(Buffer.concat(members)).cells).toEqual(read(GDS).cells);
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

  describe("a large gzipped GDSII file, which is unpacked in pieces", () => {
    let seed = 1;
    const noise = () => (seed = (seed * 48271) % 2147483647) >> 2;
    const outlines = Array.from({ length: 24 }, () => Array.from({ length: 16000 }, noise));
    const plain = g.library(
      g.cell(
        "top",
        outlines.map((points) => g.boundary(1, points)),
      ),
    );
    const packed = gzipSync(plain, { level: 1 });
    const open = (...parts: Buffer[]) => readLayout(scratch.write("big.gz", Buffer.concat(parts)));

    it("gives what the plain file gives, also from several members or with padding", () => {
      expect(packed.length).toBeGreaterThan(2 ** 20);
      const members = [plain.subarray(0, 5001), plain.subarray(5001)].map((part) =>
        gzipSync(part, { level: 1 }),
      );
      expect(isDeepStrictEqual(open(...members, Buffer.alloc(512)).cells, read(plain).cells)).toBe(
        true,
      );
    });

    it("is refused if it is cut short, or if only its checksum shows damage", () => {
      expect(() => open(packed.subarray(0, -1))).toThrow(
        `cut short inside gzip data (byte ${packed.length - 1})`,
      );
      const damaged = Buffer.from(packed);
      damaged[damaged.length - 6] ^= 1;
      expect(() => open(damaged)).toThrow("the gzip data is damaged: incorrect data check");
    });

    it("is refused past the limit", () => {
      const zeros = gzipSync(Buffer.alloc(2 ** 24));
      expect(() => open(packed, ...Array(16).fill(zeros))).toThrow(
        "unpacks to more than the limit",
      );
    });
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

  it("names a NUL character in CIF", () => {
    expect(faultOf("(note);\0E")).toBe("chip starts as CIF does, but has a NUL character (byte 7)");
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
