import { execFile, spawnSync } from "node:child_process";
import { chmodSync, existsSync, readFileSync } from "node:fs";
import { promisify } from "node:util";
import { describe, expect, it } from "vitest";
import { emitScript } from "../../../src/targets/klayout/emit.js";
import { BIN, ROOT } from "../../support/cli.js";
import { deckOf } from "../../support/compile.js";
import { draw } from "../../support/draw.js";
import { scratchFolder } from "../../support/scratch.js";
import { describeWithKLayout } from "../../support/tools.js";

const scratch = scratchFolder();

// Two layers have the names of variables that KLayout has around a script.
const SOURCE = `
option metals: 2 .. 3 = 2
parameter metal_level = "{metals}LM"
layer macro gds 1/0
layer drc gds 2/0
layer cut gds 3/0
connect macro, drc by cut
let shared = macro & drc
rule F.1 "" width shared >= 2um  group feol
rule F.2 "" space macro >= 2um between nets  group feol
rule B.1 "" width drc >= 2um  group beol
rule B.2 "" area shared >= 9um2  severity warning  group beol
rule B.3 "" space drc >= 2um between nets  group beol
`;

describeWithKLayout("the KLayout deck's switches", () => {
  const bars = (layer: number) => [0, 2000].map((x) => [[layer, 0], x, 0, x + 1000, 5000] as const);
  const input = scratch.gds(
    draw({ chip: { boxes: [...bars(1), ...bars(2)] }, other: { boxes: bars(3) } }),
  );
  // This copy says when the shared layer is computed.
  const deck = scratch.write(
    "t.drc",
    emitScript(deckOf(SOURCE)).replace("let(:shared) {", '$& puts("COMPUTED");'),
  );
  const run = (...settings: string[]) =>
    promisify(execFile)("klayout", [
      "-b",
      "-zz",
      "-r",
      deck,
      ...[`input=${input}`, "topcell=chip", ...settings].flatMap((each) => ["-rd", each]),
    ]).catch((error) => error);

  it.concurrent.each([
    [
      "thr=2 threads=2 run_mode=deep conn_drc=true metal_level=2LM feol=true",
      "F.1 F.2 B.1 B.2 B.3",
      1,
    ],
    ["feol=false run_mode=tiling", "B.1 B.2 B.3", 1],
    ["no_feol=true no_warnings=true", "B.1 B.3", 0],
    ["rules=F.?,B.3 beol=false", "F.1 F.2", 1],
  ])("%s finds %s", async (settings, ids, computed) => {
    const { stdout } = await run(...settings.split(" "));
    expect([...stdout.matchAll(/^FOUND (\S+):/gm)].map(([, id]) => id).join(" ")).toBe(ids);
    expect(stdout.split("COMPUTED").length - 1).toBe(computed);
    expect(stdout.includes("SKIPPED")).toBe(ids.split(" ").length < 5);
  });

  it.concurrent.each([
    ["metal_level=3LM", "this deck is for metal_level=2LM, not 3LM"],
    ["rules=F.9", "no rule matches F.9"],
    ["feol=false beol=0", "leave no rule"],
    ["feol=maybe", "must be true or false"],
    ["top=other", "have different values"],
  ])("%s stops the run", async (settings, cause) => {
    const report = scratch.write(`${settings}.lyrdb`, "an earlier report");
    const { code, stderr } = await run(...settings.split(" "), `report_file=${report}`);
    expect([code, stderr, existsSync(report)]).toEqual([1, expect.stringContaining(cause), false]);
  });

  it.concurrent("writes the report that a flow names twice", async () => {
    const report = scratch.path("twice.lyrdb");
    await run(`report=${report}`, `report_file=${report}`, "rules=B.1");
    expect(readFileSync(report, "utf8").match(/<item>/g)).toHaveLength(2);
  });
});

describe("the text of a KLayout deck", () => {
  const rulesOf = (source: string) => emitScript(deckOf(source)).split("==== The library")[0];

  it("declares connections once", () => {
    expect(rulesOf(SOURCE).match(/\[macro, cut\]/g)).toHaveLength(1);
  });

  it("names a layer for what it is, whatever other rules there are", () => {
    const twice = (id: string, layer: string) =>
      `rule ${id} "" { width ${layer} >= 1um; space ${layer} >= 1um }\n`;
    const [first, second] = [twice("X", "(drc wider 0.5um)"), twice("Y", "(cut - macro)")];
    const lines = rulesOf(SOURCE + second).split("\n");
    expect(lines).toContain("let(:cut_not_macro) { cut - macro }");
    expect(rulesOf(SOURCE + first + second).split("\n")).toEqual(expect.arrayContaining(lines));
  });
});

it("the guide's hook refuses a commit while decks are stale", () => {
  const [, hook] = /```sh\n(#!\/bin\/sh\n[^`]*)```/.exec(
    readFileSync(`${ROOT}docs/guide/flows.md`, "utf8"),
  )!;
  const inRepository = (...command: string[]) =>
    spawnSync(command[0], command.slice(1), { cwd: scratch.path("") }).status;
  const commit = () =>
    inRepository(
      "git",
      "-c",
      "user.name=t",
      "-c",
      "user.email=t@example.com",
      "commit",
      "--allow-empty",
      "-m",
      "t",
    );
  inRepository("git", "init");
  chmodSync(
    scratch.write(".git/hooks/pre-commit", hook.replace("npx rulec", `node '${BIN}'`)),
    0o755,
  );
  scratch.write("house.rules", 'layer m gds 1/0\nrule 1 "" width m >= 1um\n');
  expect(commit()).toBe(1);
  inRepository("node", BIN, "build", "house.rules");
  expect(commit()).toBe(0);
});
