// Which layers each operation takes and gives.

import { type Measurement, type Operation, refuse } from "./syntax.js";

/** An error layer can be an output of a check, and nothing else. */
type Kind = "polygon" | "edge" | "error";

export interface LayerType {
  kind: Kind;
  /** It is in an earlier CONNECT, or holds edges of a layer that is. */
  hasNets: boolean;
  /** The layer whose polygons it has sums for, if it comes from ACCUMULATE. */
  sumsOf?: LayerType | undefined;
}

const POLYGONS: Kind[] = ["polygon"];
const OUTLINES: Kind[] = ["polygon", "edge"];

export function readsNets(operation: Operation): boolean {
  const filters = "nets" in operation && operation.nets !== undefined;
  return filters || operation.op === "NET AREA" || operation.op === "NET AREA RATIO";
}

export function typeOf(operation: Operation, operands: LayerType[]): LayerType {
  const [takes, kind] = signatureOf(operation, operands);
  const accumulate = operation.op === "NET AREA RATIO" ? operation.accumulate : undefined;
  for (const [index, { text, at }] of operation.operands.entries()) {
    const given = operands[index]!;
    const isSecondSolid = index > 0 && ["INSIDE EDGE", "OUTSIDE EDGE"].includes(operation.op);
    const kinds = isSecondSolid ? POLYGONS : takes;
    if (!kinds.includes(given.kind)) {
      const wanted = `${operation.op} takes ${kinds.join(" or ")} layers here`;
      refuse(at, `${wanted}, and "${text}" is of type ${given.kind}`);
    }
    if (accumulate === "continues" && index === operands.length - 1) {
      if (given.sumsOf !== operands[1]) refuse(at, `"${text}" has no sums for the second operand`);
    } else if (readsNets(operation) && !given.hasNets) {
      refuse(at, `"${text}" is in no earlier CONNECT`);
    }
  }
  const picksEdges = operation.op === "ANGLE" || operation.op === "LENGTH";
  return { kind, hasNets: picksEdges && operands[0]!.hasNets, sumsOf: accumulate && operands[1] };
}

function signatureOf(operation: Operation, operands: LayerType[]): [takes: Kind[], gives: Kind] {
  switch (operation.op) {
    case "INTERNAL":
    case "EXTERNAL":
    case "ENCLOSURE":
      return [
        measurable(operation),
        operation.keepsEdges ? "edge" : operation.region ? "polygon" : "error",
      ];
    case "COPY":
      return [OUTLINES, operands[0]!.kind];
    case "ANGLE":
    case "LENGTH":
    case "COINCIDENT EDGE":
    case "INSIDE EDGE":
    case "OUTSIDE EDGE":
    case "TOUCH INSIDE EDGE":
      return [OUTLINES, "edge"];
    case "EXPAND EDGE":
      return [OUTLINES, "polygon"];
    case "OR EDGE":
      return [["edge"], "edge"];
    case "CONVEX EDGE":
      return [POLYGONS, "edge"];
    case "OFFGRID":
      return [POLYGONS, "error"];
    case "AND":
    case "OR":
    case "XOR":
    case "NOT":
    case "SIZE":
    case "HOLES":
    case "EXTENT":
    case "INSIDE":
    case "NOT INSIDE":
    case "INTERACT":
    case "NOT INTERACT":
    case "AREA":
    case "NET AREA":
    case "NET AREA RATIO":
    case "RECTANGLE":
    case "EXTENTS":
    case "WITH TEXT":
    case "DENSITY":
      return [POLYGONS, "polygon"];
  }
}

function measurable(how: Operation & Measurement): Kind[] {
  const { op, operands, limit, singular, nets } = how;
  const { at } = operands[0]!;
  const isPair = operands.length === 2;
  if (op === "ENCLOSURE" && !isPair) refuse(at, "ENCLOSURE takes two layers");
  if (!limit.relation.startsWith("<") || limit.value.equals(0)) {
    refuse(at, `${op} takes "<" or "<=", and a length above 0, in this subset`);
  }
  const isAcross = how.opposite && how.parallel;
  if (how.region && (!isAcross || how.keepsEdges)) {
    refuse(at, "REGION needs OPPOSITE and PARALLEL ONLY, and no brackets, in this subset");
  }
  if (how.projecting && !isAcross) {
    refuse(at, "PROJECTING needs OPPOSITE and PARALLEL ONLY in this subset");
  }
  if (how.intersecting && (isPair || !how.keepsEdges || !how.abut)) {
    refuse(at, "INTERSECTING ONLY needs ABUT and one layer in brackets in this subset");
  }
  if (how.parallel || limit.relation === "<=" || (op === "INTERNAL" && isPair)) {
    if (!isPair || singular) refuse(at, `this form of ${op} takes two layers, and no SINGULAR`);
    return ["edge"];
  }
  if (isPair && nets && singular) refuse(at, `SINGULAR does not go with ${nets} on two layers`);
  if (isPair && nets) return ["edge"];
  // Only polygons have corners that can touch, and an inside that hides one edge from another.
  return singular || !isPair ? POLYGONS : OUTLINES;
}
