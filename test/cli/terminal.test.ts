import { stripVTControlCharacters } from "node:util";
import { describe, expect, it } from "vitest";
import { coloursFor } from "../../src/support/colour.js";
import { rulec } from "../support/cli.js";
import { draw } from "../support/draw.js";
import { scratchFolder } from "../support/scratch.js";

const scratch = scratchFolder();

describe("colour", () => {
  it.each([
    [true, {}, true],
    [false, {}, false],
    [true, { NO_COLOR: "1" }, false],
    [true, { NO_COLOR: "" }, true],
    [true, { TERM: "dumb" }, false],
    [true, { FORCE_COLOR: "0" }, false],
    [false, { FORCE_COLOR: "1", TERM: "dumb" }, true],
  ])("on a terminal: %s, with %j: %s", (isTTY, env, coloured) => {
    expect(coloursFor({ isTTY }, env).red("x")).toBe(coloured ? "\x1b[31mx\x1b[39m" : "x");
  });

  it("marks a diagnostic, and leaves its text as it is", () => {
    const source = scratch.write("bad.rules", 'rule 1 "Width" width metal >= 1um');
    const [plain, coloured] = ["0", "1"].map(
      (FORCE_COLOR) => rulec(["variants", source], { env: { FORCE_COLOR } }).stderr,
    );
    expect(coloured).toContain("\x1b[31merror unknown-name:");
    expect(coloured).toContain("\x1b[31m^^^^^\x1b[39m");
    expect(stripVTControlCharacters(coloured)).toBe(plain);
  });
});

describe("control characters in a user's files", () => {
  const name = "a\x1b[2J\x07\x9b\x7f\bz";
  const layout = scratch.gds(draw({ [name]: { boxes: [[[1, 0], 0, 0, 5, 5]] } }));
  const source = (gds: number) =>
    scratch.write(
      `${gds}.rules`,
      `technology t\nlayer m gds ${gds}\nrule 1 "${name}" width m >= 1um`,
    );

  it.each([
    ["a summary", 0, ["inspect", layout]],
    ["a report", 1, ["check", source(1), layout]],
    ["an error", 2, ["check", source(2), layout]],
    ["a rule", 0, ["explain", source(1), "1"]],
  ])("never reach the terminal in %s", (_, status, args) => {
    const run = rulec(args, { env: { FORCE_COLOR: "0" } });
    expect([run.status, run.stdout + run.stderr]).toEqual([status, expect.stringContaining("[2J")]);
    expect(run.stdout + run.stderr).not.toMatch(/(?!\n)\p{Cc}/u);
  });

  it("are spelt out in JSON, and keep their value", () => {
    const { stdout } = rulec(["inspect", layout, "--format", "json"]);
    expect(stdout).not.toMatch(/(?!\n)\p{Cc}/u);
    expect(JSON.parse(stdout).tops[0].name).toBe(name);
  });
});
