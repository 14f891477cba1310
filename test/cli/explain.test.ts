import { spawnSync } from "node:child_process";
import { describe, expect, it } from "vitest";
import { deckOf } from "../support/compile.js";
import { scratchFolder } from "../support/scratch.js";

const scratch = scratchFolder();
const explain = (...args: string[]) =>
  spawnSync(process.execPath, ["bin/rulec.js", "explain", ...args], { encoding: "utf8" });

const SOURCE = `language 1
technology house "House"
option ratio: number
layer poly gds 4/1 "Poly"; layer diff gds 5; layer thick cif TH; layer unused gds 9
let gate = poly & diff
let thick_gate = gate inside thick
connect diff, poly
section "Gates" in um {
  rule G.1 "Length | 100% <sure>" width thick_gate >= 0.3 severity warning
    note "From source to drain."
  rule G.2 "Antenna" antenna poly to diff <= ratio
  rule G.3 "Gates may bend" permitted
}
`;
const house = scratch.write("house.rules", SOURCE);

describe("rulec explain", () => {
  it("spells a layer of edges", () => {
    const { stdout } = explain("test/patterns/edges.rules", "gate.l");
    expect(stdout).toMatch(/Checks +width channel >= 280 nm/);
    expect(stdout).toMatch(/Where +channel = \(edges of poly\) inside diff/);
  });

  it("shows a rule with the layers behind it, and no others", () => {
    const { status, stdout } = explain(house, "G.1");
    expect(status).toBe(0);
    // What other tools leave unchecked is their own tests' matter.
    const lines = stdout.split("\n").filter((line) => !line.includes("Not checked in full"));
    expect(lines.map((line) => line.trim().replace(/ +/g, " "))).toEqual([
      "G.1 Length | 100% <sure>",
      "",
      expect.stringMatching(/^Technology House, variant /),
      "Section Gates",
      "Severity warning",
      "Checks width thick_gate >= 0.3 um",
      "Where gate = poly & diff",
      "thick_gate = gate inside thick",
      "Layers poly GDS 4/1 Poly",
      "diff GDS 5",
      "thick CIF TH",
      "Note From source to drain.",
      expect.stringMatching(/^Checked by builtin, klayout/),
      "Source house.rules:9:3",
      "",
    ]);
  });

  it("gives the value of the chosen variant", () => {
    const { stdout } = explain("scmos", "9.2", "--variant", "SCN6M_DEEP.TSMC018");
    expect(stdout).toContain("space metal2 >= 4 lambda (0.36 um)");
  });

  it("says why a rule is unchecked, until its option is set", () => {
    expect(explain(house, "G.2").stdout).toMatch(/Checked by +no tool\n +Unchecked: .*ratio/);
    expect(explain(house, "G.2", "--set", "ratio=50").stdout).toMatch(/<= 50\n[^]*by +builtin/);
  });

  it("reads an IR file, and knows a rule that only permits", () => {
    const ir = scratch.write("house.ir.json", JSON.stringify(deckOf(SOURCE)));
    expect(explain(ir, "G.3").stdout).toMatch(/Checks +none: the rule only permits/);
  });

  it.each([
    ["MT.S.1", 'did you mean "M9.S.1"?'],
    ["Mx.S.1", '"M2.S.1", "M3.S.1", "M4.S.1", "M5.S.1", "M6.S.1", "M7.S.1", "M8.S.1"'],
  ])("leads from the manual's %s to the numbered ids", (id, suggestion) => {
    expect(explain("saed90", id).stderr).toContain(suggestion);
  });

  it.each([
    ["g.2", 'did you mean "G.2"?'],
    ["G", 'did you mean "G.1", "G.2" or "G.3"?'],
    ["nothing", "--target manual"],
  ])("exits with 2 and a suggestion for the id %s", (id, suggestion) => {
    const { status, stdout, stderr } = explain(house, id);
    expect([status, stdout]).toEqual([2, ""]);
    expect(stderr).toContain(`has no rule "${id}"`);
    expect(stderr).toContain(suggestion);
  });
});
