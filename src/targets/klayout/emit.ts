import { describeRule } from "../../ir/describe.js";
import { type PlannedRule, planOf } from "../../ir/plan.js";
import { schedule, type Step } from "../../ir/schedule.js";
import type { Deck } from "../../ir/types.js";
import { halvedLengths } from "../../ir/units.js";
import { oneLine, xmlText } from "../../support/text.js";
import type { OutputFile } from "../target.js";
import { readTemplate } from "../../support/templates.js";
import { render } from "../templates.js";
import { Lowering } from "./lower.js";
import { literal } from "./ruby.js";
import { CHECKS } from "./table.js";

const LIBRARY = ["setup", "layers", "pairs", "edges", "distances", "shapes", "nets"];

export function emit(deck: Deck): OutputFile[] {
  const script = emitScript(deck);
  const description = xmlText(oneLine(`${deck.title} (${deck.variant})`));
  const macro = render("klayout/macro.lydrc.hbs", { description, script: xmlText(script) });
  return [
    { name: `${deck.technology}.drc`, text: script },
    { name: `${deck.technology}.lydrc`, text: macro },
  ];
}

export function emitScript(deck: Deck): string {
  const plan = planOf(deck, CHECKS);
  const sections: { title: string; rules: object[] }[] = [];
  const steps = schedule(plan);
  const lowering = new Lowering(
    plan,
    steps.flatMap(({ derive }) => derive),
  );
  for (const step of steps) {
    const title = oneLine(step.rule.section ?? "Rules");
    if (sections.at(-1)?.title !== title) sections.push({ title, rules: [] });
    sections.at(-1)!.rules.push(ruleView(step, lowering));
  }
  const finer = halvedLengths(plan).some((length) => length % 2 === 1);

  // Each comment starts with words of ours, since KLayout acts on "# %include" and "# $autorun".
  return render("klayout/deck.drc.hbs", {
    technology: deck.technology,
    variant: deck.variant,
    title: oneLine(deck.title),
    titleLiteral: literal(`${deck.title} (${deck.variant})`),
    options: Object.entries(deck.options).map(([name, value]) => oneLine(`${name} = ${value}`)),
    unchecked: deck.rules.flatMap(({ id, unchecked }) =>
      unchecked ? oneLine(`${id}: ${unchecked}`) : [],
    ),
    library: LIBRARY.map((part) => readTemplate(`klayout/library/${part}.rb`)).join("\n"),
    unitsPerMicron: deck.unitsPerMicron * (finer ? 2 : 1),
    layers: deck.layers.map(({ name, gds, cif }) => {
      const numbers = gds.map(({ layer, datatype }) => `${layer}/${datatype ?? "*"}`);
      return { name: literal(name), keys: [...numbers, ...cif].map(literal).join(", ") };
    }),
    markers: deck.layers.flatMap(({ name, mask }) => (mask ? [] : name)).join(" "),
    sections,
  });
}

function ruleView({ rule, derive, free }: Step<PlannedRule>, lowering: Lowering): object {
  const gap = rule.unchecked ? [`unchecked(${literal(rule.unchecked)})`] : [];
  return {
    id: literal(rule.id),
    description: literal(describeRule(rule)),
    derive: derive.flatMap((id) => lowering.derive(id)),
    body: [...rule.checks.flatMap((check) => lowering.check(check)), ...gap],
    free: free.flatMap((id) => lowering.free(id)),
  };
}
