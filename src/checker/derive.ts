// Computes the operations that give polygons, on either engine. edge-layers.ts has those that give edges.

import { type Box, boxHolds } from "../geometry/boxes.js";
import type { Edges } from "../geometry/edges.js";
import { outside } from "../geometry/facing.js";
import { cornersOf, gapsBetween, stripsOf } from "../geometry/parallel.js";
import { isRectangle } from "../geometry/polygons.js";
import type { Region } from "../geometry/region.js";
import { grow, shrink, wider } from "../geometry/sizing.js";
import { reachOf } from "../ir/describe.js";
import { operandsOf } from "../ir/graph.js";
import { compares } from "../ir/operations.js";
import type { NodeId, Operation, OperationOf } from "../ir/types.js";
import type { Drawing } from "./drawing.js";
import type { EdgeRecipe } from "./edge-layers.js";
import type { Engine, Layer, Selection } from "./engine.js";
import { doubleArea, type Units } from "./units.js";

/** Where an operation gets its operands. */
export interface Operands {
  engine: Engine;
  drawing: Drawing;
  units: Units;
  get(id: NodeId): Layer;
  extentOf(id: NodeId): Box | undefined;
  recipeOf(roots: readonly NodeId[]): EdgeRecipe;
}

const SIZINGS = { grow, shrink, wider };
const TURNS = { outer: 1, inner: -1 };
const SHARPNESS = { under: 1, at: 0, over: -1 };

/** The shorter or the longer side of a box. */
export function sideOf([left, bottom, right, top]: Box, side: "width" | "length"): number {
  return (side === "width" ? Math.min : Math.max)(right - left, top - bottom);
}

export function derive(node: Operation, layers: Operands): Layer {
  const { engine, drawing, units } = layers;
  const get = (id: NodeId): Layer => layers.get(id);
  switch (node.op) {
    case "drawn":
      return engine.drawn(node.layer);
    case "and":
    case "not":
      return get(node.a).isEmpty ? engine.empty : engine.combine(get(node.a), node.op, get(node.b));
    case "or":
    case "xor":
      return engine.combine(get(node.a), node.op, get(node.b));
    case "grow":
    case "shrink":
    case "wider":
      return engine.resize([get(node.a)], reachOf(node), ([a]) =>
        SIZINGS[node.op](a!, reachOf(node)),
      );
    case "growWithin":
      return growWithin(node, layers);
    case "holes":
      return engine.holes(get(node.a));
    case "extent": {
      const box = node.a === undefined ? drawing.extent() : layers.extentOf(node.a);
      return engine.boxes(box ? [box] : []);
    }
    case "boxes": {
      const marks = engine.mark(get(node.a), (polygons, k) => ({ box: polygons.boundsOf(k) }));
      return engine.boxes(Array.from(marks, ({ box }) => box));
    }
    case "rectangles":
      return engine.keep(get(node.a), isRectangle);
    case "squares":
      return engine.keep(get(node.a), (polygons, k) => {
        const box = polygons.boundsOf(k);
        return sideOf(box, "width") === sideOf(box, "length") && isRectangle(polygons, k);
      });
    case "withArea": {
      const limit = doubleArea(node.area, units);
      return engine.keep(
        get(node.a),
        (polygons, k) => compares(polygons.doubleAreaOf(k), node.compare, limit) !== node.negate,
      );
    }
    case "withSide":
      return engine.keep(
        get(node.a),
        (polygons, k) =>
          compares(sideOf(polygons.boundsOf(k), node.side), node.compare, node.length) !==
          node.negate,
      );
    case "interacting":
    case "inside":
    case "outside":
      return get(node.a).isEmpty
        ? engine.empty
        : engine.select(get(node.a), get(node.b), selectionOf(node));
    case "labelled": {
      if (get(node.a).isEmpty) return engine.empty;
      // The smallest square around a point overlaps a polygon only if the point is in it or on it.
      const places = drawing.placesOf(node.texts, node.pattern);
      const extent = layers.extentOf(node.a)!;
      const squares = places.flatMap(([x, y]): Box[] =>
        boxHolds(extent, [x, y, x, y]) ? [[x - 1, y - 1, x + 1, y + 1]] : [],
      );
      return engine.select(get(node.a), engine.boxes(squares), {
        by: "overlaps",
        keeps: (is) => is !== node.negate,
      });
    }
    case "corners": {
      const { by, turn, angle } = node;
      const keeps = (own: number, sharpness: number): boolean =>
        (turn === "any" || own === TURNS[turn]) &&
        (angle === "any" || sharpness === SHARPNESS[angle]);
      return onEdges(node, layers, (a) => cornersOf(a as Region, by, keeps));
    }
    case "strips":
      return onEdges(node, layers, (a) =>
        stripsOf(a, node.toward === "outward" ? node.by : -node.by),
      );
    case "gaps":
      return onEdges(node, layers, (a, b) =>
        gapsBetween(outside(a), outside(b), node.distance, node.compare === "<="),
      );
    default:
      throw new Error(`"${node.op}" is no layer of polygons in a plan`);
  }
}

/** `build` gets the edges of the node's operands in one window. */
function onEdges(node: Operation, layers: Operands, build: (...edges: Edges[]) => Region): Layer {
  const roots = operandsOf(node);
  const recipe = layers.recipeOf(roots);
  const isEmpty = (source: NodeId): boolean =>
    roots.some((id) => recipe.needs(id, source)) && layers.get(source).isEmpty;
  if (recipe.sources.some(isEmpty)) return layers.engine.empty;
  // Two units more keep what the window's own edges cause clear of its tile.
  const reach = recipe.reach + reachOf(node) + 2;
  const sources = recipe.sources.map((id) => layers.get(id));
  return layers.engine.resize(sources, reach, (regions) => build(...roots.map(recipe.on(regions))));
}

function growWithin({ a, b, by, step }: OperationOf<"growWithin">, layers: Operands): Layer {
  const { engine } = layers;
  if (layers.get(a).isEmpty) return engine.empty;
  const bounds = layers.get(b);
  let grown = engine.combine(layers.get(a), "and", bounds);
  for (let rest = by; rest > 0 && !grown.isEmpty; rest -= step) {
    const length = Math.min(rest, step);
    grown = engine.combine(
      engine.resize([grown], length, ([region]) => grow(region!, length)),
      "and",
      bounds,
    );
  }
  return grown;
}

function selectionOf(node: OperationOf<"interacting" | "inside" | "outside">): Selection {
  if (node.op !== "interacting") {
    return {
      by: node.op === "inside" ? "sticksOut" : "overlaps",
      keeps: (is: boolean) => is === node.negate,
    };
  }
  const { min, max = Infinity, negate } = node;
  return {
    by: "partners",
    enough: max < Infinity ? max + 1 : min,
    keeps: (count) => (min <= count && count <= max) !== negate,
  };
}
