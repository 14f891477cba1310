import { chmodSync } from "node:fs";
import { dirname } from "node:path";
import { afterEach, describe, expect, it, vi } from "vitest";
import { UserError } from "../../../src/support/errors.js";
import { run } from "../../../src/targets/magic/run.js";
import { rulec } from "../../support/cli.js";
import { deckOf } from "../../support/compile.js";
import { draw } from "../../support/draw.js";
import { scratchFolder } from "../../support/scratch.js";
import { describeWithMagic } from "../../support/tools.js";
import { bothResults, differences } from "./compare.js";

const scratch = scratchFolder();
afterEach(() => vi.unstubAllEnvs());

const [A, B, CUT] = [1, 2, 3].map((layer) => [layer, 0] as const);
const SOURCE = `layer a gds 1/0 also 4000/300 cif CA
  layer b gds 2/0
  layer cut gds 3/0
  layer text cif CX
  connect a, b by cut
  label a
  join labels
  rule a "" space a >= 200nm
  rule b "" space b >= 200nm
  rule nets "" space b >= 300nm between nets
  rule cover "" enclosure cut by a >= 0nm
  rule text "" forbid text`;
const deck = deckOf(SOURCE);
const line = { boxes: [[A, 0, 0, 100, 500]] } as const;
const plain = () => scratch.gds(draw({ top: line }));

describe("a run that cannot count", () => {
  const fails = async (running: Promise<unknown>, message: RegExp) => {
    const error = await running.catch((thrown) => thrown);
    expect(error).toBeInstanceOf(UserError);
    expect(error.message).toMatch(message);
  };

  it("is an error with several top cells, a missing cell, or no layer of the technology", async () => {
    await fails(run(deck, scratch.gds(draw({ p: line, q: line }))), /2 top cells/);
    await fails(run(deck, plain(), { top: "chip" }), /no cell named "chip"/);
    const foreign = draw({ top: { boxes: [[[9, 0], 0, 0, 1, 1]] } });
    await fails(run(deck, scratch.gds(foreign)), /no polygon on any layer .* 9\/0/);
  });

  it.each([
    ["exits with 0 and says nothing", "", /stopped before the last rule/],
    ["crashes", "kill -SEGV $$", /SIGSEGV/],
    ["reports an error", "echo 'ERROR no room' >&2; exit 2", /Magic failed: no room/],
    ["explains an error", "printf 'ERROR no\\nroom\\n' >&2; exit 2", /Magic failed: no\nroom$/],
    ["explains a crash", "printf 'no\\nroom\\n' >&2; exit 3", /status 3: no\nroom$/],
    ["loses a marker", "echo 'DONE 1 markers'", /does not match/],
    ["names another rule", "echo 'VIOLATION x 0 0 1 1'; echo 'DONE 1 markers'", /does not match/],
  ])("is an error if Magic %s", async (_, body, message) => {
    const fake = scratch.write("bin/magic", `#!/bin/sh\n${body}\n`);
    chmodSync(fake, 0o755);
    vi.stubEnv("PATH", dirname(fake));
    await fails(run(deck, plain()), message);
  });

  it("says how to install Magic", async () => {
    vi.stubEnv("PATH", scratch.path("nowhere"));
    await fails(run(deck, plain()), /not on the PATH.*apt-get install/);
  });
});

describeWithMagic("rulec check --tool magic", () => {
  it("converts skewed arrays, large layer numbers and odd names", async () => {
    const layout = draw({
      "a b[$x]": { boxes: [[[4000, 300], 0, 0, 100, 500]] },
      "\u00b5 top": {
        instances: [{ cell: "a b[$x]", array: { rows: 2, rowX: 250, rowY: 100 } }],
        boxes: [[[9, 0], 0, 0, 1, 1]],
      },
    });
    const { magic, checker } = await bothResults(deck, layout, scratch);
    expect(magic).toEqual({
      ...checker,
      violations: [{ rule: "a", severity: "error", bbox: [0.1, 0.1, 0.25, 0.5] }],
    });
  });

  it("is exact up to the edge of its range, and refuses what lies beyond", async () => {
    const at = (x: number) =>
      scratch.gds(
        draw({ top: { boxes: [0, 299].map((d) => [A, x + d, -x, x + d + 100, 1 - x]) } }),
      );
    expect((await run(deck, at(268_000_000))).violations).toMatchObject([
      { rule: "a", bbox: [268_000.1, -268_000, 268_000.299, -267_999.999] },
    ]);
    await expect(run(deck, at(269_000_000))).rejects.toThrow(/reaches over 268435 um/);
  });

  it("reads CIF, and reports in the common form with the common exit status", () => {
    const rules = scratch.write("house.rules", SOURCE);
    const cif = scratch.write("x.cif", "DS 1; 9 top; L CX; B 20 20 10 10; DF; C 1; E");
    const ran = rulec(["check", rules, cif, "--tool", "magic", "--format", "json"]);
    expect(ran.status).toBe(1);
    expect(JSON.parse(ran.stdout).violations).toMatchObject([
      { rule: "text", bbox: [0, 0, 0.2, 0.2] },
    ]);
  });

  it("works in a temporary folder with an odd name", async () => {
    vi.stubEnv("TMPDIR", dirname(scratch.write("t mp [exit] $x {/keep", "")));
    expect(await run(deck, plain())).toMatchObject({ violations: [], unchecked: [] });
  });

  it("joins no nets by a text that lies beside its own layer", async () => {
    const boxes = [0, 350].map((x) => [B, x, 0, x + 100, 500] as const);
    const texts = [50, 400].map((x) => [A, "vdd", x, 50] as const);
    const results = await bothResults(deck, draw({ top: { boxes, texts } }), scratch);
    expect(results.magic.violations).toMatchObject([{ rule: "nets" }]);
    expect(differences(deck, results)).toEqual([]);
  });

  it("leaves unchecked only the rules that a slanted edge concerns, and checks them elsewhere", async () => {
    const layout = draw({
      top: {
        polygons: [[A, [5000, 0, 6000, 0, 5000, 1000]]],
        boxes: [
          ...line.boxes,
          [A, 250, 0, 350, 500],
          [B, 5000, 0, 6000, 1000],
          [CUT, 0, 0, 50, 50],
        ],
      },
    });
    expect(await run(deck, scratch.gds(layout))).toMatchObject({
      violations: [{ rule: "a", bbox: [0.1, 0, 0.25, 0.5] }],
      unchecked: [{ rule: "a", reason: "Magic cannot measure at the slanted edges of a" }],
    });
  });
});
