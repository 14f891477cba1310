// Constructions for the checks that look at one polygon.

import { isEdges } from "../../ir/operations.js";
import type { CheckOf, Deck, NodeId } from "../../ir/types.js";
import { type Construction, failing, type Figure, passing, twins } from "../construction.js";
import type { Box } from "../pattern.js";
import { type Area, areaOf, minus } from "../sketch/area.js";
import { around, beside, moved, roundDown, roundUp, spanning } from "../sketch/boxes.js";
import { edgeAt } from "../sketch/edges.js";
import { clear, cover, type Need } from "../sketch/needs.js";
import { bodyOf, edgeLengthFor, groundsOf, sizeFor } from "../sketch/sizes.js";
import { ending, exactly, figureOn, LEFT, LONGEST_WIRE, RIGHT } from "./parts.js";
import { thresholdCases } from "./thresholds.js";

export function areaCases(deck: Deck, check: CheckOf<"area">): Construction[][] {
  const { grid } = deck;
  const { layer, area, bound } = check;
  const [round, outward] = bound === "min" ? [roundUp, -grid] : [roundDown, grid];
  if (groundsOf(deck, layer).some((id) => deck.nodes[id]!.op === "squares")) {
    const side = round(Math.sqrt(area), grid);
    const square = (past: number): Figure =>
      exactly(deck, layer, areaOf([0, 0, side + past, side + past]));
    return side + outward > 0 ? [twins("a square", outward, square)] : [];
  }
  const least = Math.max(
    sizeFor(deck, layer).sides[0],
    roundUp(area / (LONGEST_WIRE * grid), grid),
  );
  const widths = new Set([Math.max(least, roundDown(Math.sqrt(area), grid)), least]);
  const rectangles = [...widths].map((height, index) =>
    twins(index === 0 ? "a block" : "a line", outward, (past) =>
      exactly(
        deck,
        layer,
        areaOf([0, 0, Math.max(grid, round(area / height, grid) + past), height]),
      ),
    ),
  );
  // A rectangle's area moves by a whole side at a time, which would hide a limit that is slightly off.
  const square = grid * grid;
  const stepped = [0, outward * grid].map((past) =>
    steppedBlock(round(area, square) + past, least, grid),
  );
  if (stepped.includes(undefined)) return rectangles;
  const figure = (past: number): Figure => exactly(deck, layer, stepped[past === 0 ? 0 : 1]!);
  return [...rectangles, twins("to one grid square", outward, figure)];
}

/** A block of just this area, whose last column may be lower than the rest, but not lower than `least`. */
function steppedBlock(area: number, least: number, grid: number): Area | undefined {
  const length = area / grid;
  const start = Math.max(least, roundDown(Math.sqrt(area), grid), grid);
  for (let height = start; height <= 4 * start; height += grid) {
    const [width, rest] = [grid * Math.floor(length / height), length % height];
    if (width < Math.max(least, grid)) break;
    if (rest === 0) return areaOf([0, 0, width, height]);
    if (rest >= least) return areaOf([0, 0, width, height], [width, 0, width + grid, rest]);
  }
  return undefined;
}

export function sizeCases(deck: Deck, { layer, short, long }: CheckOf<"size">): Construction[][] {
  const { grid } = deck;
  const sized = (width: number, height: number): Figure =>
    exactly(deck, layer, areaOf([0, 0, width, height]));
  const chipped = minus(areaOf([0, 0, short, long]), areaOf([0, 0, grid, grid]));
  const cross = areaOf([0, short, 3 * short, 2 * short], [short, 0, 2 * short, 3 * short]);
  const canHalve = short % (2 * grid) === 0;
  return [
    [
      ...passing("exact", sized(short, long)),
      ...failing("one step wider", sized(short + grid, long)),
    ],
    short > grid ? failing("one step narrower", sized(short - grid, long)) : [],
    failing("one step larger both ways", sized(short + grid, long + grid)),
    failing("two that abut", sized(2 * long, short)),
    canHalve ? failing("another shape of that area", sized(2 * long, short / 2)) : [],
    short > grid ? failing("a corner missing", exactly(deck, layer, chipped)) : [],
    short === long ? failing("a cross with edges of that length", exactly(deck, layer, cross)) : [],
  ];
}

export function gridCases(deck: Deck, { layer, step }: CheckOf<"grid">): Construction[][] {
  const [, , width, height] = figureOn(deck, layer).map((side) => roundUp(side, step)) as Box;
  const box: Box = [0, 0, width, height];
  // An odd number of steps apart, so that one of the two is off any coarser grid.
  const second = moved(box, roundUp(8 * width, 2 * step) + step, 0);
  const off = moved(box, Math.floor(step / 2), 0);
  const stray: Need[] = ending(deck, layer, off).map((need) => ({ ...need, offGrid: true }));
  const claims = [box, second].flatMap((each) => ending(deck, layer, each, LEFT));
  return [
    [
      ...passing("on the grid", { claims, spot: box }),
      ...(step > 1 ? failing("half a step off", { claims: stray, spot: off }) : []),
    ],
  ];
}

export function rectangleCases(deck: Deck, { layer }: CheckOf<"rectangle">): Construction[][] {
  const { grid } = deck;
  const side = sizeFor(deck, layer).sides[0] + grid;
  const square = areaOf([0, 0, side, side]);
  const plain = (area: Area): Figure => ({ ...exactly(deck, layer, area), dimension: undefined });
  const bent = areaOf([0, 0, 4 * side, side], [0, 0, side, 4 * side]);
  const stepped = minus(areaOf([0, 0, side, 2 * side]), areaOf([0, 0, grid, side]));
  return [
    [...passing("a rectangle", plain(square)), ...failing("a step in one side", plain(stepped))],
    failing("a bend", plain(bent)),
  ];
}

export function angleCases(deck: Deck, { layer }: CheckOf<"angle">): Construction[][] {
  // Room for the corner that slanted.ts cuts off.
  const box = figureOn(deck, layer).map((at) => (sizeFor(deck, layer).exact ? at : 2 * at)) as Box;
  return [passing("upright", { claims: [cover(layer, box)], spot: box })];
}

export function minLengthCases(deck: Deck, { layer, min }: CheckOf<"minLength">): Construction[][] {
  const limit = roundUp(min, deck.grid);
  const height = Math.min(limit - deck.grid, sizeFor(deck, layer).sides[0]);
  const line = (past: number): Figure => exactly(deck, layer, areaOf([0, 0, limit - past, height]));
  return height > 0 ? [twins("a line", deck.grid, line)] : [];
}

export function boxCases(deck: Deck, check: CheckOf<"box">): Construction[][] {
  const [round, outward] = check.bound === "min" ? [roundUp, -deck.grid] : [roundDown, deck.grid];
  const [short, long] = [round(check.short, deck.grid), round(check.long, deck.grid)];
  const sized = (name: string, width: number, height: number): Construction[] =>
    width + outward > 0
      ? twins(name, outward, (past) =>
          exactly(deck, check.layer, areaOf([0, 0, width + past, height])),
        )
      : [];
  return [
    sized("the longer side", long, short),
    short < long ? sized("the shorter side", short, long) : [],
  ];
}

export function emptyCases(deck: Deck, { layer }: CheckOf<"empty">): Construction[][] {
  const parts = partsOf(deck, layer).slice(0, MOST_PARTS);
  return parts.flatMap((part, index) =>
    [...presenceCases(deck, part), ...thresholdCases(deck, part)].map((group) =>
      group.map((each) =>
        parts.length > 1 ? { ...each, name: `part ${index + 1}: ${each.name}` } : each,
      ),
    ),
  );
}

const MOST_PARTS = 4;

/** The layers that a union joins. */
function partsOf(deck: Deck, id: NodeId): NodeId[] {
  const node = deck.nodes[id]!;
  const isUnion = node.op === "or" || node.op === "edgeUnion";
  return isUnion ? [...partsOf(deck, node.a), ...partsOf(deck, node.b)] : [id];
}

function presenceCases(deck: Deck, layer: NodeId): Construction[][] {
  const node = deck.nodes[layer]!;
  const on = (id: NodeId): Figure => {
    if (!isEdges(deck.nodes[id]!)) {
      return { claims: [cover(id, figureOn(deck, id))], spot: figureOn(deck, id) };
    }
    const box = figureOn(deck, bodyOf(deck, id));
    const edge = edgeAt(spanning(box, 1, 0, edgeLengthFor(deck, id, 0)), RIGHT);
    return { claims: [cover(id, edge)], spot: edge.line };
  };
  const present = failing("present", on(layer));
  if (node.op === "and") {
    const { a, b } = node;
    // A layer without a width rule is drawn as large as its partner, since a foreign deck may have one.
    const [own, other] = [a, b].map((id) => figureOn(deck, id)) as [Box, Box];
    const [first, second] = [a, b].map((id): Box =>
      sizeFor(deck, id).exact ? figureOn(deck, id) : around([own, other]),
    ) as [Box, Box];
    const alone = (id: NodeId, box: Box): Figure => ({ claims: [cover(id, box)], spot: box });
    const left = moved(first, -first[2], 0);
    const meeting = (depth: number): Figure => ({
      claims: [...ending(deck, a, left, RIGHT), ...ending(deck, b, moved(second, -depth, 0), LEFT)],
      spot: beside(left, RIGHT, -depth),
    });
    return [
      [...passing("the first layer alone", alone(a, first)), ...present],
      passing("the second layer alone", alone(b, second)),
      twins("abutting", deck.grid, meeting),
    ];
  }
  if (node.op === "not") {
    const left = around([figureOn(deck, node.a), figureOn(deck, node.b)]);
    const right = beside(left, RIGHT, left[2]);
    const claims = [
      cover(node.a, around([left, right])),
      cover(node.b, left),
      clear(node.b, right),
    ];
    return [
      [...passing("as it should be", on(node.a)), ...present],
      failing("half covered", { claims, spot: right }),
    ];
  }
  if (node.op === "drawn") {
    const other = deck.nodes.findIndex((each, id) => each.op === "drawn" && !isForbidden(deck, id));
    // A deck that allows the layer might flag a small shape for its width.
    const large: Box = [0, 0, 120 * deck.grid, 120 * deck.grid];
    return [
      [...(other < 0 ? [] : passing("another layer", on(other))), ...present],
      failing("a large shape", { claims: [cover(layer, large)], spot: large }),
    ];
  }
  return [
    [
      ...(node.a === undefined ? [] : passing("as it should be", on(bodyOf(deck, node.a)))),
      ...present,
    ],
  ];
}

function isForbidden({ rules }: Deck, id: NodeId): boolean {
  return rules.some(({ checks }) => checks.some((c) => c.kind === "empty" && c.layer === id));
}
