import { existsSync, readFileSync } from "node:fs";
import { Ajv } from "ajv";
import { expect, it } from "vitest";
import { readLayout } from "../../src/layout/read.js";
import { browser } from "../support/browser.js";
import { ROOT, rulec } from "../support/cli.js";
import { scratchFolder } from "../support/scratch.js";
import { describeWithChromium, describeWithKLayout, describeWithMagic } from "../support/tools.js";

const scratch = scratchFolder();
const validate = new Ajv().compile(
  JSON.parse(readFileSync(`${ROOT}schema/verify.schema.json`, "utf8")),
);
const RULES = scratch.write(
  "two.rules",
  `option gap: length
variants gap {\n  A 1um\n  B 2um\n}
default variant A
manufacturing grid 100nm
layer m gds 49/0
rule w "Width <b>&" width m >= 1um
rule s "Space" space m >= gap
rule u "Later" unchecked "needs a netlist"
`,
);
const TECH = scratch.write(
  "old.tech",
  `tech\n format 35\n old\nend\nplanes\n p\nend\ntypes\n p m\nend
contact\nend\nstyles\nend\ncompose\nend\nconnect\nend
cifoutput\nstyle out\n scalefactor 10\nend
cifinput\nstyle in\n scalefactor 10\n layer m A\n calma A 49 *\nend
drc\n width m 11 "<script>alert(1)</script>"\nend
extract\nstyle none\n planeorder p 0\nend\n`,
);
const verify = (...args: string[]) => rulec(["verify", RULES, ...args]);
const bare = (...args: string[]) =>
  rulec(["verify", RULES, ...args], { env: { PATH: scratch.path("none") } });

function json(stdout: string) {
  const report = JSON.parse(stdout);
  expect(validate(report) || validate.errors).toBe(true);
  return report;
}
const statuses = (results: Record<string, string>[]) =>
  results.map((r) => `${r.rule} ${r.tool} ${r.status}`);

it("shows absent tools as not run, and refuses one that is asked for", () => {
  const { status, stdout } = bare();
  expect(status).toBe(0);
  expect(stdout).toMatch(
    /^rule +builtin +calibre-sim +klayout +magic\nw +agrees +agrees +not run +not run$/m,
  );
  expect(stdout).toContain("Unsupported:\n  u: needs a netlist");
  expect(bare("--tool", "builtin", "--tool", "magic")).toMatchObject({
    status: 2,
    stdout: "",
    stderr: "rulec: cannot run magic: it is not on the PATH\n",
  });
});

it("reports every variant as JSON, and fails on a gap only if strict", () => {
  const { status, stdout } = bare("--all-variants", "--format", "json", "--strict");
  const { results, notRun, summary } = json(stdout);
  expect([status, notRun.length, summary.agrees, summary.unsupported]).toEqual([1, 2, 8, 4]);
  expect(results.map(({ variant }: { variant: string }) => variant).join("")).toBe("AAAAAABBBBBB");
});

it("writes the patterns with a label at each", () => {
  const path = scratch.path("patterns.gds");
  const { patterns } = json(
    verify("--tool", "builtin", "--patterns", path, "--format", "json").stdout,
  );
  const { cells } = readLayout(path);
  expect(cells.at(-1)!.name).toBe("patterns");
  expect(patterns.length).toBeGreaterThanOrEqual(16);
  for (const { rule, name, fires, cell, bbox } of patterns) {
    const label = {
      text: `${rule} ${fires ? "FAIL" : "PASS"} ${name}`,
      x: Math.round(bbox[0] * 1000),
    };
    expect(cells.find((one) => one.name === cell)!.texts).toContainEqual(
      expect.objectContaining(label),
    );
  }
});

it("drafts, and then holds the engines to, a golden layout", () => {
  scratch.write("golden/thin.cif", "L L49D0; B 50 400 25 200; E");
  const source = readFileSync(RULES, "utf8").replace("49/0", "49/0 cif L49D0");
  const run = (...args: string[]) =>
    rulec([
      "verify",
      scratch.write("cif.rules", source),
      scratch.path("golden"),
      "--tool",
      "builtin",
      ...args,
    ]);
  expect(run().status).toBe(2);
  expect(run("--update").status).toBe(0);
  expect(run().status).toBe(0);
  scratch.write("golden/thin.cif", "L L49D0; B 200 400 100 200; E");
  const { status, stdout } = run();
  expect([status, /misses .*thin\.cif/.test(stdout)]).toEqual([1, true]);
});

it.each([">= 0.1um2", ">= 0.083um2", ">= 0.06765um2", "<= 0.144um2"])(
  "catches every mutant of an area %s",
  (limit) => {
    const source = `manufacturing grid 10nm\nlayer m gds 1/0\nrule A "" area m ${limit}`;
    const rules = scratch.write("area.rules", source);
    expect(rulec(["verify", rules, "--mutate", "--tool", "builtin"])).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/whole rules +3 of 3 /),
    });
  },
);

it("runs mutants in each engine", () => {
  expect(verify("--mutate", "--tool", "builtin", "--tool", "calibre-sim")).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(
      /builtin, whole rules +6 of 6 .*\n +calibre-sim, whole rules +6 of 6/,
    ),
  });
});

it.each([
  [["--define", "a=1"], "--define needs --deck"],
  [["--update"], "--update needs a folder"],
  [["--random", "1e3"], "whole number"],
  [["--tool", "spice"], "Allowed choices"],
  [["--deck", "deck.svrf"], "must end in .drc, .lydrc or .tech"],
  [["--deck", "gone.drc"], "cannot read gone.drc: no such file"],
  [["--deck", TECH, "--tool", "builtin"], "runs only in magic"],
  [["--output", RULES], "would be overwritten"],
])("refuses %j", (args, message) => {
  expect(verify(...args)).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringContaining(message),
  });
});

describeWithKLayout("verify with KLayout", () => {
  it("proves the generated deck", () => {
    const { results } = json(verify("--tool", "klayout", "--format", "json").stdout);
    expect(statuses(results)).toEqual([
      "w klayout agrees",
      "s klayout agrees",
      "u klayout unsupported",
    ]);
  });
});

describeWithMagic("verify with Magic", () => {
  it("says what to look at, in text and JUnit", () => {
    const { status, stdout } = verify("--deck", TECH);
    expect(status).toBe(1);
    expect(stdout).toMatch(
      /w in magic: .*\n +"<script>.*" flags the pattern ".*at the limit" at [\d.,]+ to [\d.,]+ in cell plain/,
    );
    expect(stdout).toMatch(/Never flagged.*\n +s in magic: Space; misses the pattern/);
    const xml = verify("--deck", TECH, "--format", "junit").stdout;
    expect(xml).toContain('tests="3" failures="2" errors="0" skipped="1"');
    expect(xml).toContain('message="false-alarm: &quot;&lt;script&gt;');
  });

  it("fails on a check that the source lacks, and blames no rule for it", () => {
    const rules =
      'width m 10 "w"\n spacing m m 10 touching_ok "s"\n maxwidth m 5 bend_illegal "fat"';
    const tech = scratch.write("more.tech", readFileSync(TECH, "utf8").replace(/width m.*/, rules));
    const { status, stdout } = verify("--deck", tech, "--format", "json");
    const { results, variants } = json(stdout);
    expect(statuses(results).slice(0, 2)).toEqual(["w magic agrees", "s magic agrees"]);
    expect([status, variants[0].extras]).toMatchObject([1, [{ category: "fat" }]]);
  });

  it("writes no report of a run that failed", () => {
    const output = scratch.path("failed.json");
    const { status } = verify(
      "--deck",
      scratch.write("bad.tech", "nonsense\n"),
      "--output",
      output,
    );
    expect([status, existsSync(output)]).toEqual([2, false]);
  });

  describeWithChromium("the HTML report", () => {
    const visit = browser();
    it("opens with what failed, links each wrong verdict to its drawing, and keeps users' text as text", async () => {
      const file = scratch.path("report.html");
      expect(verify("--deck", TECH, "--format", "html", "--output", file).stderr).toContain(
        "1 missed",
      );
      await visit({ file }, async (page) => {
        const topOf = async (part: string) => (await page.locator(part).first().boundingBox())!.y;
        expect(await topOf("article")).toBeLessThan(Math.min(400, await topOf("table")));
        expect(await page.locator("tbody tr").first().innerText()).toContain("Width <b>&");
        await page.getByRole("link", { name: "false-alarm" }).click();
        const figure = page.locator("article:target figure").first();
        expect(await figure.innerText()).toContain('"<script>alert(1)</script>" flags');
        expect((await figure.getByRole("img").first().boundingBox())!.width).toBeGreaterThan(200);
      });
    });
  });
});
