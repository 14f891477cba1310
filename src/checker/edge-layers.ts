// Layers of edges are never stored. Whatever reads one computes it from the polygons in the window at
// hand, so edges need no tiles of their own.

import { Inexact } from "../geometry/clip.js";
import type { Edges } from "../geometry/edges.js";
import { inside, outside, type Side as FacingSide } from "../geometry/facing.js";
import { forEachParallelPair } from "../geometry/parallel.js";
import { Region } from "../geometry/region.js";
import {
  along,
  edgesOf,
  joinEdges,
  lineEnds,
  outlineParts,
  selectEdges,
  Stretches,
  strictly,
  touches,
} from "../geometry/stretches.js";
import { reachOf } from "../ir/describe.js";
import { operandsOf } from "../ir/graph.js";
import { compares, isEdges, operationOf } from "../ir/operations.js";
import type { Node, NodeId, Side } from "../ir/types.js";

export function sidesOf(side: Side, a: Edges, b: Edges): [FacingSide, FacingSide] {
  return [side === "width" ? inside(a) : outside(a), side === "space" ? outside(b) : inside(b)];
}

/** By an operation's first operand, the operation, and its second operand. They go when the polygons do. */
const results = new WeakMap<Edges, WeakMap<Node, WeakMap<Edges, Edges>>>();

/** How to compute some nodes from layers of polygons. */
export class EdgeRecipe {
  /** The layers of polygons that it reads. */
  readonly sources: NodeId[] = [];
  /** How far from an edge the polygons can make a difference to it. */
  readonly reach: number;

  /** Unless the windows are `whole` layers, a selection of whole edges throws `Inexact`. */
  constructor(
    private readonly nodes: readonly Node[],
    roots: readonly NodeId[],
    whole: boolean,
  ) {
    const reaches = new Map<NodeId, number>();
    const visit = (id: NodeId): number => {
      const node = nodes[id]!;
      if (node.op === "touching" && !whole) throw new Inexact("an edge may leave its window");
      if (!reaches.has(id) && !isEdges(node)) this.sources.push(id);
      const reach =
        reaches.get(id) ??
        (isEdges(node) ? reachOf(node) + Math.max(...operandsOf(node).map(visit)) : 0);
      reaches.set(id, reach);
      return reach;
    };
    this.reach = Math.max(...roots.map(visit));
  }

  /** The sources on whose outlines a node's edges lie. */
  carriersOf(id: NodeId): NodeId[] {
    const node = this.nodes[id]!;
    if (!isEdges(node)) return [id];
    return [
      ...new Set(
        operationOf(node)
          .within(node)[0]!
          .flatMap((each) => this.carriersOf(each)),
      ),
    ];
  }

  /** Whether a node is empty wherever a source is. */
  needs(id: NodeId, source: NodeId): boolean {
    const node = this.nodes[id]!;
    if (!isEdges(node)) return id === source;
    return operationOf(node)
      .needs(node)
      .every((way) => way.some((each) => this.needs(each, source)));
  }

  /** `regions` has what each source has in one window. */
  on(regions: Region[]): (id: NodeId) => Edges {
    const known = new Map<NodeId, Edges>(this.sources.map((id, k) => [id, regions[k]!]));
    const get = (id: NodeId): Edges => {
      if (!known.has(id)) known.set(id, this.recall(this.nodes[id]!, get));
      return known.get(id)!;
    };
    return get;
  }

  /** Many rules read the same edges, and a tile's pieces are the same objects for all of them. */
  private recall(node: Node, get: (id: NodeId) => Edges): Edges {
    const [first, second] = operandsOf(node);
    const a = get(first!);
    if (a.isEmpty && node.op !== "edgeUnion") return a;
    const b = second === undefined ? a : get(second);
    let byNode = results.get(a);
    if (!byNode) results.set(a, (byNode = new WeakMap()));
    let byOther = byNode.get(node);
    if (!byOther) byNode.set(node, (byOther = new WeakMap()));
    if (!byOther.has(b)) byOther.set(b, this.derive(node, get));
    return byOther.get(b)!;
  }

  private derive(node: Node, get: (id: NodeId) => Edges): Edges {
    const a = get(operandsOf(node)[0]!);
    switch (node.op) {
      case "edges":
        return edgesOf(a as Region);
      case "ends":
        return lineEnds(a as Region, node.width, node.length);
      case "edgeUnion":
        return joinEdges(a, get(node.b));
      case "edgePart": {
        const { where, negate } = node;
        const b = get(node.b);
        if (b.isEmpty) return (where === "outside") !== negate ? a : b;
        const isPlain =
          a instanceof Region && b instanceof Region && a.isManhattan && b.isManhattan;
        if (isPlain) return outlineParts(a, b, where, negate);
        const stretches = where === "along" ? along(a, b) : strictly(where, a, b as Region);
        return stretches.toEdges(negate);
      }
      case "touching": {
        const touching = touches(a, get(node.b), !isEdges(this.nodes[node.b]!));
        return selectEdges(a, (_, edge) => (touching[edge] === 1) !== node.negate);
      }
      case "withLength":
        return selectEdges(
          a,
          (e) => compares(e.lengthSign(node.length), node.compare, 0) !== node.negate,
        );
      case "atAngle":
        return selectEdges(a, (e) => {
          if (node.degrees === 45) return (Math.abs(e.dx) === Math.abs(e.dy)) !== node.negate;
          return (node.degrees === 0 ? e.dy === 0 : !e.isSlanted) !== node.negate;
        });
      case "facing": {
        const [stretches, b] = [new Stretches(a), get(node.b)];
        forEachParallelPair(
          ...sidesOf(node.side, a, b),
          node.distance,
          node.compare === "<=",
          (pair) => {
            stretches.add(pair.first, pair.ranges[0]);
            if (a === b) stretches.add(pair.second, pair.ranges[1]);
          },
        );
        return stretches.toEdges();
      }
      default:
        throw new Error(`"${node.op}" gives no edges`);
    }
  }
}
