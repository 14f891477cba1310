import { chmodSync } from "node:fs";
import { dirname } from "node:path";
import { fileURLToPath } from "node:url";
import { afterEach, describe, expect, it, vi } from "vitest";
import { readLayout } from "../../../src/layout/read.js";
import { run as real } from "../../../src/targets/calibre/run.js";
import { run as simulated } from "../../../src/targets/calibre/simulate.js";
import { rulec } from "../../support/cli.js";
import { deckOf } from "../../support/compile.js";
import { draw } from "../../support/draw.js";
import { scratchFolder } from "../../support/scratch.js";

const scratch = scratchFolder();
const SOURCE = `layer a gds 1/0 cif CA
layer mark cif CX
rule width "" width a >= 100nm
rule space "" space a >= 100nm
rule mark "" forbid mark`;
const deck = deckOf(SOURCE);
const line = { boxes: [[[1, 0], 0, 0, 90, 500] as const] };
const layout = scratch.gds(draw({ 'a "cell"*': line }));
const WIDTH = { rule: "width", severity: "error", bbox: [0, 0, 0.09, 0.5] };
const cif = scratch.write("x.cif", "DS 1; 9 top; L CA; B 10 50 5 25; L CX; B 2 2 1 1; DF; E");

const mock = fileURLToPath(new URL("mock-calibre.js", import.meta.url));
chmodSync(
  scratch.write("bin/calibre", `#!/bin/sh\nexec "${process.execPath}" "${mock}" "$@"\n`),
  0o755,
);

function withMock(fault: string, path = layout) {
  vi.stubEnv("PATH", scratch.path("bin"));
  vi.stubEnv("MOCK_COPY", scratch.path("seen.gds"));
  vi.stubEnv("MOCK_FAULT", fault);
  return real(deck, path, {});
}
afterEach(() => vi.unstubAllEnvs());

describe("--tool calibre, with a mock of the program", () => {
  it("reports its results by rule id, in microns", async () => {
    const result = await withMock("");
    expect(result).toEqual({ top: 'a "cell"*', violations: [WIDTH], unchecked: [], notes: [] });
  });

  it("works under a TMPDIR that no run file could name", async () => {
    vi.stubEnv("TMPDIR", dirname(scratch.write('"a" $HOME\n/file', "")));
    expect((await withMock("")).violations).toEqual([WIDTH]);
  });

  it("hands it CIF as GDSII", async () => {
    await withMock("", cif);
    const numbers = readLayout(scratch.path("seen.gds")).layers.map(({ gds }) => gds!.layer);
    expect(numbers.sort()).toEqual([1, 999]);
  });

  it.each([
    ["status", "Calibre failed: it exited with status 3"],
    ["signal", "ended by SIGKILL"],
    ["error", "Calibre failed: no licence"],
    ["silent", "cannot read Calibre's results"],
    ["empty", "the file ends"],
    ["cut", "the file ends"],
    ["missing", "check R_space is missing"],
    ["capped", "has 1 of its 7 results"],
    ["cell", 'for a cell "other"'],
    ["precision", "precision 1000, not 10000"],
    ["twice", "appears twice"],
    ["foreign", "no check of the rule file"],
  ])("takes no run with the fault %s for a result", async (fault, message) => {
    await expect(withMock(fault)).rejects.toThrow(message);
  });

  it("exits with 2 where there is no such program", () => {
    const args = ["check", scratch.write("x.rules", SOURCE), layout, "--tool", "calibre"];
    const { status, stdout, stderr } = rulec(args, { env: { PATH: scratch.path("nowhere") } });
    expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
    expect(stderr).toContain("Calibre is not on the PATH");
  });
});

describe.each([
  ["calibre", real],
  ["calibre-sim", simulated],
])("--tool %s refuses", (_, run) => {
  const two = scratch.gds(draw({ one: line, two: line }));
  const foreign = scratch.gds(draw({ top: { boxes: [[[1, 5], 0, 0, 9, 9]] } }));

  it.each([
    ["several top cells", two, undefined, "has 2 top cells"],
    ["a missing cell", two, "three", 'no cell named "three"'],
    ["a layout without the technology's layers", foreign, undefined, "no polygon on any layer"],
    ["a missing file", scratch.path("gone.gds"), undefined, "cannot read"],
  ])("%s", async (_, path, top, message) => {
    vi.stubEnv("PATH", scratch.path("nowhere"));
    await expect(run(deck, path, { top })).rejects.toThrow(message);
  });
});

describe("--tool calibre-sim", () => {
  it("checks the chosen cell, even below the top", async () => {
    const path = scratch.gds(draw({ line, top: { instances: [{ cell: "line", x: 5000 }] } }));
    expect(await simulated(deck, path, { top: "line" })).toMatchObject({ violations: [WIDTH] });
  });

  it("reads CIF layers, also those without a GDS number", async () => {
    const { violations } = await simulated(deck, cif, {});
    expect(violations).toEqual([{ rule: "mark", severity: "error", bbox: [0, 0, 0.02, 0.02] }]);
  });

  it("leaves out, with a note, a foreign layer on a number that the rule file uses", async () => {
    const boxes = [...line.boxes, ...[999, 1000].map((n) => [[n, 0], 0, 0, 500, 500] as const)];
    const { violations, notes } = await simulated(deck, scratch.gds(draw({ top: { boxes } })), {});
    expect(violations).toEqual([WIDTH]);
    expect(notes.join()).toContain("no such layer: 999/0 (1 shape), 1000/0 (1 shape)");
  });

  it("refuses a layout too large for its precision", async () => {
    const far = scratch.gds(draw({ top: { boxes: [[[1, 0], 0, 0, 2e8, 500]] } }));
    await expect(simulated(deck, far, {})).rejects.toThrow("107374 um from the origin");
  });
});
