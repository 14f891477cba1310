import { expect, it } from "vitest";
import { rulec } from "../support/cli.js";

it("has an example in each command's help", () => {
  const listing = rulec(["--help"]).stdout.split("Commands:")[1];
  const commands = listing.match(/(?<=^ {2})(?!help)\w+/gm)!;
  expect(commands).toEqual(expect.arrayContaining(["build", "check", "verify", "lsp"]));
  for (const command of commands) {
    const example = new RegExp(`^Example.*:\\n(.*\\n)*? +rulec ${command}\\b`, "m");
    expect(rulec([command, "--help"]).stdout, command).toMatch(example);
  }
});
