// Runs the commands of "Moving from a hand-written deck". Dots in what it shows stand for any text.

import { cpSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { ROOT, rulec } from "./support/cli.js";
import { scratchFolder } from "./support/scratch.js";
import { describeWithKLayout } from "./support/tools.js";

const scratch = scratchFolder();
cpSync(join(ROOT, "examples"), scratch.path("examples"), { recursive: true });
const guide = readFileSync(join(ROOT, "docs/guide/moving.md"), "utf8");
const steps = [...guide.matchAll(/```console\n\$ npx rulec (.*)\n([^`]*)```/g)].map(
  ([, command, shown]) => ({ command, shown }),
);

function follow({ command, shown }: (typeof steps)[number]) {
  const args = command.match(/"[^"]*"|\S+/g)!.map((word) => word.replaceAll('"', ""));
  const { status, stdout, stderr } = rulec(args, { cwd: scratch.path(".") });
  expect([0, 1], stderr).toContain(status);
  for (const part of shown.split(/\.\.\.\n/)) expect(stdout).toContain(part);
  const output = /--output (\S+)/.exec(command)?.[1];
  if (output) expect(existsSync(scratch.path(output))).toBe(true);
}

const needsKLayout = ({ command }: (typeof steps)[number]) => command.includes("--deck");

it("the guide shows the map that its commands use", () => {
  const [, shown] = /```yaml\n([^`]*)```/.exec(guide)!;
  expect(readFileSync(join(ROOT, "examples/migration/ids.yaml"), "utf8")).toContain(shown);
});

it.each(steps.filter((step) => !needsKLayout(step)))("the guide's $command", follow);

describeWithKLayout("the guide's comparisons", () => {
  it.each(steps.filter(needsKLayout))("$command", follow);
});
