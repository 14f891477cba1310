// Seeded random Manhattan clips for any technology. Each is aimed at one rule: it is drawn on the
// layers that the rule reads, on a lattice so coarse that edges often coincide and corners touch.

import { inputsOf, operandsOf, subjectsOf } from "../../src/ir/graph.js";
import type { Check, Deck, NodeId } from "../../src/ir/types.js";
import { randomFrom } from "../checker/clips.js";
import { type CellDrawing, draw } from "./draw.js";

const SIDE = 12;
const COLUMNS = 40;

function nodesUnder(deck: Deck, roots: NodeId[]) {
  const ids = new Set(roots);
  for (const id of ids) for (const operand of operandsOf(deck.nodes[id]!)) ids.add(operand);
  return [...ids].map((id) => deck.nodes[id]!);
}

const numbersUnder = (deck: Deck, roots: NodeId[]) =>
  nodesUnder(deck, roots).flatMap((node) =>
    node.op === "drawn" ? deck.layers[node.layer]!.gds.slice(0, 1) : [],
  );

/** The lengths at which a check's verdict changes. */
function lengthsOf(deck: Deck, check: Check) {
  const own = ["min", "max", "short"].flatMap((key) => check[key] || []);
  const sides = check.kind === "area" ? [Math.sqrt(check.area)] : [];
  const widths = nodesUnder(deck, subjectsOf(check)).flatMap((node) =>
    node.op === "wider" ? node.than : [],
  );
  const lengths = [...own, ...sides, ...widths];
  return lengths.length > 0 ? lengths : [4 * deck.grid];
}

/** Without density, which a sheet of clips says nothing about. */
export function localRules(deck: Deck): Deck {
  const rules = deck.rules.filter(({ checks }) => checks.every(({ kind }) => kind !== "density"));
  return { ...deck, rules };
}

export function randomSheet(deck: Deck, seed: number, count: number) {
  const random = randomFrom(seed);
  const pick = <T>(items: T[]) => items[random(0, items.length - 1)]!;
  const checks = deck.rules.flatMap((rule) => rule.checks);
  const boxes: NonNullable<CellDrawing["boxes"]>[number][] = [];
  let [left, bottom, top] = [0, 0, 0];
  for (let clip = 0; clip < count; clip++) {
    const check = checks[clip % checks.length]!;
    const own = numbersUnder(deck, subjectsOf(check));
    const wiring = numbersUnder(deck, inputsOf(deck, check));
    const cells = Math.round(pick(lengthsOf(deck, check)) / random(1, 3) / deck.grid);
    const step = Math.max(1, cells) * deck.grid;
    const jitter = pick([0, 0, 0, deck.grid, deck.grid, 1]);
    const at = (origin: number, k: number) => origin + k * step + (random(0, 5) ? 0 : jitter);
    for (let shapes = wiring.length > 0 ? random(3, 14) : 0; shapes > 0; shapes--) {
      const { layer, datatype = 0 } = pick(own.length > 0 && random(0, 4) ? own : wiring);
      const most = pick([2, 4, 9]);
      const [width, height] = [random(1, most), random(1, most)];
      const [x, y] = [random(0, SIDE - width), random(0, SIDE - height)];
      const [x1, y1] = [at(left, x), at(bottom, y)];
      boxes.push([[layer, datatype], x1, y1, at(left, x + width), at(bottom, y + height)]);
    }
    const pitch = (SIDE + 4) * step;
    left += pitch;
    top = Math.max(top, bottom + pitch);
    if (clip % COLUMNS === COLUMNS - 1) [left, bottom] = [0, top];
  }
  return draw({ top: { boxes } }, deck.unitsPerMicron);
}
