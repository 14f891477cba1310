import { describe, expect, it } from "vitest";
import { check, compile } from "../../src/index.js";
import { rulec } from "../support/cli.js";
import { draw } from "../support/draw.js";
import { scratchFolder } from "../support/scratch.js";

const scratch = scratchFolder();
const rules = scratch.write(
  "demo.rules",
  'option w: length = 1um\nlayer m gds 1/0\nrule 1 "Width" width m >= w\n',
);
const boxes = [1, 7].map((layer) => [[layer, 0], 0, 0, 2000, 2000] as const);
const layout = scratch.gds(draw({ chip: { boxes } }));

describe("an option given twice", () => {
  it.each([
    ["check", rules, layout, "--waivers", "a", "--waivers=b"],
    ["check", rules, layout, "--tool", "klayout", "--tool", "builtin"],
    ["check", rules, layout, "--set", "w=3um", "--set", "w=1um"],
    ["build", rules, "--check", "--out", "a", "--out", "b"],
    ["verify", rules, "--variant", "a", "--variant", "b"],
  ])("is refused with two values (case %#)", (...args) => {
    const { status, stderr } = rulec(args);
    expect([status, stderr]).toEqual([2, expect.stringContaining("takes one value")]);
  });

  it("is taken with one value, in a list, or where it cannot change the verdict", () => {
    const twice = "--top chip --top chip --rules 1 --rules * --format text --format json";
    const { status, stdout } = rulec(["check", rules, layout, ...twice.split(" ")]);
    expect([status, JSON.parse(stdout).top]).toEqual([0, "chip"]);
  });
});

describe("--strict-layers", () => {
  const error = "demo has no layer 7/0 (1 shape)";

  it.each([
    ["text", `error: ${error}`],
    ["json", `"errors": [\n    "${error}"`],
    ["junit", `<failure message="${error}"`],
    ["lyrdb", `<value>text: '${error}'</value>`],
    ["html", `<b>error</b> ${error}`],
  ])("makes an unknown layer an error in %s", (format, words) => {
    const { status, stdout } = rulec([
      "check",
      rules,
      layout,
      "--strict-layers",
      "--format",
      format,
    ]);
    expect([status, stdout.includes(words)]).toEqual([1, true]);
  });

  it("is an option of the library, and is off unless asked for", async () => {
    const technology = await compile({ rules });
    const strict = await check({ technology, layout, strictLayers: true });
    expect([strict.summary.errors, strict.errors]).toEqual([1, [error]]);
    const plain = await check({ technology, layout });
    expect([plain.summary.errors, "errors" in plain]).toEqual([0, false]);
  });
});
