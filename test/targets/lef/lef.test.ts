import { beforeAll, describe, expect, it } from "vitest";
import { checkLayout } from "../../../src/checker/check.js";
import type { Deck } from "../../../src/ir/types.js";
import { chooseTop } from "../../../src/layout/top.js";
import { target } from "../../../src/targets/lef/target.js";
import { shippedDecks } from "../../support/compile.js";
import { draw } from "../../support/draw.js";
import { scratchFolder } from "../../support/scratch.js";
import { describeWithKLayout } from "../../support/tools.js";
import { askKLayout, filesOf, inline, statementsIn, withNastyText } from "../layermap/support.js";

async function lefOf(deck: Deck) {
  const text = (await filesOf("lef", deck)).tlef;
  const block = (name: string) =>
    new RegExp(`^(?:LAYER|VIA) ${name}\\b.*\\n([^]*?)^END ${name}$`, "m").exec(text)![1]!;
  return {
    text,
    names: [...text.matchAll(/^LAYER (\w+)\n {2}TYPE (\w+)/gm)].map(
      ([, n, type]) => `${n} ${type}`,
    ),
    of: (name: string) => statementsIn(block(name)).join(" ").split(/ ; ?/).filter(Boolean),
    omitted: (name: string) =>
      [...block(name).matchAll(/^ {2}# {3}([^: ]+)/gm)].map(([, id]) => id),
  };
}

const variants = [
  ...shippedDecks("scmos", { allVariants: true, set: ["antenna_ratio=400"] }),
  ...shippedDecks("saed90"),
  ...shippedDecks("gf180mcu"),
  ...shippedDecks("sg13g2", {}),
];
const shipped = (name: string) => lefOf(variants.find(({ variant }) => variant === name)!);
const twoMetals = (rules: string) =>
  inline(`manufacturing grid 0.1um
    layer a gds 1; layer v gds 2; layer b gds 3; layer hv gds 4 marker
    connect a, b by v
    section "S" in um { ${rules} }`);
const containing = (...statements: string[]) => expect.arrayContaining(statements);

describe("the technology LEF of the shipped rules", () => {
  it("has SCMOS sections 7 and 8 at a lambda of 0.2 um", async () => {
    const lef = await shipped("SCN4M_SUBM.TSMC035");
    expect(lef.names.slice(0, 6)).toEqual([
      ...["active MASTERSLICE", "poly MASTERSLICE", "contact CUT"],
      ...["metal1 ROUTING", "via1 CUT", "metal2 ROUTING"],
    ]);
    expect(lef.of("metal1")).toEqual(
      containing(
        "DIRECTION HORIZONTAL",
        "WIDTH 0.6",
        // Half a wire, a space and half a via's pad: 1.5 + 3 + 2 lambda.
        "PITCH 1.3",
        "SPACINGTABLE PARALLELRUNLENGTH 0 WIDTH 0 0.6 WIDTH 2 1.2",
        "ANTENNAAREARATIO 400",
        "ANTENNADIFFAREARATIO 400",
      ),
    );
    expect(lef.of("metal2")).toContain("DIRECTION VERTICAL");
    expect(lef.of("via1")).toEqual([
      "TYPE CUT",
      "WIDTH 0.4",
      "SPACING 0.6",
      "ENCLOSURE BELOW 0.2 0.2",
      "ENCLOSURE ABOVE 0.2 0.2",
    ]);
  });

  it("forbids stacked vias where 8.4 and 14.4 do", async () => {
    const lef = await shipped("SCN3M_SUBM.AMOS14TB");
    expect(lef.of("via1")).toContain("SPACING 0.6 LAYER contact");
    expect(lef.of("via2")).toContain("SPACING 0.6 LAYER via1");
  });

  it("keeps the metal capacitor's rules off the ordinary vias and wires", async () => {
    const lef = await shipped("SCN6M_SUBM.TSMC018");
    expect(lef.names.join()).not.toContain("cap_top_metal");
    expect(lef.of("metal5")).toContain("WIDTH 0.3");
    expect(lef.of("via5")).toEqual([
      "TYPE CUT",
      "WIDTH 0.3",
      "SPACING 0.4",
      "ENCLOSURE BELOW 0.1 0.1",
      "ENCLOSURE ABOVE 0.1 0.1",
    ]);
    expect(lef.omitted("via5").some((id) => id.startsWith("28."))).toBe(true);
  });

  it("has SAED's tables 12, 13 and 15, and its stack", async () => {
    const lef = await shipped("1P9M");
    expect(lef.of("M9")).toEqual(
      containing(
        ...["WIDTH 0.45", "SPACINGTABLE PARALLELRUNLENGTH 0 WIDTH 0 0.45 WIDTH 5 1.5"],
        ...["THICKNESS 0.9", "RESISTANCE RPERSQ 0.028"],
        ...["MINIMUMDENSITY 15", "MAXIMUMDENSITY 60", "DENSITYCHECKWINDOW 50 50"],
      ),
    );
    expect(lef.omitted("M2")).toEqual(["M2.DN.2"]);
    expect(lef.of("VIA3")).toEqual(
      containing("WIDTH 0.14", "SPACING 0.16", "ENCLOSURE BELOW 0.05 0.005"),
    );
  });
});

// The expected values are those of the foundries' technology LEF files, unless a comment says otherwise.
describe("the technology LEF of the foundries' rules", () => {
  it("has GF180MCU's names, tracks, line ends, side areas and vias", async () => {
    const lef = await shipped("D");
    expect(lef.names.slice(1, 5)).toEqual([
      "Poly2 MASTERSLICE",
      "CON CUT",
      "Metal1 ROUTING",
      "Via1 CUT",
    ]);
    expect(lef.of("Metal2")).toEqual(
      containing(
        ...["DIRECTION VERTICAL", "PITCH 0.56", "OFFSET 0", "WIDTH 0.28", "AREA 0.1444"],
        ...["ANTENNADIFFSIDEAREARATIO 400", "ANTENNAGATEPLUSDIFF 2", "THICKNESS 0.54"],
        ...["MINIMUMDENSITY 30", "DENSITYCHECKWINDOW 200 200", "DENSITYCHECKSTEP 100"],
      ),
    );
    expect(lef.of("Metal5")).toEqual(containing("PITCH 0.9", "WIDTH 0.44", "AREA 0.5625"));
    expect(lef.of("Via1")).toEqual(
      containing("ENCLOSURE BELOW 0.06 0", "ENCLOSURE ABOVE 0.06 0.01", "ANTENNAAREARATIO 20"),
    );
    expect(lef.text).toContain('PROPERTY LEF58_EOLENCLOSURE "EOLENCLOSURE 0.34 0.06 ;" ;');
    expect(lef.of("Metal1_Via1_Metal2_VH")).toEqual([
      ...["LAYER Metal1", "RECT -0.13 -0.19 0.13 0.19", "LAYER Via1", "RECT -0.13 -0.13 0.13 0.13"],
      ...["LAYER Metal2", "RECT -0.19 -0.14 0.19 0.14"],
    ]);
    // LEF knows only the gates of cells, and no capacitor's plate.
    expect(lef.omitted("Metal5").some((id) => id.startsWith("ANT.16_iii"))).toBe(true);
  });

  it("has SG13G2's tracks, run lengths, arrays and sums", async () => {
    const lef = await shipped("default");
    expect(lef.of("Metal2")).toEqual(
      containing(
        ...["PITCH 0.48", "MINIMUMDENSITY 35", "MAXIMUMDENSITY 60", "ANTENNACUMAREARATIO 200"],
        "SPACINGTABLE PARALLELRUNLENGTH 0 1 10 WIDTH 0 0.21 0.21 0.21 WIDTH 0.39 0.21 0.24 0.24 WIDTH 10 0.21 0.24 0.6",
      ),
    );
    expect(lef.of("TopMetal1")).toEqual(containing("PITCH 3.28", "OFFSET 1.64"));
    expect(lef.of("Cont")).toEqual(containing("WIDTH 0.16", "SPACING 0.18"));
    expect(lef.of("Via2")).toContain("SPACING 0.29 ADJACENTCUTS 3 WITHIN 0.311");
  });
});

describe("the technology LEF", () => {
  it("states line ends, and grows a via's pads for them", async () => {
    const lef = await lefOf(
      twoMetals(`rule 1 "" { size v == 1; space (ends of a narrower 3) to a >= 2 }
        rule 2 "" space b to (ends of b narrower 2) >= 1.5 where run > 0
        rule 3 "" enclosure v by (ends of a narrower 2) >= 0.3
        rule 4 "" space (ends of (a & hv) narrower 3) to a >= 9`),
    );
    expect(lef.of("a")).toContain("SPACING 2 ENDOFLINE 3 WITHIN 2");
    expect(lef.of("b")).toContain("SPACING 1.5 ENDOFLINE 2 WITHIN 0");
    expect(lef.omitted("a")).toEqual(["4"]);
    expect(lef.text).toMatch(/LAYER LEF58_EOLENCLOSURE STRING[^]*"EOLENCLOSURE 2 BELOW 0.3 ;"/);
    // At 1.6 um, the long sides of the pad are line ends too.
    expect(lef.of("a_v_b")[1]).toBe("RECT -0.8 -0.8 0.8 0.8");
  });

  it("gives arrays of any size the space of the strictest rule", async () => {
    const lef = await lefOf(
      twoMetals(`rule 1 "" { size v == 1; space v >= 1 }; rule 2 "" space (v in array 2 x 2) >= 2`),
    );
    expect(lef.of("v")).toContain("SPACING 2 ADJACENTCUTS 2 WITHIN 2.001");
    expect(lef.text).toContain("SPACING 3 BY 3 ;");
  });

  it("gives a whole array the space that a rule asks of a part of it", async () => {
    const part = "(v in array 4 x 4) in array 2 x 2 spaced < 2";
    const lef = await lefOf(
      twoMetals(`rule 1 "" { size v == 1; space v >= 1 }; rule 2 "" space (${part}) >= 2`),
    );
    expect(lef.of("v")).toContain("SPACING 2 ADJACENTCUTS 3 WITHIN 2.001");
  });

  it.each([
    [
      "antenna area of a, b to g <= 5 where d < 2",
      [
        "ANTENNACUMAREARATIO 5",
        "ANTENNACUMDIFFAREARATIO PWL ( ( 0 5 ) ( 1.999999 5 ) ( 2 1000000000 ) ( 4 1000000000 ) )",
      ],
    ],
    [
      "antenna area of b to g + 3 * d <= 5; antenna b to g <= 7",
      ["ANTENNAAREARATIO 5", "ANTENNADIFFAREARATIO 5"],
    ],
    ["antenna area of v, b to g <= 5", []],
    ["antenna area of b, a to g <= 5", []],
  ])("is no looser than %s", async (checks, statements) => {
    const lef = await lefOf(twoMetals(`let g = a & hv; let d = a - hv; rule 1 "" { ${checks} }`));
    expect(lef.of("b").filter((line) => line.startsWith("ANTENNA"))).toEqual(statements);
    expect(lef.omitted("b")).toEqual(statements.length > 0 ? [] : ["1"]);
  });

  it("takes tracks from the source, and tells the build of those that cannot work", async () => {
    const deck = twoMetals(`conductor a thickness 1 vertical pitch 1.9 offset 0
      conductor b thickness 1 pitch 2.05
      rule 1 "" { width a >= 1; space a >= 1; width b >= 1; density b >= 20%; density b <= 9% per hv }`);
    const lef = await lefOf(deck);
    expect(lef.of("a")).toEqual(containing("DIRECTION VERTICAL", "PITCH 1.9", "OFFSET 0"));
    expect(lef.of("b")).toContain("DIRECTION HORIZONTAL");
    expect(lef.of("b").filter((line) => line.includes("DENSITY"))).toEqual(["MINIMUMDENSITY 20"]);
    expect(target.remarks(deck)).toEqual([
      "gives a a pitch that is less than a wire and a space",
      "gives b tracks that are off the manufacturing grid",
    ]);
  });

  it("refuses one name for two layers", () => {
    expect(() => inline("layer a gds 1 lef b; layer b gds 2")).toThrow(
      'LEF name b already belongs to "a"',
    );
  });

  it("lists a rule for marked wires, and states one for all others", async () => {
    const lef = await lefOf(
      twoMetals(`rule marked "" { width (a & hv) >= 4; space (a interacting hv) >= 5 }
        rule plain "" { width (a - hv) >= 2; space (a outside hv) >= 3 }
        rule advice "" width a >= 6 severity warning`),
    );
    expect(lef.of("a")).toEqual(containing("WIDTH 2", "SPACING 3"));
    expect(lef.omitted("a")).toEqual(["marked", "marked", "advice"]);
  });

  it("gives a contact only the value that holds wherever it lands", async () => {
    const lef = await lefOf(
      inline(`layer p gds 1; layer d gds 2; layer c gds 3; layer m gds 4
        connect p, m by c & p; connect d, m by c - p
        rule onP "" { space (c & p) >= 5um; enclosure (c & p) by p >= 1um }
        rule onD "" space (c - p) >= 2um`),
    );
    expect(lef.of("c")).toEqual(["TYPE CUT", "SPACING 2"]);
    expect(lef.omitted("c")).toEqual(["onP", "onP"]);
  });

  it("states areas, a largest width and the rules of wide wires", async () => {
    const lef = await lefOf(
      twoMetals(`rule 1 "" { area a >= 3um2; area (holes of a) >= 7um2; width a <= 30; space a >= 1 }
        rule 2 "" { space (a wider 10) to a >= 3; space (a wider 4) to a >= 2 }
        rule 3 "" { enclosure v by b >= 0.1; enclosure (v overlapping (b wider 4)) by b >= 0.5 }`),
    );
    expect(lef.of("a")).toEqual(
      containing(
        ...["AREA 3", "MINENCLOSEDAREA 7", "MAXWIDTH 30"],
        "SPACINGTABLE PARALLELRUNLENGTH 0 WIDTH 0 1 WIDTH 4 2 WIDTH 10 3",
      ),
    );
    expect(lef.of("v")).toEqual([
      "TYPE CUT",
      "ENCLOSURE ABOVE 0.1 0.1",
      "ENCLOSURE ABOVE 0.5 0.5 WIDTH 4.1",
    ]);
  });

  it("keeps wires, tracks and vias on the grid", async () => {
    const lef = await lefOf(
      twoMetals(
        `rule 1 "" { width a >= 0.3; space a >= 0.25; size v == 0.3; enclosure v by a >= 0.05 }`,
      ),
    );
    expect(lef.of("a")).toEqual(containing("WIDTH 0.4", "MINWIDTH 0.3", "PITCH 0.8", "OFFSET 0.4"));
    expect(lef.of("a_v_b").slice(0, 4)).toEqual([
      "LAYER a",
      "RECT -0.3 -0.3 0.2 0.2",
      "LAYER v",
      "RECT -0.2 -0.2 0.1 0.1",
    ]);
  });

  it("tells the build which widths are placeholders", () => {
    expect(target.remarks(twoMetals('rule 1 "" width a >= 1'))).toEqual([
      "gives b a placeholder width, as no rule gives one",
    ]);
    expect(target.remarks(shippedDecks("scmos", {})[0])).toEqual([]);
  });

  it.each([
    ["width a >= 1", "no rule gives the size of its cut"],
    ["size v == 0.25", "the size of its cut is off the manufacturing grid"],
  ])("says why there is no via under %s", async (check, reason) => {
    const { text } = await lefOf(twoMetals(`rule 1 "" ${check}`));
    expect(text).toContain(`# No via a_v_b: ${reason}.`);
    expect(text).not.toMatch(/^VIA/m);
  });

  it("orders layers from the bottom, whatever the order of the source", async () => {
    const lef = await lefOf(
      inline(`layer c gds 1; layer w gds 2; layer b gds 3; layer v gds 4; layer a gds 5
        connect b, c by w; connect a, b by v`),
    );
    expect(lef.names).toEqual(["a ROUTING", "v CUT", "b ROUTING", "w CUT", "c ROUTING"]);
  });

  it("is a header alone for a deck without connections", async () => {
    const lef = await lefOf(inline("layer a gds 1"));
    expect(lef.names).toEqual([]);
    expect(lef.text).toMatch(/joins no layers[^]*^VERSION 5.8 ;[^]*^END LIBRARY\n$/m);
  });

  it("keeps users' text in comments", async () => {
    const deck = twoMetals(`rule 1 "" { width a >= 1; size v == 1; forbid a & hv }`);
    const nasty = await lefOf(withNastyText(deck, "END LIBRARY"));
    expect(statementsIn(nasty.text)).toEqual(statementsIn((await lefOf(deck)).text));
  });
});

const scratch = scratchFolder();

// A cut of an odd number of steps, pads that must grow for width and area, and a coarser grid rule.
const awkward = inline(`manufacturing grid 5nm
  layer a gds 1/0; layer v gds 2/0; layer b gds 3/0
  connect a, b by v
  section "S" in nm {
    rule 1 "" { size v == 130 x 250; space v >= 95; grid v on 10; grid a on 10; grid b on 10 }
    rule 2 "" { width a >= 305; area a >= 0.2um2; space a >= 105 }
    rule 3 "" { enclosure v by b >= 15; enclosure v by b >= 65 on opposite sides }
    rule 4 "" width b >= 200 severity warning
  }`);

const decks = [...variants, withNastyText(awkward, "END")];
/** In database units. The row of vias is lower than any density window. */
const apart = ({ grid }: Deck) => Math.max(400 * grid, 10_000);

describeWithKLayout("the technology LEF in KLayout", () => {
  let boxes;
  beforeAll(async () => {
    const jobs = decks.map(async (deck, index) => {
      const { tlef } = await filesOf("lef", deck);
      const nets = [...tlef.matchAll(/^VIA (\w+) DEFAULT\n {2}LAYER (\w+)/gm)].map(
        ([, via, layer], n) => `- n${n} + ROUTED ${layer} ( ${n * apart(deck)} 0 ) ${via} ;`,
      );
      const def = `VERSION 5.8 ; DESIGN top ; UNITS DISTANCE MICRONS 1000 ;
        NETS ${nets.length} ; ${nets.join("\n")} END NETS\nEND DESIGN\n`;
      return {
        lef: scratch.write(`${index}.tlef`, tlef),
        def: scratch.write(`${index}.def`, def),
        map: scratch.write(`${index}.map`, (await filesOf("layermap", deck))["lefdef.map"]),
      };
    });
    boxes = askKLayout(new URL("probe.py", import.meta.url), await Promise.all(jobs));
  });

  it.each(decks.map((deck, index) => [deck.technology, deck.variant, index] as const))(
    "gives %s %s a via between each two metals that passes every rule",
    async (_technology, _variant, index) => {
      const deck = decks[index]!;
      const metals = Number(
        deck.options.metals ?? deck.options.top_metal ?? (deck.technology === "sg13g2" ? 7 : 2),
      );
      const { names, omitted, text } = await lefOf(deck);
      const vias = [...text.matchAll(/^VIA (\w+)/gm)].map(([, name]) => name);
      expect(vias.filter((name) => !/_[HV]{2}$/.test(name))).toHaveLength(metals - 1);
      expect(boxes[index]).toHaveLength(3 * vias.length);
      const layout = draw({ top: { boxes: boxes[index] } });
      const listed = names.flatMap((name) => omitted(name.split(" ")[0]));
      const faults = checkLayout(deck, layout, chooseTop(layout, "top")).violations.filter(
        ({ rule, check = 0, bbox }) => {
          const { kind } = deck.rules.find(({ id }) => id === rule)!.checks[check];
          const via = vias[Math.round((bbox[0] * deck.unitsPerMicron) / apart(deck))];
          // A row of vias is no die, and thick top metal asks for several cuts.
          if (kind === "coverage" || (rule === "MT30.8" && listed.includes(rule))) return false;
          return kind !== "area" || !/_[HV]{2}$/.test(via);
        },
      );
      expect(faults).toEqual([]);
    },
  );
});
