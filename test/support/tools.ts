import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { describe, it } from "vitest";

/** It does not start the program, since even a suite that a run filters out is declared. */
function isOnPath(program: string) {
  return (process.env.PATH ?? "")
    .split(delimiter)
    .some((folder) => existsSync(join(folder, program)));
}

/** Suites that need a tool. Without it they skip visibly, or fail under REQUIRE_TOOLS. */
function describeWith(tool: string, program: string, debianPackage = program) {
  const why = `${tool} is not installed: apt-get install --no-install-recommends ${debianPackage}`;
  return (name: string, suite: () => void) => {
    if (isOnPath(program)) return describe(name, { tags: [tool] }, suite);
    return describe(name, { tags: [tool] }, () => {
      it(`needs ${tool}`, ({ skip }) => {
        if (process.env.REQUIRE_TOOLS) throw new Error(why);
        process.stderr.write(`skipped "${name}": ${why}\n`);
        skip(why);
      });
    });
  };
}

export const describeWithKLayout = describeWith("KLayout", "klayout");
export const describeWithMagic = describeWith("Magic", "magic");
export const describeWithChromium = describeWith("Chromium", "chromium");
export const describeWithRuby = describeWith("Ruby", "ruby");
export const describeWithTcl = describeWith("Tcl", "tclsh", "tcl");
