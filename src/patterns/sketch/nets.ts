import type { Network, NodeId } from "../../ir/types.js";
import { type Area, meets, polygonsOf } from "./area.js";
import { Memory } from "./memory.js";
import type { Sketch } from "./sketch.js";

export interface Piece {
  node: NodeId;
  polygon: Area;
}

const neighbours = new Memory<NodeId[][]>();

function neighboursOf(network: Network, node: NodeId): NodeId[] {
  return (neighbours.recall([network], () => [])[node] ??= network.links.flatMap(([a, b]) =>
    a === node ? b : b === node ? a : [],
  ));
}

/** All that a polygon of a conductor is connected to, itself first. */
export function netOf(sketch: Sketch, network: Network, start: Piece): Piece[] {
  const net = [start];
  for (const piece of net) {
    for (const node of neighboursOf(network, piece.node)) {
      for (const polygon of polygonsOf(sketch.at(node))) {
        const isNew = !net.some((other) => other.node === node && other.polygon === polygon);
        if (isNew && meets(piece.polygon, polygon)) net.push({ node, polygon });
      }
    }
  }
  return net;
}

/** The shortest chain of conductors from one to each other, the nearest first. */
export function chainsFrom(network: Network, start: NodeId): NodeId[][] {
  const chains = [[start]];
  for (const chain of chains) {
    for (const node of neighboursOf(network, chain.at(-1)!)) {
      if (!chains.some((other) => other.at(-1) === node)) chains.push([...chain, node]);
    }
  }
  return chains;
}
