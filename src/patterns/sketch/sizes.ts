// How large to draw a figure, so that it likely keeps the rules of its layers.

import { isEdges, operationOf } from "../../ir/operations.js";
import type { Comparison, Deck, NodeId } from "../../ir/types.js";
import { roundDown, roundUp } from "./boxes.js";
import { Memory } from "./memory.js";

export interface Size {
  sides: [number, number];
  /** A rule fixes both sides, as for a cut. */
  exact: boolean;
}

/** A node, and those that a figure on it is drawn on too. Of a union, the first stands for both. */
export function groundsOf(deck: Deck, id: NodeId): NodeId[] {
  return (knownGrounds.recall([deck.nodes], () => [])[id] ??= [
    ...new Set([id, ...holdersOf(deck, id).flatMap((holder) => groundsOf(deck, holder))]),
  ]);
}

const knownGrounds = new Memory<NodeId[][]>();

function holdersOf({ nodes }: Deck, id: NodeId): NodeId[] {
  const node = nodes[id]!;
  return operationOf(node)
    .within(node)
    .map(([first]) => first!);
}

/** The layer of polygons that a layer's edges belong to. */
export function bodyOf(deck: Deck, id: NodeId): NodeId {
  return groundsOf(deck, id).find((ground) => !isEdges(deck.nodes[ground]!))!;
}

export type Range = [least: number, most: number];

/** The values on a grid that compare so with a limit or, with `negate`, do not. */
export function rangeOf(compare: Comparison, limit: number, negate: boolean, grid: number): Range {
  const isIncluded = compare.includes("=") !== negate;
  const least = isIncluded ? roundUp(limit, grid) : roundDown(limit, grid) + grid;
  const most = isIncluded ? roundDown(limit, grid) : roundUp(limit, grid) - grid;
  if (compare === "==") return [least, negate ? Infinity : most];
  return compare.includes("<") !== negate ? [0, most] : [least, Infinity];
}

export const largestBelow = (compare: "<" | "<=", limit: number, grid: number): number =>
  rangeOf(compare, limit, false, grid)[1];

export const clamped = (value: number, [least, most]: Range): number =>
  Math.min(Math.max(value, least), most);

/** How long to draw an edge of a layer: as wanted, if its selections allow. A line end is as wide as it can be. */
export function edgeLengthFor(deck: Deck, id: NodeId, wanted: number): number {
  const { sides, exact } = sizeFor(deck, bodyOf(deck, id));
  const start = Math.max(sides[1], roundUp(wanted, deck.grid));
  return groundsOf(deck, id).reduceRight((length, ground) => {
    const node = deck.nodes[ground]!;
    if (node.op === "ends" && !exact) return largestBelow("<", node.width, deck.grid);
    if (node.op !== "withLength") return length;
    return clamped(length, rangeOf(node.compare, node.length, node.negate, deck.grid));
  }, start);
}

const known = new WeakMap<Deck, Size[]>();

export function sizeFor(deck: Deck, id: NodeId): Size {
  if (!known.has(deck)) known.set(deck, []);
  return (known.get(deck)![id] ??= selected(deck, id, estimate(deck, id)));
}

/** No more polygons are drawn for a `count`. */
export const MOST_PARTNERS = 40;

/** From one figure of a row to the next. */
export const pitchOf = (deck: Deck, id: NodeId): number => 3 * sizeFor(deck, id).sides[1];

/** The nearest size that the layer's derivation can give. */
function selected(deck: Deck, id: NodeId, size: Size): Size {
  const { grid } = deck;
  return groundsOf(deck, id).reduceRight(({ sides: [short, long], exact }, ground): Size => {
    const node = deck.nodes[ground]!;
    switch (node.op) {
      case "withSide": {
        const range = rangeOf(node.compare, node.length, node.negate, grid);
        if (node.side === "width") short = clamped(short, range);
        else [short, long] = [Math.min(short, range[1]), clamped(long, range)];
        return { sides: [short, Math.max(short, long)], exact };
      }
      case "withArea": {
        const [least] = rangeOf(node.compare, node.area, node.negate, 1);
        const side = short * long < least ? roundUp(Math.sqrt(least), grid) : 0;
        return { sides: [Math.max(short, side), Math.max(long, side)], exact };
      }
      case "interacting": {
        const room = node.min > 2 && node.min <= MOST_PARTNERS && !node.negate && !exact;
        const pitch = room ? pitchOf(deck, node.b) : 0;
        return { sides: [Math.max(short, pitch), Math.max(long, node.min * pitch)], exact };
      }
      case "gaps": {
        const gap = largestBelow(node.compare, node.distance, grid);
        return { sides: [gap, edgeLengthFor(deck, node.a, gap)], exact: true };
      }
      case "strips":
        return { sides: [node.by, edgeLengthFor(deck, node.a, 0)], exact: true };
      case "corners":
        return { sides: [node.by, node.by], exact: true };
      default:
        return { sides: [short, long], exact };
    }
  }, size);
}

/** The same rules, with figures four times as large where their size is free. */
export function roomier(deck: Deck): Deck {
  return (roomy.get(deck) ?? roomy.set(deck, enlargedDeck(deck)).get(deck))!;
}

const roomy = new WeakMap<Deck, Deck>();

function enlargedDeck(deck: Deck): Deck {
  const copy = { ...deck };
  const sizes = deck.nodes.map((_, id): Size => {
    const { sides, exact } = sizeFor(deck, id);
    return { sides: exact ? sides : [4 * sides[0], 4 * sides[1]], exact };
  });
  known.set(copy, sizes);
  return copy;
}

/** Whether a layer is a part of this ground, and not only clipped to it. */
function isMainGround(deck: Deck, id: NodeId, ground: NodeId): boolean {
  const [first] = holdersOf(deck, id);
  return id === ground || (first !== undefined && isMainGround(deck, first, ground));
}

const drawnGroundOf = (deck: Deck, id: NodeId): NodeId =>
  groundsOf(deck, id).find((ground) => deck.nodes[ground]!.op === "drawn") ?? id;

function estimate(deck: Deck, id: NodeId): Size {
  const { nodes, grid } = deck;
  const grounds = groundsOf(deck, id);
  const checks = deck.rules.flatMap((rule) => rule.checks);
  const sizes = checks.filter((check) => check.kind === "size");
  const widths = checks.filter((check) => check.kind === "width");
  const own = drawnGroundOf(deck, id);
  const hasWidth = widths.some(({ layer }) => drawnGroundOf(deck, layer) === own);
  const size =
    sizes.find(({ layer }) => grounds.includes(layer)) ??
    (hasWidth
      ? undefined
      : sizes.find(({ layer }) => grounds.includes(drawnGroundOf(deck, layer))));
  if (size) return { sides: [size.short, size.long], exact: true };

  const isAkin = (layer: NodeId): boolean => {
    const node = nodes[layer]!;
    const isUnion = node.op === "or" && (grounds.includes(node.a) || grounds.includes(node.b));
    return isUnion || grounds.includes(layer);
  };
  const least = [
    ...widths.filter(({ layer }) => isAkin(layer)).map(({ min }) => min),
    ...checks.flatMap((check) => {
      // What is asked of some edges of a drawn layer is no guide to the rest of it.
      const body = check.kind === "measure" && check.side === "width" ? bodyOf(deck, check.a) : own;
      return check.kind === "measure" && body !== own && grounds.includes(body) ? check.min : [];
    }),
    ...grounds.flatMap((ground) => {
      const node = nodes[ground]!;
      if (node.op === "grow" && isMainGround(deck, id, ground))
        return sizeFor(deck, node.a).sides[0] + 2 * roundUp(node.by, grid);
      return node.op === "wider" ? node.than + 1 : [];
    }),
  ];
  // Without a width of its own, a layer has the least that is asked of a part of it.
  const ofParts = widths
    .filter(({ layer }) => groundsOf(deck, layer).includes(id))
    .map(({ min }) => min);
  const fallback = ofParts.length > 0 ? Math.min(...ofParts) : 4 * grid;
  const side = roundUp(least.length > 0 ? Math.max(...least) : fallback, grid);
  return { sides: [side, side], exact: false };
}
