import { lstatSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { dirname } from "node:path";
import { describe, expect, it } from "vitest";
import { requireWithin } from "../../src/cli/files.js";
import { compileRules } from "../../src/driver/compile-file.js";
import { UserError } from "../../src/support/errors.js";
import { rulec } from "../support/cli.js";
import { deckOf } from "../support/compile.js";
import { scratchFolder } from "../support/scratch.js";

const scratch = scratchFolder();
const source = (technology: string, variant: string, layer: string) =>
  `technology ${technology}\noption d: length\nvariants d { ${variant} 1um }\n` +
  `layer ${layer} gds 1\nrule 1 "Width" width ${layer} >= d\n`;
const SOURCE = source("demo", "A", "m");
const ir = scratch.write("demo.ir.json", JSON.stringify(deckOf(SOURCE)));
const build = (out: string) => rulec(["build", ir, "--target", "ir", "--out", scratch.path(out)]);

function link(name: string, target: string) {
  mkdirSync(dirname(scratch.path(name)), { recursive: true });
  symlinkSync(target, scratch.path(name));
}

describe("a build writes nothing outside --out", () => {
  const escapes = ["..", "a/../../x", "/x"];

  it.each(escapes)("as no source or IR file can name anything %j", async (name) => {
    const deck = deckOf(SOURCE);
    const files = [
      ...[name, `"${name}"`].flatMap((word) => [
        source(word, "A", "m"),
        source("demo", word, "m"),
        source("demo", "A", word),
      ]),
      JSON.stringify({ ...deck, technology: name }),
      JSON.stringify({ ...deck, variant: name }),
      JSON.stringify({ ...deck, layers: [{ ...deck.layers[0], name }] }),
    ];
    for (const text of files) {
      const compiled = compileRules(scratch.write("escape.rules", text), {});
      await expect(compiled, text).rejects.toThrow(UserError);
    }
  });

  it("nor through its source's file name", () => {
    const path = scratch.write("dots/...rules", SOURCE.replace("technology demo\n", ""));
    rulec(["build", path, "--target", "ir", "--out", scratch.path("dots/out")]);
    expect(readdirSync(scratch.path("dots")).filter((name) => name !== "out")).toEqual([
      "...rules",
    ]);
  });

  it("and would refuse such a path from a target", () => {
    const out = scratch.path("out");
    expect(() => requireWithin(out, [`${out}/..a/b`])).not.toThrow();
    expect(() => requireWithin(out, [`${out}/a/../../outer/b`])).toThrow("which is outside");
  });

  it("refuses a folder that is a link to elsewhere", () => {
    mkdirSync(scratch.path("elsewhere"));
    link("linked/demo/A", scratch.path("elsewhere"));
    const { status, stderr } = build("linked");
    expect([status, stderr]).toEqual([2, expect.stringContaining("which is outside")]);
    expect(readdirSync(scratch.path("elsewhere"))).toEqual([]);
  });

  it("replaces a link in a file's place, follows no other, and takes a link as --out", () => {
    const precious = scratch.write("precious", "mine");
    link("real/demo/A/ir/demo.ir.json", precious);
    link("real/demo/A/ir/loop", ".");
    link("alias", scratch.path("real"));
    const { status, stderr } = build("alias");
    expect([status, stderr]).toEqual([0, expect.stringMatching(/^left over.*\/ir\/loop\n$/)]);
    expect(readFileSync(precious, "utf8")).toBe("mine");
    expect(lstatSync(scratch.path("real/demo/A/ir/demo.ir.json")).isFile()).toBe(true);
  });
});
