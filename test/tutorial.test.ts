// Follows docs/guide/tutorial.md: its text blocks are files, and its console blocks are run.

import {
  appendFileSync,
  existsSync,
  mkdirSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { ROOT, rulec } from "./support/cli.js";
import { scratchFolder } from "./support/scratch.js";
import { describeWithKLayout, describeWithMagic } from "./support/tools.js";

const scratch = scratchFolder();
const STEP = /(Add this to|this in)\s`(\S+)`:\n\n```text\n([^`]*)```|```console\n([^`]*)```/g;

function patternOf(shown: string) {
  const literal = (text: string) => text.replace(/[^\w\s]/g, "\\$&");
  const parts = shown.split(/^\.\.\.\n/m).map((part) => part.split("...").map(literal).join(".*"));
  return new RegExp(`^${parts.join("(?:.*\\n)*?")}$`);
}

describeWithKLayout("with KLayout", () =>
  describeWithMagic("and Magic", () => {
    it("the tutorial's commands print what it shows", { timeout: 300_000 }, () => {
      const page = readFileSync(join(ROOT, "docs/guide/tutorial.md"), "utf8");
      const steps = [...page.matchAll(STEP)];
      expect(steps.length).toBe(page.match(/^```\w/gm).length);
      let cwd = scratch.path("");
      const statuses = [];
      for (const [, verb, file, text, session] of steps) {
        if (file) (verb === "this in" ? writeFileSync : appendFileSync)(join(cwd, file), text);
        for (const [, command, shown] of (session ?? "").matchAll(
          /^\$ (.*)\n((?:[^$\n].*\n|\n)*)/gm,
        )) {
          const [program, ...args] = command.split(" ");
          if (program === "cd") {
            cwd = join(cwd, args[0]);
            continue;
          }
          const { status, stdout, stderr } = rulec(args, { cwd });
          expect(stderr + stdout, command).toMatch(patternOf(shown));
          statuses.push(`${args[0]} ${status}`);
        }
      }
      expect(statuses).toEqual([
        "init 0",
        "check 1",
        "build 0",
        "verify 0",
        "verify 0",
        "verify 0",
        "verify 1",
      ]);
    });
  }),
);

it("init writes nothing if one of its names is taken, even by a link to nothing", () => {
  mkdirSync(scratch.path("taken/golden"), { recursive: true });
  symlinkSync("nowhere", scratch.path("taken/golden/faulty.yaml"));
  const source = scratch.write("taken/golden/clean.cif", "mine");
  const { status, stderr } = rulec(["init"], { cwd: scratch.path("taken") });
  expect(status).toBe(2);
  expect(stderr).toContain("would overwrite golden/clean.cif and golden/faulty.yaml");
  expect(readFileSync(source, "utf8")).toBe("mine");
  expect(existsSync(scratch.path("taken/demo.rules"))).toBe(false);
});
