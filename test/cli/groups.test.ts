import { readFileSync } from "node:fs";
import { Ajv } from "ajv";
import { describe, expect, it } from "vitest";
import { check, compile, emit } from "../../src/index.js";
import { ROOT, rulec } from "../support/cli.js";
import { draw } from "../support/draw.js";
import { scratchFolder } from "../support/scratch.js";

const scratch = scratchFolder();
const source = `layer m gds 1/0
  rule W "Width" width m >= 1um  group beol
  rule A "Area" area m >= 9um2  group beol, die
  rule G "Grid" grid m on 0.3um`;
const rules = scratch.write("demo.rules", source);
// It breaks all three rules.
const layout = scratch.gds(draw({ top: { boxes: [[[1, 0], 0, 0, 500, 2000]] } }));
const technology = await compile({ rules });

describe("groups", () => {
  it.each([
    [{ groups: ["beol"] }, "W A", ["G"]],
    [{ skipGroups: ["die"] }, "W G", ["A"]],
    [{ groups: ["beol"], skipGroups: ["die"] }, "W", ["A", "G"]],
    [{ groups: ["die", "beol"], only: ["A", "G"] }, "A", ["G"]],
  ])("choose rules by %j", async (choice, fired, skippedRules) => {
    const report = await check({ technology, layout, ...choice });
    const schema = JSON.parse(readFileSync(`${ROOT}schema/check.schema.json`, "utf8"));
    expect(report.rules.map(({ id }) => id).join(" ")).toBe(fired);
    expect(report.groups).toMatchObject({ skippedRules });
    expect(new Ajv().validate(schema, report)).toBe(true);
  });

  it.each([
    [{ groups: ["boel"] }, /"boel"; .*beol/],
    [{ skipGroups: ["antenna"] }, "the groups are beol and die"],
    [{ groups: ["die"], skipGroups: ["beol"] }, "leaves no rule"],
    [{ groups: [] }, "leaves no rule"],
    [{ groups: ["die"], only: ["W"] }, "no rule that matches"],
  ])("refuse %j", (choice, message) =>
    expect(check({ technology, layout, ...choice })).rejects.toThrow(message),
  );

  it.each(["text", "json", "lyrdb", "html", "junit"])("are named in a %s report", (format) => {
    const choice = ["--group", "beol", "--skip-group", "die"];
    expect(rulec(["check", rules, layout, ...choice, "--format", format]).stdout).toContain(
      "skipped 2 rules outside the group beol, or in the group die",
    );
  });

  it("narrow verify", () => {
    const flags = ["--tool", "builtin", "--skip-group", "die", "--format", "json"];
    const { results, variants } = JSON.parse(rulec(["verify", rules, ...flags]).stdout);
    expect(results.map(({ rule }) => rule)).toEqual(["W", "G"]);
    expect(variants[0].notes).toEqual(["skipped 1 rule in the group die"]);
  });

  it("are stored in the IR, shown, and compared", async () => {
    const textOf = async (target) => (await emit({ technology, target })).files.map((f) => f.text);
    const ir = (await textOf("ir")).find((text) => JSON.parse(text).format)!;
    expect(JSON.parse(ir).version).toBe(2);
    const stored = scratch.write("demo.ir.json", ir);
    expect(rulec(["explain", stored, "A"]).stdout).toMatch(/Groups +beol, die/);
    expect((await textOf("manual")).join()).toContain("| `beol` | W, A |");
    const moved = scratch.write("moved.rules", `${source}\noverride G group offgrid`);
    expect(rulec(["diff", rules, moved]).stdout).toMatch(/no group[^]*group offgrid/);
  });
});
