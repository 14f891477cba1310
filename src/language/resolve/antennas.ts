// The two forms of antenna check: of one layer's area by net, and by gate with side walls, diodes and sums.

import type * as Ir from "../../ir/types.js";
import type { Expr, Measured } from "../ast.js";
import { bracketed } from "./derivation.js";
import { evaluate, readLayer } from "./evaluate.js";
import { type Bound, clauseOf, readRatio, requireRelation } from "./lower.js";
import type { Nets, Probe } from "./nets.js";
import type { Operands } from "./operands.js";

export function lowerAntenna(check: Measured, bound: Bound, read: Operands, nets: Nets): Ir.Check {
  const probe = (expr: Expr): Probe => ({ layer: readLayer(read, expr), at: expr.at });
  const to = clauseOf(check, "to")!.value!;
  const weighted = weightedDiode(to);
  const where = check.clauses.findIndex(({ words }) => words === "where");
  const named = check.clauses.slice(
    0,
    check.clauses.findIndex(({ words }) => words === "to"),
  );
  const layers = [check.layer, ...named.map(({ value }) => value!)].map(probe);
  const gate = probe(weighted?.gate ?? to);
  const diodes = [weighted?.diode, check.clauses[where]?.value].flatMap((expr) =>
    expr ? probe(expr) : [],
  );
  const [diode] = diodes;
  if (diodes.some(({ layer }) => layer.node !== diode!.layer.node) && !read.gap) {
    read.fail("misplaced", diodes[1]!.at, "a check can have only one layer of diodes");
  }
  requireRelation(read, bound, "<=");
  const ratio = readRatio(bound.given, bound.value, read);
  const networks = layers.map((layer) => (read.gap ? 0 : nets.upTo(read, layer, gate, diode)));
  const common = { gate: gate.layer.node, ratio: ratio.value };

  const weight =
    weighted && readRatio(evaluate(weighted.weight, read.scope), weighted.weight, read);
  const names = layers.map(({ layer }) => bracketed(layer)).join(", ");
  const gates = `${bracketed(gate.layer)}${weight ? ` + ${weight.text} * ${bracketed(diode!.layer)}` : ""}`;
  let text = ["antenna", check.before, names, "to", gates, "<=", ratio.text]
    .filter(Boolean)
    .join(" ");
  if (!check.before && !diode)
    return {
      kind: "antenna",
      layer: layers[0]!.layer.node,
      ...common,
      network: networks[0]!,
      text,
    };

  let condition = {};
  if (where >= 0) {
    const { relation: compare, value } = check.clauses[where + 1]!;
    if (compare !== "<" && compare !== ">=") {
      read.fail(
        "wrong-comparison",
        value!.at,
        `a diode's area takes "<" or ">=", not "${compare}"`,
      );
    }
    const area = read.area(evaluate(value!, read.scope), value!);
    condition = { compare, protection: area.units };
    text += ` where ${bracketed(diode!.layer)} ${compare} ${area.text}`;
  }
  return {
    kind: "gateAntenna",
    layers: layers.map(({ layer }) => layer.node),
    networks,
    ...(check.before === "sides of" && {
      thicknesses: layers.map((layer) => nets.thicknessOf(read, layer)),
    }),
    ...common,
    ...(diode && { diode: diode.layer.node }),
    ...(weight && { weight: weight.value }),
    ...condition,
    text,
  };
}

/** The parts of `gate + 2 * diode`. A layer cannot be multiplied, so this is never a union. */
function weightedDiode(expr: Expr): { gate: Expr; weight: Expr; diode: Expr } | undefined {
  if (expr.kind !== "binary" || expr.operator !== "+") return undefined;
  const { left: gate, right } = expr;
  if (right.kind !== "binary" || right.operator !== "*") return undefined;
  return { gate, weight: right.left, diode: right.right };
}
