import { beforeAll, expect, it } from "vitest";
import { checkLayout } from "../../../src/checker/check.js";
import { chooseTop } from "../../../src/layout/top.js";
import { shippedDecks } from "../../support/compile.js";
import { draw } from "../../support/draw.js";
import { scratchFolder } from "../../support/scratch.js";
import { describeWithKLayout } from "../../support/tools.js";
import { askKLayout, filesOf, inline, withNastyText } from "../layermap/support.js";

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

const decks = [...shippedDecks("scmos"), ...shippedDecks("saed90"), withNastyText(awkward, "END")];
/** In steps of the grid. The row of vias is lower than any density window. */
const APART = 400;

describeWithKLayout("the technology LEF in KLayout", () => {
  let boxes;
  beforeAll(async () => {
    const jobs = decks.map(async (deck, index) => {
      const { tlef } = await filesOf("lef", deck);
      const nets = [...tlef.matchAll(/^VIA (\w+) DEFAULT\n {2}LAYER (\w+)/gm)].map(
        ([, via, layer], n) => `- n${n} + ROUTED ${layer} ( ${n * APART * deck.grid} 0 ) ${via} ;`,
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
    (_technology, _variant, index) => {
      const deck = decks[index]!;
      const metals = Number(deck.options.metals ?? deck.options.top_metal ?? 2);
      expect(boxes[index]).toHaveLength(3 * (metals - 1));
      const layout = draw({ top: { boxes: boxes[index] } });
      expect(checkLayout(deck, layout, chooseTop(layout, "top")).violations).toEqual([]);
    },
  );
});
