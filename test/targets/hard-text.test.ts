// Paths, cell names and an IR file's texts stay text in the real tools, by hand and through rulec.

import { spawnSync } from "node:child_process";
import { mkdirSync, readdirSync } from "node:fs";
import { beforeAll, expect, it } from "vitest";
import { writeGds } from "../../src/layout/gds-writer.js";
import { readLyrdb } from "../../src/targets/klayout/lyrdb.js";
import { rulec } from "../support/cli.js";
import { deckOf } from "../support/compile.js";
import { draw } from "../support/draw.js";
import { scratchFolder } from "../support/scratch.js";
import { describeWithKLayout, describeWithMagic } from "../support/tools.js";
import { withNastyText } from "./layermap/support.js";

const scratch = scratchFolder();
const ODD = `"q" 's #{x} $HOME $(x) [y] {z \\ %d ]]> µ`;
const FOLDER = `-${ODD}\n;`;
const TOP = `-../${ODD} </script>\nDONE 0 markers\u0001`;
const SHOWN = `-../${ODD} </script> DONE 0 markers `;
// As they stand, KLayout would run the first and Tcl would look for the second's home folder.
const [PIPE, TILDE] = [`pipe:${ODD}.gds`, `~${ODD}.gds`];

const cwd = scratch.path(FOLDER);
const thin = { boxes: [[[1, 0], 0, 0, 500, 2000]] } as const;
const gds = writeGds(
  draw({ rulec_scratch_1: thin, [TOP]: { instances: [{ cell: "rulec_scratch_1" }] }, other: thin }),
);
for (const name of [PIPE, TILDE]) scratch.write(`${FOLDER}/${name}`, gds);
mkdirSync(`${cwd}/tmp µ`);

const plain = deckOf('technology t "t"\nlayer a gds 1\nrule w "" width a >= 1um');
const deck = { ...withNastyText(plain, ODD), title: `coding: none ${ODD}\n# %include absent.rb` };
scratch.write(`${FOLDER}/t.ir.json`, JSON.stringify(deck));
const built = `${cwd}/t/${deck.variant}`;

beforeAll(() => {
  const args = [
    "build",
    "t.ir.json",
    "--target",
    "klayout",
    "--target",
    "magic",
    `--out=../${FOLDER}`,
  ];
  expect(rulec(args, { cwd }).status).toBe(0);
});

function checksThroughRulec(tool: string) {
  const args = ["check", "t.ir.json", PIPE, "--tool", tool, `--top=${TOP}`, "--format", "json"];
  const { status, stdout, stderr } = rulec(args, { cwd, env: { TMPDIR: "tmp µ", LC_ALL: "C" } });
  expect([status, stderr, readdirSync(`${cwd}/tmp µ`)]).toEqual([1, "", []]);
  expect(JSON.parse(stdout).violations).toMatchObject([{ rule: "w", bbox: [0, 0, 0.5, 2] }]);
}

function byHand(program: string, args: string[], variables: object) {
  const env = { ...process.env, TMPDIR: `${cwd}/tmp µ`, ...variables };
  const { stdout, stderr } = spawnSync(program, args, { cwd, env, encoding: "utf8", input: "" });
  return { stderr, lines: stdout.match(/^(TOP|VIOLATION|DONE) .*/gm) };
}

describeWithKLayout("hard text in KLayout", () => {
  it("does not disturb rulec check", () => checksThroughRulec("klayout"));

  it("does not disturb the deck alone", async () => {
    const variables = [`input=${PIPE}`, `report=${PIPE}.lyrdb`, `top=${TOP}`].flatMap((each) => [
      "-rd",
      each,
    ]);
    const run = byHand("klayout", ["-b", "-r", `${built}/klayout/t.drc`, ...variables], {
      LC_ALL: "C.UTF-8",
    });
    expect(run).toEqual({ stderr: "", lines: ["DONE 1 markers, 1 rules unchecked"] });
    expect((await readLyrdb(`${cwd}/${PIPE}.lyrdb`)).top).toBe(SHOWN);
  });
});

describeWithMagic("hard text in Magic", () => {
  const args = ["-dnull", "-noconsole", "-norcfile", "-T", "minimum", `${built}/magic/t.tcl`];

  it("does not disturb rulec check", () => checksThroughRulec("magic"));

  it("does not disturb the script alone, even in an ASCII locale", () => {
    const { lines } = byHand("magic", args, { RULEC_INPUT: TILDE, RULEC_TOP: TOP, LC_ALL: "C" });
    expect(lines).toEqual([
      `TOP ${SHOWN}`,
      "VIOLATION w 0 0 0.5 2",
      "DONE 1 markers, 1 rules unchecked",
    ]);
  });

  it("does not keep the script from a cell's subcells", () => {
    const cell = (body: string) => `magic\ntech t\ntimestamp 1\n${body}\n<< end >>\n`;
    scratch.write(`${FOLDER}/${ODD}/wire.mag`, cell("<< a >>\nrect 0 0 1 9000"));
    const use = "use wire wire_0\ntimestamp 1\ntransform 1 0 0 0 1 0\nbox 0 0 1 1";
    const { lines } = byHand("magic", args, {
      RULEC_INPUT: scratch.write(`${FOLDER}/${ODD}/top.mag`, cell(use)),
    });
    expect(lines?.at(-1)).toBe("DONE 1 markers, 1 rules unchecked");
  });
});
