import { expect, it } from "vitest";
import type { Box } from "../../../src/geometry/boxes.js";
import { readLyrdb } from "../../../src/targets/klayout/lyrdb.js";
import { scratchFolder } from "../../support/scratch.js";

const scratch = scratchFolder();

it("reads a report's nested categories, lower cells and every kind of value", async () => {
  const item = (category: string, cell: string, ...values: string[]) =>
    `<item><category>${category}</category><cell>${cell}</cell><values>` +
    `${values.map((value) => `<value>${value}</value>`).join("")}</values></item>`;
  const cell = (name: string, variant: string, parent: string, trans: string) =>
    `<cell><name>${name}</name><variant>${variant}</variant><references><ref>` +
    `<parent>${parent}</parent><trans>${trans}</trans></ref></references></cell>`;
  const xml = `<report-database><top-cell>top</top-cell>
    <cells>${cell("a", "", "top", "r90 *1 100,0")}${cell("b", "2", "a", "m45 *1 10,0")}</cells><items>
    ${item("metal.'7.1 it\\'s \\302\\265m'", "top", "edge-pair: (0,0;0,3)|(0.5,3;0.5,0)", "float: 1.5")}
    ${item("x", "a", "text: 'at 8,8'", "polygon: (1,2;1,4;3,4;3,2)")}
    ${item("y", "b:2", "[#place] box: (1,2;3,4e0)")}
    ${item("z", "top", "label: ('9,9',r0 -5,6)")}</items></report-database>`;
  const at = (category: string, bbox: Box) => ({ category, bbox });
  expect((await readLyrdb(scratch.write("a.lyrdb", xml))).markers).toEqual([
    at("metal/7.1 it's µm", [0, 0, 0.5, 3]),
    at("x", [96, 1, 98, 3]),
    at("y", [97, 12, 99, 14]),
    at("z", [-5, 6, -5, 6]),
  ]);
});
