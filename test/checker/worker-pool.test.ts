import { expect, it } from "vitest";
import { checkLayout } from "../../src/checker/check.js";
import { Runner } from "../../src/checker/runner.js";
import { WorkerPool } from "../../src/checker/worker-pool.js";
import { ViolationList } from "../../src/checker/violations.js";
import { type SortedResult, sortedResult } from "../../src/ir/result.js";
import { chooseTop } from "../../src/layout/top.js";
import { draw } from "../support/draw.js";
import { randomBlock } from "./blocks.js";
import { farDeck } from "./primitives.js";

const deck = farDeck();

it("other threads find what the main thread does", () => {
  const { layout, tile } = randomBlock(5, { layers: [1, 1, 2, 3], step: 100 }, "diagonal");
  const top = chooseTop(layout);
  const { plan, drawing, units } = new Runner({ deck, layout, top, tiles: undefined });
  const list = new ViolationList(plan, drawing, units);
  const pool = new WorkerPool({ deck, layout, top, tiles: 3 * tile }, 3);
  const received: number[] = [];
  pool.wait((rule, outcomes) => {
    received.push(rule);
    list.add(rule, outcomes);
  });
  pool.close();

  expect(received.sort((a, b) => a - b)).toEqual([...deck.rules.keys()]);
  const { violations, unchecked } = checkLayout(deck, layout, top, { tiles: "none" });
  expect(violations).not.toEqual([]);
  const listed = ({ byRule }: Pick<SortedResult, "byRule">) =>
    [...byRule.values()].map((found) =>
      Array.from({ length: found.length }, (_, k) => found.at(k)),
    );
  const expected = sortedResult({ top: "", violations, unchecked, notes: [] });
  expect([listed(list.finish()), list.finish().unchecked]).toEqual([listed(expected), unchecked]);
});

it("a rule that a thread fails at is left to the caller, and not taken for clean", () => {
  const layout = draw({ top: { boxes: [[[1, 0], 0, 0, 2 ** 30 + 100, 100]] } });
  const pool = new WorkerPool(
    { deck: { ...deck, rules: [deck.rules[0]] }, layout, top: 0, tiles: 1 },
    2,
  );
  const received: number[] = [];
  pool.wait((rule) => received.push(rule));
  pool.close();
  expect(received).toEqual([]);
  expect(pool.claim(0)).toBe(false);
});
