// Audits of decks in the real tools.

import { readFileSync, rmSync } from "node:fs";
import { expect, it } from "vitest";
import { loadTarget } from "../../src/targets/registry.js";
import { openDeck } from "../../src/handwritten/deck.js";
import { audit } from "../../src/verify/audit/audit.js";
import { JobQueue } from "../../src/verify/queue.js";
import { entriesOf } from "../../src/verify/matrix.js";
import { isSlanted } from "../../src/verify/pieces.js";
import { scratchFolder } from "../support/scratch.js";
import { describeWithKLayout, describeWithMagic } from "../support/tools.js";
import { deck, faults, patterns } from "./mini.js";

const scratch = scratchFolder();
// One sheet, so one start of the tool.
const square = patterns.filter(({ shapes }) => !shapes.some(({ points }) => isSlanted(points)));

async function run(name: string, text: string, defined: string[] = [], some = square) {
  const audited = openDeck(scratch.write(name, text), defined);
  const { evidence, notes } = await audit(deck, some, audited, new JobQueue());
  const entries = entriesOf(deck, [audited.tool], evidence);
  return { entries, notes, faults: faults(entries) };
}

async function built(target: "klayout" | "magic", suffix: string) {
  return (await (await loadTarget(target)).emit(deck)).find(({ name }) => name.endsWith(suffix))!
    .text;
}

const allMissedBut = (...right: string[]) =>
  Object.fromEntries(deck.rules.flatMap(({ id }) => (right.includes(id) ? [] : [[id, "missed"]])));

describeWithKLayout("an audit of a KLayout deck", () => {
  it("finds the usual faults of a hierarchical deck that names no report file", async () => {
    const { entries, faults } = await run(
      "it's a deck.drc",
      `source($layout_file, $top_cell)
      report("old deck")
      deep
      l = $lambda.to_f
      m1, via, m2, m3 = [49, 50, 51, 62].map { |number| input(number, 0) }
      m1.width(3 * l).output("narrow")
      m1.space(0.6 * l).output("microns scaled by lambda")
      via.without_area(0.16).output("cut area")
      via.width(2 * l).output("cut width")
      via.space(3 * l).output("cuts")
      m1.enclosing(via, 3 * l).output("a neighbour's constant")
      (via - m1).output("bare below")
      m2.enclosing(via, l).output("above")
      (via - m2).output("bare above")
      m2.width(3 * l).output("thin")
      m2.space(4 * l).output("close")
      m2.isolated(9 * l).output("potential ignored")
      m3.width(5 * l).output("top width")
      m3.space(3 * l).output("top space")
      m3.sized(-5 * l).sized(5 * l).separation(m3, 6 * l).output("wide never fires")
      m1.with_density(0..0.9, tile_size(10.um)).output("density")`,
      ["lambda=0.2", "layout_file={input}"],
    );
    const { "2.S": _, ...rest } = faults;
    expect(rest).toEqual({
      "1.S": "missed",
      "V.1": "false-alarm",
      "2.N": "false-alarm",
      "3.B": "missed",
    });
    const { findings } = entries.find(({ rule }) => rule === "V.1")!;
    expect(new Set(findings.map(({ category }) => category))).toEqual(
      new Set(["a neighbour's constant"]),
    );
  });

  it("blames both rules of a layer that is checked unmerged", async () => {
    const { faults } = await run(
      "raw.drc",
      `source($input)
      report("raw", $report)
      m3 = input(62, 0).raw
      m3.width(1.0).output("a")
      m3.space(0.6).output("b")`,
    );
    expect([faults["3.W"], faults["3.S"]]).toEqual(["false-alarm", "false-alarm"]);
  });

  it("reads the markers of a deck that has no source and writes a layout", async () => {
    const text = 'target("errors.gds")\ninput(49, 0).width(0.6).polygons(1).output(100, 0)';
    expect((await run("target.drc", text)).faults).toEqual(allMissedBut("1.W"));
  });

  it("judges an edited copy of a generated macro", async () => {
    const text = await built("klayout", ".lydrc");
    const edited = text.replace(/(rule\("3\.W".*\n.*?)1(\.0)?\.um/, "$10.9.um");
    expect(edited).not.toBe(text);
    expect((await run("mini.lydrc", edited)).faults).toEqual({ "3.W": "missed" });
  });

  it("refuses a deck that crashes after its report is opened, or has none", async () => {
    const crash = 'source($input)\nreport("x", $report)\nraise "out of luck"';
    await expect(run("crash.drc", crash)).rejects.toThrow(
      /crash.drc: KLayout failed: out of luck \(line 3/,
    );
    await expect(run("mute.drc", "source($input)\n")).rejects.toThrow("it wrote no report");
  });
});

const TECH = `tech\n format 35\n old\nend
planes\n p1\n p3\nend
types\n p1 m1\n p3 m3\nend
contact\nend\nstyles\nend\ncompose\nend\nconnect\nend
cifoutput\nstyle out\n scalefactor 100\nend
cifinput
style lambda=0.5\n scalefactor 50\n layer m1 A\n calma A 49 *
style lambda=0.2\n scalefactor 20\n layer m1 A\n layer m3 C\n calma A 49 *\n calma C 62 *
end
drc
 width m1 3 "narrow {"
 spacing m1 m1 4 touching_ok "too [close]"
 width m3 5 "thin"
 spacing m3 m3 3 touching_ok "near"
 width m9 5 "no such type"
end
extract\nstyle none\n planeorder p1 0\n planeorder p3 1\nend`;

describeWithMagic("an audit of a Magic tech file", () => {
  it("takes the style with the rules' lambda, refines its grid, and passes on Magic's remarks", async () => {
    const { faults, notes } = await run("an old [one].tech", TECH, [], patterns);
    expect(faults).toEqual({ ...allMissedBut("1.W", "3.W", "3.S"), "1.S": "false-alarm" });
    expect(notes.join("\n")).toMatch(
      /style lambda=0\.2\n.*line \d+: .*m9[^]*does not read .*50\/0/,
    );
  });

  it("takes settings, and refuses unknown ones", async () => {
    expect((await run("old.tech", TECH, ["euclidean=off"])).faults["3.S"]).toBe("false-alarm");
    await expect(run("old.tech", TECH, ["istyle=new"])).rejects.toThrow('no cifinput style "new"');
    await expect(run("old.tech", TECH, ["istile=new"])).rejects.toThrow('did you mean "istyle"');
  });

  it.each(["", "hello\n", TECH.replace(/planes[^]*?end/, "")])(
    "refuses a broken file, %#",
    async (text) => {
      await expect(run("broken.tech", text)).rejects.toThrow(/broken.tech: Magic failed/);
    },
  );

  it("judges a generated file's live rules, and the rest by its script", async () => {
    const text = await built("magic", ".tech");
    const script = scratch.write("built/mini.tcl", await built("magic", ".tcl"));
    expect((await run("built/mini.tech", text, [], patterns)).faults).toEqual({});

    rmSync(script);
    const edited = readFileSync(scratch.path("built/mini.tech"), "utf8").replace(/.*"3\.W .*/, "");
    const alone = await run("built/mini.tech", edited);
    expect(alone.faults).toEqual({ "3.W": "missed", "2.N": "unsupported" });
    expect(alone.entries.find(({ rule }) => rule === "2.N")!.reason).toContain("script mini.tcl");
  });
});
