// Which layers each operation takes and gives.

import { type Measurement, type Operation, refuse } from "./syntax.js";

/** An error layer can be an output of a check, and nothing else. */
type Kind = "polygon" | "edge" | "error";

export interface LayerType {
  kind: Kind;
  /** It is in an earlier CONNECT, or holds edges of a layer that is. */
  hasNets: boolean;
}

const POLYGONS: Kind[] = ["polygon"];
const OUTLINES: Kind[] = ["polygon", "edge"];

export function readsNets(operation: Operation): boolean {
  const filters = "nets" in operation && operation.nets !== undefined;
  return filters || operation.op === "NET AREA" || operation.op === "NET AREA RATIO";
}

export function typeOf(operation: Operation, operands: LayerType[]): LayerType {
  const [takes, kind] = signatureOf(operation, operands);
  for (const [index, { text, at }] of operation.operands.entries()) {
    const given = operands[index]!;
    if (!takes.includes(given.kind)) {
      const wanted = `${operation.op} takes ${takes.join(" or ")} layers here`;
      refuse(at, `${wanted}, and "${text}" is of type ${given.kind}`);
    }
    if (readsNets(operation) && !given.hasNets) refuse(at, `"${text}" is in no earlier CONNECT`);
  }
  const picksEdges = operation.op === "ANGLE" || operation.op === "LENGTH";
  return { kind, hasNets: picksEdges && operands[0]!.hasNets };
}

function signatureOf(operation: Operation, operands: LayerType[]): [takes: Kind[], gives: Kind] {
  switch (operation.op) {
    case "INTERNAL":
    case "EXTERNAL":
    case "ENCLOSURE":
      return [measurable(operation), operation.keepsEdges ? "edge" : "error"];
    case "COPY":
      return [OUTLINES, operands[0]!.kind];
    case "ANGLE":
    case "LENGTH":
      return [OUTLINES, "edge"];
    case "EXPAND EDGE":
      return [OUTLINES, "polygon"];
    case "COINCIDENT EDGE":
    case "OUTSIDE EDGE":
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
    case "NOT RECTANGLE":
    case "DENSITY":
      return [POLYGONS, "polygon"];
  }
}

function measurable({ op, operands, limit, singular, nets }: Operation & Measurement): Kind[] {
  const { at } = operands[0]!;
  const isPair = operands.length === 2;
  if (op === "INTERNAL" && isPair) refuse(at, "INTERNAL takes one layer in this subset");
  if (op === "ENCLOSURE" && !isPair) refuse(at, "ENCLOSURE takes two layers");
  if (limit.relation !== "<" || limit.value.equals(0)) {
    refuse(at, `${op} takes "<" and a length above 0 in this subset`);
  }
  if (isPair && nets && singular) refuse(at, `SINGULAR does not go with ${nets} on two layers`);
  if (isPair && nets) return ["edge"];
  // Only polygons have corners that can touch, and an inside that hides one edge from another.
  return singular || !isPair ? POLYGONS : OUTLINES;
}
