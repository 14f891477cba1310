import { beforeAll, expect, it } from "vitest";
import { checkLayout } from "../../src/checker/check.js";
import type { Result } from "../../src/ir/result.js";
import { chooseTop } from "../../src/layout/top.js";
import { disagreements } from "../../src/verify/golden/agreement.js";
import { describeWithKLayout } from "../support/tools.js";
import { type Contacts, MAPPED, VARIANTS } from "./manuals-scmos.js";
import { type Job, runAll } from "./scmos-klayout.js";
import { allLayersLayout, chipTrials, deckFor, sheetTrial } from "./scmos-layouts.js";
import { Pen } from "./scmos-pen.js";

const penOf = (name: string, contacts?: Contacts) =>
  new Pen(
    VARIANTS.find((variant) => variant.name === name)!,
    contacts,
  );

const deep = penOf("SCN6M_DEEP.TSMC018");
const trials = [
  penOf("SCNA.ABN"),
  penOf("SCNPC", "simple"),
  penOf("SCN3ME.C5"),
  penOf("SCN3MLC_SUBM.AMOS14TB"),
  deep,
]
  .map((pen, i) => ({ pen, ...sheetTrial(pen, { mirror: i % 2 === 1, angle: 90 * (i % 4) }) }))
  .concat(chipTrials(deep).map((trial) => ({ pen: deep, ...trial })));

it("gives KLayout a failing case for every rule that any variant checks", () => {
  const failing = trials.flatMap(({ verdicts }) => verdicts.filter(({ fires }) => fires));
  const pens = VARIANTS.flatMap((variant) => [new Pen(variant), new Pen(variant, "simple")]);
  const checked = pens.flatMap((pen) => deckFor(pen).rules.filter(({ checks }) => checks.length));
  expect(new Set(failing.map(({ rule }) => rule))).toEqual(new Set(checked.map(({ id }) => id)));
});

describeWithKLayout("the SCMOS decks in KLayout", () => {
  const sheets = trials.map(({ pen, ...trial }) => ({ deck: deckFor(pen), ...trial }));
  const heaps = MAPPED.map((variant) => new Pen(variant)).map((pen) => {
    return { deck: deckFor(pen), layout: allLayersLayout(pen) };
  });
  const results = new Map<Job, Result>();

  beforeAll(async () => {
    const share = async (lane: number) => {
      const jobs = [...sheets, ...heaps].filter((_, i) => i % 2 === lane);
      for (const [i, result] of (await runAll(jobs)).entries()) results.set(jobs[i]!, result);
    };
    await Promise.all([0, 1].map(share));
  });

  it("find the devices clean and judge every clip rightly", () => {
    const mistakes = sheets.flatMap((job) =>
      job.mistakes(results.get(job)!).map((line) => `${job.deck.variant}: ${line}`),
    );
    expect(mistakes).toEqual([]);
  });

  it.each(heaps)("agree with the checker on shapes of all layers in $deck.variant", (job) => {
    const ours = checkLayout(job.deck, job.layout, chooseTop(job.layout));
    expect(new Set(ours.violations.map(({ rule }) => rule)).size).toBeGreaterThan(30);
    expect(disagreements(job.deck, ours, results.get(job)!)).toEqual([]);
  });
});
