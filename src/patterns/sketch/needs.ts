// Works back from a derived layer to the drawn ones: what to draw or erase so that it covers an area.

import type { NodeId, OperationOf } from "../../ir/types.js";
import type { Box } from "../pattern.js";
import {
  and,
  type Area,
  areaOf,
  extentOf,
  grow,
  isEmpty,
  meets,
  minus,
  onGrid,
  or,
  polygonsOf,
  shrink,
} from "./area.js";
import { AXES, beside, centred, roundUp, sideOf, spanning } from "./boxes.js";
import { sizeFor } from "./sizes.js";
import type { Sketch } from "./sketch.js";

type Selection = OperationOf<"interacting" | "inside" | "outside" | "withArea">;

/** That a layer covers all of an area, or none of it. */
export interface Need {
  node: NodeId;
  area: Area;
  covered: boolean;
  /** Drawn as it is, where anything else is rounded outward to the grid. */
  offGrid?: true;
}

const asArea = (place: Area | Box): Area =>
  typeof place[0] === "number" ? areaOf(place as Box) : (place as Area);

export function cover(node: NodeId, place: Area | Box): Need {
  return { node, area: asArea(place), covered: true };
}

export function clear(node: NodeId, place: Area | Box): Need {
  return { node, area: asArea(place), covered: false };
}

function unmetPart(sketch: Sketch, { node, area, covered }: Need): Area {
  return (covered ? minus : and)(area, sketch.at(node));
}

export const isMet = (sketch: Sketch, need: Need): boolean => isEmpty(unmetPart(sketch, need));

/** The edits that may meet all of some needs, the plainest first. One edit can undo another. */
export function* waysTo(sketch: Sketch, ...needs: Need[]): Generator<Sketch, void, void> {
  const [need, ...rest] = needs;
  if (!need) return yield sketch;
  const unmet = unmetPart(sketch, need);
  for (const edited of isEmpty(unmet) ? [sketch] : edits(sketch, need, unmet)) {
    yield* waysTo(edited, ...rest);
  }
}

export function* anyWayTo(sketch: Sketch, choices: Need[][]): Generator<Sketch, void, void> {
  // In turns, so that one choice with many ways does not hold up the others.
  const open = new Set(choices.map((needs) => waysTo(sketch, ...needs)));
  while (open.size > 0) {
    for (const ways of open) {
      const next = ways.next();
      if (next.done) open.delete(ways);
      else yield next.value;
    }
  }
}

function* edits(sketch: Sketch, need: Need, unmet: Area): Generator<Sketch, void, void> {
  const { area, covered } = need;
  const { grid, nodes } = sketch.deck;
  const node = nodes[need.node]!;
  const same = (id: NodeId, place = area): Need => ({ ...need, node: id, area: place });
  const opposite = (id: NodeId, place = area): Need => ({
    node: id,
    area: place,
    covered: !covered,
  });
  switch (node.op) {
    case "drawn": {
      const change = need.offGrid ? unmet : onGrid(unmet, grid);
      return yield sketch.with(node.layer, (covered ? or : minus)(sketch.on(node.layer), change));
    }
    case "and":
    case "or":
      if (covered === (node.op === "and")) return yield* waysTo(sketch, same(node.a), same(node.b));
      // To go on with the layer that is there already gives the plainer drawing.
      return yield* anyWayTo(
        sketch,
        (covered && meets(sketch.at(node.b), unmet) ? [node.b, node.a] : [node.a, node.b]).map(
          (id) => [same(id, unmet)],
        ),
      );
    case "not":
      if (covered) return yield* waysTo(sketch, same(node.a), opposite(node.b));
      return yield* anyWayTo(sketch, [[opposite(node.b, unmet)], [same(node.a, unmet)]]);
    case "xor":
      return yield* anyWayTo(sketch, [
        [cover(node.a, unmet), opposite(node.b, unmet)],
        [clear(node.a, unmet), same(node.b, unmet)],
      ]);
    case "grow": {
      const core = covered ? shrink(area, node.by) : grow(unmet, node.by);
      return yield* waysTo(sketch, same(node.a, isEmpty(core) ? area : core));
    }
    case "shrink":
      return yield* waysTo(sketch, same(node.a, covered ? grow(area, node.by) : unmet));
    case "wider": {
      if (!covered) return yield* waysTo(sketch, same(node.a, unmet));
      const plates = enlarged(extentOf(area), roundUp(node.than + 1, grid));
      return yield* anyWayTo(
        sketch,
        plates.map((plate) => [cover(node.a, plate)]),
      );
    }
    case "holes": {
      if (!covered) return yield* waysTo(sketch, cover(node.a, unmet));
      const ring = minus(grow(area, sizeFor(sketch.deck, node.a).sides[0]), area);
      return yield* waysTo(sketch, clear(node.a, area), cover(node.a, ring));
    }
    case "extent":
      if (node.a !== undefined) yield* waysTo(sketch, same(node.a, unmet));
      return;
    case "interacting":
    case "inside":
    case "outside":
    case "withArea":
      if (!covered) {
        yield* anyWayTo(sketch, steering(sketch, node, unmet, node.negate));
        return yield* waysTo(sketch, same(node.a, unmet));
      }
      for (const drawn of waysTo(sketch, same(node.a))) {
        if (isMet(drawn, need)) yield drawn;
        else yield* anyWayTo(drawn, steering(drawn, node, unmetPart(drawn, need), !node.negate));
      }
  }
}

/** The box with each short side lengthened, toward either end. */
function enlarged(box: Box, side: number): Box[] {
  return AXES.reduce(
    (boxes, axis) =>
      boxes.flatMap((each) => {
        if (sideOf(each, axis) >= side) return [each];
        const [low, high] = [each[axis], each[axis + 2]!];
        return [spanning(each, axis, high - side, high), spanning(each, axis, low, low + side)];
      }),
    [box],
  );
}

/** Choices that may make the polygon at some place match a selection's test, or fail it. */
function steering(sketch: Sketch, node: Selection, place: Area, match: boolean): Need[][] {
  const { deck } = sketch;
  const polygon = polygonsOf(sketch.at(node.a)).find((each) => meets(each, place));
  if (!polygon || !("b" in node)) return [];
  const { b } = node;
  if (node.op === "inside") return [[(match ? cover : clear)(b, polygon)]];
  if (match === (node.op === "outside")) {
    return [[clear(b, node.op === "outside" ? polygon : grow(polygon, deck.grid))]];
  }

  const box = extentOf(polygon);
  const { sides, exact } = sizeFor(deck, b);
  const at = (...flanks: number[]): Need[] => flanks.map((k) => cover(b, beside(box, k, sides[0])));
  if (node.op === "interacting" && node.min > 1) return [at(1, 3), at(0, 2), at(0, 1, 2, 3)];
  const [whole, middle] = [[cover(b, polygon)], [cover(b, centred(box, sides, deck.grid))]];
  const overlaps = exact ? [middle] : sizeFor(deck, node.a).exact ? [whole] : [whole, middle];
  return node.op === "outside" ? overlaps : [...overlaps, at(0), at(3), at(2)];
}
