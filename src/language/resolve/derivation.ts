// Reads the parts of one derived layer, and puts together the label by which messages call it.

import { isEdges } from "../../ir/operations.js";
import type { Comparison, NodeId, Operation } from "../../ir/types.js";
import type { Clause, Expr, ExprOf, Text } from "../ast.js";
import type { Span } from "../source.js";
import type { Operands } from "./operands.js";
import { ERROR, type LayerValue, type Value } from "./values.js";

/** evaluate.ts passes itself in, since it calls this file. */
export interface Evaluator {
  value(expr: Expr, wanted?: "layer"): Value;
  text(text: Text): string | undefined;
}

const LONGEST_LABEL = 200;

/** A layer's label as an operand. */
export function bracketed({ label }: LayerValue): string {
  return label.includes(" ") ? `(${label})` : label;
}

/** The node of an operation, or a stand-in if an operand is missing. */
export function addNode(read: Operands, operation: Operation, at: Span): NodeId {
  return read.gap ? 0 : read.scope.resolution.graph.add(operation, at);
}

/** A layer of edges as it is, and one of polygons as all of its edges. */
export function edgesOf(read: Operands, { node, isEdges }: LayerValue, at: Span): NodeId {
  return isEdges ? node : addNode(read, { op: "edges", a: node }, at);
}

export function layerValue(read: Operands, operation: Operation, text: string, at: Span): Value {
  const label = text.length > LONGEST_LABEL ? `${text.slice(0, LONGEST_LABEL)} ...` : text;
  return (
    read.gap ?? {
      type: "layer",
      node: addNode(read, operation, at),
      label,
      isEdges: isEdges(operation),
    }
  );
}

export class Derivation {
  readonly negate: boolean;
  /** Without "not". The words of the first name the operation. */
  readonly clauses: Clause[];
  private readonly texts = new Map<Expr | Text, string>();

  constructor(
    readonly read: Operands,
    readonly expr: ExprOf<"derived">,
    private readonly evaluator: Evaluator,
  ) {
    this.clauses = expr.clauses.filter(({ words }) => words !== "not");
    this.negate = this.clauses.length < expr.clauses.length;
  }

  /** The layer on the left of a filter, or else the first that is named. */
  subject(shapes?: "any"): LayerValue {
    return this.layerAt(this.expr.layer ?? this.clauses[0]!.value!, shapes);
  }

  layer(clause: number, shapes?: "any"): LayerValue {
    return this.layerAt(this.clauses[clause]!.value!, shapes);
  }

  amount(clause: number, kind: "length" | "area" = "length", zero?: "may be zero"): number {
    const expr = this.clauses[clause]!.value!;
    const { units, text } = this.read[kind](this.evaluator.value(expr), expr, zero);
    this.texts.set(expr, text.replace(/ \(.*/, ""));
    return units;
  }

  integer(clause: number, least: number, most: number): number {
    const expr = this.clauses[clause]!.value!;
    const number = this.read.integer(this.evaluator.value(expr), expr, least, most);
    this.texts.set(expr, String(number));
    return number;
  }

  text(clause: number): string {
    const text = this.clauses[clause]!.text!;
    const filled = this.evaluator.text(text);
    if (filled === undefined) this.read.present(ERROR);
    else if (filled === "") this.read.fail("bad-value", text.at, "this text is empty");
    this.texts.set(text, JSON.stringify(filled));
    return filled ?? "";
  }

  /** "!=" is the opposite of "==". */
  comparison(clause: number): { compare: Comparison; negate: boolean } {
    const relation = this.clauses[clause]!.relation!;
    return {
      compare: relation === "!=" ? "==" : relation,
      negate: this.negate !== (relation === "!="),
    };
  }

  below(clause: number): "<" | "<=" {
    const { relation } = this.clauses[clause]!;
    if (relation === "<" || relation === "<=") return relation;
    this.read.fail("wrong-comparison", this.expr.at, `this takes "<" or "<=", not "${relation}"`);
    return "<";
  }

  refuse(message: string, hint?: string): void {
    if (!this.read.gap) this.read.fail("misplaced", this.expr.at, message, hint);
  }

  add(operation: Operation): NodeId {
    return addNode(this.read, operation, this.expr.at);
  }

  edges(layer: LayerValue): NodeId {
    return edgesOf(this.read, layer, this.expr.at);
  }

  finish(operation: Operation): Value {
    const { layer, clauses, at } = this.expr;
    const shown = (part: Expr | Text | undefined): string | undefined =>
      part && this.texts.get(part);
    const parts = clauses.flatMap(({ words, relation, value, text }) => [
      words,
      relation,
      shown(value ?? text),
    ]);
    return layerValue(this.read, operation, [shown(layer), ...parts].filter(Boolean).join(" "), at);
  }

  private layerAt(expr: Expr, shapes?: "any"): LayerValue {
    const layer = this.read.layer(this.evaluator.value(expr, "layer"), expr, shapes);
    this.texts.set(expr, bracketed(layer));
    return layer;
  }
}
