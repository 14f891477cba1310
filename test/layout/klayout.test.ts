import { execFileSync } from "node:child_process";
import { beforeAll, expect, it } from "vitest";
import { writeGds } from "../../src/layout/gds-writer.js";
import { draw } from "../support/draw.js";
import { describeWithKLayout } from "../support/tools.js";
import { compare, type Comparison, convert, expectAgreement } from "./oracle.js";
import { randomCif, randomPaths, randomPlacements } from "./random.js";
import { read } from "./reading.js";
import * as samples from "./samples.js";

const SEED = 1;

const FILES = {
  ...samples,
  "random placements": randomPlacements(SEED, 200),
  "random CIF": randomCif(SEED, 400),
  "the GDSII sample, rewritten": writeGds(read(samples.GDS)),
  "a polygon and an array too long for one record": writeGds(
    draw({
      bit: { boxes: [[[1, 0], 0, 0, 1, 1]] },
      top: {
        polygons: [[[2, 0], Array.from({ length: 9000 }, (_, i) => [i, i && 5 + (i % 2)]).flat()]],
        instances: [{ cell: "bit", array: { columns: 33_000, columnX: 2 } }],
      },
    }),
  ),
};

const CONVERSIONS = {
  "KLayout's GDSII": { format: "GDS2" },
  "KLayout's CIF": { format: "CIF", cif_dummy_calls: true },
  "KLayout's plain OASIS": {
    format: "OASIS",
    oasis_compression_level: 0,
    oasis_write_cblocks: false,
    oasis_strict_mode: false,
  },
  "KLayout's packed OASIS": {
    format: "OASIS",
    oasis_compression_level: 10,
    oasis_write_cblocks: true,
    oasis_strict_mode: true,
  },
};

describeWithKLayout("reading, against KLayout's by XOR", () => {
  let results: Record<string, Comparison>;
  beforeAll(() => {
    const isOld = /\b0\.2\d\./.test(execFileSync("klayout", ["-v"], { encoding: "utf8" }));
    const paths = { "random paths": randomPaths(SEED, 1500, !isOld) };
    results = compare({ ...FILES, ...paths, ...convert(samples.OASIS, CONVERSIONS) });
  });

  it.each([...Object.keys(FILES), "random paths", ...Object.keys(CONVERSIONS)])(
    "agrees on %s",
    (name) => {
      expectAgreement(results[name]);
      expect(results[name].klayout.compared).toBeGreaterThan(0);
    },
  );

  it("finds all that was written in several records", () => {
    const { klayout, layout } = results["a polygon and an array too long for one record"];
    expect(klayout.compared).toBe(33_001);
    expect(layout.cells[1].shapes.get(1)!.points).toHaveLength(18_000);
  });
});
