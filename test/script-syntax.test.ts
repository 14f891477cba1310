// The Ruby and Tcl of the templates and of the built decks compile, also where no test runs them.

import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { ROOT } from "./support/cli.js";
import { scratchFolder } from "./support/scratch.js";
import { describeWithRuby, describeWithTcl } from "./support/tools.js";

const scratch = scratchFolder();

/** CI keeps the decks in out/ current. */
function filesLike(pattern: RegExp) {
  return ["templates", "out"].flatMap((folder) => {
    const names = readdirSync(join(ROOT, folder), { recursive: true, encoding: "utf8" });
    const found = names.filter((name) => pattern.test(name));
    expect(found).not.toEqual([]);
    return found.map((name) => join(ROOT, folder, name));
  });
}

function run(program: string, ...args: string[]) {
  const { status, stdout, stderr } = spawnSync(program, args, { encoding: "utf8" });
  return { status, output: stdout + stderr };
}

describeWithRuby("Ruby", () => {
  it("of the templates and decks compiles", () => {
    for (const file of filesLike(/\.(rb|drc)$/)) {
      expect(run("ruby", "-c", file), file).toEqual({ status: 0, output: "Syntax OK\n" });
    }
  });
});

describeWithTcl("Tcl", () => {
  const check = (...files: string[]) => run("tclsh", `${ROOT}scripts/check-syntax.tcl`, ...files);

  it("of the templates and decks compiles", () => {
    expect(check(...filesLike(/\.tcl$/))).toEqual({ status: 0, output: "" });
  });

  it.each([
    ["an open brace", "proc f {} {"],
    ["an open bracket in a procedure", "proc f {a {b {}}} {set x [list 1}"],
    ["an open quote in a namespace", 'namespace eval n {proc f {} {puts "a}}'],
    ["a faulty expression in a loop", "proc f {} {foreach x {1} {if {$x +} {}}}"],
    ["an else on its own line", "proc f {} {if {1} {}\nelse {}}"],
    [
      "a fault in a body argument",
      'proc rule {id {body {}}} {}\nproc f {} {rule "a b" {set x [y}}',
    ],
  ])("with %s is refused", (_, text) => {
    const file = scratch.write("faulty.tcl", text);
    expect(check(file)).toEqual({
      status: 1,
      output: expect.stringMatching(/^\S+faulty\.tcl[:,]/),
    });
  });
});
