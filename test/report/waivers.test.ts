import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { checkFile, type CheckRequest } from "../../src/driver/check-file.js";
import { jsonOf } from "../../src/report/json.js";
import { hasFailed } from "../../src/report/report.js";
import { isCovered } from "../../src/report/waivers/boxes.js";
import { ORIENTATIONS } from "../support/cases/sheet.js";
import { deckOf } from "../support/compile.js";
import { type CellDrawing, draw } from "../support/draw.js";
import { scratchFolder } from "../support/scratch.js";
import { describeWithKLayout, describeWithMagic } from "../support/tools.js";

const scratch = scratchFolder();
const deck = deckOf(`layer m gds 1/0
  layer f gds 2/0
  section "" in nm {
    rule width "" width m >= 100
    rule space "" space m >= 100
    rule ban "" forbid f
    rule grid "" grid m on 10
    rule density "" density m >= 1% in 9000um
  }`);
const [M, F] = [[1, 0] as const, [2, 0] as const];

async function check(
  cells: Record<string, CellDrawing>,
  list: object[],
  request: CheckRequest = {},
) {
  const text = JSON.stringify({ version: 1, waivers: list.map((w) => ({ ...w, reason: "r" })) });
  const waivers = scratch.write("waivers.yaml", text);
  const report = await checkFile(deck, scratch.gds(draw(cells)), { ...request, waivers });
  return { ...jsonOf(report), failed: hasFailed(report) };
}

/** Two lines 60 nm apart. */
const pair: CellDrawing = {
  boxes: [
    [M, 0, 0, 200, 1000],
    [M, 260, 0, 460, 1000],
    [M, 1000, 0, 1200, 1000],
  ],
};
/** A thin line from side to side, and a forbidden strip and hook. */
const tile: CellDrawing = {
  boxes: [
    [M, 0, 0, 1000, 50],
    [F, 0, 300, 1000, 400],
    [F, 0, 400, 100, 1000],
  ],
};
/** A thin diagonal, and two wide ones too near to each other. Their boxes hold much else. */
const slant = (x: number, y: number, across: number, length: number) =>
  [M, [x, y, x + across, y, x + across + length, y + length, x + length, y + length]] as const;
const diagonal: CellDrawing = { polygons: [slant(0, 0, 100, 3000)] };
const lanes: CellDrawing = { polygons: [slant(0, 0, 400, 3000), slant(500, 0, 400, 3000)] };
const row = { cell: "tile", array: { columns: 3, columnX: 1000 } };

/** Each site lies 10 um above the last. `waived` and `stands` are the rules with such markers. */
const SITES: (CellDrawing & {
  name: string;
  waived: string[];
  stands: string[];
  areas?: number[][];
})[] = [
  ...ORIENTATIONS.map((turn) => ({
    name: `a copy turned by ${JSON.stringify(turn)}`,
    instances: [{ cell: "pair", ...turn }],
    waived: ["space"],
    stands: [],
  })),
  { name: "the same shapes outside the cell", ...pair, waived: [], stands: ["space"] },
  {
    name: "a wire over the cell, too near to one of its lines",
    instances: [{ cell: "pair" }],
    boxes: [[M, 800, 200, 940, 800]],
    waived: ["space"],
    stands: ["space"],
  },
  {
    name: "a wire that narrows the cell's own gap",
    instances: [{ cell: "pair" }],
    boxes: [[M, 100, 0, 230, 1000]],
    waived: [],
    stands: ["space"],
  },
  {
    name: "wires that lengthen the cell's own gap",
    instances: [{ cell: "pair" }],
    boxes: [
      [M, 0, 1000, 200, 1050],
      [M, 260, 1000, 460, 1050],
    ],
    waived: [],
    stands: ["space"],
  },
  {
    name: "a wire that closes half of the cell's own gap",
    instances: [{ cell: "pair" }],
    boxes: [[M, 0, 0, 460, 500]],
    waived: ["space"],
    stands: [],
  },
  {
    name: "two copies placed too near",
    instances: [{ cell: "pair" }, { cell: "pair", x: 1260 }],
    waived: ["space"],
    stands: ["space"],
  },
  {
    name: "a copy off the grid",
    instances: [{ cell: "pair", x: 5 }],
    waived: ["space"],
    stands: ["grid"],
  },
  {
    name: "markers that run through an array",
    instances: [row],
    waived: ["ban", "width"],
    stands: [],
  },
  {
    name: "a forbidden shape within the box of the cell's",
    instances: [row],
    boxes: [[F, 500, 600, 700, 800]],
    waived: ["ban", "width"],
    stands: ["ban"],
  },
  {
    name: "an area that just holds the gap",
    ...pair,
    areas: [[200, 0, 260, 1000]],
    waived: ["space"],
    stands: [],
  },
  { name: "an area 1 nm short", ...pair, areas: [[0, 0, 500, 999]], waived: [], stands: ["space"] },
  {
    name: "two areas that hold it together",
    ...pair,
    areas: [
      [0, 0, 500, 400],
      [0, 400, 500, 1000],
    ],
    waived: ["space"],
    stands: [],
  },
  {
    name: "an area that just holds a gap past which one edge runs on",
    boxes: [
      [M, 0, 0, 200, 1000],
      [M, 260, 400, 460, 600],
    ],
    // The long edge is within 100 nm of the short one for 80 nm past each end.
    areas: [[200, 320, 260, 680]],
    waived: ["space"],
    stands: [],
  },
];

async function expectVerdicts(tool: CheckRequest["tool"]) {
  const sites = Object.fromEntries(SITES.map((site, k) => [`site${k}`, site]));
  const instances = SITES.map((_, k) => ({ cell: `site${k}`, y: k * 10_000 }));
  const areas = SITES.flatMap(({ areas = [], stands }, k) =>
    areas.map((area) => ({
      waiver: { rule: "space", area: area.map((nm, i) => (nm + (i % 2) * k * 10_000) / 1000) },
      status: stands.length > 0 ? "stale" : "used",
    })),
  );
  const report = await check(
    { pair, tile, ...sites, chip: { instances } },
    [
      ...["space", "grid"].map((rule) => ({ rule, cell: "pair" })),
      ...["width", "ban"].map((rule) => ({ rule, cell: "tile" })),
      ...areas.map(({ waiver }) => waiver),
    ],
    { tool },
  );
  const rulesAt = (markers: typeof report.violations, k: number) =>
    [
      ...new Set(markers.filter(({ bbox }) => Math.round(bbox[1] / 10) === k).map((m) => m.rule)),
    ].sort();
  expect(
    SITES.map(({ name }, k) => [name, rulesAt(report.waived, k), rulesAt(report.violations, k)]),
  ).toEqual(SITES.map(({ name, waived, stands }) => [name, waived, stands]));
  expect(report.waivers.map(({ status }) => status)).toEqual([
    ...["used", "stale", "used", "used"],
    ...areas.map(({ status }) => status),
  ]);
}

describe("what a waiver hides", () => {
  it.each(["builtin", "calibre-sim"] as const)("is as drawn with %s", expectVerdicts);
});
describeWithKLayout("what a waiver hides in KLayout", () => {
  it("is as drawn", () => expectVerdicts("klayout"));
});
describeWithMagic("what a waiver hides in Magic", () => {
  it("is as drawn", () => expectVerdicts("magic"));
});

/** Each has one waiver of a cell, and the places, in nm, at which markers must stand and be waived. */
const TRAPS: [string, string, string, CellDrawing, { stands?: number[]; waived?: number[] }][] = [
  ...ORIENTATIONS.map((turn): (typeof TRAPS)[number] => [
    `a diagonal turned by ${JSON.stringify(turn)}`,
    "width",
    "diagonal",
    { instances: [{ cell: "diagonal", ...turn, array: { columns: 2, columnX: 500 } }] },
    { waived: [0, 0] },
  ]),
  [
    "a like diagonal in the box of the cell's",
    "width",
    "diagonal",
    { instances: [{ cell: "diagonal" }], polygons: [slant(2000, 200, 100, 600)] },
    { stands: [2350, 500], waived: [500, 450] },
  ],
  [
    "a diagonal that a pad shortens",
    "width",
    "diagonal",
    { instances: [{ cell: "diagonal" }], boxes: [[M, 2000, 1500, 3500, 3500]] },
    { waived: [500, 450] },
  ],
  [
    "a diagonal that a wire lengthens",
    "width",
    "diagonal",
    { instances: [{ cell: "diagonal" }], polygons: [slant(3000, 3000, 100, 900)] },
    { stands: [3550, 3500] },
  ],
  [
    "a like gap between two copies",
    "space",
    "lanes",
    { instances: [{ cell: "lanes" }, { cell: "lanes", x: 1000 }] },
    { stands: [2450, 1500] },
  ],
  [
    "a like gap across the cell's own",
    "space",
    "pair",
    {
      instances: [{ cell: "pair" }],
      boxes: [
        [M, 0, 200, 460, 400],
        [M, 0, 460, 460, 700],
      ],
    },
    { stands: [230, 430] },
  ],
  [
    "a tab that merges with an L inside its box",
    "ban",
    "tile",
    { instances: [{ cell: "tile" }], boxes: [[F, 500, 400, 700, 800]] },
    { stands: [600, 600] },
  ],
  [
    "a tab inside the box of merged copies",
    "ban",
    "tile",
    { instances: [row], boxes: [[F, 500, 400, 700, 800]] },
    { stands: [600, 600] },
  ],
];

async function expectTraps(tool: CheckRequest["tool"], traps = TRAPS) {
  const sites = Object.fromEntries(traps.map(([, , , site], k) => [`site${k}`, site]));
  const instances = traps.map((_, k) => ({ cell: `site${k}`, y: k * 20_000 }));
  const report = await check(
    { pair, tile, diagonal, lanes, ...sites, chip: { instances } },
    traps.map(([, rule, cell]) => ({ rule, cell })),
    { tool, top: "chip" },
  );
  const seen = traps.map(([name, rule, , , { stands, waived }], k) => {
    const isAt = (markers: typeof report.violations, point?: number[]) =>
      markers.some(({ rule: id, bbox }) => {
        const [left, bottom, right, top] = bbox.map((um, i) => um * 1000 - (i % 2) * k * 20_000);
        if (id !== rule || Math.abs(bottom) > 9000) return false;
        return (
          !point ||
          Math.max(left - point[0], point[0] - right, bottom - point[1], point[1] - top) <= 200
        );
      });
    return [name, isAt(report.violations, stands), !waived || isAt(report.waived, waived)];
  });
  expect(seen).toEqual(traps.map(([name, , , , { stands }]) => [name, !!stands, true]));
}

describe("an error in the box of a cell's own", () => {
  it.each(["builtin", "calibre-sim"] as const)("stands with %s", (tool) => expectTraps(tool));
});
describeWithKLayout("an error in the box of a cell's own", () => {
  it("stands in KLayout", () => expectTraps("klayout"));
});
describeWithMagic("an error in the box of a cell's own", () => {
  // Magic does not measure at slanted edges.
  it("stands in Magic", () => expectTraps("magic", TRAPS.slice(-3)));
});

describe("waivers", () => {
  const cells = {
    pair,
    block: { instances: [{ cell: "pair", array: { rows: 4, rowY: 2000 } }] },
    chip: { instances: [{ cell: "block", x: 50_000, angle: 90 }] },
  };

  it.each([
    [{ cell: "pair" }, 4],
    [{ cell: "block" }, 4],
    [{ cell: "chip" }, 4],
    [{ cell: "block", area: [0, 0, 1, 3] }, 2],
    [{ cell: "chip", area: [49, 0, 50, 1] }, 1],
    [{ area: [0, 0, 1, 3] }, 0],
  ])("of %j take %i of four markers out of the errors", async (scope, waived) => {
    const report = await check(cells, [{ rule: "space", ...scope }]);
    expect(report.summary).toMatchObject({ errors: 4 - waived, waived });
    expect([report.failed, report.violations.length]).toEqual([waived < 4, 4 - waived]);
  });

  it("see the markers that are not listed", async () => {
    const report = await check(cells, [{ rule: "space", cell: "pair" }], { maxMarkers: 1 });
    expect(report.summary).toMatchObject({ errors: 0, waived: 4, unlisted: 3 });
  });

  it("leave a magnified copy's markers alone", async () => {
    const chip = { instances: [{ cell: "pair", magnification: 1.5 }] };
    const { summary } = await check({ pair, chip }, [{ rule: "space", cell: "pair" }]);
    expect(summary).toMatchObject({ errors: 1, waived: 0 });
  });

  it.each<[string, CellDrawing]>([
    [
      "but other shapes lengthen or change it",
      {
        instances: [{ cell: "pair" }],
        boxes: [
          [M, 0, 0, 200, 1500],
          [M, 260, 0, 460, 1500],
        ],
      },
    ],
    [
      "but it is gone where the cell is placed",
      { instances: [{ cell: "pair" }], boxes: [[M, 0, 0, 460, 1000]] },
    ],
    ["but each copy is magnified", { instances: [{ cell: "pair", magnification: 1.5 }] }],
    ["the cell is not placed in chip", pair],
  ])("of a cell that has the marker are stale with: %s", async (cause, chip) => {
    const report = await check({ pair, chip }, [{ rule: "space", cell: "pair" }], { top: "chip" });
    expect(report.warnings).toEqual([expect.stringContaining(cause)]);
  });

  it("are stale for a stated cause, but not if their rule did not run in full", async () => {
    const near = {
      boxes: [
        [M, 0, 0, 1000, 200],
        [M, 0, 800, 1000, 1000],
      ],
    } as const;
    const chip = {
      instances: [{ cell: "near" }, { cell: "logo" }],
      boxes: [[M, 300, 260, 700, 500]],
    } as const;
    const list = [
      ...["near", "naer", "logo"].map((cell) => ({ rule: "space", cell })),
      ...["width", "density"].map((rule) => ({ rule, cell: "near" })),
    ];
    const logo = { boxes: [[[9, 0], 0, 0, 10, 10]] } as const;
    const report = await check({ near, logo, chip }, list, { rules: ["space,density"] });
    expect(
      report.warnings.map((text) => text.replace(/.*waivers.yaml:1: .* is stale: /, "")),
    ).toEqual([
      "markers lie over the cell, but by itself it does not have them",
      'the layout has no such cell; did you mean "near"?',
      "it has no such marker",
    ]);
    expect(report.summary).toMatchObject({ errors: 1, warnings: 3 });
    expect(report.waivers.slice(3).map(({ status }) => status)).toEqual(["unchecked", "unchecked"]);
  });
});

it("boxes cover a box, a line or a point if they hold each of its points", () => {
  const side = fc.array(fc.nat(4), { minLength: 2, maxLength: 2 }).map((ends) => ends.sort());
  const box = fc
    .tuple(side, side)
    .map(([x, y]) => [x[0], y[0], x[1], y[1]] as [number, number, number, number]);
  const halves = (from: number, to: number) =>
    Array.from({ length: 2 * (to - from) + 1 }, (_, k) => from + k / 2);
  fc.assert(
    fc.property(box, fc.array(box, { maxLength: 12 }), (inner, covers) => {
      const isHeld = (x: number, y: number) =>
        covers.some((c) => c[0] <= x && x <= c[2] && c[1] <= y && y <= c[3]);
      const all = halves(inner[0], inner[2]).every((x) =>
        halves(inner[1], inner[3]).every((y) => isHeld(x, y)),
      );
      return isCovered(inner, covers) === all;
    }),
    { seed: 1, numRuns: 2000 },
  );
});
