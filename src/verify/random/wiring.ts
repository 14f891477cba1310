// Adds wires or labels to a random clip, which may put two of its boxes on one net.

import { boxAround } from "../../geometry/boxes.js";
import type { Deck, Network, NodeId } from "../../ir/types.js";
import type { Bounds } from "../../layout/model.js";
import { outlineOf } from "../boxes.js";
import { recipeOf } from "./aims.js";
import type { ClipShape } from "./clip.js";
import type { Rng } from "./rng.js";

export interface Terminal {
  conductor: NodeId;
  box: Bounds;
}

/** A stack of conductors on each terminal, up to one that runs between them or carries a label. */
export function wiring(deck: Deck, network: Network, ends: Terminal[], rng: Rng): ClipShape[] {
  const routes = ends.map(({ conductor }) => routesFrom(network, conductor));
  const shared = network.conductors.filter((id) => routes.every((route) => route.has(id)));
  const drawn = shared.filter((id) => deck.nodes[id]!.op === "drawn");
  const others = drawn.filter((id) => ends.every(({ conductor }) => conductor !== id));
  const length = (id: NodeId): number =>
    routes.reduce((sum, route) => sum + route.get(id)!.length, 0);
  const nearest = (others.length > 0 ? others : shared).sort((a, b) => length(a) - length(b));
  if (nearest.length === 0) return [];
  const hub = rng.pick(nearest.slice(0, 3));

  const { grid } = deck;
  const spots = ends.map(({ box: [left, bottom, right, top] }): Bounds => {
    const middle = (from: number, to: number): number => Math.floor((from + to) / 2 / grid) * grid;
    const [x, y] = [middle(left, right), middle(bottom, top)];
    return [x, y, x + grid, y + grid];
  });
  const on = (ids: NodeId[], box: Bounds): ClipShape[] =>
    [...new Set(ids.flatMap((id) => recipeOf(deck, id, rng)))].map((layer) => ({
      layer,
      points: outlineOf(box),
    }));
  const pieces = spots.flatMap((spot, end) => on(routes[end]!.get(hub)!, spot));

  const [[x1, y1], [x2, y2]] = spots as [Bounds, Bounds];
  const label = network.labels.find(({ conductor }) => conductor === hub);
  if (label && rng.oneIn(2)) {
    pieces.push({ layer: label.texts, points: [x1, y1], label: "a" });
    pieces.push({ layer: label.texts, points: [x2, y2], label: rng.pick(["a", "a", "b"]) });
  } else {
    const bend = outlineOf([x2, y1, x2 + grid, y1 + grid]);
    for (const spot of spots) pieces.push(...on([hub], boxAround([...outlineOf(spot), ...bend])));
  }
  // Sometimes one shape is left out, since an open net is as good a test as a connected one.
  if (rng.oneIn(4)) pieces.splice(rng.between(0, pieces.length - 1), 1);
  return pieces;
}

/** For each conductor that `start` can reach, the fewest conductors after `start` that lead to it. */
function routesFrom({ links }: Network, start: NodeId): Map<NodeId, NodeId[]> {
  const routes = new Map<NodeId, NodeId[]>([[start, []]]);
  for (const [id, route] of routes) {
    for (const [a, b] of links) {
      const next = a === id ? b : b === id ? a : id;
      if (!routes.has(next)) routes.set(next, [...route, next]);
    }
  }
  return routes;
}
