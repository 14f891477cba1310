import { spawnSync } from "node:child_process";
import { chmodSync, lstatSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { BIN, ROOT, rulec } from "../support/cli.js";
import { scratchFolder } from "../support/scratch.js";

const scratch = scratchFolder();
const ROUGH = "let a=1µm # “é”\nlet bc=2\n";
const TIDY = "let a  = 1µm  # “é”\nlet bc = 2\n";
const read = (path: string) => readFileSync(path, "utf8");

const windows1252 = (text: string) =>
  Buffer.from(text.replace("“", "\x93").replace("”", "\x94"), "latin1");
const FORMS: Record<string, (text: string) => Buffer> = {
  crlf: (text) => Buffer.from(text.replaceAll("\n", "\r\n")),
  cr: (text) => Buffer.from(text.replaceAll("\n", "\r")),
  bom: (text) => Buffer.from(`\ufeff${text}`),
  utf16le: (text) => Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`, "utf16le"),
  utf16be: (text) => Buffer.from(text, "utf16le").swap16(),
  windows1252,
};

describe("rulec fmt", () => {
  it("formats a folder's sources, each in its own encoding and line ends", () => {
    for (const [name, encode] of Object.entries(FORMS))
      scratch.write(`all/sub/${name}.rules`, encode(ROUGH));
    const others = ["all/a.txt", "all/.hidden/a.rules", "all/node_modules/a.rules"].map((name) =>
      scratch.write(name, ROUGH),
    );
    expect(rulec(["fmt", scratch.path("all")])).toMatchObject({ status: 0, stderr: "" });
    for (const [name, encode] of Object.entries(FORMS)) {
      expect(readFileSync(scratch.path(`all/sub/${name}.rules`)), name).toEqual(encode(TIDY));
    }
    expect(others.map(read)).toEqual([ROUGH, ROUGH, ROUGH]);
  });

  it("writes through a link, keeps the mode, and leaves alone what it cannot format", () => {
    const target = scratch.write("target.rules", ROUGH);
    chmodSync(target, 0o640);
    symlinkSync(target, scratch.path("link.rules"));
    const faulty = {
      "broken.rules": Buffer.from("let a=1\nlet b = = 2\n"),
      "newer.rules": Buffer.from("language 2\nlet a=1\n"),
      "cut.rules": Buffer.from("\ufefflet a=1 #\ud800\n", "utf16le"),
    };
    const paths = Object.entries(faulty).map(([name, bytes]) => scratch.write(name, bytes));

    const { status, stderr } = rulec(["fmt", ...paths, scratch.path("link.rules")]);
    expect(status).toBe(2);
    expect(stderr).toMatch(
      /broken\.rules:2:9: error syntax[^]*language-version[^]*cut\.rules has bytes[^]*3 files could not/,
    );
    expect(paths.map((path) => readFileSync(path))).toEqual(Object.values(faulty));
    expect(read(target)).toBe(TIDY);
    expect(statSync(target).mode & 0o777).toBe(0o640);
    expect(lstatSync(scratch.path("link.rules")).isSymbolicLink()).toBe(true);
  });

  it("lists under --check only what would change, and writes nothing", () => {
    const [rough, tidy] = [scratch.write("rough.rules", ROUGH), scratch.write("tidy.rules", TIDY)];
    expect(rulec(["fmt", "--check", rough, tidy])).toMatchObject({
      status: 1,
      stdout: `would format ${rough}\n`,
    });
    expect(read(rough)).toBe(ROUGH);
    expect(rulec(["fmt", "--check", tidy])).toMatchObject({ status: 0, stdout: "" });
  });

  it("filters standard input", () => {
    const run = spawnSync(process.execPath, [BIN, "fmt", "-"], { input: ROUGH, encoding: "utf8" });
    expect(run).toMatchObject({ status: 0, stdout: TIDY });
  });

  it("does not take a folder without sources for a formatted one", () => {
    scratch.write("none/a.txt", "");
    const { status, stderr } = rulec(["fmt", "--check", scratch.path("none")]);
    expect([status, stderr]).toEqual([2, expect.stringContaining("there is no .rules file in")]);
  });
});

it("formats from Prettier's own command line, but not what Prettier has misread", () => {
  const good = scratch.write("prettier/good.rules", ROUGH);
  const legacy = scratch.write("prettier/legacy.rules", windows1252("let a=1 # é\n"));
  const broken = scratch.write("prettier/broken.rules", "let a = = 1\n");
  const prettier = `${ROOT}node_modules/prettier/bin/prettier.cjs`;
  const plugin = `--plugin=${ROOT}dist/cli/prettier-plugin.js`;
  const options = { cwd: scratch.path("prettier"), encoding: "utf8" } as const;
  const { status, stderr } = spawnSync(
    process.execPath,
    [prettier, plugin, "--write", "."],
    options,
  );
  expect(status).toBe(2);
  expect(stderr).toMatch(/broken\.rules: SyntaxError: .*\(1:9\)[^]*legacy\.rules: .*not UTF-8/);
  expect([read(good), read(broken)]).toEqual([TIDY, "let a = = 1\n"]);
  expect(readFileSync(legacy)).toEqual(windows1252("let a=1 # é\n"));
});
