import { checkLayout } from "../../../src/checker/check.js";
import { Shapes } from "../../../src/geometry/shapes.js";
import type { Result } from "../../../src/ir/result.js";
import type { Deck } from "../../../src/ir/types.js";
import type { Layout } from "../../../src/layout/model.js";
import { chooseTop } from "../../../src/layout/top.js";
import { boxesOf } from "../../../src/svrf/values.js";
import { run } from "../../../src/targets/calibre/simulate.js";
import { disagreements } from "../../../src/verify/golden/agreement.js";
import { scratchFolder } from "../../support/scratch.js";

/** How many random seeds a long run takes, or 0. */
export const LONG_RUN = Number(process.env.CALIBRE_SEEDS ?? 0);

/** A long run takes all eight. */
export const ORIENTATIONS = LONG_RUN
  ? undefined
  : [
      { mirror: false, angle: 0 },
      { mirror: true, angle: 90 },
    ];

const scratch = scratchFolder();

/** In microns, and on every grid. A sheet taller than the simulator's reach moves down by this. */
const DROP = 50_400;

export async function simulated(deck: Deck, layout: Layout): Promise<Result> {
  const { cells, unitsPerMicron } = layout;
  const top = chooseTop(layout);
  if (!cells[top]!.instances.some(({ y }) => y > DROP * unitsPerMicron)) {
    return run(deck, scratch.gds(layout), {});
  }
  const place = { x: 0, y: -DROP * unitsPerMicron, angle: 0, mirror: false, magnification: 1 };
  const lowered = {
    name: "low",
    shapes: new Map(),
    texts: [],
    instances: [{ cell: top, ...place }],
  };
  const result = await run(deck, scratch.gds({ ...layout, cells: [...cells, lowered] }), {});
  for (const { bbox } of result.violations) [bbox[1], bbox[3]] = [bbox[1] + DROP, bbox[3] + DROP];
  return result;
}

/** The simulator's result, and a line for each way in which it differs from the checker's. */
export async function compared(deck: Deck, layout: Layout) {
  const result = await simulated(deck, layout);
  const checked = checkLayout(deck, layout, chooseTop(layout));
  const differences = disagreements(deck, checked, result).map(
    ({ rule, bbox, only }) => `${rule} at ${bbox}: ${only === "first" ? "missed" : "extra"}`,
  );
  // Heaps of shapes meet the documented limit of "to other". Its markers must agree all the same.
  const [ours, theirs] = [result, checked].map(({ unchecked }) =>
    unchecked
      .flatMap(({ rule, reason }) => (reason.includes("each meet several") ? [] : rule))
      .join(),
  );
  if (ours !== theirs) differences.push(`unchecked: [${ours}] instead of [${theirs}]`);
  for (const { id, checks } of deck.rules) {
    if (checks.length === 0 || checks.some(({ kind }) => kind !== "density")) continue;
    // DENSITY merges its windows into boxes so large that being near one says little.
    const windows = checks.flatMap((_, index) => merged(boxesIn(checked, id, index)));
    const [given, wanted] = [boxesIn(result, id), windows].map((boxes) =>
      [...new Set(boxes.map(String))].sort().join(" "),
    );
    if (given !== wanted) differences.push(`${id}: windows ${given} instead of ${wanted}`);
  }
  return { result, checked, differences };
}

/** In nanometres. */
function boxesIn({ violations }: Result, id: string, index?: number) {
  return violations
    .filter(({ rule, check }) => rule === id && check === index)
    .map(({ bbox }) => bbox.map((value) => Math.round(1000 * value)));
}

function merged(boxes: number[][]) {
  const shapes = new Shapes();
  for (const [left, bottom, right, top] of boxes) shapes.addBox(left, bottom, right, top);
  return boxesOf({ kind: "polygon", edges: shapes.merge() });
}
