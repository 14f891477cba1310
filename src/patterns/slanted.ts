// Patterns with slanted edges. A sketch has none, so these are made from a finished upright pattern.

import type { CheckOf, Check, Deck, Operation, Primitive } from "../ir/types.js";
import { layersUnder, nodesUnder, operandsOf } from "../ir/graph.js";
import type { Box, Pattern } from "./pattern.js";
import { isEmpty, sizeOf } from "./sketch/area.js";
import { boundsOf, cornersOf, roundUp, sideOf } from "./sketch/boxes.js";
import { rulesAtRisk } from "./sketch/faults.js";
import { groundsOf } from "./sketch/sizes.js";
import { sketchOf } from "./sketch/sketch.js";

/** Checks that judge a polygon's form, so that a slant may break them. */
const OF_FORM: Primitive["kind"][] = [
  "size",
  "rectangle",
  "angle",
  "area",
  "maxWidth",
  "maxLength",
];

const BY_OUTLINE: Operation["op"][] = [
  ...(["edges", "ends", "corners", "boxes"] as const),
  ...(["withSide", "rectangles", "squares", "inArray", "labelled"] as const),
];

/** `plain` is the check's first pattern, which passes. */
export function slantedPatterns(deck: Deck, check: Check, plain: Pattern): Pattern[] {
  if (check.kind === "empty") return skewed(deck, check, plain);
  if (check.kind !== "angle" && check.kind !== "width" && check.kind !== "space") return [];
  if (seesSlants(deck, check)) return [];
  const exposed = rulesAtRisk(deck, plain.shapes, (other) => seesSlants(deck, other));
  if (exposed.includes(plain.rule)) return [];
  return reshaped(deck, check, plain).map((each) => ({
    ...each,
    also: [...each.also, ...exposed],
  }));
}

/** Whether a check or its layers go by edges, corners or boxes, which a slant changes. */
function seesSlants(deck: Deck, check: Primitive): boolean {
  return (
    ["box", "minLength"].includes(check.kind) ||
    nodesUnder(deck, operandsOf(check)).some((id) => BY_OUTLINE.includes(deck.nodes[id]!.op))
  );
}

function reshaped(
  deck: Deck,
  check: CheckOf<"angle" | "width" | "space">,
  plain: Pattern,
): Pattern[] {
  const sketch = sketchOf(deck, plain.shapes)!;
  const risks = deck.rules.filter(({ checks }) =>
    checks.some(
      (other) =>
        other !== check &&
        OF_FORM.includes(other.kind) &&
        !isEmpty(sketch.at(operandsOf(other)[0]!)),
    ),
  );
  const isOwn = (layer: number): boolean =>
    groundsOf(deck, check.layer).some((id) => {
      const node = deck.nodes[id]!;
      return node.op === "drawn" && node.layer === layer;
    });
  if (check.kind === "angle") {
    const near = risks.filter(({ checks }) =>
      checks.some((other) => groundsOf(deck, operandsOf(other)[0]!).includes(check.layer)),
    );
    const also = [...new Set([...plain.also, ...near.map(({ id }) => id)])];
    const cut = chamfered(
      deck,
      check,
      { ...plain, also: also.filter((id) => id !== plain.rule) },
      isOwn,
    );
    return cut.length > 0 ? cut : chamfered(deck, check, bareOf(deck, plain, isOwn), isOwn);
  }
  const { layer: drawn } = plain.shapes[0]!;
  const isBare =
    plain.shapes.every(({ layer }) => layer === drawn) &&
    sizeOf(sketch.at(check.layer)) === sizeOf(sketch.on(drawn));
  return isBare && risks.length + plain.also.length === 0 ? diagonals(deck, check, plain) : [];
}

/** One corner of a rectangle moves a step, which makes one angle acute and the next obtuse. */
function skewed(deck: Deck, { layer }: CheckOf<"empty">, plain: Pattern): Pattern[] {
  const node = deck.nodes[layer]!;
  if (node.op !== "corners" || node.turn === "inner") return [];
  if (node.angle !== "under" && node.angle !== "over") return [];
  const drawn = layersUnder(deck, [node.a]);
  const bare = bareOf(deck, plain, (each) => drawn.includes(each));
  const sketch = sketchOf(deck, bare.shapes)!;
  if (isEmpty(sketch.at(node.a))) return [];
  const [left, bottom, right, top] = plain.spot;
  const points = [left, bottom, right, bottom, right + deck.grid, top, left, top];
  const shapes = bare.shapes.map((shape) => ({ ...shape, points }));
  return [
    { ...bare, name: "a corner one step off square", fires: true, shapes, spot: boundsOf(points) },
  ];
}

/** The figure as it was before other rules reshaped it, without its surroundings. */
function bareOf(deck: Deck, plain: Pattern, isOwn: (layer: number) => boolean): Pattern {
  const layers = new Set(plain.shapes.map(({ layer }) => layer).filter(isOwn));
  const shapes = [...layers].map((layer) => ({ layer, points: cornersOf(plain.spot) }));
  return { ...plain, shapes, also: rulesAtRisk(deck, shapes).filter((id) => id !== plain.rule) };
}

function chamfered(
  { grid }: Deck,
  { degrees }: CheckOf<"angle">,
  plain: Pattern,
  isOwn: (layer: number) => boolean,
): Pattern[] {
  const [left, bottom, right, top] = plain.spot;
  const own = plain.shapes.filter(
    ({ layer, points }) => isOwn(layer) && String(boundsOf(points)) === String(plain.spot),
  );
  if (own.length === 0 || sideOf(plain.spot, 0) <= 2 * grid) return [];
  return [1, 2]
    .map((run) => {
      const points = [
        left,
        bottom,
        right,
        bottom,
        right,
        top - grid,
        right - run * grid,
        top,
        left,
        top,
      ];
      return {
        ...plain,
        name: run === 1 ? "a corner cut at 45 degrees" : "a corner cut at another angle",
        fires: run === 2 || degrees === 90,
        shapes: plain.shapes.map((shape) => (own.includes(shape) ? { ...shape, points } : shape)),
      };
    })
    .filter(({ fires, also }) => fires || also.length === 0);
}

/** No distance on the grid is exactly the limit here, so the twins are the nearest on either side. */
function diagonals(
  { grid }: Deck,
  { kind, min }: CheckOf<"width" | "space">,
  plain: Pattern,
): Pattern[] {
  const { layer, points } = plain.shapes[0]!;
  const upright = boundsOf(points);
  const [leg, run] = [
    roundUp(sideOf(upright, 0) / Math.SQRT2, grid),
    roundUp(2 * sideOf(upright, 1), grid),
  ];
  // A bar that climbs to the right from (x, 0), and reaches `wide` up and to the left of that line.
  const bar = (x: number, wide: number): number[] => [
    x,
    0,
    x + run,
    run,
    x + run - wide,
    run + wide,
    x - wide,
    wide,
  ];
  const limit = roundUp(kind === "width" ? min / Math.SQRT2 : min * Math.SQRT2, grid);
  if (limit <= grid) return [];
  return [limit, limit - grid].map((d) => {
    const bars = kind === "width" ? [bar(0, d)] : [bar(0, leg), bar(d + 2 * leg, leg)];
    const across = kind === "width" ? -d : d / 2;
    const dimension: Box = [run / 2, run / 2, run / 2 + across, run / 2 - across];
    return {
      ...plain,
      name: `at 45 degrees, ${d === limit ? "nearest the limit" : "one step past"}`,
      fires: d < limit,
      shapes: bars.map((each) => ({ layer, points: each })),
      spot: boundsOf(bars.flat()),
      dimension,
    };
  });
}
