// Each layer operation as SVRF statements.

import { isEdges, type OperationOf } from "../../ir/operations.js";
import { applyOperation, type OperationTable } from "../../ir/plan.js";
import type { Node, NodeId } from "../../ir/types.js";
import { microns } from "../../ir/units.js";
import { Derivation, not } from "./derivation.js";
import { stemOf } from "./layers.js";

export const MEASURES = { space: "EXT", width: "INT", overhang: "ENC" };

const PARTS = { inside: "INSIDE EDGE", outside: "OUTSIDE EDGE", along: "COINCIDENT EDGE" };
const CORNER_ANGLES = { any: ">0<180", under: ">0<90", at: "==90", over: ">90<180" };

const OPERATIONS: OperationTable<Derivation, string> = {
  drawn: ({ layer }, d) => d.layers.ofDrawn(layer),
  and: boolean,
  or: boolean,
  not: boolean,
  xor: boolean,
  grow: ({ by }, d) => d.result(`SIZE ${d.a} BY ${d.scale.length(by)}`),
  shrink: ({ by }, d) => d.result(`SIZE ${d.a} BY ${d.scale.length(-by)}`),
  wider({ than }, d) {
    const opened = d.step("opened", `SIZE ${d.a} BY ${d.scale.length(than / 2)} UNDEROVER`);
    return d.result(`${opened} AND ${d.a}`);
  },
  holes(_, d) {
    const closed = d.step("closed", `HOLES ${d.layers.joined(d.a)}`);
    return d.result(`${d.layers.joined(closed)} NOT ${d.a}`);
  },
  extent: ({ a }, d) => (a === undefined ? d.layers.extent() : d.result(`EXTENT ${d.a}`)),
  interacting({ min, max, negate }, d) {
    const count = countOf(min, max);
    return meeting(count ? `${d.layers.joined(d.b)} ${count}` : d.b, negate, d);
  },
  inside: (node, d) => meeting(part("not", node, d), !node.negate, d),
  outside: (node, d) => meeting(part("and", node, d), !node.negate, d),
  withArea({ compare, area, negate }, d) {
    const operation = `NET AREA ${d.layers.grouped(d.a)} ${compare} ${microns(d.deck, area, 2)}`;
    return negate ? d.under(operation, true) : d.result(operation);
  },
  withSide,
  rectangles: (_, d) => d.under(`RECTANGLE ${d.layers.joined(d.a)} ORTHOGONAL ONLY`, false),
  squares: (_, d) =>
    d.under(`RECTANGLE ${d.layers.joined(d.a)} ASPECT == 1 ORTHOGONAL ONLY`, false),
  labelled({ pattern, texts, negate }, d) {
    const quote = pattern.includes('"') ? "'" : '"';
    const text = `${quote}${pattern.replace(/\*+/g, "?")}${quote} ${d.layers.ofDrawn(texts)}`;
    return d.under(`${d.layers.joined(d.a)} WITH TEXT ${text} CASE SENSITIVE`, negate);
  },
  boxes(_, d) {
    // Growth would join corners that touch too, but move a slanted corner by more than it could take back.
    const joints = `EXPAND EDGE ${stubs("inner", "any", d)} OUTSIDE BY ${d.scale.steps(1)}`;
    return d.result(`EXTENTS ${d.step("joined", `${d.a} OR ${d.step("joints", joints)}`)}`);
  },
  growWithin(node, d) {
    const [by, step] = [node.by, node.step].map((length) => d.scale.length(length));
    return d.result(`SIZE ${part("and", node, d)} BY ${by} INSIDE OF ${d.b} STEP ${step}`);
  },

  edges: (_, d) => d.result(`LENGTH ${d.a} > 0`),
  ends({ width, length }, d) {
    const [first, second] = [1, 2].map(
      (k) => `ANGLE${k} == 90${length > 0 ? ` LENGTH${k} >= ${d.scale.length(length)}` : ""}`,
    );
    return d.result(`CONVEX EDGE ${d.a} ${first} ${second} WITH LENGTH < ${d.scale.length(width)}`);
  },
  edgeUnion: (_, d) => d.result(`${d.a} OR EDGE ${d.b}`),
  edgePart({ b, where, negate }, d) {
    if (where === "along" || !isEdges(d.deck.nodes[b]!)) {
      return d.result(`${d.a} ${not(negate)}${PARTS[where]} ${d.b}`);
    }
    // Edges have no inside, and what is not along them is outside.
    if (where === "inside") return d.result(`LENGTH ${d.a} ${negate ? ">" : "<"} 0`);
    return d.result(`${d.a} ${not(!negate)}${PARTS.along} ${d.b}`);
  },
  touching({ b, negate }, d) {
    const step = d.scale.steps(1);
    const around = isEdges(d.deck.nodes[b]!)
      ? d.step("around", `EXPAND EDGE ${d.b} BY ${step} EXTEND BY ${step}`)
      : d.layers.joined(d.b);
    const hit = d.step("hit", `${d.a} INSIDE EDGE ${around}`);
    return d.result(`${d.a} ${not(negate)}TOUCH INSIDE EDGE ${hit}`);
  },
  withLength: ({ compare, length, negate }, d) =>
    d.result(`${not(negate)}LENGTH ${d.a} ${compare} ${d.scale.length(length)}`),
  atAngle: ({ degrees, negate }, d) =>
    d.result(
      degrees === 90
        ? `${not(!negate)}ANGLE ${d.a} > 0 < 90`
        : `${not(negate)}ANGLE ${d.a} == ${degrees}`,
    ),
  facing({ side, compare, distance }, d) {
    const limit = `${compare} ${d.scale.length(distance)}`;
    return d.result(`${MEASURES[side]} [${d.a}] ${d.b} ${limit} ABUT==0 OPPOSITE PARALLEL ONLY`);
  },
  gaps({ compare, distance }, d) {
    const limit = `${compare} ${d.scale.length(distance)}`;
    return d.result(`EXT ${d.a} ${d.b} ${limit} OPPOSITE PARALLEL ONLY REGION`);
  },
  strips({ toward, by }, d) {
    const side = toward === "inward" ? "INSIDE" : "OUTSIDE";
    return d.result(`EXPAND EDGE ${d.a} ${side} BY ${d.scale.length(by)}`);
  },
  corners,
};

/** Writes the statements for a node whose operands have theirs, and gives its name. */
export function derive(derivation: Derivation): string {
  return applyOperation(OPERATIONS, derivation.node, derivation);
}

function boolean({ op }: { op: string }, d: Derivation): string {
  return d.result(`${d.a} ${op.toUpperCase()} ${d.b}`);
}

/** The polygons of a that meet another layer, or the others. */
function meeting(other: string, negate: boolean, d: Derivation): string {
  return d.under(`${d.layers.joined(d.a)} INTERACT ${other}`, negate);
}

/** A boolean that an operation needs, under the source's name if it has the same one. */
function part(op: "and" | "not", { a, b }: { a: NodeId; b: NodeId }, d: Derivation): string {
  const same = d.deck.nodes.find((node) => node.op === op && node.a === a && node.b === b);
  const node: Node = same ?? { op, a, b, source: d.node.source };
  const name = node.name ?? `${stemOf(d.layers.of(a))}_${op}_${stemOf(d.layers.of(b))}`;
  return derive(new Derivation(node, d.deck, d.layers, d.scale, name));
}

function countOf(min: number, max: number | undefined): string {
  if (max === undefined) return min > 1 ? `>= ${min}` : "";
  return min === max ? `== ${min}` : `>= ${min} <= ${max}`;
}

/** A side of the joined layer's box is a few steps longer, so it lies in the half unit from its true length. */
function withSide(node: OperationOf<"withSide">, d: Derivation): string {
  const [at, past] = [0, 5].map((steps) => d.scale.length(node.length, steps));
  const least = { "<": "", "<=": "", "==": `>= ${at}`, ">=": `>= ${at}`, ">": `>= ${past}` };
  const most = { "<": `< ${at}`, "<=": `< ${past}`, "==": `< ${past}`, ">=": "", ">": "" };
  const own = `${least[node.compare]} ${most[node.compare]}`.trim();
  // Either side may match the first bounds, so the second ones see to it that it is the right one.
  const other = (node.side === "width" ? least : most)[node.compare] || "> 0";
  return d.under(
    `RECTANGLE ${d.layers.joined(d.a)} ${own} BY ${other} MEASURE EXTENTS`,
    node.negate,
  );
}

/** The first step of both edges at each such corner. */
function stubs(turn: "outer" | "inner", angle: keyof typeof CORNER_ANGLES, d: Derivation): string {
  const near = `${turn === "outer" ? "INT" : "EXT"} [${d.a}] < ${d.scale.steps(1)}`;
  return d.step(turn, `${near} ABUT${CORNER_ANGLES[angle]} INTERSECTING ONLY`);
}

/** SVRF has no layer of vertices. The stubs at a corner make a speck around it, which then grows. */
function corners({ turn, angle, by }: OperationOf<"corners">, d: Derivation): string {
  const edges =
    turn === "any"
      ? d.step("stubs", `${stubs("outer", angle, d)} OR EDGE ${stubs("inner", angle, d)}`)
      : stubs(turn, angle, d);
  const specks = d.step("specks", `EXPAND EDGE ${edges} BY ${d.scale.steps(1)}`);
  return d.result(`SIZE ${d.step("boxes", `EXTENTS ${specks}`)} BY ${d.scale.length(by, -1)}`);
}
