import { readdirSync, readFileSync, renameSync, rmSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { rulec } from "../support/cli.js";
import { eventually, startRulec } from "../support/running.js";
import { scratchFolder } from "../support/scratch.js";

const scratch = scratchFolder();
const source = (width: string, imports = "") =>
  `${imports}\ntechnology demo\nlayer m gds 1/0\nrule 1 "Width" width m >= ${width}\n`;

describe("rulec build --watch", () => {
  it("follows saves, errors and imports, and keeps the last good deck", async () => {
    const main = scratch.write("src/demo.rules", source("least", 'import "lib/a.rules"'));
    const { child, output, ended } = startRulec(["build", main, "--watch", "--target", "klayout"], {
      cwd: scratch.path(""),
    });
    const folder = () => scratch.path(`out/demo/${readdirSync(scratch.path("out/demo"))}/klayout`);
    const deck = () => readFileSync(`${folder()}/demo.drc`, "utf8");
    const built = (width: number) =>
      eventually(() => expect(deck()).toContain(`check_width(m, ${width}.um)`));
    const shown = async (words: string) => {
      await eventually(() => expect(output.stderr).toMatch(new RegExp(`${words}[^]*watching`)));
      output.stderr = "";
    };

    // An import is missing at first, with its folder.
    await shown("import-failed");
    scratch.write("src/lib/a.rules", "let least = 2um");
    await built(2);

    for (const width of [3, 4]) {
      const draft = scratch.write("src/lib/a.rules~", `let least = ${width}um`);
      renameSync(draft, draft.slice(0, -1));
      await built(width);
    }

    scratch.write("src/lib/a.rules", "let least = = 5um");
    await shown("a.rules:1:\\d+: error syntax");
    await built(4);

    // An import is added later, and then edited.
    scratch.write("b.rules", "let least = 6um");
    scratch.write("src/lib/a.rules", 'import "../../b.rules"');
    await built(6);
    scratch.write("b.rules", "let least = 7um");
    await built(7);

    rmSync(main);
    await shown("cannot read .*demo.rules");
    scratch.write("src/demo.rules", source("8um"));
    await built(8);

    child.kill("SIGINT");
    expect((await ended).signal).toBe("SIGINT");
    expect(readdirSync(folder())).toEqual(["demo.drc", "demo.lydrc"]);
  });

  it("does not wait for a source that is not there at the start", () => {
    const { status, stderr } = rulec(["build", "lost.rules", "--watch"]);
    expect([status, stderr]).toEqual([2, expect.stringContaining("cannot read lost.rules")]);
  });
});
