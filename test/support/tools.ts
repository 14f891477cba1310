import { spawnSync } from "node:child_process";
import { describe, it } from "vitest";

/** Suites that need a tool. Without it they skip visibly, or fail under REQUIRE_TOOLS. */
function describeWith(tool: string, program: string, versionFlag: string) {
  const why = `${tool} is not installed: apt-get install --no-install-recommends ${program}`;
  let installed: boolean | undefined;
  return (name: string, suite: () => void) => {
    installed ??= spawnSync(program, [versionFlag]).status === 0;
    if (installed) return describe(name, { tags: [tool] }, suite);
    return describe(name, { tags: [tool] }, () => {
      it(`needs ${tool}`, ({ skip }) => {
        if (process.env.REQUIRE_TOOLS) throw new Error(why);
        process.stderr.write(`skipped "${name}": ${why}\n`);
        skip(why);
      });
    });
  };
}

export const describeWithKLayout = describeWith("KLayout", "klayout", "-v");
export const describeWithMagic = describeWith("Magic", "magic", "--version");
export const describeWithChromium = describeWith("Chromium", "chromium", "--version");
