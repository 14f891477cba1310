// KLayout must check the geometry that the file holds.

import { writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, it } from "vitest";
import { writeGds } from "../../../src/layout/gds-writer.js";
import { causeOf } from "../../../src/targets/klayout/complaint.js";
import { emitScript } from "../../../src/targets/klayout/emit.js";
import { run } from "../../../src/targets/klayout/run.js";
import { runProgram } from "../../../src/targets/process.js";
import { deckOf } from "../../support/compile.js";
import { draw } from "../../support/draw.js";
import { scratchFolder } from "../../support/scratch.js";
import { describeWithKLayout } from "../../support/tools.js";

const scratch = scratchFolder();
const deck = deckOf(`layer m gds 1/0 cif CM\nlayer n cif CN
  rule W "" width m + n >= 1um
  rule S "" space m >= 1um`);
const M = [1, 0] as const;
const thin = { boxes: [[M, 0, 0, 500, 2000]] } as const;
const THIN = [{ rule: "W", bbox: [0, 0, 0.5, 2] }];

const library = (width: number) => `
  $library = RBA::Library.new
  $library.layout.create_cell("wire").shapes($library.layout.layer(1, 0)).insert(RBA::Box.new(0, 0, ${width}, 2000))
  $library.register("cells")`;

it("gives all lines of KLayout's complaint, and no backtrace", () => {
  const stderr =
    "ERROR: In /a/deck.drc: No match. Variants are:\n  one(int)\n  two(int)\n" +
    "ERROR: No match in Executable::execute\n  /a/deck.drc:3:in `flag'\n";
  expect(causeOf({ failure: "exited", stdout: "", stderr })).toBe(
    "No match. Variants are:\n  one(int)\n  two(int)",
  );
});

describeWithKLayout("what KLayout checks", () => {
  it.concurrent("is the file's own cell, not that of an installed library", async () => {
    const write = scratch.write(
      "write.rb",
      `${library(500)}
      layout = RBA::Layout.new
      top = layout.create_cell("top")
      top.insert(RBA::CellInstArray.new(layout.create_cell("wire", "cells").cell_index, RBA::Trans.new))
      %w[gds oas].each { |format| layout.write(File.join($folder, "chip.#{format}")) }`,
    );
    const folder = dirname(write);
    await runProgram("klayout", ["-b", "-r", write, "-rd", `folder=${folder}`]);
    const installed = scratch.write("installed.rb", library(3000));
    const after = 'puts "usable: #{!RBA::Library.library_by_name("cells").for_technologies}"';
    const script = scratch.write("library.drc", `${emitScript(deck)}\n${after}\n`);
    for (const format of ["gds", "oas"]) {
      const input = `input=${join(folder, `chip.${format}`)}`;
      const args = ["-b", "-rm", installed, "-r", script, "-rd", input];
      expect((await runProgram("klayout", args)).stdout).toMatch(/FOUND W: 1\n.*\nusable: true/);
    }
  });

  it.concurrent("is not parted by the properties of shapes", async () => {
    const write = scratch.write(
      "properties.rb",
      `layout = RBA::Layout.new
      shapes = layout.create_cell("top").shapes(layout.layer(1, 0))
      [0, 600, 1700].each_with_index do |x, net|
        shapes.insert(RBA::Box.new(x, 0, x + (net < 2 ? 600 : 1000), 2000), layout.properties_id([[1, "net#{net}"]]))
      end
      layout.write($file)`,
    );
    const file = join(dirname(write), "properties.gds");
    await runProgram("klayout", ["-b", "-r", write, "-rd", `file=${file}`]);
    for (const mode of ["flat", "deep"] as const) {
      const { violations } = await run(deck, file, { mode });
      expect(violations).toMatchObject([{ rule: "S", bbox: [1.2, 0, 1.7, 2] }]);
    }
  });

  it.concurrent("has a whole unit, if the file gives it in single precision", async () => {
    const unitsPerMicron = 1 / (Math.fround(1e-9) * 1e6);
    const file = scratch.gds({ ...draw({ top: thin }), unitsPerMicron });
    expect((await run(deck, file)).violations).toMatchObject(THIN);
  });

  it.concurrent("may have a name that XML cannot hold", async () => {
    const top = "a\uFFFFb\uFFFE";
    const result = await run(deck, scratch.gds(draw({ [top]: thin })));
    expect(result).toMatchObject({ top, violations: THIN });
  });

  it.concurrent("is a copy of CIF, with layers and labels in any dialect", async () => {
    const cif = "DS 1; 9 top; L CN; B 50 200 25 100; 94 Vdd 25 100 CN; DF; C 1; End";
    const result = await run(deck, scratch.write("labels.cif", cif));
    expect(result).toMatchObject({ top: "top", violations: THIN, notes: [] });
  });

  it.concurrent("is a copy of a file that it cannot read, and the report says so", async () => {
    const layout = draw({ top: thin });
    const file = scratch.write("cut.gds", "");
    writeFileSync(file, writeGds(layout).subarray(0, -30));
    expect(await run(deck, file, { read: layout })).toMatchObject({
      violations: THIN,
      notes: [expect.stringMatching(/^KLayout cannot read the layout: .*end-of-file.*a copy/s)],
    });
  });
});
