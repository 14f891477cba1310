import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { Ajv } from "ajv";
import { describe, expect, it } from "vitest";
import { checkFile } from "../../src/driver/check-file.js";
import { checkLibrary, type LibraryRequest } from "../../src/driver/check-library.js";
import { type Format, formatLibrary } from "../../src/report/formats.js";
import { jsonOf } from "../../src/report/json.js";
import { hasLibraryFailed } from "../../src/report/library.js";
import { PLAIN } from "../../src/support/colour.js";
import { rulec } from "../support/cli.js";
import { deckOf } from "../support/compile.js";
import { draw } from "../support/draw.js";
import { scratchFolder } from "../support/scratch.js";

const scratch = scratchFolder();
const SOURCE = 'technology demo\nlayer m gds 1/0\nrule W "Width" width m >= 1um\n';
const deck = deckOf(SOURCE);
const wire = (width: number) => ({ boxes: [[[1, 0], 0, 0, width, 5000] as const] });
const cells = scratch.gds(
  draw({
    leaf: wire(1000),
    nand2: wire(500),
    nand3: { instances: [{ cell: "leaf" }] },
    "inv<b>": wire(900),
    spacer: {},
  }),
);
const other = scratch.gds(draw({ nand2: wire(2000) }));

const topsOf = async (paths: string[], request: LibraryRequest) =>
  (await checkLibrary(deck, paths, request)).reports.map(({ top }) => top);

async function written(format: Format, paths = [cells]) {
  const library = await checkLibrary(deck, paths, { allTops: true });
  const styles = [{ colour: "#000000", pattern: "solid" } as const];
  const text = await formatLibrary(library, format, {
    colours: PLAIN,
    pictureOf: ({ subject }) => Promise.resolve({ ...subject, styles }),
  });
  return [...text].join("");
}

describe("the cells of a library", () => {
  it("are chosen by name, by pattern or as top cells, each once", async () => {
    expect(await topsOf([cells], { allTops: true })).toEqual(["inv<b>", "nand2", "nand3"]);
    expect(await topsOf([cells], { top: ["l*", "nand?", "nand2"] })).toEqual([
      "leaf",
      "nand2",
      "nand3",
    ]);
    expect(await topsOf([cells, other], { top: ["leaf", "nand2"] })).toEqual([
      "leaf",
      "nand2",
      "nand2",
    ]);
  });

  it.each([
    [[cells], ["nand*", "nor*"], 'has no cell that matches "nor*"'],
    [[cells], ["nand*", "laef"], 'Did you mean "leaf"?'],
    [[cells, other], ["leaf"], `${other} has no cell that matches "leaf"`],
    [[cells, other], ["nand2", "nor2"], 'no layout has a cell that matches "nor2"'],
    [[other, cells], undefined, "has 4 top cells"],
    [[cells], ["nand2", "spacer"], "has no polygon"],
    [[cells], ["spa*"], "has no polygon"],
  ])("are refused where a slip could pass as clean (case %#)", async (paths, top, message) => {
    await expect(topsOf(paths, { top })).rejects.toThrow(message);
  });

  it("that are empty are listed, and fail a strict run", async () => {
    const [lax, strict] = await Promise.all(
      [false, true].map((strict) => checkLibrary(deck, [cells], { top: ["nand3", "s*"], strict })),
    );
    expect(lax.notChecked).toMatchObject([{ top: "spacer" }]);
    expect([lax, strict].map(hasLibraryFailed)).toEqual([false, true]);
  });

  it("share their waivers", async () => {
    const entries = ["cell: nand2", "cell: leaf", "area: [0, 0, 9, 9]"];
    const waivers = scratch.write(
      "waivers.yaml",
      `version: 1\nwaivers:\n${entries.map((scope) => `  - { rule: W, ${scope}, reason: Known }\n`).join("")}`,
    );
    const { reports } = await checkLibrary(deck, [cells], { allTops: true, waivers });
    const twice = expect.stringContaining("names no cell, and excuses markers in 2 cells");
    expect(reports.map(({ warnings }) => warnings)).toEqual([
      [twice],
      [twice],
      [expect.stringContaining("in cell leaf is stale")],
    ]);
  });
});

describe("the report of a library", () => {
  it("holds in JSON what each single check gives", async () => {
    const schemaOf = (name: string) =>
      JSON.parse(readFileSync(`schema/${name}.schema.json`, "utf8"));
    const ajv = new Ajv().addSchema(schemaOf("check"), "check.schema.json");
    const report = JSON.parse(await written("json"));
    expect(ajv.validate(schemaOf("library"), report), ajv.errorsText()).toBe(true);
    const singles = ["inv<b>", "nand2", "nand3"].map((top) => checkFile(deck, cells, { top }));
    expect(report).toMatchObject({ summary: { cells: 3, failed: 2, errors: 2 } });
    expect(report.results).toEqual((await Promise.all(singles)).map(jsonOf));
    expect(report.violations.map(({ top }) => top)).toEqual(
      report.results.flatMap(({ top, violations }) => violations.map(() => top)),
    );
    expect(report.violations).toHaveLength(2);
  });

  it("has a suite for each cell in JUnit", async () => {
    const suites = [
      ...(await written("junit")).matchAll(/<testsuite name="([^":]*).*failures="(\d)"/g),
    ];
    expect(suites.map(([, name, failures]) => `${name} ${failures}`)).toEqual([
      "inv&lt;b&gt; 1",
      "nand2 1",
      "nand3 0",
      "spacer 0",
    ]);
  });

  it("tells cells of one name apart in lyrdb", async () => {
    const text = await written("lyrdb", [cells, other]);
    expect(text).toContain(`<cell><name>nand2</name><variant>${other}</variant></cell>`);
    expect(text.match(/(?<=<\/category><cell>)[^<]*/g)).toEqual(["inv&lt;b&gt;", `nand2:${cells}`]);
  });

  it("packs the page of each cell with markers into the HTML", async () => {
    const html = await written("html");
    const pages = [...html.matchAll(/data-page="(.*?)"/g)].map(([, packed]) =>
      gunzipSync(Buffer.from(packed, "base64")).toString(),
    );
    expect(pages.map((page) => /<title>(.*?):/.exec(page)![1])).toEqual(["inv&lt;b&gt;", "nand2"]);
    expect(html).not.toContain("inv<b>");
  });

  it("has a line for each cell in text, and its form follows the arguments", () => {
    const rules = scratch.write("demo.rules", SOURCE);
    const { status, stdout } = rulec(["check", rules, cells, "--all-tops"]);
    expect(status).toBe(1);
    expect(stdout).toMatch(
      /^ {2}nand2 +failed +1 error +W\n {2}nand3 +clean\n {2}spacer +not checked$/m,
    );
    expect(stdout).toContain("2 of 3 cells failed: 2 errors");
    const one = rulec(["check", rules, cells, "--top", "lea?", "--format", "json"]);
    expect([one.status, JSON.parse(one.stdout).results.length]).toEqual([0, 1]);
  });
});
