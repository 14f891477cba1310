import { SaxesParser } from "saxes";
import { describe, expect, it } from "vitest";
import { readIr } from "../../../src/ir/read.js";
import { svrfLayers } from "../../../src/targets/layermap/svrf-layers.js";
import { shippedDecks } from "../../support/compile.js";
import { filesOf, inline, NASTY, statementsIn, withNastyText } from "./support.js";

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
