import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { checkLayout } from "../../../src/checker/check.js";
import { Drawing } from "../../../src/checker/drawing.js";
import { allUnchecked } from "../../../src/ir/result.js";
import type { Deck, Layer } from "../../../src/ir/types.js";
import type { Layout } from "../../../src/layout/model.js";
import { readLayout } from "../../../src/layout/read.js";
import { chooseTop } from "../../../src/layout/top.js";
import { emit } from "../../../src/targets/magic/emit.js";
import { run } from "../../../src/targets/magic/run.js";
import { unsupported } from "../../../src/targets/magic/support.js";
import { CASES, SOURCE } from "../../support/cases/primitives.js";
import { sheetOf } from "../../support/cases/sheet.js";
import { deckOf, shippedDecks } from "../../support/compile.js";
import { draw } from "../../support/draw.js";
import { scratchFolder } from "../../support/scratch.js";
import { describeWithMagic } from "../../support/tools.js";
import { isManhattan } from "./compare.js";
import { built, INTERNAL_UNITS } from "./built.js";

const scratch = scratchFolder();
const DECKS = [...shippedDecks("scmos"), ...shippedDecks("saed90")];
const DEFAULTS = DECKS.filter(({ variant }) => /^(SCN4M_SUBM.TSMC035|1P9M)$/.test(variant));

/** The rules that are measured on selected edges, which Magic does not have. */
const ON_EDGES = ["3.2.a", "18.2", "20.7", "20.8", "27.7", "27.8", "PO.W.2", "PO.S.2"];

const manyLayers = (count: number) =>
  Array.from({ length: count }, (_, k) => `layer m${k} gds ${k}/0 marker`).join("\n");

describe("the build", () => {
  it.each(DECKS)("leaves out only rules on edges in $variant, and keeps every layer", (deck) => {
    const left = unsupported(deck).map(({ rule }) => rule);
    expect(left.filter((rule) => !ON_EDGES.includes(rule))).toEqual([]);
    expect(allUnchecked(deck, []).length).toBeLessThanOrEqual(0.05 * deck.rules.length);
    expect(emit(deck)[0].text).not.toContain("left out");
  });

  it.each(DEFAULTS)("gives the same bytes again for $technology", (deck) => {
    expect(emit(structuredClone(deck))).toEqual(emit(deck));
  });

  it("leaves out unread markers first when planes run out, and names them", () => {
    const deck = deckOf(`${manyLayers(130)}
      rule last "" width m129 >= 1um
      rule density "" density m129 >= 1% in 1um`);
    expect(emit(deck)[0].text).toMatch(/left out for want of planes.*\n# +m1\d\d, /);
    expect(unsupported(deck)).toEqual([
      { rule: "density", reason: expect.stringMatching(/^Magic has no plane left for .* m128$/) },
    ]);
  });

  it("keeps a layer that many rules read before those that only one rule reads", () => {
    const all = Array.from({ length: 130 }, (_, k) => `m${k}`).join(" + ");
    const deck = deckOf(`${manyLayers(130)}
      rule all "" forbid ${all}
      for n in 0 .. 2 { rule width{n} "" width (m{n} - m129) >= 1um }`);
    expect(unsupported(deck).map(({ rule }) => rule)).toEqual(["all"]);
  });
});

/** The rules that the editor shows on a layout, each with the centres of its errors in microns. */
function liveErrors(deck: Deck, layout: Layout) {
  const { printed, stderr } = built(deck, scratch).typed(`
    gds read ${scratch.gds(layout)}; load ${layout.cells[chooseTop(layout)].name}
    flatten flat; load flat; drc euclidean on; ${INTERNAL_UNITS}; select top cell; box grow c 999
    foreach {why boxes} [drc listall why] {puts "LIVE $why\\t[join $boxes ,]"}`);
  // Some cases place a cell twice on one spot, on which newer versions remark.
  expect(stderr.replace(/.* placed on top of itself.*\n/g, "")).toBe("");
  return [...printed!.matchAll(/^LIVE (.*)\t(.*)$/gm)].map(([, message, boxes]) => ({
    message,
    rule: message.split(" ")[0],
    boxes: boxes.split(",").map((box) => box.split(" ").map((v) => Number(v) / 1000)),
  }));
}

describeWithMagic("the tech file", () => {
  it("loads without a complaint in every variant", () => {
    const loads = DECKS.map((deck) => {
      const { tech } = built(deck, scratch);
      return `tech load ${tech} -noprompt; puts "LOADED [tech version]"`;
    });
    const { printed, stderr } = built(DECKS[0], scratch).typed(loads.join("\n"));
    expect(stderr).toBe("");
    expect(printed!.match(/^LOADED \w{12} /gm)).toHaveLength(DECKS.length);
  });

  it.each(DEFAULTS)("takes every layer of $technology through GDS and CIF unchanged", (deck) => {
    // Each layer overlaps all the others, and has a part of its own. Masks have a diagonal too.
    const g = 4 * deck.grid;
    const numbersOf = ({ gds }: Layer) => gds.map((n) => [n.layer, n.datatype ?? 0] as const);
    const masks = deck.layers.filter(({ mask }) => mask).flatMap(numbersOf);
    const pins = deck.labels.map(({ texts }) => numbersOf(deck.layers[texts])[0]);
    const triangle = (x: number) => [x, -9, x + 3, -9, x, -6].map((value) => value * g);
    const layout = draw({
      part: {
        boxes: deck.layers
          .flatMap(numbersOf)
          .map((on, k) => [on, k * g, 0, (k + 200) * g, (k + 3) * g]),
        polygons: masks.map((on, k) => [on, triangle(4 * k)]),
        texts: pins.map((on) => [on, `pin${on[0]}`, 150 * g, g]),
      },
      top: { instances: [{ cell: "part" }, { cell: "part", x: -99 * g, angle: 90, mirror: true }] },
    });
    const files = built(deck, scratch);
    const [first, second] = ["first", "second"].map((name) => scratch.path(deck.technology + name));
    const [gds, cif, back] = [`${first}.gds`, `${first}.cif`, `${second}.gds`];
    const there = files.typed(
      `gds read ${scratch.gds(layout)}; load top; gds write ${first}; cif write ${first}`,
    );
    const again = files.typed(`cif read ${first}; load top; gds write ${second}`);
    expect(there.stderr + again.stderr).toBe("");

    const regions = (each: Layout) => {
      const drawing = new Drawing(deck, each, chooseTop(each, "top"), 1);
      return deck.layers.map((_, id) =>
        [...drawing.region(id).coordinates].map((value) => (value * 1000) / each.unitsPerMicron),
      );
    };
    for (const path of [gds, cif, back]) expect(regions(readLayout(path))).toEqual(regions(layout));
    for (const path of [gds, back]) {
      const { cells, layers } = readLayout(path);
      const texts = cells.flatMap((cell) => cell.texts);
      expect(texts.map(({ text, layer }) => [text, layers[layer].gds!.layer]).sort()).toEqual(
        pins.map(([layer]) => [`pin${layer}`, layer]).sort(),
      );
    }
  });

  it("takes layers whose names are Magic's own words, CIF names, or the start of others", () => {
    const names = ["M1", "M", "M12", "space", "s", "fence", "l", "end", "style", "CP", "error"];
    const layers = names.map((name, k) => `layer ${name} gds ${k} cif ${k < 3 ? name : `C${k}`}`);
    const rules = names.map((name) => `rule ${name}.W "" width ${name} >= 200nm`);
    const deck = deckOf([...layers, "layer other gds 50 cif s", ...rules].join("\n"));
    const layout = draw({
      top: { boxes: names.map((_, k) => [[k, 0], k * 1000, 0, k * 1000 + 100, 900]) },
    });
    const { lines, stderr } = built(deck, scratch).batch(scratch.gds(layout));
    expect(stderr).toBe("");
    expect(lines.slice(0, -1)).toEqual(
      names.map((name, k) => `VIOLATION ${name}.W ${k} 0 ${k}.1 0.9`),
    );
  });

  it("loads with as many layers and rival rules as it can hold", () => {
    const rivals = Array.from({ length: 21 }, (_, k) => `rule r${k} "" width m0 >= 2nm`);
    const files = built(deckOf([manyLayers(130), ...rivals].join("\n")), scratch);
    const boxes = [0, 60, 61].map((layer) => [[layer, 0], 0, 0, 1, 900] as const);
    const { lines, stderr } = files.batch(scratch.gds(draw({ top: { boxes } })));
    expect([stderr, lines.at(-1)]).toEqual(["", "DONE 21 markers, 0 rules unchecked"]);
  });

  it("checks what it can of more layers than it holds, and names the rest", async () => {
    const numbers = Array.from({ length: 300 }, (_, k) => [k % 100, Math.floor(k / 100)] as const);
    const lines = numbers.map(
      (on, k) => `layer m${k} gds ${on.join("/")} cif A${k} also B${k}, C${k}
        rule w${k} "" width m${k} >= 2nm`,
    );
    const deck = deckOf(lines.join("\n"));
    const left = unsupported(deck).map(({ rule }) => rule);
    const drawn = (...layers: number[]) =>
      scratch.gds(draw({ top: { boxes: layers.map((k) => [numbers[k], 0, 0, 1, 900]) } }));
    expect(left).toContain("w299");
    for (const [layers, fired] of [
      [
        [0, 100, 299],
        ["w0", "w100"],
      ],
      [[299], []],
    ] as const) {
      const { violations, unchecked } = await run(deck, drawn(...layers));
      expect(violations.map(({ rule }) => rule)).toEqual(fired);
      expect(unchecked.map(({ rule }) => rule)).toEqual(left);
    }
    expect(built(deck, scratch).batch(drawn(0, 299)).lines.at(-1)).toBe(
      `DONE 1 markers, ${left.length} rules unchecked`,
    );
  });

  it("writes a label once, whether it is a port or not", () => {
    const deck = deckOf('layer a gds 1\nrule r "" width a >= 1um');
    const file = scratch.path("ports.gds");
    built(deck, scratch).typed(`
      load top; box values 0 0 9 9; paint a; label pin center a; port make
      box values 20 0 29 9; paint a; label wire center a; gds write ${file}`);
    const { texts } = readLayout(file).cells[0];
    expect(texts.map(({ text }) => text).sort()).toEqual(["pin", "wire"]);
  });

  it("gives each layer a style of Magic's, and unlike layers unlike ones", () => {
    const deck = deckOf(`layer red gds 1 shown 0xe02020 solid
      layer green gds 2 shown 0x20e020 solid
      layer blue gds 3 shown 0x80a0ff hatched
      layer plain gds 4
      rule r "" forbid red`);
    const styles = /^styles\n([^]*?)^end/m.exec(
      readFileSync(built(deck, scratch).tech, "utf8"),
    )![1];
    expect(styles).toMatch(/red polysilicon\n +green ndiffusion\n +blue metal1\n +plain \w+/);
  });

  it("shows the rules on drawn layers live, and judges all but one limit case rightly", () => {
    const LIVE = "width space same-net apart wide enclosure area size".split(" ");
    const cases = CASES.filter(
      ({ rule, shapes }) => LIVE.includes(rule) && shapes.every(isManhattan),
    );
    const sheet = sheetOf(cases, 3700, [{ mirror: false, angle: 0 }]);
    const deck = deckOf(`manufacturing grid 1nm\n${SOURCE}`);
    const violations = liveErrors(deck, sheet.layout).flatMap(({ rule, boxes }) =>
      boxes.map((bbox) => ({ rule, bbox })),
    );
    // Magic's widespacing starts only from edges, and a stub hides the plate's. The script finds it.
    expect(sheet.mistakes({ violations })).toEqual([
      "wide: a line beside a stub on a plate, one step past: missed in columns 0,1",
    ]);
  });

  it("has no live rule for a space beside wide metal that Magic would miss at a small plate", () => {
    const rules = [200, 210].map((d) => `rule d${d} "" space (a wider 200nm) to a >= ${d}nm`);
    const deck = deckOf(`manufacturing grid 10nm\nlayer a gds 1\n${rules.join("\n")}`);
    const boxes = [[[1, 0], 0, 0, 210, 210] as const, [[1, 0], 400, 0, 450, 210] as const];
    expect(emit(deck)[0].text.match(/(?<=widespacing.*")d\d+/g)).toEqual(["d200"]);
    expect(liveErrors(deck, draw({ top: { boxes } })).map(({ rule }) => rule)).toEqual(["d200"]);
  });

  it("lets no rule vanish behind a stronger one, live or in the script", async () => {
    const checks = ["width a", "space a", "space a to b", "space b to a", "enclosure a by b"];
    const rules = checks.flatMap((check, k) =>
      [200, 100, 200].map((d, n) => `rule r${k}.${n} "Rule ${k}" ${check} >= ${d}nm`),
    );
    const deck = deckOf(
      `manufacturing grid 1nm\nlayer a gds 1\nlayer b gds 2\n${rules.join("\n")}`,
    );
    const boxes = [1, 1, 2].map((on, k) => [[on, 0], k * 100, 0, k * 100 + 50, 900] as const);
    const layout = draw({ top: { boxes } });
    const idsOf = (found: { rule: string }[]) => new Set(found.map(({ rule }) => rule));
    const all = new Set(deck.rules.map(({ id }) => id));
    expect(idsOf(checkLayout(deck, layout, 0).violations)).toEqual(all);
    expect(idsOf(liveErrors(deck, layout))).toEqual(all);
    expect(idsOf((await run(deck, scratch.gds(layout))).violations)).toEqual(all);
  });

  it("measures a metal and its fill as one layer, live", () => {
    const wires = [0, 1].map((fill) => [[11, fill], fill * 200, 0, fill * 200 + 140, 900] as const);
    expect(liveErrors(DEFAULTS[1], draw({ top: { boxes: wires } }))).toMatchObject([
      { message: expect.stringMatching(/^M1\.S\.1 Metal 1 space: space .* >= 0\.14/) },
    ]);
  });
});
