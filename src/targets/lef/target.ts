import { operandsOf } from "../../ir/graph.js";
import type { Check, Deck, LayerId } from "../../ir/types.js";
import { microns } from "../../ir/units.js";
import { listOf, oneLine } from "../../support/text.js";
import type { Target } from "../target.js";
import { render } from "../templates.js";
import {
  cutStatements,
  END_ENCLOSURE,
  NO_WIDTH,
  OFF_GRID,
  routingStatements,
  TOO_TIGHT,
} from "./layers.js";
import { Limits, roundUp, type Source } from "./limits.js";
import type { Plan, Statement } from "./statement.js";
import { turnedVias, viaOf, type Tracks, type Via } from "./vias.js";
import { filmOf, lefName, wiringOf, type Joint, type WiringLayer } from "./wiring.js";

/** The only precisions that LEF allows. */
const PRECISIONS = [100, 200, 400, 800, 1000, 2000, 4000, 8000, 10000, 20000];

export const target: Target = {
  emit: (deck) => [{ name: `${deck.technology}.tlef`, text: translate(deck).text }],
  remarks: (deck) => translate(deck).remarks,
};

/** By a statement's remark, what the build says of the layers that have it. */
const DOUBTS = {
  [NO_WIDTH]: "a placeholder width, as no rule gives one",
  [TOO_TIGHT]: "a pitch that is less than a wire and a space",
  [OFF_GRID]: "tracks that are off the manufacturing grid",
};

function translate(deck: Deck): { text: string; remarks: string[] } {
  const wiring = wiringOf(deck);
  // A router takes every statement as binding, so warnings shape only the vias.
  const all = new Limits(deck, deck.rules);
  const limits = new Limits(
    deck,
    deck.rules.filter(({ severity }) => severity === "error"),
  );
  const grid = all.grid(wiring.layers.map(({ layer }) => layer));
  const routing = wiring.layers.flatMap(({ layer, role }) => (role === "routing" ? layer : []));
  const axes: (0 | 1)[] = [];
  for (const layer of routing) {
    const direction = filmOf(deck, layer)?.direction;
    axes.push((direction ? direction === "vertical" : axes.at(-1) === 0) ? 1 : 0);
  }
  const tracks: Tracks = { grid: grid.value, axisOf: (layer) => axes[routing.indexOf(layer)]! };

  const joints = wiring.joints.filter(({ lower }) => routing.includes(lower));
  const attempts = [...new Map(joints.map((joint) => [viaName(deck, joint), joint]))].map(
    ([name, joint]) => ({ name, via: viaOf(joint, all, tracks) }),
  );
  const vias = attempts.flatMap(({ via }) => (typeof via === "string" ? [] : via));
  const plan: Plan = { ...tracks, deck, limits, wiring, vias };
  const blocks = wiring.layers.map((layer) => ({ ...layer, body: statementsOf(plan, layer) }));

  const sources = [
    ...grid.sources,
    ...blocks.flatMap(({ body }) => body.flatMap((s) => s.sources)),
  ];
  const expressed = new Set(sources.map(({ check }) => check));
  const concerns = (check: Check, layer: LayerId): boolean =>
    operandsOf(check).some((id) => {
      const node = deck.nodes[id]!;
      const isOutline = node.op === "holes" || node.op === "grow";
      return all.materials[isOutline ? node.a : id]!.includes(layer);
    });
  const precision = precisionOf(deck, grid.value);
  const text = render("lef/technology.tlef.hbs", {
    title: oneLine(deck.title),
    variant: deck.variant,
    remarks: [
      ...(wiring.layers.length === 0
        ? ["The source joins no layers by a cut, so there are no layers here."]
        : []),
      ...(precision
        ? []
        : ["No precision that LEF allows holds the manufacturing grid: tools will round."]),
      ...attempts.flatMap(({ name, via }) =>
        typeof via === "string" ? `No via ${name}: ${via}.` : [],
      ),
    ],
    unchecked: deck.rules.flatMap(({ id, unchecked }) =>
      unchecked ? oneLine(`${id}: ${unchecked}`) : [],
    ),
    precision: precision ?? PRECISIONS.at(-1),
    grid: microns(deck, grid.value),
    layers: blocks.map(({ layer, role, body }) => ({
      name: lefName(deck, layer),
      type: role.toUpperCase(),
      statements: body.map(({ lines, sources, remark }) => ({
        comments: [...cited(sources), ...(remark ? [remark] : [])],
        text: lines.join("\n  "),
      })),
      omitted: cited(
        all.sources.filter(
          ({ check }) => role !== "masterslice" && !expressed.has(check) && concerns(check, layer),
        ),
      ),
    })),
    properties: blocks.some(({ body }) =>
      body.some(({ lines }) => lines[0]!.includes(`PROPERTY ${END_ENCLOSURE}`)),
    )
      ? [END_ENCLOSURE]
      : [],
    vias: vias.flatMap((via) => [
      viaView(plan, via),
      ...turnedVias(via, all, tracks).map(([suffix, turned]) => viaView(plan, turned, suffix)),
    ]),
  });
  const remarks = Object.entries(DOUBTS).flatMap(([doubt, words]) => {
    const marked = blocks.filter(({ body }) => body.some(({ remark }) => remark === doubt));
    const names = marked.map(({ layer }) => deck.layers[layer]!.name);
    return names.length > 0 ? `gives ${listOf(names, "and")} ${words}` : [];
  });
  return { text, remarks };
}

function statementsOf(plan: Plan, { layer, role }: WiringLayer): Statement[] {
  if (role === "masterslice") return [];
  return role === "cut" ? cutStatements(plan, layer) : routingStatements(plan, layer);
}

/** The deck's own precision where LEF has it, else one that holds the grid. */
function precisionOf({ unitsPerMicron }: Deck, grid: number): number | undefined {
  return (
    PRECISIONS.find((precision) => precision % unitsPerMicron === 0) ??
    PRECISIONS.findLast((precision) => (precision * grid) % unitsPerMicron === 0)
  );
}

function cited(sources: Source[]): string[] {
  const lines = sources.map(({ rule, check }) =>
    oneLine(`${rule.id}${rule.severity === "warning" ? " (warning)" : ""}: ${check.text}`),
  );
  return [...new Set(lines)];
}

function viaName(deck: Deck, { lower, cut, upper }: Joint): string {
  return [lower, cut, upper].map((layer) => lefName(deck, layer)).join("_");
}

function viaView(
  { deck, grid }: Plan,
  { joint, corner, size, space, pads }: Via,
  suffix = "",
): object {
  const numbers = (...lengths: number[]): string =>
    lengths.map((length) => microns(deck, length)).join(" ");
  const [x, y] = corner;
  const shape = (layer: LayerId, [dx, dy]: [number, number]): object => ({
    layer: lefName(deck, layer),
    rect: numbers(x - dx, y - dy, x + size[0] + dx, y + size[1] + dy),
    enclosure: numbers(dx, dy),
  });
  const pitch = space && size.map((side) => microns(deck, roundUp(side + space, grid)));
  return {
    name: viaName(deck, joint) + suffix,
    lower: shape(pads[0].layer, pads[0].margin),
    cut: shape(joint.cut, [0, 0]),
    upper: shape(pads[1].layer, pads[1].margin),
    arrayPitch: pitch && !suffix ? pitch.join(" BY ") : "",
  };
}
