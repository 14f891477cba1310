// The script of a worker thread. It runs the rules that it can claim, and sends their markers back.

import { workerData } from "node:worker_threads";
import { Runner } from "./runner.js";
import { type Assignment, claim, send } from "./worker-pool.js";

const assignment = workerData as Assignment;
const { thread, threads, claims } = assignment;
const runner = new Runner(assignment);

// The main thread goes forwards through the rules. Workers go backwards from starts that lie far
// apart, so that threads seldom derive the same layers.
const backwards = runner.ruleOrder().toReversed();
const start = Math.floor(((thread - 1) * backwards.length) / threads);
const order = [...backwards.slice(start), ...backwards.slice(0, start)];

let claimed: number | undefined;
try {
  const take = (rule: number): boolean => {
    if (claim(claims, rule)) claimed = rule;
    return claimed === rule;
  };
  for (const [rule, outcomes] of runner.run(order, runner.planTiles(), take)) {
    send(assignment, rule, outcomes);
    claimed = undefined;
  }
} finally {
  if (claimed !== undefined) send(assignment, claimed);
}
