// Files in each released format, which every later release must open whole.

import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { readIr } from "../../src/ir/read.js";
import { loadTarget, TARGET_NAMES } from "../../src/targets/registry.js";
import { deckOf } from "../support/compile.js";

const read = (path: string) => readFileSync(new URL(path, import.meta.url), "utf8");
const stored = () => readIr(read("v1/sample.ir.json"), "sample.ir.json");

it("a source in language 1 means what it meant", () => {
  expect(deckOf(read("v1/sample.rules"), {}, "sample.rules")).toEqual(stored());
});

it.each(TARGET_NAMES)("an IR file of version 1 builds for %s", async (name) => {
  const files = await (await loadTarget(name)).emit(stored());
  expect(
    files.filter(({ text }) => /\bundefined\b|\bNaN\b/.test(text)).map((file) => file.name),
  ).toEqual([]);
  expect(files.map(({ text }) => text).join("")).toMatch(/m2/i);
});

it("examples in language 1 draw what they drew", () => {
  const { rules } = deckOf(read("v1/examples.rules"));
  const drawn = rules.flatMap(({ id, examples = [] }) =>
    examples.map(({ fires, shapes }) => [
      id,
      fires,
      ...shapes.map(({ points }) => points.join(" ")),
    ]),
  );
  expect(drawn).toEqual([
    ["1", false, "-200 0 400 0 400 1800 -200 1800"],
    ["1", true, "-200 0 300 0 300 1800 -200 1800"],
    ["2", false, "0 0 400 0 400 400 0 400", "1000 0 1400 0 1400 400 1000 400"],
    ["2", true, "0 0 400 0 0 -400"],
  ]);
  expect(readIr(read("v1/examples.ir.json"), "examples.ir.json").rules).toEqual(
    deckOf(read("v1/examples.rules"), {}, "examples.rules").rules,
  );
});
