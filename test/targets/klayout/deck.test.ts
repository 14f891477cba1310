// The generated files, run as a user would run them, without rulec.

import { existsSync, readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { writeGds } from "../../../src/layout/gds-writer.js";
import { toLyrdb } from "../../../src/report/lyrdb.js";
import { reportOf } from "../../../src/report/report.js";
import { emit } from "../../../src/targets/klayout/emit.js";
import { readLyrdb } from "../../../src/targets/klayout/lyrdb.js";
import { run } from "../../../src/targets/klayout/run.js";
import { runProgram } from "../../../src/targets/process.js";
import { deckOf } from "../../support/compile.js";
import { draw } from "../../support/draw.js";
import { scratchFolder } from "../../support/scratch.js";
import { describeWithKLayout } from "../../support/tools.js";

const scratch = scratchFolder();

const AWKWARD = `"q" 'a' #{raise} #$x #@y \\n $& %d <b>&amp;]]> µλ 😀`;
const quoted = (text: string) => `"${text.replace(/["\\{]/g, "\\$&")}"`;

// Names that are keywords or constants in Ruby, or methods of KLayout's language, or differ only in case.
const deck = deckOf(`technology demo ${quoted(AWKWARD)}
  layer end gds 1/0 cif CM1 also CMF
  layer END gds 2/0
  layer rule gds 3/0
  layer _1 gds 4/0
  layer logo gds 5/0 marker
  let flag = END + rule + _1
  let wider = end wider 9um
  section "%include absent.rb" {
    rule 7.1 ${quoted(AWKWARD)} width end >= 1um
    rule 7.1.b "Others" forbid flag + wider + (end wider 8um)  severity warning
    rule 7 "Unchecked" unchecked ${quoted(AWKWARD)}
    rule A-1 "Allowed" permitted
  }`);
const [drc, lydrc] = emit(deck).map(({ name, text }) => scratch.write(name, text));

const M = [1, 0] as const;
const thin = { boxes: [[M, 0, 0, 500, 2000]] } as const;
const plain = scratch.gds(draw({ top: thin }));

let runs = 0;
async function klayout(script: string, variables: Record<string, string>) {
  const report = scratch.write(`it's a report ${runs++}.lyrdb`, "from an earlier run");
  const definitions = Object.entries({ report, ...variables }).flatMap(([k, v]) => [
    "-rd",
    `${k}=${v}`,
  ]);
  return { report, ...(await runProgram("klayout", ["-b", "-r", script, ...definitions])) };
}

/** A GDSII file without the definition of its first cell. */
function withoutFirstCell(gds: Uint8Array) {
  const bytes = Buffer.from(gds);
  const [begin, end] = ["001c0502", "00040700"].map((head) => bytes.indexOf(head, 0, "hex"));
  return Buffer.concat([bytes.subarray(0, begin), bytes.subarray(end + 4)]);
}

describeWithKLayout("the generated KLayout files", () => {
  it.concurrent.each([drc, lydrc])(
    "give a category for each rule, with users' text intact",
    async (script) => {
      const { failure, stdout, report } = await klayout(script, { input: plain, threads: "1" });
      expect([failure, stdout.trimEnd().split("\n").at(-1)]).toEqual([
        undefined,
        "DONE 1 markers, 1 rules unchecked",
      ]);
      const { categories, markers } = await readLyrdb(report);
      expect([...categories]).toEqual([
        ["7.1", `${AWKWARD}: width end >= 1 um`],
        ["7.1.b", "Warning: Others: forbid flag + wider + (end wider 8 um)"],
        ["7", `UNCHECKED (${AWKWARD}) Unchecked`],
        ["A-1", "Allowed"],
      ]);
      expect(markers).toEqual([{ category: "7.1", bbox: [0, 0, 0.5, 2] }]);
    },
  );

  const hierarchy = writeGds(
    draw({ lower: thin, top: { ...thin, instances: [{ cell: "lower" }] } }),
  );
  it.concurrent.each([
    [
      "several top cells",
      { input: scratch.gds(draw({ one: thin, two: thin })) },
      "choose one of: one, two",
    ],
    ["a wrong top cell", { input: plain, top: "chip" }, "no cell named chip"],
    [
      "foreign layers",
      { input: scratch.gds(draw({ top: { boxes: [[[9, 1], 0, 0, 9, 9]] } })) },
      "it has 9/1",
    ],
    [
      "a missing cell",
      { input: scratch.write("ghost.gds", withoutFirstCell(hierarchy)) },
      "does not define: lower",
    ],
    [
      "a file cut short",
      { input: scratch.write("short.gds", hierarchy.subarray(0, -30)) },
      "end-of-file",
    ],
    [
      "only marker layers",
      { input: scratch.gds(draw({ top: { boxes: [[[5, 0], 0, 0, 9, 9]] } })) },
      "mask layers",
    ],
    ["an unknown mode", { input: plain, mode: "fast" }, "flat, deep or tiled"],
  ])("refuse %s and leave no report", async (_, variables, cause) => {
    const { failure, stdout, stderr, report } = await klayout(drc, variables);
    expect(stderr).toContain(cause);
    expect([failure, stdout.includes("DONE"), existsSync(report)]).toEqual([
      "exited with status 1",
      false,
      false,
    ]);
  });

  it.concurrent("keep the layout if it is given as the report by mistake", async () => {
    const layout = scratch.write("swapped.gds", hierarchy);
    const { stderr } = await klayout(drc, { input: "absent.lyrdb", report: layout });
    expect([stderr, existsSync(layout)]).toEqual([expect.stringContaining("is no report"), true]);
  });

  it.concurrent("check the chosen cell, whatever its name and the file's", async () => {
    const name = "a[0]$#{x}='y'";
    const layout = draw({
      [name]: thin,
      other: { boxes: [[M, 0, 0, 100, 100]], instances: [{ cell: name }] },
    });
    const result = await run(deck, scratch.write("$(a) #{b} 'c'.gds", writeGds(layout)), {
      top: name,
    });
    expect(result).toMatchObject({
      top: name,
      violations: [{ rule: "7.1", bbox: [0, 0, 0.5, 2] }],
    });
  });

  it.concurrent("read CIF layers by name, synonym and number", async () => {
    const boxes = ["CM1", "CMF", "1", "L1D0", "CX"].map(
      (name, i) => `L ${name}; B 50 200 ${200 * i + 25} 100;`,
    );
    const input = scratch.write("a.cif", `DS 1; 9 top; ${boxes.join("\n")} DF; E`);
    const [alone, byRulec] = await Promise.all([klayout(drc, { input }), run(deck, input)]);
    for (const markers of [(await readLyrdb(alone.report)).markers, byRulec.violations]) {
      expect(markers.map(({ bbox }) => bbox[0]).sort()).toEqual([0, 2, 4, 6]);
    }
    expect(alone.stdout).toMatch(/^NOTE .*: CX$/m);
    expect(byRulec.notes).toEqual([expect.stringContaining("CX")]);
  });

  it.concurrent("rulec's own report database loads in KLayout", async () => {
    const top = "a:b<c>";
    const violation = {
      rule: "7.1",
      severity: "error",
      bbox: [-1, 0, 0.5, 2],
      check: 0,
      measured: 0.5,
      cell: "it's",
    };
    const result = { top, violations: [violation], unchecked: [], notes: [] };
    const file = scratch.write(
      "own.lyrdb",
      [
        ...toLyrdb(
          reportOf(deck, result, { tool: "t", layout: "l", skipped: 0, set: [], warnings: [] }),
        ),
      ].join(""),
    );
    const script = scratch.write(
      "load.py",
      `import json, pya
db = pya.ReportDatabase(""); db.load(input)
items = [[db.category_by_id(i.category_id()).name()] + [str(v.box()) if v.is_box() else v.string() for v in i.each_value()] for i in db.each_item()]
json.dump([db.top_cell_name, [c.description for c in db.each_category()][0], items], open(report, "w"))`,
    );
    const { report, stderr } = await klayout(script, { input: file });
    expect(stderr).toBe("");
    expect(JSON.parse(readFileSync(report, "utf8"))).toEqual([
      top,
      `${AWKWARD}: width end >= 1 um`,
      [["7.1", "(-1,0;0.5,2)", "0.5 um, needs at least 1", "in it's"]],
    ]);
  });
});
