import { describeRule } from "../../ir/describe.js";
import { applyCheck, planOf } from "../../ir/plan.js";
import type { Unchecked } from "../../ir/result.js";
import { schedule } from "../../ir/schedule.js";
import type { Deck, Rule } from "../../ir/types.js";
import { layerNames } from "../layer-names.js";
import type { OutputFile } from "../target.js";
import { render } from "../templates.js";
import { Body } from "./body.js";
import { CHECKS } from "./checks.js";
import { Derivation } from "./derivation.js";
import { Layers } from "./layers.js";
import { Names, plain } from "./names.js";
import { derive } from "./operations.js";
import { Scale } from "./scale.js";
import { unsupportedRules, withoutUnsupported } from "./support.js";

/** What a check of the rule file stands for. */
export interface Meaning {
  rule: Rule;
  /** Set if a result means not a violation, but that the rule went unchecked for this reason. */
  unchecked?: string;
}

export interface RuleFile {
  text: string;
  /** By the name of the check. */
  checks: Map<string, Meaning>;
  unsupported: Unchecked[];
}

/** The names in a run file. None may hold a double quote or a line end. */
export interface Job {
  layout: string;
  top: string;
  rules: string;
  results: string;
  summary: string;
}

interface Block {
  remarks: string[];
  name: string;
  texts: string[];
  body: string[];
}

export function emit(deck: Deck): OutputFile[] {
  const scale = new Scale(deck);
  const job = defaultJob(deck);
  return [
    { name: job.rules, text: ruleFile(deck, scale, true).text },
    { name: runFileName(deck), text: runFile(deck, scale, job) },
  ];
}

export function defaultJob({ technology }: Deck): Job {
  const outputs = { results: "drc.results", summary: "drc.summary" };
  return { layout: "layout.gds", top: "TOP", rules: `${technology}.svrf`, ...outputs };
}

export function runFileName({ technology }: Deck): string {
  return `${technology}.run.svrf`;
}

export function runFile(deck: Deck, { layoutUnits, gridUnits }: Scale, job: Job): string {
  return render("calibre/run.svrf.hbs", { ...headOf(deck), ...job, layoutUnits, gridUnits });
}

/** A file that stands alone also flags a layout without its layers, which rulec refuses before a run. */
export function ruleFile(deck: Deck, scale: Scale, standsAlone = false): RuleFile {
  const names = new Names();
  const unsupported = unsupportedRules(deck);
  const plan = planOf(withoutUnsupported(deck), CHECKS);
  const layers = new Layers(plan, names, scale);
  const needed = schedule(plan).flatMap(({ derive }) => derive);
  const stems = layerNames(plan);
  for (const id of needed.sort((a, b) => a - b)) {
    layers.set(id, derive(new Derivation(plan.nodes[id]!, plan, layers, scale, stems[id]!)));
  }
  const derived = layers.take();

  const checks = new Map<string, Meaning>();
  const sections: { title: string; blocks: Block[] }[] = [];
  const helpers: string[] = [];
  for (const [index, rule] of deck.rules.entries()) {
    const title = plain(rule.section ?? "Rules");
    if (sections.at(-1)?.title !== title) sections.push({ title, blocks: [] });
    const { blocks } = sections.at(-1)!;
    const body = new Body(plan, layers, scale);
    for (const check of plan.rules[index]!.checks) applyCheck(CHECKS, check, body);
    const added = layers.take();
    if (added.length > 0) helpers.push("", `// First used by rule ${rule.id}`, ...added);

    const name = names.claim(`R_${rule.id}`);
    const text = plain(`${rule.id}: ${describeRule(rule)}`);
    const remarks = body.lines.length > 0 ? [] : [text];
    const reason = plan.rules[index]!.unchecked;
    if (reason) remarks.push(plain(`${rule.id} is not checked: ${reason}`));
    if (body.lines.length > 0) checks.set(name, { rule });
    blocks.push({ remarks, name, texts: [text], body: body.lines });

    for (const [operation, unchecked] of body.doubts) {
      const guard = names.claim(`${name}_unchecked`);
      checks.set(guard, { rule, unchecked });
      const texts = [`${rule.id}: Not checked: ${unchecked}`];
      blocks.push({ remarks: [], name: guard, texts, body: [operation] });
    }
  }

  if (standsAlone && deck.layers.length > 0) {
    const texts = [
      `Nothing was checked: the layout has no mask layer of ${plain(deck.technology)}`,
    ];
    const guard = { remarks: [], name: "NO_LAYERS", texts, body: layers.absence() };
    sections.unshift({ title: "The layout", blocks: [guard] });
  }

  const parts = [
    { title: "Drawn layers", lines: layers.drawn },
    { title: "Derived layers", lines: derived },
    { title: "Nets, and other layers that checks share", lines: helpers.slice(1) },
  ];
  const text = render("calibre/rules.svrf.hbs", {
    ...headOf(deck),
    options: Object.entries(deck.options).map(([name, value]) => plain(`${name} = ${value}`)),
    unchecked: plan.rules.flatMap(({ id, unchecked }) =>
      unchecked ? plain(`${id}: ${unchecked}`) : [],
    ),
    precision: scale.precision,
    step: scale.steps(1),
    parts: parts.filter(({ lines }) => lines.length > 0),
    sections,
  });
  return { text, checks, unsupported };
}

function headOf(deck: Deck): object {
  return { title: plain(deck.title), variant: deck.variant, runFile: runFileName(deck) };
}
