// Saves a disagreement between the engines as a golden layout with a draft expectation.

import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Deck, Rule } from "../../ir/types.js";
import { writeGds } from "../../layout/gds-writer.js";
import type { Layout } from "../../layout/model.js";
import { inScratchFolder } from "../../targets/process.js";
import { toleranceOf } from "../golden/agreement.js";
import { blankFor, Draft } from "../golden/draft.js";
import { runEngines, disputeText, vote, type Vote } from "../golden/vote.js";
import type { Engine } from "../types.js";
import { cifOf, suitsCif } from "./cif.js";

export interface Case extends Vote {
  path: string;
  /** The layout and its expectation; none if an earlier run saved the same layout. */
  files: [string, string | Uint8Array][];
}

export interface CaseRequest {
  rule: Rule;
  /** Where the files go, without an extension. */
  stem: string;
  /** Where it came from, for a comment. */
  title: string;
  /** The run's `--set` arguments. */
  set: readonly string[];
}

/** Undefined unless the engines still disagree when they read the file that would be saved. */
export async function caseOf(
  deck: Deck,
  engines: Engine[],
  layout: Layout,
  request: CaseRequest,
): Promise<Case | undefined> {
  const { rule, stem, title, set } = request;
  const [extension, content] = suitsCif(layout, deck)
    ? [".cif", cifOf(layout, deck, title)]
    : [".gds", writeGds(layout)];
  const answers = await inScratchFolder((folder) => {
    const path = join(folder, `case${extension}`);
    writeFileSync(path, content);
    return runEngines(engines, { ...deck, rules: [rule] }, { path });
  });
  const result = vote(answers.resultsFor(rule.id), toleranceOf(deck, rule));
  if (result.dissent.length === 0) return undefined;

  const draft = new Draft(blankFor(deck, set, rule.id));
  const places = result.winner.markers.map(({ bbox }) => bbox);
  draft.change(rule.id, [], places);
  const expectation = draft.text([disputeText(rule.id, result)]);
  // A case that is there may have been reviewed, so nothing is ever replaced.
  for (let copy = 1; ; copy++) {
    const name = copy === 1 ? stem : `${stem}-${copy}`;
    const [path, yaml] = [name + extension, `${name}.yaml`];
    const files: Case["files"] = [
      [path, content],
      [yaml, expectation],
    ];
    const present = files.filter(([file]) => existsSync(file)).length;
    if (present === 0) return { ...result, path, files };
    if (present === 2 && readFileSync(path).equals(Buffer.from(content)))
      return { ...result, path, files: [] };
  }
}
