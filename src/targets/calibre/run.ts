// `--tool calibre`.

import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { writeGds } from "../../layout/gds-writer.js";
import { reasonOf, UserError } from "../../support/errors.js";
import { readResults, type Results } from "../../svrf/results.js";
import { inScratchFolder, runTool, type Tool } from "../process.js";
import type { Runner } from "../target.js";
import { defaultJob, ruleFile, runFile, runFileName } from "./emit.js";
import { Scale } from "./scale.js";
import { readSubject } from "./subject.js";
import { verdictOf } from "./verdict.js";

const CALIBRE: Tool = {
  name: "Calibre",
  program: "calibre",
  advice: "--tool calibre-sim runs the same rule file without it",
};

export const run: Runner = async (deck, path, options) => {
  const subject = readSubject(deck, path, options);
  const scale = new Scale(deck, subject.layout.unitsPerMicron);
  const rules = ruleFile(deck, scale);
  return inScratchFolder(async (folder) => {
    const job = { ...defaultJob(deck), top: subject.primary };
    const main = runFileName(deck);
    writeFileSync(join(folder, job.layout), writeGds(subject.layout));
    writeFileSync(join(folder, job.rules), rules.text);
    writeFileSync(join(folder, main), runFile(deck, scale, job));

    // Flat, so that every copy of a cell is reported.
    const { failure, stdout, stderr } = await runTool(CALIBRE, ["-drc", main], folder);
    const complaint = /^\s*(?:\/\/\s*)?ERROR\b:?\s*(.*)$/m.exec(`${stdout}\n${stderr}`)?.[1];
    if (failure !== undefined || complaint !== undefined) {
      const said = complaint ?? stderr.trim().split("\n").at(-1);
      const cause = [failure && `it ${failure}`, said].filter(Boolean).join(": ");
      throw new UserError(`Calibre failed: ${cause || "it reported an error"}`);
    }
    const results = load(join(folder, job.results));
    // Any other unit means that the layout was not magnified as the rule file expects.
    if (results.precision !== scale.precision) {
      throw new UserError(`Calibre ran at precision ${results.precision}, not ${scale.precision}`);
    }
    return verdictOf(results, rules, subject);
  });
};

function load(path: string): Results {
  let text: string;
  try {
    text = readFileSync(path, "utf8");
  } catch (error) {
    throw new UserError(`cannot read Calibre's results: ${reasonOf(error)}`);
  }
  return readResults(text, "Calibre's results");
}
