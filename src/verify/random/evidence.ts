// Runs `rulec verify --random`: compares the engines with each other on random clips near the
// rules' limits, and saves what they disagree on.

import { join } from "node:path";
import type { Deck } from "../../ir/types.js";
import type { Layout } from "../../layout/model.js";
import { UserError } from "../../support/errors.js";
import { countOf, listOf } from "../../support/text.js";
import { numbered } from "../draw.js";
import { wrongVerdicts } from "../golden/vote.js";
import type { Engine, Evidence } from "../types.js";
import { localRules } from "./aims.js";
import { caseOf } from "./cases.js";
import { STYLES, type Clip, type Style } from "./clip.js";
import { compare, kindOf, type Dispute } from "./compare.js";
import { clipMaker, styleOf } from "./generate.js";
import { layoutOf, sheetOf } from "./sheet.js";
import { shrink } from "./shrink.js";

/** Where cases go if there is no folder of golden layouts. */
export const RANDOM_FOLDER = "rulec-cases";
/** Larger sheets spread a tool's start over more clips, but slow down Magic. */
const CLIPS_PER_SHEET = 2000;
/** A broken deck fails on most rules, and a few cases show that as well as hundreds. */
const MAX_CASES = 10;

export interface RandomPlan {
  count: number;
  seed: number;
  folder: string;
  /** The run's `--set` arguments, which a saved case is tied to. */
  set?: readonly string[] | undefined;
}

export interface RandomRun {
  /**
   * The verdicts that lost the vote. Agreement between engines does not prove a rule, so it is not
   * listed.
   */
  evidence: Evidence[];
  /** The cases, for the caller to write. */
  files: Map<string, string | Uint8Array>;
  notes: string[];
  warnings: string[];
}

export async function randomEvidence(
  deck: Deck,
  engines: Engine[],
  plan: RandomPlan,
): Promise<RandomRun> {
  if (engines.length < 2) throw new UserError("--random compares tools, so it needs at least two");
  const local = localRules(deck);
  if (local.rules.every(({ checks }) => checks.length === 0)) {
    throw new UserError(
      `--random has nothing to draw: no rule of ${deck.technology} applies to a small clip`,
    );
  }
  const search = new Search(local, engines, plan);
  const waiting = new Map<Style, number[]>(STYLES.map((style) => [style, []]));
  for (let number = 1; number <= plan.count; number++) {
    const style = styleOf(plan.seed, number);
    const numbers = waiting.get(style)!;
    if (numbers.push(number) === CLIPS_PER_SHEET) await search.sheet(numbers.splice(0), style);
  }
  for (const [style, numbers] of waiting)
    if (numbers.length > 0) await search.sheet(numbers, style);
  return search.finish(deck.rules.length - local.rules.length);
}

class Search {
  private readonly run: RandomRun = { evidence: [], files: new Map(), notes: [], warnings: [] };
  private readonly sheetDeck: Deck;
  private readonly clipOf: (number: number, style: Style) => Clip;
  private readonly kinds = new Set<string>();
  private readonly fired = new Set<string>();
  private readonly cases: string[] = [];
  /** For each tool, the clips on sheets where it left some rule unchecked. */
  private readonly partial = new Map<string, number>();
  private disputed = 0;

  constructor(
    private readonly deck: Deck,
    private readonly engines: Engine[],
    private readonly plan: RandomPlan,
  ) {
    this.sheetDeck = numbered(deck);
    this.clipOf = clipMaker(deck, plan.seed);
  }

  async sheet(numbers: number[], style: Style): Promise<void> {
    const { sheetDeck, engines } = this;
    const clips = numbers.map((number) => this.clipOf(number, style));
    const { disputes, fired, incomplete } = await compare(sheetDeck, engines, clips);
    for (const id of fired) this.fired.add(id);
    for (const tool of incomplete)
      this.partial.set(tool, (this.partial.get(tool) ?? 0) + clips.length);
    this.disputed += new Set(disputes.map(({ clip }) => clip)).size;

    const fresh = disputes
      .sort((a, b) => clips[a.clip]!.length - clips[b.clip]!.length)
      .filter((dispute) => !this.kinds.has(kindOf(dispute)) && this.kinds.add(kindOf(dispute)));
    const chosen = fresh.slice(0, MAX_CASES - this.cases.length);
    const rules = sheetDeck.rules.filter((rule) => chosen.some((each) => each.rule === rule));
    const examples = chosen.map((each) => ({ clip: clips[each.clip]!, kind: kindOf(each) }));
    const shrunk = await shrink({ ...sheetDeck, rules }, engines, examples);
    for (const [index, dispute] of fresh.entries()) {
      const small = shrunk[index];
      // If a disagreement depends on the clip's position or neighbours, only the whole sheet shows
      // it.
      const layouts = small
        ? [() => layoutOf(sheetDeck, [small]), () => sheetOf(sheetDeck, clips).layout]
        : [];
      await this.report(dispute, numbers[dispute.clip]!, layouts);
    }
  }

  /** Saves the first of the layouts that shows the dispute. */
  private async report(
    { rule, dissent }: Dispute,
    number: number,
    layouts: (() => Layout)[],
  ): Promise<void> {
    const { deck, run } = this;
    const { seed, folder, set = [] } = this.plan;
    const origin = `random clip ${number} of seed ${seed}`;
    const name = [deck.technology, deck.variant, rule.id.replace(/[^\w.-]/g, "_")].join("-");
    const stem = join(folder, `${name}-seed${seed}-clip${number}`);
    const title = `From ${origin}, for rule ${rule.id} of ${deck.technology} ${deck.variant}.`;
    const about = (layout: string) => ({ rule: rule.id, from: "random", layout }) as const;
    for (const layout of layouts) {
      const found = await caseOf(deck, this.engines, layout(), { rule, stem, title, set });
      if (!found) continue;
      this.cases.push(found.path);
      for (const [path, content] of found.files) run.files.set(path, content);
      run.evidence.push(...found.dissent.flatMap((each) => wrongVerdicts(each, about(found.path))));
      return;
    }
    const verdicts = dissent.flatMap((each) => wrongVerdicts(each, about(origin)));
    const detail =
      layouts.length > 0
        ? "not saved: it does not show when the rule runs alone"
        : `not saved: a run saves ${MAX_CASES} cases`;
    run.evidence.push(...verdicts.map(({ bbox: _, ...verdict }) => ({ ...verdict, detail })));
  }

  finish(leftOut: number): RandomRun {
    const { deck, run, plan, cases } = this;
    const rules = deck.rules.filter(({ checks }) => checks.length > 0).length;
    const verdict =
      this.disputed === 0 ? "the tools agree on all" : `the tools disagree on ${this.disputed}`;
    run.notes.push(
      `${countOf(plan.count, "random clip")} of seed ${plan.seed} broke ${this.fired.size} of ${countOf(rules, "rule")}: ${verdict}`,
    );
    if (leftOut > 0)
      run.notes.push(`random clips leave out ${countOf(leftOut, "rule")} on density or extents`);
    for (const [tool, count] of this.partial) {
      run.notes.push(`${tool} left some rules unchecked on ${countOf(count, "random clip")}`);
    }
    if (cases.length > 0)
      run.warnings.push(`saved with a draft expectation to review: ${listOf(cases, "and")}`);
    return run;
  }
}
