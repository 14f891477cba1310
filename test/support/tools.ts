import { spawnSync } from "node:child_process";
import { describe, it } from "vitest";

const INSTALL = "apt-get install --no-install-recommends klayout";
const installed = spawnSync("klayout", ["-v"]).status === 0;

/** A suite that needs KLayout. Without it the suite skips visibly, or fails under REQUIRE_TOOLS. */
export function describeWithKLayout(name: string, suite: () => void) {
  if (installed) return describe(name, suite);
  const why = `KLayout is not installed: ${INSTALL}`;
  return describe(name, () => {
    it("needs KLayout", ({ skip }) => {
      if (process.env.REQUIRE_TOOLS) throw new Error(why);
      process.stderr.write(`skipped "${name}": ${why}\n`);
      skip(why);
    });
  });
}
