// The script of a worker thread. It runs the rules that it can claim, and sends their markers back.

import { workerData } from "node:worker_threads";
import { Drawing } from "./drawing.js";
import { ruleOrder, Runner } from "./runner.js";
import { type Assignment, claim, send } from "./worker-pool.js";
import { planTiles } from "./tiles/plan.js";
import { unitsFor } from "./units.js";

const assignment = workerData as Assignment;
const { deck, layout, top, tiles, thread, threads, claims } = assignment;
const units = unitsFor(deck, layout, top);
const drawing = new Drawing(deck, layout, top, units.perLayoutUnit);
const runner = new Runner(deck, drawing, units, planTiles(deck, drawing, units, tiles));

// The main thread goes forwards through the rules. Workers go backwards from starts that lie far
// apart, so that threads seldom derive the same layers.
const backwards = ruleOrder(deck).reverse();
const start = Math.floor(((thread - 1) * backwards.length) / threads);
const order = [...backwards.slice(start), ...backwards.slice(0, start)];

let claimed: number | undefined;
try {
  const take = (rule: number): boolean => {
    if (claim(claims, rule)) claimed = rule;
    return claimed === rule;
  };
  for (const [rule, outcomes] of runner.run(order, take)) {
    send(assignment, rule, outcomes);
    claimed = undefined;
  }
} finally {
  if (claimed !== undefined) send(assignment, claimed);
}
