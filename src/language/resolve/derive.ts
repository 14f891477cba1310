// Turns the expressions that derive one layer from others into operations of the IR.

import { MOST_STEPS } from "../../ir/operations/polygons.js";
import type { NodeId, Operation, OperationOf, Side } from "../../ir/types.js";
import type { ExprOf, Relation } from "../ast.js";
import { bracketed, Derivation, type Evaluator, layerValue } from "./derivation.js";
import type { Operands } from "./operands.js";
import { valueOf } from "./scope.js";
import type { LayerValue, Value } from "./values.js";

const BOOLEANS = { "&": "and", "+": "or", "-": "not", "^": "xor" } as const;
const MOST_NEIGHBOURS = 1_000_000;
const LARGEST_ARRAY = 32;

export function combine(read: Operands, expr: ExprOf<"binary">, left: Value, right: Value): Value {
  const operator = expr.operator as keyof typeof BOOLEANS;
  const a = read.layer(left, expr.left, operator === "^" ? undefined : "any");
  const b = read.layer(right, expr.right, a.isEdges ? "any" : undefined);
  // Tools disagree on which of these binds tighter, and a wrong guess would check the wrong layer.
  const mixed = expr.left.kind === "binary" && expr.left.operator !== operator;
  if (mixed || (expr.right.kind === "derived" && expr.right.layer)) {
    read.fail("ambiguous", expr.at, "this can be read in two ways", "add parentheses");
  } else if (a.isEdges && !b.isEdges && operator === "+" && !read.gap) {
    read.fail(
      "wrong-type",
      expr.right.at,
      "edges and polygons cannot be one layer",
      'write "edges of"',
    );
  }
  const pair = { a: a.node, b: b.node };
  const operation: Operation = !a.isEdges
    ? { op: BOOLEANS[operator], ...pair }
    : operator === "+"
      ? { op: "edgeUnion", ...pair }
      : {
          op: "edgePart",
          ...pair,
          where: b.isEdges ? "along" : "outside",
          negate: (operator === "-") === !!b.isEdges,
        };
  const first = expr.left.kind === "binary" ? a.label : bracketed(a);
  return layerValue(read, operation, `${first} ${operator} ${bracketed(b)}`, expr.at);
}

export function derive(read: Operands, expr: ExprOf<"derived">, evaluator: Evaluator): Value {
  const derivation = new Derivation(read, expr, evaluator);
  return derivation.finish(DERIVATIONS[derivation.clauses[0]!.words]!(derivation));
}

/** By the first words. A number in these functions is the place of a clause, from 0. */
const DERIVATIONS: Record<string, (d: Derivation) => Operation> = {
  "holes of": (d) => ({ op: "holes", a: d.subject().node }),
  "edges of": (d) => ({ op: "edges", a: d.subject().node }),
  "boxes of": (d) => ({ op: "boxes", a: d.subject().node }),
  "rectangles of": (d) => ({ op: "rectangles", a: d.subject().node }),
  "squares of": (d) => ({ op: "squares", a: d.subject().node }),
  extent: () => ({ op: "extent" }),
  "extent of": (d) => ({ op: "extent", a: d.subject().node }),
  "ends of": (d) => ({
    op: "ends",
    a: d.subject().node,
    width: d.amount(1),
    length: d.clauses[2] ? d.amount(2) : 0,
  }),
  "corners of": (d) => corners(d, "any"),
  "outer corners of": (d) => corners(d, "outer"),
  "inner corners of": (d) => corners(d, "inner"),
  "strips of": (d) => ({
    op: "strips",
    a: d.edges(d.subject("any")),
    toward: d.clauses[1]!.words as "outward" | "inward",
    by: d.amount(1),
  }),
  "gaps of": gaps,
  "gaps from": gaps,

  grown(d) {
    const [a, by] = [d.subject().node, d.amount(0, "length", "may be zero")];
    // A layer may be grown by a rule's limit, which an override can take down to nothing.
    if (by === 0) return d.read.scope.resolution.graph.nodes[a]!;
    if (!d.clauses[1]) return { op: "grow", a, by };
    const [b, step] = [d.layer(1).node, d.amount(2)];
    if (by > MOST_STEPS * step) d.refuse(`this takes more than the limit of ${MOST_STEPS} steps`);
    return { op: "growWithin", a, b, by, step };
  },
  shrunk: (d) => ({ op: "shrink", a: unconfined(d), by: d.amount(0) }),
  wider: (d) => ({ op: "wider", a: unconfined(d), than: d.amount(0) }),
  interacting,
  inside: (d) => select(d, "inside"),
  outside: (d) => select(d, "outside"),
  overlapping: (d) => select(d, "overlapping"),
  along: (d) => select(d, "along"),
  "with area"(d) {
    const [a, { compare, negate }] = [d.subject().node, d.comparison(0)];
    return { op: "withArea", a, compare, area: d.amount(0, "area"), negate };
  },
  "having width": (d) => ({
    op: "withSide",
    a: d.subject().node,
    side: "width",
    ...d.comparison(0),
    length: d.amount(0),
  }),
  "having length"(d) {
    const { node: a, isEdges } = d.subject("any");
    const test = { a, ...d.comparison(0), length: d.amount(0) };
    return isEdges ? { op: "withLength", ...test } : { op: "withSide", side: "length", ...test };
  },
  at(d) {
    const [a, degrees] = [onlyEdges(d, d.subject("any")), d.integer(0, 0, 360)];
    const known = ([0, 45, 90] as const).find((angle) => angle === degrees);
    if (known === undefined) d.refuse("edges are selected at 0, 45 or 90 degrees");
    return { op: "atAngle", a, degrees: known ?? 0, negate: d.negate };
  },
  labelled(d) {
    const [a, pattern] = [d.subject().node, d.text(0)];
    const texts = d.read.scope.resolution.graph.nodes[d.layer(1).node];
    if (texts?.op !== "drawn") d.refuse("only a drawn layer has texts");
    return {
      op: "labelled",
      a,
      pattern,
      texts: texts?.op === "drawn" ? texts.layer : 0,
      negate: d.negate,
    };
  },
  "in array": inArray,
  facing: (d) => facing(d, "space"),
  opposite: (d) => facing(d, "width"),
  "enclosed by": (d) => facing(d, "overhang"),
};

function unconfined(d: Derivation): NodeId {
  if (d.clauses[1]) d.refuse('"inside of" goes with "grown" only');
  return d.subject().node;
}

function onlyEdges(d: Derivation, { node, isEdges, label }: LayerValue): NodeId {
  if (!isEdges)
    d.refuse(
      `"${d.clauses[0]!.words}" selects edges, and ${label} has polygons`,
      'write "edges of"',
    );
  return node;
}

function corners(d: Derivation, turn: OperationOf<"corners">["turn"]): Operation {
  const a = d.subject().node;
  const angle = (d.clauses[1]?.words ?? "any") as OperationOf<"corners">["angle"];
  if (angle !== "any" && d.integer(1, 0, 360) !== 90)
    d.refuse("corners are selected at, under or over 90 degrees");
  return { op: "corners", a, turn, angle, by: 1 };
}

/** The space between polygons leaves out any that lie in it. */
function gaps(d: Derivation): Operation {
  const last = d.clauses.length - 1;
  const first = d.subject("any");
  const layers = last > 1 ? [first, d.layer(1, "any")] : [first];
  const [a, b = a] = layers.map((layer) => d.edges(layer)) as [NodeId, NodeId?];
  const all: Operation = { op: "gaps", a, b, compare: d.below(last), distance: d.amount(last) };
  const solid = layers.filter(({ isEdges }) => !isEdges);
  return solid.reduce<Operation>((rest, { node }) => ({ op: "not", a: d.add(rest), b: node }), all);
}

/** A polygon touches edges if it touches a thin strip behind them. */
function touchingEdges(d: Derivation, a: NodeId, edges: NodeId): Operation {
  const b = d.add({ op: "strips", a: edges, toward: "inward", by: 1 });
  return counted({ a, b }, ">=", 1, d.negate);
}

function facing(d: Derivation, side: Side): Operation {
  const subject = d.subject("any");
  const [a, b] = [d.edges(subject), d.edges(d.layer(0, "any"))];
  const stretches: Operation = {
    op: "facing",
    a,
    b,
    side,
    compare: d.below(1),
    distance: d.amount(1),
  };
  return subject.isEdges ? stretches : touchingEdges(d, subject.node, d.add(stretches));
}

function select(d: Derivation, where: "inside" | "outside" | "overlapping" | "along"): Operation {
  const subject = d.subject("any");
  const pair = { a: subject.node, b: d.layer(0, where === "along" ? "any" : undefined).node };
  const { negate } = d;
  if (d.clauses[1]) d.refuse('"count" goes with "interacting" only');
  if (where === "overlapping") {
    if (subject.isEdges)
      d.refuse("edges have no area to overlap with", 'write "inside" or "interacting"');
    return { op: "outside", ...pair, negate: !negate };
  }
  if (where !== "along" && !subject.isEdges) return { op: where, ...pair, negate };
  return { op: "edgePart", a: onlyEdges(d, subject), b: pair.b, where, negate };
}

function interacting(d: Derivation): Operation {
  const [a, b] = [d.subject("any"), d.layer(0, "any")];
  const pair = { a: a.node, b: b.node };
  const relation = d.clauses[1]?.relation;
  if (relation && (a.isEdges || b.isEdges)) d.refuse('"count" is for polygons only');
  if (a.isEdges) return { op: "touching", ...pair, negate: d.negate };
  if (b.isEdges) return touchingEdges(d, a.node, b.node);
  if (!relation) return counted(pair, ">=", 1, d.negate);
  const least = relation === ">=" || relation === "<" ? 1 : 0;
  return counted(pair, relation, d.integer(1, least, MOST_NEIGHBOURS), d.negate);
}

/** Without "spaced", cuts are neighbours up to the limit of the rule that it stands in. */
function inArray(d: Derivation): Operation {
  const { read, expr } = d;
  const [a, count] = [d.subject().node, d.integer(0, 2, LARGEST_ARRAY)];
  if (d.integer(1, 2, LARGEST_ARRAY) !== count) d.refuse("an array needs as many rows as columns");
  if (d.clauses[2]) return { op: "inArray", a, count, compare: d.below(2), space: d.amount(2) };
  const limit = read.scope.names.find("limit");
  if (!limit) d.refuse("outside a rule, an array needs its space", 'add "spaced <= LENGTH"');
  const space = limit ? read.length(valueOf(limit, read.scope.resolution), expr).units : 0;
  return { op: "inArray", a, count, compare: "<=", space };
}

/** The IR counts from 1, so a range that includes 0 becomes the opposite of the rest. */
function counted(
  pair: { a: NodeId; b: NodeId },
  relation: Relation,
  count: number,
  negate: boolean,
): Operation {
  switch (relation) {
    case ">=":
      return { op: "interacting", ...pair, min: count, negate };
    case ">":
      return counted(pair, ">=", count + 1, negate);
    case "<":
      return counted(pair, ">=", count, !negate);
    case "<=":
      return counted(pair, ">", count, !negate);
    case "==":
      if (count === 0) return counted(pair, "<=", 0, negate);
      return { op: "interacting", ...pair, min: count, max: count, negate };
    case "!=":
      return counted(pair, "==", count, !negate);
  }
}
