// The packed tarball, unpacked outside the checkout with only its declared dependencies beside it.

import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { isBuiltin } from "node:module";
import { dirname, join } from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { ROOT } from "../support/cli.js";
import { scratchFolder } from "../support/scratch.js";

const scratch = scratchFolder();
const text = (path: string) => readFileSync(path, "utf8");
const manifest = JSON.parse(text(`${ROOT}package.json`));
const installed = (path: string) => scratch.path(`user/node_modules/rulec/${path}`);
let packed: string[];

const node = (...args: string[]) =>
  spawnSync(process.execPath, args, { cwd: scratch.path("user"), encoding: "utf8" });
const rulec = (...args: string[]) => node(installed(manifest.bin.rulec), ...args);

beforeAll(() => {
  // Packing the checkout itself could rebuild dist/ under the other tests.
  const copy = scratch.path("copy");
  const filter = (path: string) => !/^(node_modules|\.git)$/.test(path.slice(ROOT.length));
  cpSync(ROOT, copy, { recursive: true, filter });
  scratch.write("copy/package.json", JSON.stringify({ ...manifest, scripts: {} }));
  const flags = ["--offline", "--no-update-notifier", "--silent", "--cache", scratch.path("cache")];
  const tarball = execFileSync("npm", ["pack", ...flags], { cwd: copy, encoding: "utf8" }).trim();

  mkdirSync(installed(""), { recursive: true });
  execFileSync("tar", ["-xzf", join(copy, tarball), "-C", installed(""), "--strip-components=1"]);
  packed = readdirSync(installed(""), { recursive: true, encoding: "utf8" });
  for (const name of Object.keys(manifest.dependencies)) {
    mkdirSync(dirname(installed(`../${name}`)), { recursive: true });
    symlinkSync(join(ROOT, "node_modules", name), installed(`../${name}`));
  }
  scratch.write("user/package.json", '{ "type": "module" }');
});

describe("the installed package", () => {
  it("builds a deck of a shipped technology", () => {
    expect(rulec("build", "scmos", "--target", "klayout")).toMatchObject({ status: 0, stderr: "" });
    const deck = scratch.path("user/out/scmos/SCN4M_SUBM.TSMC035/klayout/scmos.drc");
    expect(text(deck)).toContain('"7.2"');
  });

  it("checks a layout", () => {
    const { status, stdout } = rulec("check", "scmos", installed("examples/inverter.cif"));
    expect([status, stdout]).toEqual([1, expect.stringContaining("7.2")]);
  });

  it("runs the library's documented example", () => {
    const [, example] = /```js\n([^]*?)```/.exec(text(installed("docs/reference/library.md")))!;
    const { status, stdout, stderr } = node(scratch.write("user/example.js", example));
    expect([status, stderr]).toEqual([1, ""]);
    // The three mistakes that the layout's comments name.
    expect(stdout.match(/(?<=^rule )[\d.]+/gm)).toEqual(["3.3", "7.2", "7.3"]);
    expect(existsSync(scratch.path("user/scmos.drc"))).toBe(true);
  });

  it("exports the library and the Prettier plugin, and nothing behind them", () => {
    const script = `
      import { format } from "prettier";
      console.log(Object.keys(await import("rulec")).join());
      console.log(await import("rulec/dist/cli/main.js").catch(({ code }) => code));
      console.log(await format("layer   m   gds 1", { filepath: "a.rules", plugins: ["rulec/prettier"] }));`;
    expect(node(scratch.write("user/exports.js", script)).stdout).toMatch(
      /^RulecError,check,compile,emit\nERR_PACKAGE_PATH_NOT_EXPORTED\nlayer m +gds 1\n\n$/,
    );
  });

  it("has types that stand alone, and that catch mistakes", () => {
    const consumer = `
      import { check, compile, emit, RulecError, type CheckReport } from "rulec";
      const technology = await compile({ rules: "scmos" });
      const report: CheckReport = await check({ technology, layout: "a.gds", only: ["7.*"] });
      export const left: number | undefined = report.violations[0]?.bbox[0];
      export const lines = (error: RulecError): number[] => error.diagnostics.map((d) => d.line);
      // @ts-expect-error: there is no such target.
      await emit({ technology, target: "pdf" });
      // @ts-expect-error: the IR is private.
      technology.deck;`;
    const flags = "--noEmit --strict --module nodenext --lib es2015 --skipDefaultLibCheck";
    const tsc = join(ROOT, "node_modules/typescript/bin/tsc");
    const run = node(tsc, ...flags.split(" "), scratch.write("user/consumer.ts", consumer));
    expect([run.stdout, run.status]).toEqual(["", 0]);
  });

  it("holds all that is read at run time, and no sources or tests", () => {
    for (const folder of ["dist", "templates", "tech", "schema"]) {
      const under = (root: string) => readdirSync(join(root, folder), { recursive: true }).sort();
      expect(under(installed(""))).toEqual(under(ROOT));
    }
    expect(packed).toContain("editors/vscode/syntaxes/rulec.tmLanguage.json");
    expect(packed.filter((path) => /^(src|test|out|bench)\b/.test(path))).toEqual([]);
  });

  it("carries the licence of each bundled package, and declares the others", () => {
    const bundles = packed.filter((path) => /^dist.*\.c?js$/.test(path));
    const code = bundles.map((path) => text(installed(path))).join("\n");
    // The bundler heads each module with its path.
    const headings = [...code.matchAll(/^\/\/ .*node_modules\/((?:@.+?\/)?[^/]+)/gm)];
    const bundled = new Set(headings.map(([, name]) => name));
    const licensed = text(installed("dist/LICENCES.txt")).match(/(?<=-{80}\n\n)\S+/g);
    expect(bundled).toContain("handlebars");
    expect(licensed).toEqual(expect.arrayContaining([...bundled]));

    const imports = code.matchAll(/(?:^import .*from |\bimport\()"((?:@[\w-]+\/)?[\w-]+)["/]/gm);
    const external = [...imports].map(([, name]) => name).filter((name) => !isBuiltin(name));
    // A dependency that is also bundled would be installed for nothing.
    expect(Object.keys(manifest.dependencies)).toEqual([...new Set(external)].sort());
  });
});

it("the lock file agrees with package.json, and names no registry", () => {
  const lock = text(`${ROOT}package-lock.json`);
  const { dependencies, devDependencies } = JSON.parse(lock).packages[""];
  expect([dependencies, devDependencies]).toEqual([
    manifest.dependencies,
    manifest.devDependencies,
  ]);
  expect(lock).not.toContain('"resolved"');
});
