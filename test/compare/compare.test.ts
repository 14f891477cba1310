import { readFileSync } from "node:fs";
import { Ajv } from "ajv";
import { describe, expect, it } from "vitest";
import { compare, type CompareRequest, hasFailed } from "../../src/compare/compare.js";
import { htmlOf } from "../../src/compare/html.js";
import { jsonOf } from "../../src/compare/json.js";
import { idMapOf } from "../../src/handwritten/id-map.js";
import { deckOf } from "../support/compile.js";
import { draw } from "../support/draw.js";
import { scratchFolder } from "../support/scratch.js";
import { describeWithKLayout, describeWithMagic } from "../support/tools.js";

const scratch = scratchFolder();
const deck = deckOf(`technology demo
layer m gds 1/0
rule M.w   "Width" width m >= 1um
rule M.s_a "Space" space m >= 1um
rule 1.2   "Area"  area m >= 1um2
`);
const M = [1, 0] as const;
/** Three thin wires in cells at x = 0, 10 and, turned, at y = 20, and a gap at x = 32. */
const layout = scratch.gds(
  draw({
    thin: { boxes: [[M, 0, 0, 500, 4000]] },
    top: {
      boxes: [
        [M, 30000, 0, 32000, 2000],
        [M, 32500, 0, 34500, 2000],
      ],
      instances: [
        { cell: "thin", array: { columns: 2, columnX: 10000 } },
        { cell: "thin", angle: 90, y: 20000 },
      ],
    },
  }),
);

let count = 0;
function saved(items: [category: string, cell: string, value: string][], top = "top") {
  const lines = items.map(
    ([category, cell, value]) =>
      `<item><category>'${category}'</category><cell>${cell}</cell><values><value>${value}</value></values></item>`,
  );
  const xml = `<report-database><top-cell>${top}</top-cell><items>${lines.join("")}</items></report-database>`;
  return scratch.write(`${count++}.lyrdb`, xml);
}

async function run(path: string, request: Partial<CompareRequest> = {}) {
  const comparison = await compare(deck, [layout], { deck: [path], ...request });
  const json = JSON.parse([...jsonOf(comparison)].join(""));
  const rows = json.rules as Record<string, number>[];
  const counts = rows.map((row) => `${row.rule} ${row.both} ${row.onlyRulec} ${row.onlyDeck}`);
  return { comparison, json, counts };
}

const WIDTH: [string, string, string] = ["M.w", "thin", "edge-pair: (0,0;0,4)/(0.5,4;0.5,0)"];
const SPACE: [string, string, string] = ["M.s", "top", "box: (32,0;32.5,2)"];
const AGREED = ["M.w 3 0 0", "M.s_a 1 0 0", "1.2 0 0 0"];

describe("a comparison with a saved report", () => {
  it("places a cell's marker in each copy, and fails for a missing rule only if strict", async () => {
    const { counts, json, comparison } = await run(saved([WIDTH, SPACE]));
    expect([counts, json.notInDeck, hasFailed(comparison)]).toEqual([AGREED, ["1.2"], false]);
    expect(hasFailed((await run(saved([WIDTH, SPACE]), { strict: true })).comparison)).toBe(true);
  });

  it("tells equal counts at other places apart, and loses no marker without a shape", async () => {
    const path = saved([
      WIDTH,
      ["M.s", "top", "box: (50,0;51,2)"],
      ["&lt;dense>", "top", "float: 0.2"],
    ]);
    const { counts, json, comparison } = await run(path);
    expect(counts).toEqual(["M.w 3 0 0", "M.s_a 0 1 1", "1.2 0 0 0", "<dense> 0 0 1"]);
    expect([json.notInRulec, hasFailed(comparison)]).toEqual([["<dense>"], true]);
    expect(json.differences[0]).toMatchObject({
      only: "rulec",
      bbox: [32, 0, 32.5, 2],
      measured: 0.5,
    });
    const ajv = new Ajv();
    const schema = JSON.parse(readFileSync("schema/compare.schema.json", "utf8"));
    expect(ajv.validate(schema, json), ajv.errorsText()).toBe(true);

    const html = htmlOf(comparison);
    const shapes = html.split("<figure>").map((figure) => figure.match(/<path d=/g)?.length ?? 0);
    expect(shapes).toEqual([0, 2, 0, 5]);
    expect(html).not.toContain("<dense>");
  });

  it("pairs a marker that lies beside an error, but not one beside a pair", async () => {
    const beside: typeof SPACE = ["M.s", "top", "box: (33,0;33.2,2)"];
    expect((await run(saved([WIDTH, beside]))).counts[1]).toBe("M.s_a 1 0 0");
    expect((await run(saved([WIDTH, SPACE, beside]))).counts[1]).toBe("M.s_a 1 0 1");
  });

  it("suggests a rule for an unknown category, and takes it from a map", async () => {
    const path = saved([["narrow", WIDTH[1], WIDTH[2]], SPACE, ["logo", "top", "box: (0,0;1,1)"]]);
    const unmapped = await run(path);
    expect(unmapped.counts).toEqual(expect.arrayContaining(["M.w 0 3 0", "narrow 0 0 3"]));
    expect(unmapped.json.notes).toEqual([expect.stringMatching(/"narrow" lie where those of M.w/)]);
    const mapped = await run(path, { map: scratch.write("ids.yaml", "narr*: M.w\nlogo: []") });
    expect([mapped.counts, mapped.json.notes]).toEqual([
      AGREED,
      [expect.stringMatching(/left out.*logo/)],
    ]);
  });

  it.each([
    [saved([], "other"), {}, 'a report on the cell "other", not on "top"'],
    [saved([]), { top: ["t*"] }, "a saved report is of one cell"],
    [scratch.write("page.lyrdb", "<html></html>"), {}, "it is no report database"],
    [scratch.write("cut.lyrdb", "<report-database><items>"), {}, "cannot read the report"],
    [
      saved([]),
      { map: scratch.write("typo.yaml", "\na: M.x") },
      'typo.yaml:2: no rule of this variant matches "M.x"',
    ],
    [saved([]), { map: scratch.write("list.yaml", "- a") }, "list.yaml:1: a map has a line"],
  ])("refuses what it cannot trust (case %#)", async (path, request, message) => {
    await expect(run(path, request)).rejects.toThrow(message);
  });
});

it.each([
  ["M.w_thin", ["M.w"]],
  ["M.s", ["M.s_a"]],
  ["Too small (MOSIS rule #1.2)", ["1.2"]],
  ["Width under 1.2 um", undefined],
  ["1", undefined],
  ["M.wide", undefined],
])("takes the category %j for the rules %j", (category, ids) => {
  expect(idMapOf(deck)(category)).toEqual(ids);
});

describeWithKLayout("a comparison with a KLayout deck", () => {
  it("passes variables, and finds each copy of a marker in deep mode", async () => {
    const path = scratch.write(
      "old.drc",
      `source($input)
      report("old")
      deep
      m = input(1, 0)
      m.sized(0.1, 0).width($width.to_f).output("M.w")
      m.space(1.0).output("M.s")
      m.with_area(0, 1.0).output("1.2")`,
    );
    const { counts, json } = await run(path, { define: ["width=1.0"] });
    expect([counts, json.notInDeck]).toEqual([AGREED, []]);
  });
});

describeWithMagic("a comparison with a Magic tech file", () => {
  it("finds the rules by their messages", async () => {
    const path = scratch.write(
      "old.tech",
      `tech\n format 35\n old\nend\nplanes\n p\nend\ntypes\n p m\nend
contact\nend\nstyles\nend\ncompose\nend\nconnect\nend
cifoutput\nstyle out\n scalefactor 10\nend
cifinput\nstyle in\n scalefactor 10\n layer m A\n calma A 1 *\nend
drc\n width m 10 "Width < %d (M.w)"\n spacing m m 3 touching_ok "Space (M.s)"\nend
extract\nstyle none\n planeorder p 0\nend`,
    );
    const { counts, json } = await run(path);
    expect([counts, json.notInDeck]).toEqual([["M.w 3 0 0", "M.s_a 0 1 0", "1.2 0 0 0"], ["1.2"]]);
  });
});
