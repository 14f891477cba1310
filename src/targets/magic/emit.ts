import { deflateSync } from "node:zlib";
import { describeRule } from "../../ir/describe.js";
import { growthsOf } from "../../ir/graph.js";
import type { Plan } from "../../ir/plan.js";
import { schedule } from "../../ir/schedule.js";
import type { Deck, NetworkId } from "../../ir/types.js";
import { microns } from "../../ir/units.js";
import type { OutputFile } from "../target.js";
import { readTemplate } from "../../support/templates.js";
import { render } from "../templates.js";
import { editorGrid, type Grid } from "./grid.js";
import { Lowering } from "./lower.js";
import { Planes } from "./planes.js";
import { remarksOf } from "./remarks.js";
import { labelledLayers, magicPlanOf, slantNumber } from "./support.js";
import { emitTech } from "./tech.js";
import { comment, tclList, tclWord } from "./text.js";

const LIBRARY = ["engine", "boxes", "layers", "distances", "forms", "nets", "gds", "input", "run"];

export function emit(deck: Deck, grid: Grid = editorGrid(deck)): OutputFile[] {
  const [{ plan, gaps }, planes] = [magicPlanOf(deck), new Planes(deck)];
  const tech = emitTech(deck, planes, grid);
  const perMicron = grid.unit.inverse().mul(deck.unitsPerMicron);
  const script = render("magic/deck.tcl.hbs", {
    title: comment(deck.title),
    technology: deck.technology,
    variant: deck.variant,
    version: tech.version,
    checksum: adler32(tech.text),
    angstroms: grid.angstroms,
    remarks: remarksOf(deck, planes),
    ruleUnits: deck.unitsPerMicron,
    stepsPerMicron: tclList([perMicron.n, perMicron.d].map(String)),
    subdivision: grid.step.div(grid.unit).toString(),
    reach: microns(deck, Math.max(0, ...growthsOf(plan))),
    warnings: tclList(deck.rules.flatMap(({ id, severity }) => (severity === "warning" ? id : []))),
    slantNumber: tclList(slantNumber(deck).map(String)),
    numbers: deck.layers.map(({ name, gds }) => {
      return `${name} ${tclList(gds.map(({ layer, datatype }) => `${layer}/${datatype ?? "*"}`))}`;
    }),
    markers: tclList(markerLayers(deck).flatMap((id) => planes.typesOf(id).slice(0, 1))),
    labelled: tclList(labelledLayers(deck).flatMap((id) => planes.typesOf(id))),
    types: deck.layers.map(({ name }, id) => `${name} ${tclList(planes.typesOf(id))}`),
    sections: sectionsOf(plan, gaps),
    library: LIBRARY.map((name) => readTemplate(`magic/library/${name}.tcl`)),
  });
  return [
    { name: `${deck.technology}.tech`, text: tech.text },
    { name: `${deck.technology}.tcl`, text: script },
  ];
}

/** The checksum that Tcl has built in. A zlib stream ends with it. */
function adler32(text: string): number {
  const stream = deflateSync(text, { level: 0 });
  return stream.readUInt32BE(stream.length - 4);
}

function sectionsOf(deck: Plan, gaps: Map<string, string[]>): object[] {
  const lowering = new Lowering(deck);
  const declared = new Set<NetworkId>();
  const sections: { title: string; rules: object[] }[] = [];
  for (const { rule, derive, free } of schedule(deck)) {
    const before = derive.map((id) => lowering.derive(id));
    for (const check of rule.checks) {
      if (!("network" in check) || declared.has(check.network)) continue;
      declared.add(check.network);
      before.push(...lowering.network(check.network));
    }
    const reasons = [...gaps.get(rule.id)!, ...(rule.unchecked ? [rule.unchecked] : [])];
    const title = comment(rule.section ?? "Rules");
    if (sections.at(-1)?.title !== title) sections.push({ title, rules: [] });
    sections.at(-1)!.rules.push({
      id: tclWord(rule.id),
      description: tclWord(describeRule(rule)),
      before,
      body: [
        ...rule.checks.map((check) => lowering.check(check)),
        ...reasons.map((reason) => `unchecked ${tclWord(reason)}`),
      ],
      free: free.map((id) => lowering.node(id)).join(" "),
    });
  }
  return sections;
}

/** None in a technology without masks, where any layer must do. */
function markerLayers({ layers }: Deck): number[] {
  return layers.some(({ mask }) => mask)
    ? [...layers.keys()].filter((id) => !layers[id]!.mask)
    : [];
}
