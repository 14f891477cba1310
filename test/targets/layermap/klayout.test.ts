import { beforeAll, expect, it } from "vitest";
import type { Deck } from "../../../src/ir/types.js";
import { shippedDecks } from "../../support/compile.js";
import { draw } from "../../support/draw.js";
import { scratchFolder } from "../../support/scratch.js";
import { describeWithKLayout } from "../../support/tools.js";
import { askKLayout, filesOf, inline, NASTY, withNastyText } from "./support.js";

const scratch = scratchFolder();

async function install(deck: Deck) {
  const files = { ...(await filesOf("layermap", deck)), ...(await filesOf("lef", deck)) };
  const write = ([suffix, text]) => [suffix, scratch.write(`${deck.technology}.${suffix}`, text)];
  return Object.fromEntries(Object.entries(files).map(write));
}

/** Boxes and texts as [GDS number, ...], on datatype 0. */
const layoutOf = (boxes, texts) => {
  const on = ([layer, ...rest]) => [[layer, 0], ...rest];
  return scratch.gds(draw({ top: { boxes: boxes.map(on), texts: texts.map(on) } }));
};

/**
 * An n-type transistor whose source goes up to the second metal and on to a well's tap. A second
 * tap of that well has a wire of its own. Each of the five wires has a label.
 */
function circuit(n) {
  const wire = (x, y, cut) => [
    [cut, x + 20, y + 20, x + 80, y + 80],
    [n.m1, x, y, x + 100, y + 100],
  ];
  const boxes = [
    [n.active, 0, 0, 500, 100],
    [n.implant, -50, -50, 1500, 150],
    [n.poly, 200, -100, 300, 400],
    ...wire(0, 0, n.cuts[0]),
    ...wire(400, 0, n.cuts[1]),
    ...wire(200, 300, n.cuts[2]),
    [n.via, 30, 30, 70, 70],
    [n.m2, 0, 0, 1100, 100],
    [n.via, 1030, 30, 1070, 70],
    [n.well, 900, -100, 1500, 200],
    ...[1000, 1300].flatMap((x) => [[n.active, x, 0, x + 100, 100], ...wire(x, 0, n.cuts[0])]),
  ];
  const points = {
    source: [5, 5],
    drain: [405, 5],
    gate: [205, 305],
    tap: [1005, 5],
    far: [1305, 5],
  };
  const texts = Object.entries(points).map(([name, at]) => [n.label, name, ...at]);
  const from = [points.source, points.drain].map((at) => [[n.m1, 0], ...at]);
  return { do: "trace", layout: layoutOf(boxes, texts), from: [...from, [[n.poly, 0], 250, -50]] };
}

const NETS = [["far", "source", "tap"], ["drain"], ["gate"]];

const DEF = `VERSION 5.8 ; DESIGN top ; UNITS DISTANCE MICRONS 1000 ;
DIEAREA ( 0 0 ) ( 9000 9000 ) ;
PINS 1 ; - clk + NET clk + LAYER M3 ( 0 0 ) ( 200 200 ) + PLACED ( 0 0 ) N ; END PINS
NETS 1 ; - clk + ROUTED M1 ( 1000 1000 ) ( 3000 * ) M1_VIA1_M2 ; END NETS
END DESIGN\n`;

const CIF =
  "DS 1; 9 top; L CMF; B 9 9 0 0; L CM1; B 9 9 20 0; L CCA; B 2 2 0 0; L CX; B 1 1 0 0; DF; C 1; E\n";

describeWithKLayout("the layer maps in KLayout", () => {
  let answers;
  beforeAll(async () => {
    const scmos = await install(withNastyText(shippedDecks("scmos", {})[0]!, "</description>"));
    const saed = await install(shippedDecks("saed90", {})[0]!);
    const bulk = await install(
      inline(`layer well gds 1/0; layer diff gds 2/0; layer cut gds 3/0; layer metal gds 4/0
        let bulk = extent - well
        connect bulk, diff; connect diff & bulk, metal by cut`),
    );
    const cif = scratch.write("a.cif", CIF);
    const sources = [
      [49, 0],
      [48, 0],
      [49, 7],
    ];
    const shown = scratch.gds(draw({ top: { boxes: sources.map((on) => [on, 0, 0, 9, 9]) } }));
    const strap = (x) => [2, 3, 4].map((layer) => [layer, x, 0, x + 10, 10]);
    answers = askKLayout(new URL("probe.py", import.meta.url), {
      view: { do: "view", lyt: scmos.lyt, layout: shown },
      scmos: {
        lyt: scmos.lyt,
        ...circuit({
          well: 42,
          active: 43,
          implant: 45,
          poly: 46,
          cuts: [48, 25, 47],
          m1: 49,
          via: 50,
          m2: 51,
          label: 49,
        }),
      },
      saed: {
        lyt: saed.lyt,
        ...circuit({
          well: 1,
          active: 3,
          implant: 5,
          poly: 10,
          cuts: [20, 20, 20],
          m1: 11,
          via: 21,
          m2: 12,
          label: 31,
        }),
      },
      bulk: {
        do: "trace",
        lyt: bulk.lyt,
        layout: layoutOf(
          [[2, 0, 0, 110, 10], ...[0, 50, 100].flatMap(strap), [1, 90, -10, 120, 20]],
          [
            [4, "a", 5, 5],
            [4, "b", 55, 5],
            [4, "in well", 105, 5],
          ],
        ),
        from: [[[4, 0], 5, 5]],
      },
      def: { do: "shapes", lyt: saed.lyt, lef: saed.tlef, layout: scratch.write("a.def", DEF) },
      cif: { do: "shapes", lyt: scmos.lyt, layout: cif },
      table: { do: "shapes", lyt: saed.lyt, table: scmos["cif.map"], layout: cif },
    });
  });

  it("show a layer in its colour on each of its numbers, and hide no datatype", () => {
    const { layers } = shippedDecks("scmos", {})[0]!;
    const colour = (name: string) => layers.find((layer) => layer.name === name)!.style!.colour;
    expect(answers.view.layers).toEqual({
      "49/0@1": ["metal1 49/0", colour("metal1")],
      "48/0@1": ["contact 48/0", colour("contact")],
      "49/7@1": expect.anything(),
    });
  });

  it("keep the title as text", () => {
    expect(answers.view.description).toContain(`${NASTY} </description>`);
  });

  it.each(["scmos", "saed"])(
    "trace %s nets through vias, taps and wells, but not gates",
    (name) => {
      expect(answers[name]).toEqual(NETS);
    },
  );

  it("trace a conductor that is defined by the substrate", () => {
    expect(answers.bulk).toEqual([["a", "b"]]);
  });

  it("put a DEF's wires, vias, pins, labels and outline on the manual's numbers", () => {
    expect(answers.def).toEqual({
      "11/0": ["shape", "shape"],
      "21/0": ["shape"],
      "12/0": ["shape"],
      "13/0": ["shape"],
      "33/0": ["clk"],
      "50/0": ["shape"],
    });
  });

  it.each(["cif", "table"])("read CIF names and their synonyms (%s)", (name) => {
    expect(answers[name]).toEqual({ "49/0": ["shape", "shape"], "25/0": ["shape"], CX: ["shape"] });
  });
});
