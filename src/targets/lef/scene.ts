// LEF has rules for drawn layers only. This decides which rules on derived layers reach a given shape.

import { compares, operationOf } from "../../ir/operations.js";
import type { Deck, LayerId, Node, NodeId } from "../../ir/types.js";

/** For each node, the drawn layers whose shapes it keeps, in the order that the source names them. */
export function materialsOf({ nodes }: Deck): LayerId[][] {
  const materials: LayerId[][] = [];
  for (const node of nodes) {
    const holders = operationOf(node).within(node).flat();
    materials.push(
      node.op === "drawn" ? [node.layer] : [...new Set(holders.flatMap((id) => materials[id]!))],
    );
  }
  return materials;
}

/** Undefined where the answer depends on the shape. */
type Maybe = boolean | undefined;

const not = (a: Maybe): Maybe => (a === undefined ? a : !a);
const and = (a: Maybe, b: Maybe): Maybe => (a === false || b === false ? false : a && b);
const or = (a: Maybe, b: Maybe): Maybe => not(and(not(a), not(b)));

/** Whether all of a scene's shape on `layer` belongs to `node`. */
export type Scene = (node: NodeId, layer: LayerId) => boolean;

/** A cut that is a rectangle with these sides. */
export interface CutShape {
  layer: LayerId;
  width: number;
  length: number;
}

/** One shape on each of the layers `drawn`, all `width` wide, stacked and far from all else. */
export function sceneOf(
  deck: Deck,
  materials: LayerId[][],
  drawn: LayerId[],
  width: number,
  cut?: CutShape,
): Scene {
  const holds: Maybe[] = [];
  const selected = (a: NodeId, matches: Maybe, negate: boolean): Maybe =>
    and(holds[a], negate ? not(matches) : matches);
  const cutOf = (a: NodeId): CutShape | undefined =>
    materials[a]![0] === cut?.layer ? cut : undefined;
  const evaluate = (node: Node): Maybe => {
    switch (node.op) {
      case "drawn":
        return drawn.includes(node.layer);
      case "and":
        return and(holds[node.a], holds[node.b]);
      case "or":
      case "edgeUnion":
        return or(holds[node.a], holds[node.b]);
      case "not":
        return and(holds[node.a], not(holds[node.b]));
      case "xor":
        return and(or(holds[node.a], holds[node.b]), not(and(holds[node.a], holds[node.b])));
      case "grow":
      case "extent":
        return node.a === undefined || holds[node.a];
      case "wider":
        return and(holds[node.a], width > node.than);
      case "holes":
        return false;
      case "shrink":
      case "withArea":
      case "labelled":
      case "inArray":
      case "ends":
      case "edgePart":
      case "touching":
      case "withLength":
      case "atAngle":
      case "facing":
      case "gaps":
      case "strips":
      case "corners":
        return and(holds[node.a], undefined);
      case "withSide": {
        const shape = cutOf(node.a);
        return selected(
          node.a,
          shape && compares(shape[node.side], node.compare, node.length),
          node.negate,
        );
      }
      case "rectangles":
        return and(holds[node.a], cutOf(node.a) && true);
      case "squares": {
        const shape = cutOf(node.a);
        return selected(node.a, shape && shape.width === shape.length, false);
      }
      case "edges":
      case "boxes":
        return holds[node.a];
      case "growWithin":
        return and(holds[node.a], holds[node.b]);
      case "interacting":
        return selected(node.a, and(holds[node.b], node.min === 1 || undefined), node.negate);
      case "inside":
        return selected(node.a, holds[node.b], node.negate);
      case "outside":
        return selected(node.a, not(holds[node.b]), node.negate);
    }
  };
  for (const node of deck.nodes) holds.push(evaluate(node));
  return (node, layer) => holds[node] === true && materials[node]!.includes(layer);
}
