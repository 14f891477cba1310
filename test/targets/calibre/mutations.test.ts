// The simulator is worth something only if a wrong rule file fails in it.

import { expect, it } from "vitest";
import { loadProgram } from "../../../src/svrf/program.js";
import { simulate } from "../../../src/svrf/simulate.js";
import { defaultJob, ruleFile, runFile } from "../../../src/targets/calibre/emit.js";
import { Scale } from "../../../src/targets/calibre/scale.js";
import { verdictOf } from "../../../src/targets/calibre/verdict.js";
import { CASES, SOURCE } from "../../support/cases/primitives.js";
import { sheetOf } from "../../support/cases/sheet.js";
import { deckOf } from "../../support/compile.js";

const DECK = deckOf(SOURCE);

/** The wrong verdicts on a rule's limit cases, once its text has been edited. */
function mistakes(id: string, from: string | RegExp, to: string) {
  const deck = { ...DECK, rules: DECK.rules.filter((rule) => rule.id === id) };
  const cases = CASES.filter(({ rule }) => rule === id);
  const sheet = sheetOf(cases, 3700, [{ mirror: false, angle: 0 }]);
  const scale = new Scale(deck);
  const rules = ruleFile(deck, scale);
  const job = { ...defaultJob(deck), top: "sheet" };
  const files = new Map([
    [job.rules, rules.text.replace(from, to)],
    ["run", runFile(deck, scale, job)],
  ]);
  const results = simulate(loadProgram(files, "run"), sheet.layout);
  const subject = { layout: sheet.layout, primary: "sheet", top: "sheet", notes: [] };
  return sheet.mistakes(verdictOf(results, rules, subject)).join("\n");
}

it.each<[string, string | RegExp, string, string]>([
  ["enclosure", "ENC L_a L_b", "ENC L_b L_a", "one side, one step past: missed"],
  ["enclosure", " ABUT<90", "", "a cover of the same size: missed"],
  ["enclosure", "NOT L_a L_b", "", "no cover at all: missed"],
  ["enclosure", "NOT L_a L_b", "NOT L_b L_a", "one side, at the limit: false alarm"],
  ["enclosure", "< 0.1 ", "< 0.1 OPPOSITE ", "an inner corner, one step past: missed"],
  ["width", " ABUT<90", "", "an acute tip: missed"],
  ["width", " SINGULAR", "", "two corners that touch: missed"],
  ["width", "INT L_a", "EXT L_a", "a line, one step past: missed"],
  ["space", " ABUT<90", "", "an acute notch: missed"],
  ["space", " SINGULAR", "", "two corners that touch: missed"],
  ["space", "< 0.1 ", "< 0.101 ", "two lines, at the limit: false alarm"],
  ["apart", " ABUT<90", "", "abutting: missed"],
  ["apart", " SINGULAR", "", "corners that touch: missed"],
  ["apart", "AND L_a L_b", "", "one deep inside the other: missed"],
  ["abutting", " SINGULAR", "", "corners that touch: missed"],
  ["crossing", " ABUT<90", "", "abutting: missed"],
  ["extension", " ABUT<90", "", "a flush end: missed"],
  ["extension", "ENC t_exits L_a", "ENC L_a t_exits", "an end cap, one step past: missed"],
  ["extension", /INTERACT t_ending .*/, "", "an end inside: missed"],
  [
    "opposite",
    /INTERACT t_fails_x .*/,
    "COPY t_fails_x",
    "top and bottom, at the limit: false alarm",
  ],
  ["other-net", " NOT CONNECTED", "", "two strapped wells: false alarm"],
  ["other-net", "NOT CONNECTED", "CONNECTED", "two unconnected wells, one step past: missed"],
  ["other-net", /CONNECT \S+ \S+_J_top/, "", "through a second metal: false alarm"],
  ["two-layer-net", /AND .* NOT CONNECTED/, "", "unconnected, one over the other: missed"],
  ["antenna-m", /RATIO (\S+) (\S+)/, "RATIO $2 $1", "a wire, one step past: missed"],
  ["size", " ORTHOGONAL ONLY", "", "a turned square of the same side: missed"],
  ["size", " SINGULAR", "", "two cuts that touch at a corner: missed"],
  ["interacting", "J_a INTERACT", "L_a INTERACT", "a corner: missed"],
  ["outside", "NOT INTERACT", "INTERACT", "abutting, one step past: missed"],
  ["max-width", "0.1505", "0.15", "an odd value, at the limit: false alarm"],
])("%s: %s changed to %j is noticed", (id, from, to, expected) => {
  expect(mistakes(id, "", "")).toBe("");
  expect(mistakes(id, from, to)).toContain(expected);
});
