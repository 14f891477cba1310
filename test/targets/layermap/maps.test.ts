import { SaxesParser } from "saxes";
import { beforeAll, describe, expect, it } from "vitest";
import { readIr } from "../../../src/ir/read.js";
import type { Deck } from "../../../src/ir/types.js";
import { svrfLayers } from "../../../src/targets/layermap/svrf-layers.js";
import { shippedDecks } from "../../support/compile.js";
import { draw } from "../../support/draw.js";
import { scratchFolder } from "../../support/scratch.js";
import { describeWithKLayout } from "../../support/tools.js";
import { askKLayout, filesOf, inline, NASTY, statementsIn, withNastyText } from "./support.js";

const [scmos, saed] = ["scmos", "saed90"].map((name) => shippedDecks(name, {})[0]!);
const svrfOf = (body: string) => svrfLayers(inline(body)).flatMap(({ statements }) => statements);

describe("the stream maps", () => {
  it("write a layer on one number, and read it from all of its numbers", async () => {
    const files = await filesOf("layermap", scmos);
    const contacts = (text: string) => statementsIn(text).filter((l) => l.startsWith("contact "));
    expect(contacts(files.layermap)).toEqual(["contact drawing 25 0"]);
    expect(contacts(files["in.layermap"])).toEqual(
      [25, 47, 48, 55].map((number) => `contact drawing ${number} 0`),
    );
  });

  it("keep datatypes", async () => {
    const lines = statementsIn((await filesOf("layermap", saed)).layermap);
    expect(lines).toEqual(expect.arrayContaining(["M1 drawing 11 0", "M1DMY drawing 11 1"]));
  });
});

describe("the Calibre layers", () => {
  it("take all datatypes by LAYER, and single ones by a number that nothing else has", () => {
    expect(svrfOf("layer a gds 7 also 1200/3, 8/1\nlayer b gds 8/0")).toEqual([
      "LAYER MAP 1200 DATATYPE 3 2000",
      "LAYER MAP 8 DATATYPE 1 2000",
      "LAYER L_a 7 2000",
      "LAYER MAP 8 DATATYPE 0 2001",
      "LAYER L_b 2001",
    ]);
  });

  it("find a free number below the last one that GDSII has", () => {
    expect(svrfOf("layer a gds 65535/1")).toEqual([
      "LAYER MAP 65535 DATATYPE 1 65534",
      "LAYER L_a 65534",
    ]);
  });

  it("have names that are no keywords, and differ in more than case", () => {
    const layers = ["area", "m", "M", "x drc Text", "y drc L_m", "z drc Zi", "w drc ZI"];
    const body = layers.map((layer, n) => `layer ${layer.replace(/^\w+/, `$& gds ${n}`)}`);
    expect(svrfLayers(inline(body.join("\n"))).map(({ name }) => name)).toEqual([
      "L_area",
      "L_m_2",
      "L_M_3",
      "L_Text",
      "L_m",
      "Zi",
      "ZI_2",
    ]);
  });

  it("use the manual's DRC names, and map the texts of label layers", async () => {
    const text = (await filesOf("layermap", saed))["layers.svrf"];
    expect(text).toMatch(/^LAYER MAP 11 DATATYPE 1 (\d+)\nLAYER M1DMYi \1$/m);
    expect(text).toMatch(/^LAYER MAP 31 TEXTTYPE 0 (\d+)\nLAYER M1PIN \1$/m);
  });
});

describe("the layer maps", () => {
  it("give each layer's numbers, names and role as JSON", async () => {
    const map = JSON.parse((await filesOf("layermap", saed))["layers.json"]);
    const layer = (name: string) => map.layers.find((entry) => entry.name === name);
    expect(map).toMatchObject({ format: "rulec-layermap", version: 1, variant: "1P9M" });
    expect(layer("VIA1")).toMatchObject({ gds: [{ layer: 21, datatype: 0 }], role: "cut" });
    expect(layer("RM1")).toMatchObject({ drc: "RM1i", lvs: "RM1i", mask: false });
  });

  it("choose a pattern by role where the source has no style", async () => {
    const deck = inline(`layer a gds 1; layer v gds 2; layer b gds 3; layer well gds 4
      layer tag gds 5 marker; layer own gds 6 shown 0x123456 crossed
      connect a, b by v`);
    const styles = JSON.parse((await filesOf("layermap", deck))["layers.json"]).layers.map(
      ({ style }) => style,
    );
    expect(styles.map(({ pattern }) => pattern).join(" ")).toBe(
      "hatched solid backhatched dotted hollow crossed",
    );
    expect(styles[0].colour).not.toBe(styles[2].colour);
    expect(styles[5].colour).toBe("#123456");
  });

  it("name a layer that has no GDS number as left out", async () => {
    const files = await filesOf("layermap", inline("layer a gds 1\nlayer words cif CX"));
    expect(statementsIn(files.layermap)).toEqual(["a drawing 1 0"]);
    expect(files.layermap).toMatch(/^# Left out.*: words$/m);
    expect(statementsIn(files["layers.svrf"], "//")).toEqual(["LAYER L_a 1"]);
    expect(statementsIn(files["cif.map"])).toEqual(["CX : CX"]);
    expect(statementsIn(files["lefdef.map"])).toEqual([]);
  });

  it("keep users' text out of their statements", async () => {
    const plain = await filesOf("layermap", scmos);
    const nasty = await filesOf("layermap", withNastyText(scmos, "LAYER x 1"));
    for (const name of ["layermap", "in.layermap", "lefdef.map", "cif.map", "layers.svrf"]) {
      const comment = name.endsWith("svrf") ? "//" : "#";
      expect(statementsIn(nasty[name], comment)).toEqual(statementsIn(plain[name], comment));
    }
    expect(nasty["layers.svrf"]).not.toContain("/*");
    expect(JSON.parse(nasty["layers.json"]).title).toBe(`${NASTY}\nLAYER x 1`);

    const texts: string[] = [];
    const parser = new SaxesParser();
    parser.on("text", (text) => texts.push(text));
    parser.write(nasty.lyt).close();
    expect(texts).toContain(`${NASTY} LAYER x 1 (${scmos.variant})`);
  });
});

describe.each(["layermap", "lef", "manual"] as const)("the target %s", (name) => {
  it("gives the same bytes from an IR file, and says in each file that it is generated", async () => {
    for (const deck of [scmos, saed]) {
      const files = await filesOf(name, deck);
      expect(await filesOf(name, readIr(JSON.stringify(deck), "ir.json"))).toEqual(files);
      for (const text of Object.values(files)) expect(text).toContain("Generated by rulec");
    }
  });
});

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
    const scmosFiles = await install(withNastyText(scmos, "</description>"));
    const saedFiles = await install(saed);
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
      view: { do: "view", lyt: scmosFiles.lyt, layout: shown },
      scmos: {
        lyt: scmosFiles.lyt,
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
        lyt: saedFiles.lyt,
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
      def: {
        do: "shapes",
        lyt: saedFiles.lyt,
        lef: saedFiles.tlef,
        layout: scratch.write("a.def", DEF),
      },
      cif: { do: "shapes", lyt: scmosFiles.lyt, layout: cif },
      table: { do: "shapes", lyt: saedFiles.lyt, table: scmosFiles["cif.map"], layout: cif },
    });
  });

  it("show a layer in its colour on each of its numbers, and hide no datatype", () => {
    const { layers } = scmos;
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
