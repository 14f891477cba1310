import { expect, it } from "vitest";
import { deckOf } from "../../support/compile.js";
import { draw } from "../../support/draw.js";
import { scratchFolder } from "../../support/scratch.js";
import { describeWithMagic } from "../../support/tools.js";
import { built, INTERNAL_UNITS } from "./built.js";

const scratch = scratchFolder();
const deck = deckOf(`manufacturing grid 10nm
  layer poly gds 1
  layer active gds 2
  layer well gds 3
  layer cut gds 4
  let gate = poly & active
  section "" in nm {
    rule cap "" extension poly past active >= 100
    rule drain "" extension active past poly >= 150
    rule length "" width gate >= 60
    rule gates "" space gate >= 80
    rule out "" space (active - well) to well >= 300
    rule in "" enclosure (active & well) by well >= 200
    rule field "" space poly to active >= 50 allow crossing
    rule cut "" size cut == 40 x 40
    rule head "" space (cut overlapping poly) to active >= 120
    rule on "" forbid cut & gate
  }`);

/** Tcl that paints a box, in steps of the grid. */
const box = (layer: string, sides: string) => `box values ${sides}; paint ${layer}`;
const ACTIVE = box("active", "0 0 36 20");
const GATE = box("poly", "15 -10 21 30");
const SHOW = `proc fresh {name} {cellname create $name; load $name}
proc show {} {
  drc catchup; select top cell; box grow c 99
  puts "LIVE [lsort [lmap {why boxes} [drc listall why] {lindex [split $why] 0}]]"}`;

/** What is drawn, and the rules that it breaks. */
const CASES: [string[], string][] = [
  [[ACTIVE, GATE], ""],
  [[ACTIVE, box("poly", "15 -10 21 29")], "cap"],
  [[box("active", "0 0 35 20"), GATE], "drain"],
  [[ACTIVE, box("poly", "15 -10 20 30")], "length"],
  // Between two gates, the drain goes on under the second.
  [[box("active", "0 0 50 20"), GATE, box("poly", "29 -10 35 30")], ""],
  [[box("active", "0 0 49 20"), GATE, box("poly", "29 -10 35 30")], "drain"],
  [[box("active", "0 0 50 20"), GATE, box("poly", "28 -10 34 30")], "gates"],
  [[ACTIVE, box("poly", "15 -10 21 20")], "cap drain"],
  [[ACTIVE, box("well", "66 0 99 20")], ""],
  [[ACTIVE, box("well", "65 0 99 20")], "out"],
  [[ACTIVE, box("well", "-20 -20 56 40")], ""],
  [[ACTIVE, box("well", "-20 -20 55 40")], "in"],
  [[ACTIVE, box("poly", "41 0 60 20"), box("cut", "48 8 52 12")], ""],
  [[ACTIVE, box("poly", "40 0 60 20")], "field"],
  // The whole cut counts, though only its far edge is on poly.
  [[ACTIVE, box("poly", "50 0 60 20"), box("cut", "47 8 51 12")], "head"],
  [[ACTIVE, box("poly", "51 0 60 20"), box("cut", "47 8 51 12")], ""],
  [[ACTIVE, GATE, box("cut", "16 8 20 12")], "head on"],
];

describeWithMagic("live rules on derived layers", () => {
  const typed = (...commands: string[]) => {
    const files = built(deck, scratch);
    const start = [`source ${files.script}`, INTERNAL_UNITS, SHOW];
    const { printed, stderr } = files.typed([...start, ...commands].join("\n"));
    expect(stderr).toBe("");
    return printed!.match(/(?<=^LIVE ).*/gm);
  };

  it("pass at the limit and fail one step past it", () => {
    const cells = CASES.map(([boxes], k) => `fresh c${k}; ${boxes.join("; ")}; show`);
    expect(typed(...cells)).toEqual(CASES.map(([, broken]) => broken));
  });

  it("follow an edit far from the error, also across cells and around a run of the script", () => {
    // Unlike `drc why`, the count is of the errors that the background checker has kept.
    const count = 'drc catchup; select top cell; puts "LIVE [expr {[drc list count total] > 0}]"';
    const [near, away] = [box("well", "65 0 99 20"), "box values 65 0 66 20; erase well"];
    const steps = [
      `fresh top; ${ACTIVE}`,
      near,
      away,
      `${near}; puts "LIVE [rulec_check] marker"; ${INTERNAL_UNITS}`,
      away,
      `fresh parent; box values 0 0 0 0; getcell top`,
      near,
    ];
    expect(typed(...steps.flatMap((step) => [step, count]))).toEqual([
      ...["0", "1", "0", "1 marker", "1", "0", "0", "1"],
    ]);
  });

  it("have their distances again after rulec_check, once a layout has refined the grid", () => {
    const offGrid = scratch.gds(draw({ fine: { boxes: [[[3, 0], 0, 0, 105, 100]] } }));
    const drawn = (name: string, left: number) =>
      `fresh ${name}; ${box("active", "0 0 72 40")}; ${box("well", `${left} 0 199 40`)}; show`;
    const before = `fresh top; ${ACTIVE}; show`;
    const files = built(deck, scratch);
    const start = [`source ${files.script}`, INTERNAL_UNITS, SHOW, before, `gds read ${offGrid}`];
    const rest = ["load top; rulec_check", drawn("a", 132), drawn("b", 131)];
    const { printed } = files.typed([...start, ...rest].join("\n"));
    expect(printed!.match(/(?<=^LIVE ).*/gm)).toEqual(["", "", "out"]);
  });
});
