import { expect, it } from "vitest";
import type { Result } from "../../src/ir/result.js";
import { patternsOf } from "../../src/patterns/patterns.js";
import { engineNamed } from "../../src/verify/engines.js";
import { JobQueue } from "../../src/verify/queue.js";
import { entriesOf, fails } from "../../src/verify/matrix.js";
import { nodesFollowing } from "../../src/verify/mutants.js";
import { mutate } from "../../src/verify/mutate.js";
import { patternEvidence } from "../../src/verify/patterns.js";
import { sheetsOf } from "../../src/verify/sheets.js";
import type { Engine } from "../../src/verify/types.js";
import { deckOf } from "../support/compile.js";
import { deck, faults, MINI, patterns } from "./mini.js";

const builtin = engineNamed("builtin");

/** The matrix of the built-in checker, with its results tampered with or its deck changed. */
async function matrix({
  change = (result: Result) => result,
  source = MINI,
  only = patterns,
} = {}) {
  const engine: Engine = { name: "x", run: async (...args) => change(await builtin.run(...args)) };
  return entriesOf(
    deck,
    ["x"],
    await patternEvidence(deck, sheetsOf(deck, only), [engine], deckOf(source)),
  );
}

it("finds a right engine right", async () => {
  expect(faults(await matrix())).toEqual({});
});

it("blames a wrong value on its rule, also where it flags other rules' patterns", async () => {
  const source = MINI.replace("by m1 >= 1", "by m1 >= 4").replace(
    "space m3 >= 3",
    "space m3 >= 2.5",
  );
  const entries = await matrix({ source });
  expect(faults(entries)).toEqual({ "V.1": "false-alarm", "3.S": "missed" });
  const flagged = entries
    .find(({ rule }) => rule === "V.1")!
    .findings.map(({ pattern }) => pattern?.rule);
  expect(flagged).toContain("V.S");
});

it("counts neither another rule's marker nor one at another place as a catch", async () => {
  const rename = (result: Result): Result => ({
    ...result,
    violations: result.violations.map((one) =>
      one.rule === "1.W" ? { ...one, rule: "2.W" } : one,
    ),
  });
  expect(faults(await matrix({ change: rename }))).toEqual({
    "1.W": "missed",
    "2.W": "false-alarm",
  });
  const move = (result: Result): Result => ({
    ...result,
    violations: result.violations.map((one) =>
      one.rule === "1.W" ? { ...one, bbox: [-9, -9, -8, -8] } : one,
    ),
  });
  const [{ status, fired, findings }] = await matrix({ change: move });
  expect([status, fired, findings.at(-1)!.layout]).toEqual(["missed", 0, "no single pattern"]);
});

it("leaves a rule untested without both kinds of verdict", async () => {
  const only = patterns.filter(({ rule, fires }) => (fires ? rule !== "1.W" : rule !== "1.S"));
  const [width, space] = await matrix({ only });
  expect([width.status, width.reason]).toEqual(["untested", "no layout shows it fail"]);
  expect([space.status, space.reason]).toEqual(["untested", "no layout shows it pass"]);
  expect([fails(width, false), fails(width, true)]).toEqual([false, true]);
});

it("shows what a tool leaves unchecked as unsupported, or as a remark if only on one sheet", async () => {
  const skip = (tops: RegExp) => (result: Result) =>
    tops.test(result.top)
      ? { ...result, unchecked: [{ rule: "1.W", reason: "too hard" }] }
      : result;
  expect((await matrix({ change: skip(/./) }))[0]).toMatchObject({
    status: "unsupported",
    reason: "too hard",
  });

  const octagon = [0, 1, 1, 0, 2, 0, 3, 1, 3, 2, 2, 3, 1, 3, 0, 2].map((n) => 1000 * n);
  const slanted = { ...patterns[0], fires: false, shapes: [{ layer: 0, points: octagon }] };
  const [entry] = await matrix({ change: skip(/slanted/), only: [...patterns, slanted] });
  expect(entry.status).toBe("agrees");
  expect(entry.reason).toBe("not checked at slanted edges");
});

it("shows rules without checks as unsupported, of which one that only permits is no gap", () => {
  const bare = deckOf(
    `layer m gds 1\nrule a "A" permitted\nrule b "B" unchecked "needs a netlist"`,
  );
  const entries = entriesOf(bare, ["x"], []);
  expect(entries.map((entry) => [entry.status, fails(entry, true)])).toEqual([
    ["unsupported", false],
    ["unsupported", true],
  ]);
  expect(entries[1].reason).toBe("needs a netlist");
});

it("catches every mutant of a rule, and lists those that survive without their patterns", async () => {
  const all = await mutate(deck, patterns, [builtin]);
  // Three for each rule, and two for the width from which metal is wide.
  expect([all.length, all.filter(({ caught }) => !caught)]).toEqual([3 * 12 + 2, []]);

  const few = patternsOf(deck).filter(({ rule, fires }) => rule !== "2.W" || !fires);
  const survivors = (await mutate(deck, few, [builtin])).filter(({ caught }) => !caught);
  expect(survivors.map(({ rule, change }) => `${rule} ${change}`)).toEqual([
    "2.W dropped",
    "2.W looser",
  ]);
});

it("moves with a rule's value the lengths that are made from its limit", () => {
  const source = (value: number) => `manufacturing grid 10nm
    layer a gds 1
    layer b gds 2
    rule wide "" space (a wider 100nm) to a >= 100nm
    rule own "" enclosure a by (b + (a grown 40nm) + (b grown limit)) >= ${value}nm`;
  const [before, after] = [100, 110].map((value) => deckOf(source(value)));
  expect(nodesFollowing(before, before.rules, 1)).toEqual(after.nodes);
});

it("starts no job after a stop", async () => {
  const queue = new JobQueue();
  expect(await queue.run(async () => 1)).toBe(1);
  queue.stop();
  await expect(queue.run(async () => 2)).rejects.toThrow("stopped");
});
