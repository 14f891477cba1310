import { spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, existsSync, mkdirSync, readdirSync, readFileSync } from "node:fs";
import { setTimeout } from "node:timers/promises";
import { Ajv } from "ajv";
import { describe, expect, it, vi } from "vitest";
import { BIN, ROOT, rulec } from "../support/cli.js";
import { draw } from "../support/draw.js";
import { scratchFolder } from "../support/scratch.js";
import { describeWithKLayout } from "../support/tools.js";

const scratch = scratchFolder();
const matchesSchema = new Ajv().compile(
  JSON.parse(readFileSync(`${ROOT}schema/check.schema.json`, "utf8")),
);

const rules = scratch.write(
  "demo.rules",
  `let lambda = 0.2um
  layer m gds 1/0
  section "" in lambda {
    rule 7.1 "Width" width m >= 3
    rule 7.2 "Space" space m >= 3  severity warning
    rule 8.1 "Density" density m >= 30% in 100um
    rule 8.2 "Antenna" unchecked "no ratio"
  }`,
);
const M = [1, 0] as const;
// A line of 2.5 lambda in a lower cell, 2 lambda from a legal one.
const layout = scratch.gds(
  draw({
    thin: { boxes: [[M, 0, 0, 500, 2000]] },
    chip: { boxes: [[M, 1900, 0, 2500, 2000]], instances: [{ cell: "thin", x: 1000 }] },
  }),
);
const check = (...args: string[]) => rulec(["check", rules, layout, ...args]);

function expectFindings(tool: string) {
  const { status, stdout } = check("--tool", tool, "--format", "json");
  const report = JSON.parse(stdout);
  expect([status, matchesSchema(report), matchesSchema.errors]).toEqual([1, true, null]);
  expect(report).toMatchObject({
    top: "chip",
    summary: { errors: 1, warnings: 1, unchecked: 2, rules: 4 },
    violations: [
      { rule: "7.1", severity: "error", bbox: [1, 0, 1.5, 2] },
      { rule: "7.2", severity: "warning", bbox: [1.5, 0, 1.9, 2] },
    ],
    unchecked: [
      { rule: "8.1", reason: expect.stringContaining("smaller than") },
      { rule: "8.2", reason: "no ratio" },
    ],
  });
  return report;
}

describe("rulec check", () => {
  it("reports as JSON, with what was measured in the rule's unit", () => {
    const [first] = expectFindings("builtin").violations;
    expect(first).toMatchObject({ measured: 2.5, required: 3, unit: "lambda", cell: "thin" });
  });

  it("lists the cost of each rule and layer with --profile", () => {
    const { stderr, stdout } = check("--profile");
    expect(stdout).toBe(check().stdout);
    expect(stderr).toMatch(
      /^Rules, 4 in all .*^ {2}7\.1 +\d+\.\d\d s +\d+ MB$.*^Layers and nets, 1 in all .*^ {2}m /ms,
    );
  });

  it("reports as text: a summary, the places, what is unchecked and the counts", () => {
    const { stdout } = check();
    expect(stdout).toMatch(/^ {2}7\.1 +1 error +Width$/m);
    expect(stdout).toMatch(
      /^ {2}\(1, 0\) to \(1\.5, 2\) um +2\.5 lambda, needs at least 3 +in thin$/m,
    );
    expect(stdout).toContain("  8.2: no ratio");
    expect(stdout.trimEnd().split("\n").at(-1)).toBe("1 error, 1 warning, 2 of 4 rules unchecked");
  });

  it.each([
    [["--rules", "7.*"], 1],
    [["--rules", "7.2,8.?"], 0],
    [["--rules", "7.2", "--strict"], 1],
    [["--rules", "8.2", "--strict"], 1],
    [["--rules", "7.1", "--top", "nowhere"], 2],
    [["--rules", "7.1", "--rules", "9.*"], 2],
    [["--max-markers", "1,000"], 2],
    [["--jobs", "0"], 2],
  ])("with %j exits %i", (args, status) => {
    expect(check(...args).status).toBe(status);
  });

  it.each([
    ["html", "<!DOCTYPE html>"],
    ["junit", "<?xml"],
  ])("reports as %s", (format, start) => {
    const { status, stdout } = check("--format", format, "--max-markers", "all");
    expect([status, stdout.slice(0, start.length)]).toEqual([1, start]);
  });

  it("colours the text where that is wanted, but never in a file", () => {
    const [env, output] = [{ FORCE_COLOR: "1" }, scratch.path("plain.txt")];
    expect(rulec(["check", rules, layout], { env }).stdout).toContain("\x1b[31m");
    rulec(["check", rules, layout, "--output", output], { env });
    expect(readFileSync(output, "utf8")).not.toContain("\x1b");
  });

  it("writes a report to a file, but never over an input", () => {
    const output = scratch.path("reports/r.json");
    expect(check("--format", "json", "--output", output).stdout).toBe("");
    expect(JSON.parse(readFileSync(output, "utf8")).violations).toHaveLength(2);
    const before = readFileSync(layout);
    expect([check("--output", layout).status, readFileSync(layout)]).toEqual([2, before]);
  });
});

it.each([
  [`${rules}/report`, `cannot write ${rules}/report: part of the path is not a folder`],
  ["", "cannot write the report: its path is empty"],
])(
  "refuses an --output that cannot be written before it reads the layout (%#)",
  (path, message) => {
    expect(rulec(["check", rules, "absent.gds", "--output", path])).toMatchObject({
      status: 2,
      stderr: `rulec: ${message}\n`,
    });
  },
);

describe("rulec check --waivers", () => {
  const TEXT = `version: 1
waivers:
  - { rule: 7.1, cell: thin, reason: Proven }
  - { rule: 7.2, area: [1, 0, 2, 2], reason: Agreed }
  - { rule: 7.2, area: [5, 5, 6, 6], reason: Old }
`;
  const waivers = scratch.write("waivers.yaml", TEXT);

  it("passes with waived markers, which it lists apart", () => {
    const { status, stdout } = check("--waivers", waivers, "--format", "json", "--jobs", "1");
    const report = JSON.parse(stdout);
    expect([status, matchesSchema(report), matchesSchema.errors]).toEqual([0, true, null]);
    expect(report).toMatchObject({
      summary: { errors: 0, warnings: 1, waived: 2 },
      violations: [],
      waived: [
        { rule: "7.1", waiver: 0 },
        { rule: "7.2", waiver: 1 },
      ],
      waivers: [{ line: 3, count: 1 }, { status: "used" }, { status: "stale" }],
    });
  });

  it("shows what it made of a reason in a legacy encoding", () => {
    // "Checked" in Russian, in Windows-1251.
    const text = TEXT.replace("Agreed", "\xcf\xf0\xee\xe2\xe5\xf0\xe5\xed\xee");
    const legacy = scratch.write("legacy.yaml", Buffer.from(text, "latin1"));
    expect(check("--waivers", legacy).stdout).toMatch(
      /^note: .*legacy\.yaml:4: this is not UTF-8, .*Ïðîâåðåíî.* save the file as UTF-8$/m,
    );
  });

  it("fails --strict for a stale waiver, unless its rule is left out", () => {
    const strict = (ids: string) => check("--waivers", waivers, "--strict", "--rules", ids);
    expect(strict("7.*")).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/^warning: .*waivers\.yaml:5: the waiver of 7\.2 .* is stale/m),
    });
    expect(strict("7.1").status).toBe(0);
  });

  it("does not write the report over them", () => {
    const { status } = check("--waivers", waivers, "--output", waivers);
    expect([status, readFileSync(waivers, "utf8")]).toEqual([2, TEXT]);
  });
});

describe("rulec check, on input that could pass for clean", () => {
  const LEGAL = "L 1; B 100 100 50 50;";
  const checkCif = (text: string, ...args: string[]) =>
    rulec(["check", rules, scratch.write("input.cif", text), "--rules", "7.*", ...args]);

  it("counts a fault of the file as a warning, and an unknown layer as none", () => {
    const flat = checkCif(`${LEGAL} B 0 100 500 50; E`, "--strict");
    expect([flat.status, flat.stdout]).toEqual([
      1,
      expect.stringContaining("0 errors, 1 warning,"),
    ]);
    const foreign = checkCif(`${LEGAL} L 9; B 2 2 0 0; E`, "--strict");
    expect([foreign.status, foreign.stdout]).toEqual([
      0,
      expect.stringMatching(/^note: .* 9\/0 \(1 shape\)$/m),
    ]);
  });

  it("refuses a layout of another technology whose numbers fall on marker layers", () => {
    const { status, stderr } = rulec([
      "check",
      "saed90",
      scratch.write("other.cif", "L 49; B 100 100 50 50; E"),
    ]);
    expect([status, stderr]).toEqual([
      2,
      expect.stringContaining("any mask layer of saed90: it has 49/0"),
    ]);
  });

  it("warns if only a lower cell has a boundary, so that density leaves out the rest", () => {
    const source = scratch.write(
      "dense.rules",
      'layer m gds 1/0\nlayer frame gds 2/0 marker\nboundary layer frame\nrule 1 "" density m <= 50% in 10um',
    );
    const macro = {
      boxes: [
        [[2, 0], 0, 0, 10_000, 10_000],
        [M, 0, 0, 1000, 10_000],
      ],
    } as const;
    const run = (...boxes) => {
      const chip = scratch.gds(draw({ macro, chip: { boxes, instances: [{ cell: "macro" }] } }));
      return rulec(["check", source, chip, "--strict"]);
    };
    expect(run().status).toBe(0);
    const { status, stdout } = run([M, 20_000, 0, 40_000, 20_000]);
    expect([status, stdout]).toEqual([
      1,
      expect.stringContaining("only within frame, (0, 0) to (10, 10) um, and m reaches outside"),
    ]);
  });

  it("records the options that were set", () => {
    const args = ["check", "scmos", "examples/inverter.cif", "--set", "lambda=0.1um"];
    expect(rulec(args).stdout).toContain("SCN4M_SUBM.TSMC035 lambda=0.1um,");
    expect(JSON.parse(rulec([...args, "--format", "json"]).stdout).options.lambda).toBe("0.1um");
  });

  it("does not write a report over an imported source", () => {
    const house = scratch.write("house.rules", 'import "demo.rules"');
    const before = readFileSync(rules, "utf8");
    expect([
      rulec(["check", house, layout, "--output", rules]).status,
      readFileSync(rules, "utf8"),
    ]).toEqual([2, before]);
  });
});

describe("rulec check --tool klayout, when KLayout fails", () => {
  /** The environment in which `klayout` is this script, or absent. */
  function withKLayout(name: string, script?: string) {
    mkdirSync(scratch.path(`${name}/tmp`), { recursive: true });
    if (script) chmodSync(scratch.write(`${name}/klayout`, `#!/bin/sh\n${script}\n`), 0o755);
    return { PATH: scratch.path(name), TMPDIR: scratch.path(`${name}/tmp`) };
  }
  const writing = (text: string) =>
    `for a; do case "$a" in report=*) echo '${text}' > "\${a#report=}";; esac; done`;
  const EMPTY = writing("<report-database><items/></report-database>");

  it.each([
    ["missing", undefined, "apt-get install --no-install-recommends klayout"],
    ["failing", `${EMPTY}; echo 'ERROR: out of memory' >&2; exit 1`, "out of memory"],
    ["crashing", "kill -SEGV $$", "SIGSEGV"],
    ["silent", EMPTY, "stopped before the end"],
    ["reportless", "echo DONE 0 markers", "cannot read KLayout's report"],
    [
      "cut-short",
      `${writing("<report-database>")}; echo DONE 0 markers`,
      "cannot read KLayout's report",
    ],
    ["forgetful", `${EMPTY}; echo DONE 0 markers`, "does not match"],
  ])("exits 2 for a %s one", (name, script, cause) => {
    const env = withKLayout(name, script);
    const result = rulec(["check", rules, layout, "--tool", "klayout", "--format", "json"], {
      env,
    });
    expect(result).toEqual({ status: 2, stdout: "", stderr: expect.stringContaining(cause) });
    expect(readdirSync(env.TMPDIR)).toEqual([]);
  });

  it("ends it and cleans up when interrupted", async () => {
    const pidFile = scratch.path("pid");
    const env = withKLayout(
      "slow",
      `echo $$ > '${pidFile}'; exec '${process.execPath}' -e 'setTimeout(() => {}, 6e4)'`,
    );
    const child = spawn(process.execPath, [BIN, "check", rules, layout, "--tool", "klayout"], {
      env,
    });
    while (!existsSync(pidFile) || readFileSync(pidFile, "utf8") === "") await setTimeout(20);
    child.kill("SIGINT");
    expect([(await once(child, "exit"))[1], readdirSync(env.TMPDIR)]).toEqual(["SIGINT", []]);
    const stat = `/proc/${readFileSync(pidFile, "utf8").trim()}/stat`;
    // An orphan that nothing has reaped yet shows as Z.
    await vi.waitFor(
      () => expect(existsSync(stat) ? readFileSync(stat, "utf8") : ") Z").toContain(") Z"),
      10_000,
    );
  });
});

describeWithKLayout("rulec check --tool klayout", () => {
  it("gives the same findings", () => {
    expectFindings("klayout");
  });

  it("checks a CIF file's top-level array, which KLayout's own reader drops", () => {
    const array = scratch.write(
      "array.cif",
      "DS 1; 9 a; L 1; B 100 100 50 50; DF; 93 2 120 1 0; C 1; E",
    );
    const args = ["check", rules, array, "--tool", "klayout", "--format", "json"];
    const { violations } = JSON.parse(rulec(args).stdout);
    // The two copies are 0.2 um apart.
    expect(violations).toMatchObject([{ rule: "7.2", bbox: [1, 0, 1.2, 1] }]);
  });
});
