import { readFileSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { expect, it } from "vitest";
import { writeGds } from "../../../src/layout/gds-writer.js";
import { run } from "../../../src/targets/magic/run.js";
import { deckOf } from "../../support/compile.js";
import { type CellDrawing, draw } from "../../support/draw.js";
import { scratchFolder } from "../../support/scratch.js";
import { describeWithMagic } from "../../support/tools.js";
import { built, INTERNAL_UNITS } from "./built.js";

const scratch = scratchFolder();
const [A, B] = [1, 2].map((layer) => [layer, 0] as const);

const SOURCE = `manufacturing grid 50nm
  layer a gds 1/0 also 300/0
  layer b gds 2/0
  rule gap "Space" space a >= 200nm
  rule far "Far apart" space a to b >= 5um
  rule grid "Grid" grid a on 50nm
  rule grown "Derived" forbid (a grown 49nm) & b`;
const deck = deckOf(SOURCE);

const lines = (gap: number): CellDrawing => ({
  boxes: [
    [A, 0, 0, 100, 500],
    [A, 100 + gap, 0, 500, 500],
  ],
});
const placing = (instance: object) =>
  draw({ part: lines(200), top: { instances: [{ cell: "part", ...instance }] } });

describeWithMagic("the script in batch", () => {
  const files = built(deck, scratch);
  const check = (cells: Record<string, CellDrawing>, top?: string) =>
    files.batch(scratch.gds(draw(cells)), top);

  it("exits with 0 on a clean layout, and names the layers that it does not know", () => {
    const texts = [[[63, 0], "on a layer of its own", 0, 0]] as const;
    const unknown = {
      boxes: [[[9, 4], 0, 0, 50, 50]],
      texts,
      instances: [{ cell: "part" }],
    } as const;
    expect(check({ part: lines(200), top: unknown })).toMatchObject({
      status: 0,
      stderr: "",
      lines: [
        expect.stringMatching(/^NOTE .* no such layer: 9\/4$/),
        "DONE 0 markers, 0 rules unchecked",
      ],
    });
  });

  it("finds errors between cells and in turned arrays, and exits with 1", () => {
    const array = { columns: 2, columnY: 650 };
    const cells = { part: lines(200), top: { instances: [{ cell: "part", angle: 90, array }] } };
    expect(check(cells)).toMatchObject({
      status: 1,
      lines: ["VIOLATION gap -0.5 0.5 0 0.65", "DONE 1 markers, 0 rules unchecked"],
    });
  });

  it("measures off-grid shapes exactly, and distances past Magic's limit for round corners", () => {
    const corner = (y: number): CellDrawing => ({
      boxes: [...lines(199).boxes!, [B, 3500, y, 4000, 5000]],
    });
    const near = ["gap 0.1 0 0.299 0.5", "grid 0.299 0 0.299 0", "grid 0.299 0.5 0.299 0.5"];
    const found = (y: number) => check({ top: corner(y) }).lines.slice(0, -1);
    expect(found(4500)).toEqual(near.map((line) => `VIOLATION ${line}`));
    expect(found(4499)).toContain("VIOLATION far 0.5 0.5 3.5 4.499");
  });

  it("takes a gzipped file with an odd name, and a top cell with an odd name", () => {
    const name = "a[0]$b{c}.mag";
    const bytes = gzipSync(writeGds(draw({ [name]: lines(150), other: lines(200) })));
    const ran = files.batch(scratch.write("$HOME [exit] {x", bytes), name);
    expect(ran.stdout).toContain(`TOP ${name}\nVIOLATION gap 0.1 0 0.25 0.5\n`);
  });

  it("takes a cell of Magic's own, and refuses one that lacks a subcell", () => {
    const cell = (name: string, body: string) =>
      scratch.write(`cells/${name}.mag`, `magic\ntech ${deck.technology}\n${body}<< end >>\n`);
    const paint = "<< a >>\nrect 0 0 2 10\n";
    const use = (name: string) =>
      `use ${name} u\ntimestamp 1\ntransform 1 0 5 0 1 0\nbox 0 0 2 10\n`;
    // Its grid is finer, which Magic learns only as it flattens.
    cell("line", "magscale 1 2\n<< a >>\nrect 1 0 4 20\n");
    expect(files.batch(cell("pair", paint + use("line"))).lines[0]).toBe(
      "VIOLATION gap 0.1 0 0.275 0.5",
    );
    expect(files.batch(cell("broken", paint + use("lost")))).toMatchObject({
      status: 2,
      lines: [],
    });
  });

  const whole = writeGds(placing({}));
  const renamed = Buffer.from(whole);
  renamed.write("lost", renamed.lastIndexOf("part"));
  const gds = (layout: Parameters<typeof writeGds>[0]) => () => scratch.gds(layout);

  it.each<[string, () => string | undefined, RegExp, string?]>([
    ["no input", () => undefined, /set RULEC_INPUT/],
    ["a missing file", () => scratch.path("none.gds"), /cannot read .*none.gds/],
    ["another format", () => scratch.write("x.cif", "DS 1; DF; E"), /is not GDSII/],
    ["a file cut short", () => scratch.write("short.gds", whole.slice(0, -4)), /cut short/],
    ["a missing subcell", () => scratch.write("lost.gds", renamed), /no cell named lost/, "top"],
    ["a missing top cell", gds(placing({})), /no cell named chip/, "chip"],
    ["two top cells", gds(draw({ p: lines(200), q: lines(200) })), /several top cells: p, q/],
    ["no known layer", gds(draw({ top: { boxes: [[[7, 0], 0, 0, 50, 50]] } })), /no polygon/],
    ["a magnified instance", gds(placing({ magnification: 2 })), /misread a magnified/],
    ["a slanted instance", gds(placing({ angle: 30 })), /misread a slanted/],
    ["a skewed array", gds(placing({ array: { rows: 2, rowX: 50, rowY: 900 } })), /skewed/],
    ["a number above 255", gds(draw({ top: { boxes: [[[300, 0], 0, 0, 50, 50]] } })), /layer 300/],
    [
      "a long text",
      gds(draw({ top: { ...lines(200), texts: [[A, "x".repeat(400), 0, 0]] } })),
      /256 bytes/,
    ],
    ["too fine a grid", gds(draw({ top: lines(2001) }, 10_000)), /grid is 1\/500/],
    [
      "a grid that Magic rounds",
      gds(draw({ top: lines(20001) }, 100_000)),
      /^ERROR Magic would round/,
    ],
  ])("exits with 2 on %s", (_, layout, message, top) => {
    expect(files.batch(layout(), top)).toMatchObject({
      status: 2,
      lines: [],
      stderr: expect.stringMatching(message),
    });
  });

  it("exits with 2 on a layout that has only marker layers", () => {
    const tagged = deckOf('layer m gds 1/0\nlayer tag gds 2/0 marker\nrule 1 "" width m >= 1um');
    const layout = scratch.gds(draw({ top: { boxes: [[[2, 0], 0, 0, 50, 50]] } }));
    expect(built(tagged, scratch).batch(layout)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/mask layer/),
    });
  });

  it("exits with 2 on a tech file that is damaged, or from another build", () => {
    const own = built(deck, scratch);
    const layout = scratch.gds(placing({}));
    writeFileSync(own.tech, readFileSync(files.tech, "utf8").replaceAll("edge4way", "egde4way"));
    expect(own.batch(layout)).toMatchObject({ status: 2, stderr: expect.stringContaining("egde") });
    writeFileSync(
      own.tech,
      readFileSync(built(deckOf(SOURCE.replace("5um", "6um")), scratch).tech),
    );
    expect(own.batch(layout).stderr).toMatch(/needs the .*tech that was built with it/);
  });
});

describeWithMagic("the script in a Magic that behaves otherwise", () => {
  const files = built(deck, scratch);
  /** Puts Tcl ahead of each of Magic's commands, where it sees `name` and `args`. */
  const ahead = (body: string) => `
    foreach name {tech drc undo snap gds cif load cellname flatten box paint save} {
      rename ::magic::$name ::real::$name
      proc ::magic::$name args [string cat "set name $name;" {${body}
        namespace eval ::real [list $name {*}$args]}]
    }`;
  const WARNING = `puts stderr "Warning: $name is deprecated (call [incr ::calls])."`;
  const layout = (gap: number) => scratch.gds(draw({ top: lines(gap) }));

  it("gives its verdicts though every command prints a new warning", () => {
    expect(files.batch(layout(200), undefined, ahead(WARNING)).status).toBe(0);
    expect(files.batch(layout(150), undefined, ahead(WARNING))).toMatchObject({
      status: 1,
      lines: ["VIOLATION gap 0.1 0 0.25 0.5", "DONE 1 markers, 0 rules unchecked"],
    });
  });

  it("stops at an unknown complaint that only the user's layout draws", () => {
    const body = `${WARNING}
      if {"$name $args" eq "gds read layout.gds" && [incr ::reads] == 2} {puts stderr "Lost a shape."}`;
    expect(files.batch(layout(200), undefined, ahead(body))).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/^ERROR .* faithfully: Lost a shape/),
    });
  });

  it.each([
    "tech load",
    "gds read",
    "load",
    "flatten",
    "save",
    "paint",
    "box",
    "drc style",
    "drc listall",
  ])('stops if "%s" does nothing, and passes on what it printed', (command) => {
    const body = `if {[string match "${command} *" "$name $args"]} {puts stderr "No can do."; return}`;
    expect(files.batch(layout(150), undefined, ahead(body))).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/^ERROR .*\n(.*\n)*Magic said: No can do/),
    });
  });
});

describeWithMagic("labels in a batch run", () => {
  const source = `layer a gds 1\nlayer b gds 2\nlayer cut gds 3\nconnect a, b by cut
    label a\njoin labels\nrule nets "" space a >= 200nm between nets`;
  const check = (on: typeof A) => {
    const texts = [50, 300].map((x) => [on, "vdd", x, 50] as const);
    const layout = scratch.gds(draw({ top: { ...lines(150), texts } }));
    return built(deckOf(source), scratch).batch(layout);
  };

  it("join nets", () => expect(check(A).status).toBe(0));

  it("join none from another layer, though older versions of Magic move them there", () => {
    const { status, lines, stderr } = check(B);
    expect(`${status} ${lines[0] ?? stderr}`).toMatch(
      /^(1 VIOLATION nets 0.1 0 0.25 0.5|2 ERROR Magic moved a text)/,
    );
  });
});

describeWithMagic("the script in the editor", () => {
  it("checks the cell in the window, leaves feedback, and puts everything back", () => {
    const { printed, stderr } = built(deck, scratch).typed(`
      source ${deck.technology}.tcl
      gds read ${scratch.gds(draw({ top: lines(200) }))}; load top; ${INTERNAL_UNITS}
      puts "COUNT [rulec_check]"
      box values 2 0 3 10; paint a
      puts "COUNT [rulec_check]"
      puts "STATE [lsort [cellname list allcells]] [box values] [drc list style] [drc status]"
      box values 0 0 10 10; feedback why`);
    expect(stderr).toBe("");
    expect(printed!.match(/^COUNT .*/gm)).toEqual(["COUNT 0", "COUNT 1"]);
    expect(printed).toMatch(/^STATE (\(UNNAMED\) )?top 2 0 3 10 live 1\ngap Space: space a >= /m);
  });

  it.each(["default", "microns print", "lambda"])(
    "works in the units %s, and gives them back after a check and after an error",
    (units) => {
      const { printed } = built(deck, scratch).typed(`
        source ${deck.technology}.tcl
        gds read ${scratch.gds(draw({ top: lines(175) }))}; load top
        box values 1um 1um 2um 3um
        catch {magic::units ${units}}; snap lambda
        proc state {} {catch {magic::units list} units; puts "STATE $units [snap list] [box values]"}
        state; rulec_check; state
        load empty; box values 1um 1um 2um 3um; catch rulec_check cause; puts $cause; state
        load top; ${INTERNAL_UNITS}; feedback find; puts "AT [box values]"`);
      const [before, ...after] = printed!.match(/^STATE .*/gm)!;
      expect(after).toEqual([before, before]);
      expect(printed).toMatch(/^the cell has no polygon/m);
      // The layout has halved the grid of 50 nm.
      expect(printed).toMatch(/^AT 4 0 11 20$/m);
    },
  );
});

describeWithMagic("users' text", () => {
  const odd = `it's "50% of $HOME" [exit 3] {a \\ %s %d ; # \u00b5m \u{1f600}`;
  const plain = deckOf(`layer space gds 1\nlayer end gds 2\nlayer ${"long".repeat(30)} gds 3
    rule gap "" space space >= 200nm
    rule width "" width end >= 200nm`);
  const rules = plain.rules.map((rule, k) => ({
    ...rule,
    description: k === 0 ? odd : `${"\u00b5".repeat(5000)}\\`,
    section: `${odd}\n}\\`,
    unchecked: odd,
  }));
  const hostile = { ...plain, title: `${odd}\\`, options: { name: `${odd} }\\` }, rules };
  const layout = draw({ top: { boxes: [...lines(150).boxes!, [B, 0, 0, 100, 500]] } });

  it("stays text in the script and in live messages", () => {
    const files = built(hostile, scratch);
    const { printed, stderr } = files.typed(`
      encoding system utf-8; fconfigure stdout -encoding utf-8
      source ${plain.technology}.tcl; gds read ${scratch.gds(layout)}; load top
      rulec_check; select top cell; box grow c 500; drc why; feedback why`);
    expect(stderr).toBe("");
    expect(printed).toContain(`gap ${odd}: space space >= 200`);
    expect(printed).toContain(`UNCHECKED gap: ${odd}\n`);
    expect(printed).toContain(
      "gap it's '50\uff05 of \uff04HOME' [exit 3] {a / \uff05s \uff05d ; # \u00b5m",
    );
    expect(printed).toMatch(/^width \u00b5{100,200}\.\.\.$/m);
  });

  it("does not disturb a run by rulec", async () => {
    const { violations } = await run(hostile, scratch.gds(layout));
    expect(violations.map(({ rule }) => rule)).toEqual(["gap", "width"]);
  });
});
