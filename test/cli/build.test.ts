import {
  appendFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
} from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { rulec } from "../support/cli.js";
import { scratchFolder } from "../support/scratch.js";

const scratch = scratchFolder();

const SOURCE = `technology demo
option d: length
variants d { A 1um; B 2um }
layer m gds 1/0
rule 1 "Width" width m >= d
`;
const DECK = "out/demo/A/klayout/demo.drc";
const MACRO = "out/demo/A/klayout/demo.lydrc";

/** A folder with a source in it, and the means to build there. */
function project(name: string) {
  const cwd = scratch.path(name);
  const write = (file: string, text: string) => scratch.write(join(name, file), text);
  write("demo.rules", SOURCE);
  const files = (folder = "out") => {
    const paths = readdirSync(join(cwd, folder), { recursive: true, encoding: "utf8" }).sort();
    const plain = paths.filter((path) => statSync(join(cwd, folder, path)).isFile());
    return Object.fromEntries(
      plain.map((path) => [path, readFileSync(join(cwd, folder, path), "utf8")]),
    );
  };
  return {
    cwd,
    write,
    files,
    build: (...args: string[]) => rulec(["build", "demo.rules", ...args], { cwd }),
  };
}

describe("rulec build", () => {
  it("writes the default variant's deck, and says how many rules it checks", () => {
    const { build, files } = project("plain");
    const { status, stdout } = build("--target", "klayout");
    expect([status, Object.keys(files())]).toEqual([0, [DECK, MACRO].map((path) => path.slice(4))]);
    expect(stdout).toContain("klayout checks 1 of 1 rule");
    expect(files()["demo/A/klayout/demo.drc"]).toContain("check_width(m, 1.um)");
  });

  it("writes the same bytes from any folder, in any locale, and from the IR", () => {
    const { build, files, cwd } = project("same");
    build("--all-variants");
    const env = { LC_ALL: "tr_TR.UTF-8", TZ: "Asia/Tokyo" };
    rulec(["build", join(cwd, "demo.rules"), "--all-variants", "--out", join(cwd, "again")], {
      env,
    });
    expect(files("again")).toEqual(files());
    expect(rulec(["build", "out/demo/B/ir/demo.ir.json", "--out", "from-ir"], { cwd }).status).toBe(
      0,
    );
    expect(files("from-ir/demo/B")).toEqual(files("out/demo/B"));
  });

  it("leaves the old files whole when the source is wrong or one file cannot be written", () => {
    const { build, files, write, cwd } = project("failing");
    build("--target", "klayout");
    const before = files();

    write("demo.rules", SOURCE.replace("width m", "width n"));
    const wrong = build("--target", "klayout");
    expect([wrong.status, files()]).toEqual([2, before]);
    expect(wrong.stderr).toMatch(/^demo\.rules:5:22: error unknown-name/);

    write("demo.rules", SOURCE.replace("1um", "3um"));
    mkdirSync(join(cwd, "out/demo/B/klayout/demo.lydrc"), { recursive: true });
    const blocked = build("--target", "klayout", "--all-variants");
    expect([blocked.status, files()]).toEqual([2, before]);
    expect(blocked.stderr).toBe(
      "rulec: cannot write out/demo/B/klayout/demo.lydrc: it is a folder\n",
    );
  });

  it("names the marker layers for which Magic has no room", () => {
    const { build, write } = project("crowded");
    write("demo.rules", `${SOURCE}for n in 2 .. 200 { layer tag{n} gds {n}/0 marker }`);
    expect(build("--target", "magic").stdout).toMatch(
      /magic has no planes left for tag\d+, .* and tag200$/m,
    );
  });

  it("fails under --strict on an unchecked rule or a warning, and writes nothing", () => {
    const { build, write, cwd } = project("strict");
    for (const line of ['rule 2 "" unchecked "no value"', "let spare = m"]) {
      write("demo.rules", SOURCE + line);
      expect(build("--target", "ir", "--strict").status).toBe(1);
    }
    expect(existsSync(join(cwd, "out"))).toBe(false);
  });

  it.each([
    [["build", "absent.rules"], "cannot read absent.rules: no such file"],
    [["build", "scmoss"], "rulec ships gf180mcu, saed90, scmos and sg13g2"],
    [["build", "tech"], "it is a folder"],
    [["build", "scmos", "--target", "gds"], "The targets are klayout"],
    [["build", "package.json"], "not an IR file"],
    [["biuld"], "Did you mean build?"],
  ])("exits 2 with the cause for %j", (args, cause) => {
    const { status, stderr } = rulec(args);
    expect([status, stderr]).toEqual([2, expect.stringContaining(cause)]);
    expect(stderr).not.toMatch(/^\s+at /m);
  });
});

describe("rulec build --check", () => {
  const named = (stdout: string) =>
    stdout.split("\n").filter((line) => /^(missing|stale|left)/.test(line));

  it("passes on fresh files, and names each that is edited, missing or left over", () => {
    const { build, write, files, cwd } = project("drift");
    build("--all-variants");
    expect(build("--check").status).toBe(0);

    appendFileSync(join(cwd, DECK), "# mine\n");
    rmSync(join(cwd, MACRO));
    for (const path of ["A/klayout/notes.txt", "A/old/demo.txt", "C/klayout/demo.drc"])
      write(`out/demo/${path}`, "x");
    const before = files();
    const { status, stdout } = build("--check");
    expect([status, files()]).toEqual([1, before]);
    expect(named(stdout)).toEqual([
      `stale or edited: ${DECK}`,
      `missing: ${MACRO}`,
      "left over: out/demo/A/klayout/notes.txt",
      "left over: out/demo/A/old/demo.txt",
      "left over: out/demo/C/klayout/demo.drc",
    ]);

    // A build mends its own files and keeps the others.
    expect(build().stderr).toContain("notes.txt");
    expect(named(build("--check").stdout)).toEqual(named(stdout).slice(2));
  });

  it("names the files that a change of the source has made stale", () => {
    const { build, write } = project("stale");
    build("--target", "klayout");
    write("demo.rules", SOURCE.replace("1um", "3um"));
    const { status, stdout } = build("--target", "klayout", "--check");
    expect([status, named(stdout)]).toEqual([
      1,
      [DECK, MACRO].map((path) => `stale or edited: ${path}`),
    ]);
  });
});

describe("rulec variants", () => {
  it("lists each variant with its values, and marks the default", () => {
    const { stdout } = rulec(["variants", "scmos"]);
    expect(stdout.match(/^SCN\w+\.\w+ /gm)).toHaveLength(22);
    expect(stdout).toMatch(/^SCN4M_SUBM\.TSMC035 +SUBM +TSMC035 +0\.20um +4 +plain +\(default\)$/m);
  });

  it("gives JSON", () => {
    const { cwd } = project("variants");
    expect(
      JSON.parse(rulec(["variants", "demo.rules", "--format", "json"], { cwd }).stdout),
    ).toEqual({
      variants: [
        { name: "A", default: true, options: { d: "1um" } },
        { name: "B", default: false, options: { d: "2um" } },
      ],
      options: [{ name: "d", takes: "a length, as in 0.5um" }],
    });
  });
});
