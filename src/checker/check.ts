// The entry point of the built-in checker. It chooses the working unit, the tiles and the number of
// threads, runs every rule, and collects the violations.

import { availableParallelism } from "node:os";
import { MAX_COORDINATE, OutOfRange } from "../geometry/edges.js";
import type { Result, SortedResult, Violation } from "../ir/result.js";
import type { Deck } from "../ir/types.js";
import type { CellIndex, Layout } from "../layout/model.js";
import { UserError } from "../support/errors.js";
import { type Job, Runner } from "./runner.js";
import { WorkerPool } from "./worker-pool.js";
import type { Profile } from "./profile.js";
import type { Tiles } from "./tiles/plan.js";
import { ViolationList } from "./violations.js";

export interface CheckOptions {
  /** Called before the first rule and after each. */
  onProgress?: (done: number, total: number) => void;
  /** The most threads to use. The default is one for each core. */
  jobs?: number | undefined;
  /** Gets the cost of each rule and layer. Only the main thread is measured, so set `jobs` to 1. */
  profile?: Profile | undefined;
  /** Forces a choice of tiles. Only tests need this, because it changes no result. */
  tiles?: Tiles;
}

/**
 * A thread must start up and derive its own layers, which pays off only if it has this many shapes
 * outside arrays to check.
 */
const SHAPES_PER_THREAD = 250_000;
/** Each thread holds its own layers, so this limits the shapes times the threads. */
const SHAPES_IN_MEMORY = 8_000_000;

/** Like `findViolations`, but gives one array, sorted by rule and then from left to right. */
export function checkLayout(...request: Parameters<typeof findViolations>): Result {
  const { top, byRule, unchecked, notes } = findViolations(...request);
  const fromLeft = ({ bbox: a }: Violation, { bbox: b }: Violation): number =>
    a[0] - b[0] || a[1] - b[1] || a[2] - b[2] || a[3] - b[3];
  const violations = [...byRule.values()].flatMap((found) =>
    Array.from({ length: found.length }, (_, k) => found.at(k)).sort(fromLeft),
  );
  return { top, violations, unchecked, notes };
}

/** Runs all of a deck's rules on a cell. The caller must list the rules marked `unchecked`. */
export function findViolations(
  deck: Deck,
  layout: Layout,
  top: CellIndex,
  options: CheckOptions = {},
): SortedResult {
  const job = { deck, layout, top, tiles: options.tiles };
  const runner = new Runner(job, options.profile);
  const { units } = runner;
  try {
    return runAll(job, runner, options);
  } catch (error) {
    if (!(error instanceof OutOfRange)) throw error;
    throw new UserError(
      `${layout.name}: the layout, or a layer grown from it, reaches over ` +
        `${Math.floor(MAX_COORDINATE / units.perMicron)} um from the origin, which is too far ` +
        `for the unit of 1/${units.perMicron} um that it shares with the rules`,
    );
  }
}

function runAll(job: Job, runner: Runner, { onProgress, jobs }: CheckOptions): SortedResult {
  const { deck, layout, top } = job;
  const { plan, drawing, units } = runner;
  const tiles = runner.planTiles();
  const shapes = tiles?.irregularShapes ?? 0;
  const worthwhile = Math.floor(Math.min(shapes / SHAPES_PER_THREAD, SHAPES_IN_MEMORY / shapes));
  const threads =
    worthwhile < 2 ? 1 : Math.min(worthwhile, deck.rules.length, jobs ?? availableParallelism());
  const pool = threads > 1 ? new WorkerPool(job, threads) : undefined;

  const list = new ViolationList(plan, drawing, units);
  const done = new Set<number>();
  const finish: ViolationList["add"] = (rule, outcomes) => {
    if (done.has(rule)) return;
    list.add(rule, outcomes);
    done.add(rule);
    onProgress?.(done.size, deck.rules.length);
  };
  try {
    onProgress?.(0, deck.rules.length);
    const order = runner.ruleOrder();
    for (const [rule, outcomes] of runner.run(order, tiles, (rule) => pool?.claim(rule) ?? true)) {
      finish(rule, outcomes);
      pool?.receive(finish);
    }
    pool?.wait(finish);
    // The main thread repeats the rules that a worker failed at, so that it can report the cause.
    const rest = order.filter((rule) => !done.has(rule));
    if (rest.length > 0) for (const each of runner.run(rest, tiles)) finish(...each);
  } finally {
    pool?.close();
  }
  return { top: layout.cells[top]!.name, ...list.finish(), notes: drawing.notes };
}
