import { readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { writeGds } from "../../src/layout/gds-writer.js";
import { engineNamed } from "../../src/verify/engines.js";
import { goldenEvidence, goldenRemarks } from "../../src/verify/golden/evidence.js";
import { updateGolden } from "../../src/verify/golden/update.js";
import type { Engine } from "../../src/verify/types.js";
import { ROOT } from "../support/cli.js";
import { deckOf, shippedDecks } from "../support/compile.js";
import { draw } from "../support/draw.js";
import { scratchFolder } from "../support/scratch.js";
import { describeWithKLayout, describeWithMagic } from "../support/tools.js";

const scratch = scratchFolder();
const SOURCE = `
  technology t
  option gap: length
  option strict: flag = false
  variants gap { WIDE 2um; TIGHT 1um }
  default variant WIDE
  layer m gds 1/0 cif M
  layer n gds 2/0 cif N
  layer mark gds 3/0 cif X marker
  rule 7.1 "Width" width m >= 1um
  rule 7.10 "Space" space m >= gap
  rule 8 "Width" width n >= 1um
  rule 9 "Mark" forbid mark & n when strict`;
const [wide, tight] = ["WIDE", "TIGHT"].map((variant) => deckOf(SOURCE, { variant }));

/** Wires of 1 x 4 um, with their left sides at these places. */
const wires = (...xs: number[]) =>
  `L M; ${xs.map((x) => `B 100 400 ${100 * x + 50},200;`).join(" ")} E`;
const CLEAN = "version: 1\nexpect: clean\n";
const GAP = "version: 1\nexpect:\n  7.10: (1, 0) to (2, 4)\n";

let folders = 0;
function folderOf(files: Record<string, string | Uint8Array>) {
  const name = `golden${folders++}`;
  for (const [file, content] of Object.entries(files)) scratch.write(`${name}/${file}`, content);
  return scratch.path(name);
}

const builtin = engineNamed("builtin");
const altered = (name: string, change): Engine => ({
  name,
  run: async (deck, layout) => ({ ...(await builtin.run(deck, layout)), ...change }),
});
const blind = altered("blind", { violations: [] });

async function verdicts(files, engines = [builtin], deck = wide) {
  const { evidence } = await goldenEvidence(deck, engines, folderOf(files));
  return evidence.map(({ rule, outcome, bbox }) => [rule, outcome, bbox ?? []].flat().join(" "));
}

describe("a golden layout", () => {
  it("proves the rules that read its layers, and tells 7.10 from 7.1", async () => {
    const files = { "a.cif": wires(0, 2), "a.yaml": GAP };
    expect(await verdicts(files)).toEqual(["7.1 passed", "7.10 fired"]);
  });

  it("shows a miss, and a false alarm", async () => {
    expect(await verdicts({ "a.cif": wires(0, 2), "a.yaml": GAP }, [blind])).toContain(
      "7.10 missed 1 0 2 4",
    );
    expect(await verdicts({ "a.cif": wires(0, 2), "a.yaml": CLEAN })).toContain(
      "7.10 false-alarm 1 0 2 4",
    );
  });

  it("takes a marker at the rule's distance, and none past it", async () => {
    const at = (x: number) => ({
      "a.cif": wires(0, 2),
      "a.yaml": `version: 1\nexpect:\n  7.10: (${x}, 1)`,
    });
    expect(await verdicts(at(4))).toContain("7.10 fired");
    expect(await verdicts(at(4.001))).toEqual([
      "7.1 passed",
      "7.10 missed 4.001 1 4.001 1",
      "7.10 false-alarm 1 0 2 4",
    ]);
  });

  it("lets a tool leave a rule unchecked, but not raise a false alarm under it", async () => {
    const unchecked = [{ rule: "7.10", reason: "too hard" }];
    const files = { "a.cif": wires(0, 2), "a.yaml": GAP };
    expect(await verdicts(files, [altered("shy", { violations: [], unchecked })])).toContain(
      "7.10 unsupported",
    );
    expect(
      await verdicts({ ...files, "a.yaml": CLEAN }, [altered("loud", { unchecked })]),
    ).toContain("7.10 false-alarm 1 0 2 4");
  });

  it("may be gzipped GDSII in a subfolder, with its top cell named in UTF-16", async () => {
    const cells = {
      good: { boxes: [[[1, 0], 0, 0, 1000, 1000]] },
      bad: { boxes: [[[1, 0], 0, 0, 5, 1000]] },
    } as const;
    const yaml = Buffer.from("\ufeffversion: 1\r\ntop: good\r\nexpect: clean\r\n", "utf16le");
    const files = { "lib/a.v2.GDS.gz": gzipSync(writeGds(draw(cells))), "lib/a.v2.yml": yaml };
    expect(await verdicts(files)).toEqual(["7.1 passed", "7.10 passed"]);
    await expect(verdicts({ ...files, "lib/a.v2.yml": CLEAN })).rejects.toThrow(
      /2 top cells.*"top: CELL"/,
    );
  });

  it("speaks only of the rules under `only`", async () => {
    expect(await verdicts({ "a.cif": wires(0, 2), "a.yaml": `only: 7.1\n${CLEAN}` })).toEqual([
      "7.1 passed",
    ]);
  });

  it("proves nothing as a draft, but can still fail", async () => {
    const files = { "a.cif": wires(0, 2), "a.yaml": `draft: true\n${GAP}` };
    expect(await verdicts(files, [builtin, blind])).toEqual(["7.10 missed 1 0 2 4"]);
    const { warnings } = goldenRemarks([await goldenEvidence(wide, [builtin], folderOf(files))]);
    expect(warnings).toEqual([expect.stringMatching(/a.yaml is a draft/)]);
  });
});

describe("a golden folder", () => {
  it("serves several variants and technologies, and names what no run used", async () => {
    const folder = folderOf({
      "a.cif": wires(0, 2),
      "a.yaml": `variants: W*\n${GAP}`,
      "a-tight.yaml": `layout: a.cif\noptions: { gap: 1000 nm }\n${CLEAN}`,
      "a-strict.yaml": `layout: a.cif\noptions: { strict: true }\n${CLEAN}`,
      "b.cif": "L OTHER; B 2 2 0,0; E",
      "b.yaml": `technology: other\n${CLEAN}`,
      "c.strm": "",
      "README.md": "",
    });
    symlinkSync(".", `${folder}/loop`);
    const runs = await Promise.all(
      [wide, tight].map((deck) => goldenEvidence(deck, [builtin], folder)),
    );
    expect(runs.map(({ evidence }) => evidence.at(-1).outcome)).toEqual(["fired", "passed"]);
    expect(goldenRemarks(runs)).toEqual({
      notes: ["2 golden layouts checked; left out: 1 for other"],
      warnings: [
        `${folder}/a-strict.yaml was not used: it needs strict=true`,
        `${folder}/c.strm was not used: a layout's name ends in .gds, .cif or .oas`,
      ],
    });
  });

  it("warns if none of it applies", async () => {
    const folder = folderOf({ "a.cif": wires(0), "a.yaml": `technology: other\n${CLEAN}` });
    const { warnings } = goldenRemarks([await goldenEvidence(wide, [builtin], folder)]);
    expect(warnings).toEqual(["no golden layout applies to this run"]);
  });

  it("does not take a misspelt technology for another", async () => {
    const folder = folderOf({ "a.cif": wires(0), "a.yaml": `technology: T\n${CLEAN}` });
    const { warnings } = goldenRemarks([await goldenEvidence(wide, [builtin], folder)]);
    expect(warnings).toContain(`${folder}/a.yaml was not used: it is for T`);
  });

  it.each([
    [{}, /there is no folder .*: name one/],
    [{ "README.md": "" }, /holds no golden layout: put/],
    [{ "a.cif": wires(0) }, /a.cif has no expectation: draft it with --update, or write .*a.yaml/],
    [{ "a.yaml": CLEAN }, /a.yaml has no layout: put/],
    [{ "a.yaml": `layout: b.gds\n${CLEAN}` }, /a.yaml:1: there is no file .*b.gds/],
    [{ "a.cif": "", "a.gds": "", "a.yaml": CLEAN }, /could belong to .*a.cif or .*a.gds/],
    [
      { "a.cif": wires(0), "a.yaml": GAP.replace("7.10", "7.11") },
      /a.yaml:3: t WIDE has no rule "7.11"; did you/,
    ],
    [{ "a.cif": wires(0), "a.yaml": `only: [8, 9]\n${CLEAN}` }, /a.yaml:1: t WIDE has no rule "9"/],
    [
      { "a.cif": "L Q; B 2 2 0,0; E", "a.yaml": CLEAN },
      /no polygon on any layer.*"technology: NAME"/,
    ],
    [{ "a.cif": "L X; B 2 2 0,0; E", "a.yaml": CLEAN }, /no polygon on any mask layer/],
  ])("of %j is refused", async (files, message) => {
    await expect(verdicts(files)).rejects.toThrow(message);
  });
});

describe("--update", () => {
  async function update(files, engines = [builtin], deck = wide, set = []) {
    const folder = folderOf(files);
    const { files: written, lines } = await updateGolden([deck], engines, folder, set);
    for (const [path, text] of written) writeFileSync(path, text);
    return {
      folder,
      written: [...written.keys()].map((path) => path.slice(folder.length + 1)),
      lines: lines.map((line) => line.replace(`${folder}/`, "")),
      text: readFileSync(`${folder}/a.yaml`, "utf8"),
    };
  }
  const MARK = "draft: true # Check this file against the manual, then remove this line.\n";

  it("drafts a compact expectation for the run, which the run then meets", async () => {
    const deck = deckOf(SOURCE, { set: ["strict=true"] });
    const row = wires(...Array.from({ length: 301 }, (_, k) => 2 * k));
    const { folder, text } = await update({ "a.cif": row }, [builtin], deck, ["strict=true"]);
    expect(text).toBe(
      `version: 1\n${MARK}technology: t\nvariants: WIDE\noptions:\n  strict: true\n` +
        "expect:\n  7.10:\n    - (1, 0) to (2, 4), 300 times every (2, 0)\n",
    );
    expect(await goldenEvidence(deck, [builtin], folder)).toMatchObject({
      evidence: [],
      drafts: [`${folder}/a.yaml`],
    });
    expect((await updateGolden([deck], [builtin], folder)).files.size).toBe(0);
  });

  it("gives one place to the four sides of a cut", async () => {
    const cuts = deckOf('layer m cif M\nlayer n cif N\nrule 1 "Cover" enclosure n by m >= 1um');
    const { text } = await update(
      { "a.cif": "L N; B 200 200 0,0; L M; B 300 300 0,0; E" },
      [builtin],
      cuts,
    );
    expect(text).toMatch(/expect:\n {2}1:\n {4}- \(-1.5, -1.5\) to \(1.5, 1.5\)\n$/);
  });

  it("changes only what differs, keeps every comment, and shows the change", async () => {
    const { written, lines, text } = await update({
      "a.cif": wires(0, 2, 20, 22),
      "a.yaml":
        "# Taped out.\nversion: 1\nexpect:\n  7.1: # gone\n    - (9, 9)\n  6.6: (0, 0) # renamed\n" +
        "  7.10:\n    # by hand\n    - (1.5, 2) # right\n    - (50, 50) # wrong\n",
      "b.cif": wires(0),
      "b.yaml": "version:    1\nexpect:   clean",
    });
    expect(written).toEqual(["a.yaml"]);
    expect(lines.slice(0, -1)).toEqual([
      "a.yaml: changed",
      "  - 6.6 (0, 0)",
      "  - 7.1 (9, 9)",
      "  - 7.10 (50, 50)",
      "  + 7.10 (21, 0) to (22, 4)",
    ]);
    expect(text).toBe(
      `# Taped out.\nversion: 1\n${MARK}# renamed\n# gone\n# wrong\nexpect:\n` +
        "  7.10:\n    # by hand\n    - (1.5, 2) # right\n    - (21, 0) to (22, 4)\n",
    );
  });

  it("goes from clean to faulty and back", async () => {
    const faulty = await update({
      "a.cif": wires(0, 2),
      "a.yaml": "version: 1\ndraft: false\nexpect: clean # was\n",
    });
    expect(faulty.text).toBe(
      "version: 1\ndraft: true\n# was\nexpect:\n  7.10:\n    - (1, 0) to (2, 4)\n",
    );
    const clean = await update({ "a.cif": wires(0), "a.yaml": faulty.text });
    expect(clean.text).toBe("version: 1\ndraft: true\n# was\nexpect: clean\n");
  });

  it("follows the majority, and says where the engines disagree", async () => {
    const { lines, text } = await update({ "a.cif": wires(0, 2) }, [
      blind,
      builtin,
      altered("other", {}),
    ]);
    const dispute = "disagree on 7.10: unlike builtin, blind has no marker at (1, 0) to (2, 4)";
    expect(lines).toContain(`  engines ${dispute}`);
    expect(text).toContain(`# Engines ${dispute}\nexpect:\n  7.10:\n`);
  });

  it("keeps an expectation that half of the engines meet, or that none could check", async () => {
    const files = { "a.cif": wires(0, 2), "a.yaml": GAP };
    const shy = altered("shy", {
      violations: [],
      unchecked: [{ rule: "7.10", reason: "too hard" }],
    });
    expect((await update(files, [blind, builtin])).written).toEqual([]);
    expect((await update(files, [shy])).written).toEqual([]);
  });

  it("takes one variant", async () => {
    await expect(updateGolden([wide, tight], [builtin], "any")).rejects.toThrow(/one variant/);
  });
});

function meetsOurGoldens(tool: Parameters<typeof engineNamed>[0]) {
  it.each(["scmos", "saed90"])(`${tool} meets those of %s`, async (technology) => {
    const run = await goldenEvidence(
      shippedDecks(technology, {})[0],
      [engineNamed(tool)],
      `${ROOT}test/golden`,
    );
    expect(run.evidence.filter(({ bbox }) => bbox)).toEqual([]);
    expect(run.evidence.filter(({ outcome }) => outcome === "fired").length).toBeGreaterThan(4);
    expect(goldenRemarks([run]).warnings).toEqual([]);
  });
}

describe("the project's golden layouts", () => {
  meetsOurGoldens("builtin");
  meetsOurGoldens("calibre-sim");
  describeWithKLayout("in KLayout", () => meetsOurGoldens("klayout"));
  describeWithMagic("in Magic", () => meetsOurGoldens("magic"));
});
