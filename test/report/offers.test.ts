import { expect, it } from "vitest";
import { checkFile, type CheckRequest } from "../../src/driver/check-file.js";
import { offersOf } from "../../src/report/waivers/offers.js";
import { deckOf } from "../support/compile.js";
import { draw } from "../support/draw.js";
import { scratchFolder } from "../support/scratch.js";

const scratch = scratchFolder();
const M = [1, 0] as const;
const deck = deckOf(`layer m gds 1/0\nrule r "" space m >= 200nm`);
// The cell has a gap of its own at x = 0.5. A wire of the top cell makes another in its first copy.
const layout = draw({
  leaf: {
    boxes: [
      [M, 0, 0, 500, 500],
      [M, 600, 0, 1100, 500],
      [M, 0, 3000, 1100, 3500],
    ],
  },
  chip: {
    boxes: [[M, 0, 2400, 1100, 2850]],
    instances: [{ cell: "leaf" }, { cell: "leaf", x: 9000, y: 5000, angle: 90, mirror: true }],
  },
});

it.each(["builtin", "calibre-sim"] as const)(
  "offers a cell only for its own marker, and each offer waives its marker with %s",
  async (tool: CheckRequest["tool"]) => {
    const path = scratch.gds(layout);
    const report = await checkFile(deck, path, { tool });
    const [offers] = (await offersOf(report, report.subject)).values();
    const own = [{ cell: "leaf", area: [0.5, 0, 0.6, 0.5] }];
    expect(offers.map(({ inCells }) => inCells)).toMatchObject([own, [], own]);

    const scopes = [...offers.map(({ area }) => ({ cell: "chip", area })), ...own];
    const list = scopes.map((scope) => ({ rule: "r", ...scope, reason: "why" }));
    const waivers = scratch.write("w.yaml", JSON.stringify({ version: 1, waivers: list }));
    const waived = await checkFile(deck, path, { tool, waivers });
    expect(waived.waivers.map(({ count }) => count)).toEqual([1, 1, 1, 2]);
  },
);
