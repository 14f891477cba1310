import { chmodSync, readFileSync } from "node:fs";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { check, compile, emit, RulecError } from "../../src/index.js";
import { rulec } from "../support/cli.js";
import { eventually } from "../support/running.js";
import { scratchFolder } from "../support/scratch.js";

const scratch = scratchFolder();
const rules = scratch.write(
  "demo.rules",
  `technology demo
option least: length
option gap: length
variants least { A 1um; B 2um }
layer m gds 1
let spare = m & m
rule W "Width" width m >= least
rule S "Space" space m >= gap
`,
);
/** One box of 1.5 by 4 um. */
const layout = scratch.write("bar.cif", "L 1; B 150 400 75 200; E");

async function failure(work: Promise<unknown>) {
  const error = await work.then(
    () => expect.unreachable("it resolved"),
    (error) => error,
  );
  expect(error).toBeInstanceOf(RulecError);
  return error as RulecError;
}

describe("compile", () => {
  it("gives the variant and the warnings, and prints nothing", async () => {
    const writes = [process.stdout, process.stderr].map((stream) => vi.spyOn(stream, "write"));
    onTestFinished(() => void vi.restoreAllMocks());
    const technology = await compile({ rules, variant: "B" });
    await check({ technology, layout });
    expect(technology).toEqual({
      name: "demo",
      variant: "B",
      warnings: [expect.objectContaining({ severity: "warning", code: "unused", line: 6 })],
    });
    expect([writes.flatMap(({ mock }) => mock.calls), process.exitCode]).toEqual([[], undefined]);
  });

  it("rejects a faulty source with its diagnostics", async () => {
    const file = scratch.write("bad.rules", 'layer metal gds 1\nrule 1 "W" width metl >= 1um');
    const { diagnostics, message } = await failure(compile({ rules: file }));
    expect(diagnostics).toContainEqual({
      severity: "error",
      code: "unknown-name",
      message: 'no layer named "metl"',
      hint: 'did you mean "metal"?',
      file,
      line: 2,
      column: 18,
    });
    expect(message).toContain(`${file}:2:18: no layer named "metl"`);
  });

  it.each([
    ["scmos", "expected an object of options"],
    [{ rules, varient: "B" }, 'unknown option "varient"'],
    [{ rules, set: ["gap=1um"] }, '"set" must be an object of strings'],
    [{}, '"rules" must be a string'],
    [{ rules: "lost.rules" }, "cannot read lost.rules"],
  ])("rejects bad options (%#)", async (options, words) => {
    expect((await failure(compile(options as never))).message).toContain(words);
  });
});

describe("emit", () => {
  it("gives the files of a build, and the rules that they leave unchecked", async () => {
    const technology = await compile({ rules });
    const { files, unchecked } = await emit({ technology, target: "klayout" });
    rulec(["build", rules, "--target", "klayout", "--out", scratch.path("out")]);
    const built = ["demo.drc", "demo.lydrc"].map((name) => ({
      name,
      text: readFileSync(scratch.path(`out/demo/A/klayout/${name}`), "utf8"),
    }));
    expect(files).toEqual(built);
    expect(unchecked).toEqual([{ rule: "S", reason: expect.stringContaining("gap") }]);
  });

  it("rejects an unknown target, and a copy of a technology", async () => {
    const technology = await compile({ rules });
    const unknown = await failure(emit({ technology, target: "toString" as never }));
    expect(unknown.message).toContain('"target" must be klayout, ');
    const copy = await failure(emit({ technology: { ...technology }, target: "ir" }));
    expect(copy.message).toContain("a result of compile()");
  });
});

describe("check", () => {
  it("gives what the command prints as JSON", async () => {
    const technology = await compile({ rules, variant: "B", set: { gap: "1um" } });
    const report = await check({ technology, layout, only: ["W"] });
    expect(report.violations).toMatchObject([{ rule: "W", measured: 1.5, required: 2 }]);
    const flags = ["--variant", "B", "--set", "gap=1um", "--rules", "W", "--format", "json"];
    expect(report).toStrictEqual(JSON.parse(rulec(["check", rules, layout, ...flags]).stdout));
  });

  it.each([
    ["has no polygon on any layer", { layout: scratch.write("x.cif", "L 9; B 2 2 0 0; E") }],
    ["has 2 top cells", { layout: scratch.write("two.cif", "DS 1; DF; DS 2; DF; E") }],
    ["no rule of this variant matches", { only: ["X"] }],
    ["an empty list of patterns selects no rule", { only: [] }],
    ["cannot read lost.yaml", { waivers: "lost.yaml" }],
    ['"jobs" must be a whole number', { jobs: 0 }],
  ])("rejects rather than pass: %s", async (words, options) => {
    const technology = await compile({ rules });
    expect((await failure(check({ technology, layout, ...options }))).message).toContain(words);
  });

  it("leaves a signal to the program's own handler, and keeps none", async () => {
    const started = scratch.path("started");
    const script = `#!/bin/sh\necho yes > "${started}"\nexec sleep 600\n`;
    chmodSync(scratch.write("bin/klayout", script), 0o755);
    vi.stubEnv("PATH", `${scratch.path("bin")}:${process.env.PATH}`);
    onTestFinished(() => void vi.unstubAllEnvs());
    const listeners = () =>
      ["SIGINT", "SIGTERM", "SIGHUP", "exit"].map((name) => process.listenerCount(name));
    const before = listeners();

    const handler = vi.fn();
    process.once("SIGHUP", handler);
    const run = failure(check({ technology: await compile({ rules }), layout, tool: "klayout" }));
    await eventually(() => readFileSync(started));
    process.kill(process.pid, "SIGHUP");
    expect((await run).message).toContain("KLayout");
    expect([handler.mock.calls.length, listeners()]).toEqual([1, before]);
  });
});
