import type { NodeId } from "../../ir/types.js";
import type { Box } from "../pattern.js";
import { type Area, areaOf } from "./area.js";
import { type Edge, linesOf } from "./edges.js";

/** That a layer covers all of an area, or none of it. For a layer of edges, the area stands for edges. */
export interface Need {
  node: NodeId;
  area: Area;
  covered: boolean;
  /** Drawn as it is, where anything else is rounded outward to the grid. */
  offGrid?: true;
}

type Place = Area | Box | Edge;

function asArea(place: Place): Area {
  if ("line" in place) return linesOf([place]);
  return typeof place[0] === "number" ? areaOf(place as Box) : (place as Area);
}

export function cover(node: NodeId, place: Place): Need {
  return { node, area: asArea(place), covered: true };
}

export function clear(node: NodeId, place: Place): Need {
  return { node, area: asArea(place), covered: false };
}
