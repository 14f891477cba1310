import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { checkLayout } from "../../src/checker/check.js";
import type { Result } from "../../src/ir/result.js";
import type { Deck } from "../../src/ir/types.js";
import { shippedPath } from "../../src/language/load.js";
import type { Layout } from "../../src/layout/model.js";
import { chooseTop } from "../../src/layout/top.js";
import { run } from "../../src/targets/klayout/run.js";
import { box } from "../support/cases/shapes.js";
import { diagnosticsOf, shippedDecks } from "../support/compile.js";
import { draw } from "../support/draw.js";
import { scratchFolder } from "../support/scratch.js";
import { describeWithKLayout } from "../support/tools.js";
import {
  CLIPS,
  DECK,
  DENSITY_CLIPS,
  DEVICES,
  FILLED_BLOCK,
  layoutOf,
  SHEETS,
} from "./saed90-cases.js";
import { around, cutAt, fillOf, flat, metal, NIMP, NWELL, tap, via } from "./saed90-draw.js";

const scratch = scratchFolder();
const check = (deck: Deck, layout: Layout) => checkLayout(deck, layout, chooseTop(layout));
const idsOf = ({ violations }: Result) => [...new Set(violations.map(({ rule }) => rule))].sort();
const deckFor = (variant?: string, ...set: string[]) =>
  shippedDecks("saed90", { variant, set })[0]!;

describe("the source", () => {
  it("compiles without warnings in every variant", () => {
    const path = shippedPath("saed90")!;
    expect(diagnosticsOf(readFileSync(path, "utf8"), { allVariants: true }, path)).toEqual([]);
  });

  it("leaves only the two rules without a value unchecked", () => {
    const { variant, rules } = deckFor();
    expect(variant).toBe("1P9M");
    expect(rules.flatMap(({ id, unchecked }) => (unchecked ? id : []))).toEqual([
      "PIMP.E.3",
      "NIMP.E.3",
    ]);
  });

  it("has a passing and a failing clip for every rule", () => {
    const clips = [...CLIPS, ...DENSITY_CLIPS];
    const lacks = (id: string) =>
      new Set(clips.filter(({ rule }) => rule === id).map(({ fires }) => fires)).size < 2;
    const ids = DECK.rules.map(({ id }) => id);
    expect(ids.filter(lacks)).toEqual([]);
    expect(clips.filter(({ rule }) => !ids.includes(rule))).toEqual([]);
  });
});

describe("the options", () => {
  it.each([2, 5, 8])("make metal %i the top one, and report what lies above it", (top) => {
    const deck = deckFor(`1P${top}M`);
    const fired = (...shapes: ReturnType<typeof box>[]) => idsOf(check(deck, layoutOf(shapes)));
    const stack = (side: number) => [
      around(via(top - 1), cutAt(0, 0, side)),
      ...[top - 1, top].map((n) => around(metal(n), cutAt(0, 0, 360), 80)),
    ];
    expect(fired(...stack(360))).toEqual([]);
    expect(fired(...stack(140))).toEqual([`VIA${top - 1}.W.1`]);
    expect(fired(box(metal(top), 0, 0, 445, 1000))).toEqual([`M${top}.W.1`]);
    expect(
      fired(...[via(top), metal(top + 1), fillOf(metal(9))].map((on) => box(on, 0, 0, 500, 500))),
    ).toEqual([`layer.M${top + 1}`, "layer.M9DMY", `layer.VIA${top}`]);
  });

  it("join wells by the texts on M1PIN only when asked", () => {
    const wells = [0, 2000].map((x) => [box(NWELL, x, 0, x + 1000, 1000), tap(NIMP, x + 400, 400)]);
    const labelled = (second: string) =>
      draw({
        top: {
          polygons: flat(wells).map(({ on, xy }) => [on, xy]),
          texts: [
            [[31, 0], "VDD", 450, 450],
            [[31, 0], second, 2450, 450],
          ],
        },
      });
    const joining = deckFor("1P9M", "join_labels=true");
    expect(idsOf(check(DECK, labelled("VDD")))).toEqual(["NWELL.S.2"]);
    expect(idsOf(check(joining, labelled("VDD")))).toEqual([]);
    expect(idsOf(check(joining, labelled("VDDA")))).toEqual(["NWELL.S.2"]);
  });
});

function judges(engine: (deck: Deck, layout: Layout) => Result | Promise<Result>) {
  it.each(SHEETS)("fires exactly the expected ids on $name", async ({ deck, layout, mistakes }) => {
    expect(mistakes(await engine(deck, layout))).toEqual([]);
  });

  it("passes a filled block with nothing unchecked", async () => {
    const { violations, unchecked } = await engine(DECK, layoutOf(FILLED_BLOCK));
    expect({ violations, unchecked }).toEqual({ violations: [], unchecked: [] });
  });
}

describe("the built-in checker", () => {
  judges(check);

  it.each(Object.keys(DEVICES).filter((name) => !name.includes("pad")))(
    "passes %s alone, with only density unchecked",
    (name) => {
      const { violations, unchecked } = check(DECK, layoutOf(DEVICES[name]!));
      expect(violations).toEqual([]);
      expect(new Set(unchecked.map(({ rule }) => rule.split(".")[1]))).toEqual(new Set(["DN"]));
    },
  );
});

describeWithKLayout("KLayout", () => {
  judges((deck, layout) => run(deck, scratch.gds(layout), { mode: "flat" }));
});
