// What a sketch breaks, by the definitions of docs/reference/checks.md. This steers the drawing of a pattern's
// surroundings, and drops a pattern that did not come out as it was meant. It gives no verdict.

import type { Deck, Node, Primitive, Shape } from "../../ir/types.js";
import { needsOf, reachOf } from "../../ir/describe.js";
import { operandsOf, possibleNodes } from "../../ir/graph.js";
import { isEdges } from "../../ir/operations.js";
import { applyCheck, type CheckTable, expansionOf } from "../../ir/plan.js";
import { isEmpty } from "./area.js";
import * as covers from "./cover-faults.js";
import * as distances from "./distance-faults.js";
import * as edges from "./edge-faults.js";
import { type Fault, NO_REMEDY } from "./fault.js";
import { Memory } from "./memory.js";
import * as polygons from "./polygon-faults.js";
import * as reach from "./reach-faults.js";
import * as sums from "./sum-faults.js";
import type { Sketch } from "./sketch.js";

const NONE: Fault[] = [];

const FAULTS: CheckTable<Sketch, Fault[]> = {
  width: distances.widthFaults,
  space: distances.spaceFaults,
  separation: distances.separationFaults,
  partSpace: distances.partSpaceFaults,
  netSpace: distances.netSpaceFaults,
  enclosure: covers.enclosureFaults,
  oppositeEnclosure: covers.oppositeFaults,
  extension: covers.extensionFaults,
  maxLength: polygons.lengthFaults,
  area: polygons.areaFaults,
  size: polygons.sizeFaults,
  antenna: polygons.antennaFaults,
  grid: polygons.gridFaults,
  rectangle: polygons.rectangleFaults,
  empty: (check, sketch) =>
    (isEdges(sketch.deck.nodes[check.layer]!) ? edges.forbiddenEdges : polygons.emptyFaults)(
      check,
      sketch,
    ),
  measure: edges.measureFaults,
  maxMeasure: edges.maxMeasureFaults,
  edgeLength: edges.edgeLengthFaults,
  minLength: polygons.minLengthFaults,
  box: polygons.boxFaults,
  nearest: reach.nearestFaults,
  coverage: sums.sumFaults,
  totalArea: sums.sumFaults,
  gateAntenna: sums.gateAntennaFaults,
  // A pattern is smaller than a window or is said to break the rule, and it has no slanted edge.
  density: () => NONE,
  angle: () => NONE,
};

const found = new Memory<Fault[]>();

/** Whether a check could fail where only these nodes can have anything on them. */
export const isPossible = (check: Primitive, possible: boolean[]): boolean =>
  needsOf(check).every((id) => possible[id]);

export function faultsOf(check: Primitive, sketch: Sketch): Fault[] {
  const nodes = needsOf(check);
  if (nodes.some((id) => isEmpty(sketch.at(id)))) return NONE;
  if (nodes.length === 0 || "network" in check || "networks" in check) return find(check, sketch);
  const subjects = operandsOf(check).map((id) => sketch.at(id));
  return found.recall([check, ...subjects], () => find(check, sketch));
}

/** Only a whole block can keep such a check, with its taps and its fill. A pattern is not drawn to keep it. */
export function needsNeighbours(check: Primitive): boolean {
  return check.kind === "distance" || reachOf(check) === Infinity;
}

export function brokenRules(
  sketch: Sketch,
  counts = (check: Primitive): boolean => !needsNeighbours(check),
): string[] {
  const possible = sketch.possible();
  return sketch.deck.rules.flatMap(({ id, checks }) =>
    checks.some(
      (check) => isPossible(check, possible) && counts(check) && faultsOf(check, sketch).length > 0,
    )
      ? id
      : [],
  );
}

/** The rules that shapes on these layers could break, for a drawing that no sketch can hold. */
export function rulesAtRisk(
  deck: Deck,
  shapes: Shape[],
  counts: (check: Primitive) => boolean = () => true,
): string[] {
  const possible = possibleNodes(deck, (layer) => shapes.some((shape) => shape.layer === layer));
  return deck.rules.flatMap(({ id, checks }) =>
    checks.some((check) => isPossible(check, possible) && counts(check)) ? id : [],
  );
}

const expansions = new Memory<{ nodes: Node[]; parts: Primitive[] }>();

/** A check without an entry is found through its expansion, which cannot tell how to mend a fault. */
function find(check: Primitive, sketch: Sketch): Fault[] {
  if (FAULTS[check.kind]) return applyCheck(FAULTS, check, sketch);
  const { nodes, parts } = expansions.recall([check, sketch.deck.nodes], () => {
    const nodes = [...sketch.deck.nodes];
    const { source } = nodes[operandsOf(check)[0]!]!;
    const parts = expansionOf(check, (operation) => nodes.push({ ...operation, source }) - 1);
    return { nodes, parts };
  });
  const expanded = sketch.withNodes(nodes);
  return parts
    .flatMap((part) => find(part, expanded))
    .map(({ box }) => ({ box, remedies: NO_REMEDY }));
}
