import { describeRule, needsOf } from "../../ir/describe.js";
import { essentialLayers, layersOfEveryWay, operandsOf } from "../../ir/graph.js";
import { type PlannedRule, planOf } from "../../ir/plan.js";
import { schedule, type Step } from "../../ir/schedule.js";
import type { Deck, Rule } from "../../ir/types.js";
import { halvedLengths } from "../../ir/units.js";
import { oneLine, xmlText } from "../../support/text.js";
import type { OutputFile } from "../target.js";
import { readTemplate } from "../../support/templates.js";
import { render } from "../templates.js";
import { Lowering } from "./lower.js";
import { literal } from "./ruby.js";
import { CHECKS } from "./table.js";

const LIBRARY = ["deck", "setup", "layers", "pairs", "edges", "distances", "shapes", "nets"];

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
  const essential = essentialLayers(plan);
  // Where a rule reads drawn layers alone, skipping it would save nothing.
  const needsOfRule = ({ checks, unchecked }: PlannedRule): string[] =>
    unchecked || checks.flatMap(operandsOf).every((id) => plan.nodes[id]!.op === "drawn")
      ? []
      : layersOfEveryWay(checks.map(needsOf), essential).map((layer) => lowering.drawn[layer]!);
  for (const step of steps) {
    const title = oneLine(step.rule.section ?? "Rules");
    if (sections.at(-1)?.title !== title) sections.push({ title, rules: [] });
    sections.at(-1)!.rules.push(ruleView(step, lowering, needsOfRule(step.rule)));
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
    parameters: Object.entries({ variant: deck.variant, ...deck.parameters }).map((pair) =>
      pair.map(literal).join(", "),
    ),
    switches: [...new Set(deck.rules.flatMap(groupsOf))].join(", "),
    layers: deck.layers.map(({ name, gds, cif, mask }, id) => {
      const numbers = gds.map(({ layer, datatype }) => `${layer}/${datatype ?? "*"}`);
      return `${mask ? "mask" : "marker"} :${lowering.drawn[id]}, ${[name, ...numbers, ...cif].map(literal).join(", ")}`;
    }),
    sections,
  });
}

/** Flows count every marker, so warnings can be switched off like a group. */
function groupsOf({ groups = [], severity }: Rule): string[] {
  return severity === "warning" ? [...groups, "warnings"] : groups;
}

function ruleView(
  { rule, derive, free }: Step<PlannedRule>,
  lowering: Lowering,
  needs: string[],
): object {
  const gap = rule.unchecked ? [`unchecked(${literal(rule.unchecked)})`] : [];
  const groups = groupsOf(rule);
  const view = {
    head: [
      literal(rule.id),
      literal(describeRule(rule)),
      ...(groups.length > 0 ? [`%w[${groups.join(" ")}]`] : []),
      ...(needs.length > 0 ? [`needs: %i[${needs.join(" ")}]`] : []),
    ].join(", "),
    definitions: [
      ...derive.flatMap((id) => lowering.define(id)),
      ...rule.checks.flatMap((check) => lowering.defineNetworks(check)),
    ],
    body: [...rule.checks.flatMap((check) => lowering.check(check)), ...gap],
  };
  for (const id of free) lowering.retire(id);
  return view;
}
