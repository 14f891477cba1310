// `--tool calibre-sim`. Only the text of the two files crosses into the simulator.

import { loadProgram } from "../../svrf/program.js";
import { simulate } from "../../svrf/simulate.js";
import type { Runner } from "../target.js";
import { defaultJob, ruleFile, runFile, runFileName } from "./emit.js";
import { Scale } from "./scale.js";
import { readSubject } from "./subject.js";
import { verdictOf } from "./verdict.js";

// eslint-disable-next-line @typescript-eslint/require-await -- a refusal must reject, not throw
export const run: Runner = async (deck, path, options) => {
  const subject = readSubject(deck, path, options);
  const scale = new Scale(deck, subject.layout.unitsPerMicron);
  const rules = ruleFile(deck, scale);
  const job = { ...defaultJob(deck), top: subject.primary };
  const files = new Map([
    [job.rules, rules.text],
    [runFileName(deck), runFile(deck, scale, job)],
  ]);
  const results = simulate(loadProgram(files, runFileName(deck)), subject.layout);
  return verdictOf(results, rules, subject);
};
