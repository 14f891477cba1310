// Works back from a derived layer to the drawn ones: what to draw or erase so that it covers an area.

import { operationOf } from "../../ir/operations.js";
import type { Deck, NodeId, OperationOf } from "../../ir/types.js";
import type { Box } from "../pattern.js";
import {
  and,
  type Area,
  areaOf,
  boxesOf,
  extentOf,
  grow,
  isEmpty,
  meets,
  minus,
  onGrid,
  or,
  shrink,
} from "./area.js";
import {
  beside,
  boundsOf,
  centred,
  enlarged,
  roundDown,
  roundUp,
  sideOf,
  touches,
} from "./boxes.js";
import { edgeChoices, madeOfEdges } from "./edge-choices.js";
import { clear, cover, type Need } from "./needs.js";
import { sizeFor } from "./sizes.js";
import type { Sketch } from "./sketch.js";
import { polygonAt, steering } from "./steering.js";

type Ways = Generator<Sketch, void, void>;

function unmetPart(sketch: Sketch, { node, area, covered }: Need): Area {
  return (covered ? minus : and)(area, sketch.at(node));
}

export const isMet = (sketch: Sketch, need: Need): boolean => isEmpty(unmetPart(sketch, need));

/** The edits that may meet all of some needs, the plainest first. One edit can undo another. */
export function* waysTo(sketch: Sketch, ...needs: Need[]): Ways {
  const [need, ...rest] = needs;
  if (!need) return yield sketch;
  const unmet = unmetPart(sketch, need);
  for (const edited of isEmpty(unmet) ? [sketch] : edits(sketch, need, unmet)) {
    yield* waysTo(edited, ...rest);
  }
}

export function* anyWayTo(sketch: Sketch, choices: Need[][]): Ways {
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

function* edits(sketch: Sketch, need: Need, unmet: Area): Ways {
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
      // The first comes again, as the second may have undone it.
      if (covered === (node.op === "and"))
        return yield* waysTo(sketch, same(node.a), same(node.b), same(node.a));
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
      const aside = covered ? reaching(sketch.deck, node, extentOf(area)) : [];
      const places = [isEmpty(core) ? area : core, ...aside];
      return yield* anyWayTo(
        sketch,
        places.map((place) => [same(node.a, place)]),
      );
    }
    case "growWithin":
      if (covered) return yield* waysTo(sketch, same(node.b), same(node.a));
      return yield* anyWayTo(sketch, [[same(node.a, grow(unmet, node.by))], [same(node.b, unmet)]]);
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
    case "boxes":
      if (node.a !== undefined) yield* waysTo(sketch, same(node.a, unmet));
      return;
    case "interacting":
    case "inside":
    case "outside":
    case "withArea":
    case "withSide":
    case "rectangles":
    case "squares":
    case "inArray":
    case "labelled": {
      const wanted = covered !== ("negate" in node && node.negate);
      const steered = (from: Sketch, place: Area): Ways =>
        node.op === "labelled"
          ? relabelled(from, node, place, wanted)
          : anyWayTo(from, steering(from, node, place, wanted));
      if (!covered) {
        yield* steered(sketch, unmet);
        return yield* waysTo(sketch, same(node.a, unmet));
      }
      // Another way to draw the polygon may keep it off the second layer, which is plainer than erasing that.
      const patience = operationOf(node).needs(node)[0]!.length === 1 && "b" in node ? 3 : 1;
      const waiting: Sketch[] = [];
      for (const drawn of waysTo(sketch, same(node.a))) {
        if (isMet(drawn, need)) yield drawn;
        else if (waiting.push(drawn) < patience) continue;
        for (const each of waiting.splice(0)) yield* steered(each, unmetPart(each, need));
      }
      for (const each of waiting) yield* steered(each, unmetPart(each, need));
      return;
    }
    case "gaps":
    case "strips":
    case "corners":
      return yield* anyWayTo(sketch, madeOfEdges(sketch, node, covered ? area : unmet, covered));
    default:
      return yield* anyWayTo(sketch, edgeChoices(sketch, node, need));
  }
}

/** Figures on each side of a box, as far from it as lets them still grow over it. */
function reaching(deck: Deck, { a, by }: OperationOf<"grow">, box: Box): Area[] {
  const size = sizeFor(deck, a).sides[0];
  return [2, 0, 3, 1].flatMap((side) => {
    const gap = roundDown(by - sideOf(box, side % 2 === 0 ? 0 : 1), deck.grid);
    const strip = beside(beside(box, side, gap), side, size);
    return gap < 0 ? [] : [areaOf(enlarged(strip, size)[0]!)];
  });
}

/** Puts a matching text on the polygon at some place, or takes its texts off. */
function* relabelled(
  sketch: Sketch,
  { a, pattern, texts: layer }: OperationOf<"labelled">,
  place: Area,
  match: boolean,
): Ways {
  const boxes = boxesOf(polygonAt(sketch, a, place) ?? []);
  if (!boxes[0]) return;
  const others = sketch.texts.filter(
    (text) => text.layer !== layer || !boxes.some((box) => touches(box, boundsOf(text.points))),
  );
  const points = centred(boxes[0], [0, 0], sketch.deck.grid).slice(0, 2);
  yield sketch.withTexts(
    match ? [...sketch.texts, { layer, points, text: textFor(pattern) }] : others,
  );
}

/** A text that a pattern matches. */
export const textFor = (pattern: string): string => pattern.replace(/[*?]/g, "x");
