import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { Ajv } from "ajv";
import { describe, expect, it } from "vitest";
import { draw } from "../support/draw.js";
import { scratchFolder } from "../support/scratch.js";

const scratch = scratchFolder();
const inspect = (...args: string[]) =>
  spawnSync(process.execPath, ["bin/rulec.js", "inspect", ...args], { encoding: "utf8" });

// At 0.5 nm a unit. The three 2 x 1 um bits overlap by 1 um each, and so cover 4 x 1 um.
const chip = scratch.gds(
  draw(
    {
      bit: { boxes: [[[10, 0], 0, 0, 4000, 2000]], texts: [[[63, 1], "q", 0, 0]] },
      row: {
        polygons: [
          [
            [9, 0],
            [-2000, 0, 0, 0, 0, 6000],
          ],
        ],
        instances: [{ cell: "bit", array: { columns: 3, columnX: 2000 } }],
      },
      spare: {},
    },
    2000,
  ),
);

describe("rulec inspect", () => {
  it("gives each top cell's merged areas and extents in microns, as its schema says", () => {
    const { status, stdout } = inspect(chip, "--format", "json");
    const document = JSON.parse(stdout);
    expect(status).toBe(0);
    expect(document.tops).toEqual([
      {
        name: "row",
        bbox: [-1, 0, 4, 3],
        layers: [
          { layer: "9/0", shapes: 1, area: 1.5, bbox: [-1, 0, 0, 3] },
          { layer: "10/0", shapes: 3, area: 4, bbox: [0, 0, 4, 1] },
        ],
        texts: [{ layer: "63/1", count: 3 }],
      },
      { name: "spare", layers: [], texts: [] },
    ]);
    const validate = new Ajv().compile(
      JSON.parse(readFileSync("schema/inspect.schema.json", "utf8")),
    );
    validate(document);
    expect(validate.errors).toBeNull();
  });

  it("shows the same as text, with the cells", () => {
    expect(inspect(chip).stdout.split("\n")).toEqual([
      `${chip}: 3 cells, 2 top cells, database unit 0.0005 um`,
      "",
      "top cell row: (-1, 0) to (4, 3) um",
      "layer  shapes  area (um2)  extent (um)",
      "9/0    1       1.5         (-1, 0) to (0, 3)",
      "10/0   3       4           (0, 0) to (4, 1)",
      "texts: 3 on 63/1",
      "",
      "top cell spare: no shapes",
      "",
      "cell   own shapes  texts  instances",
      "bit    1           1      0",
      "row    1           0      3",
      "spare  0           0      0",
      "",
    ]);
  });

  it("calls a CIF layer by its name, and keeps warnings off standard output", () => {
    const file = scratch.write("a.cif", "L CM1; B 200 100 0 0;\nB 0 9 0 0; E");
    const { status, stdout, stderr } = inspect(file, "--format", "json");
    const { tops, notes } = JSON.parse(stdout);
    expect(status).toBe(0);
    expect(tops[0].layers).toEqual([
      { layer: "CM1", shapes: 1, area: 2, bbox: [-1, -0.5, 1, 0.5] },
    ]);
    expect(notes).toEqual([expect.stringMatching(/no area.*\(line 2\)/)]);
    expect(stderr).toBe(`warning: ${notes[0]}\n`);
  });

  it.each([
    ["L A;\nB 1 1", "the file is cut short inside a command (line 2)"],
    [
      "L A; B 2 2 200000000 0; E",
      'cell "CIF_TOP" has coordinates out of range, over 1,073,741 um from its origin, on layer A',
    ],
  ])("exits with 2 and the cause for a faulty file (%#)", (text, cause) => {
    const file = scratch.write("faulty.cif", text);
    expect(inspect(file)).toMatchObject({
      status: 2,
      stdout: "",
      stderr: `rulec: ${file}: ${cause}\n`,
    });
  });
});
