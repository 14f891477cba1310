// Each run has a heap that its markers would fill many times over if they were objects.

import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { rulec } from "../support/cli.js";
import { deckOf } from "../support/compile.js";
import { scratchFolder } from "../support/scratch.js";

const scratch = scratchFolder();
const SOURCE = 'technology demo\nlayer m gds 1/0\nrule 1 "Width" width m >= 1um';
const rules = scratch.write("demo.ir.json", JSON.stringify(deckOf(SOURCE)));
const env = { NODE_OPTIONS: "--max-old-space-size=32" };

/** Checks a square array of a line that is too thin, which has one violation for each copy. */
function check(side: number, ...options: string[]) {
  const array = `DS 1; L 1; B 50 200 0 0; DF; 93 ${side} 400 ${side} 400; C 1; E`;
  return rulec(["check", rules, scratch.write(`${side}.cif`, array), ...options], { env });
}

describe("with a small heap, rulec check", () => {
  it("counts a million violations", () => {
    const { status, stdout } = check(1000);
    expect([status, stdout]).toEqual([1, expect.stringContaining("\n1000000 errors")]);
  });

  it.each([
    ["json", '"bbox"'],
    ["lyrdb", "<item>"],
  ])("lists all markers in %s", (format, word) => {
    const output = scratch.path(`all.${format}`);
    const { status } = check(300, "--format", format, "--max-markers", "all", "--output", output);
    expect([status, readFileSync(output, "utf8").split(word).length - 1]).toEqual([1, 90_000]);
  });

  it.each(["text", "junit", "html"])("refuses to list more in %s than there is room for", (as) => {
    expect(check(400, "--format", as, "--max-markers", "all")).toEqual({
      status: 2,
      stdout: "",
      stderr: expect.stringMatching(/^rulec: the report would list 160,000 markers.*\n$/),
    });
  });

  it("ends with a message of one line if the heap does fill up", () => {
    const calls = Array.from({ length: 500_000 }, (_, k) => `C 1 T ${7 * k} ${k % 1009};`);
    const layout = scratch.write("calls.cif", `DS 1; L 1; B 2 2 0 0; DF; ${calls.join("")} E`);
    expect(rulec(["check", rules, layout], { env })).toEqual({
      status: 2,
      stdout: "",
      stderr: expect.stringMatching(/^rulec: out of memory, so there is no result.*\n$/),
    });
  });
});
