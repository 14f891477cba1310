// NET AREA and NET AREA RATIO.

import { Segment } from "../geometry/segment.js";
import { meets } from "./constraints.js";
import { calculate, type Compiled, compiled, type Measure } from "./formula.js";
import type { Nets } from "./nets.js";
import { piecesOf, selectPieces } from "./pieces.js";
import { type Constraint, type Name, type NetRatio, refuse } from "./syntax.js";
import type { PolygonLayer, Quotient } from "./values.js";

/** A slanted edge's length is rounded to this fraction of a unit. */
const PARTS = 2 ** 20;

type Selection = { op: string; operands: Name[]; constraint: Constraint } & Omit<NetRatio, "op">;

/** Selects the polygons of the first layer by their net or, with ACCUMULATE, those of the second. */
export function byNetArea(
  how: Selection,
  layers: PolygonLayer[],
  precision: number,
  nets: Nets,
): PolygonLayer {
  const formula = formulaOf(how);
  const units = { AREA: 2n * BigInt(precision) ** 2n, PERIMETER: BigInt(PARTS * precision) };
  const totals = { AREA: [], PERIMETER: [] } as Record<Measure, Map<number, bigint>[]>;
  const values = new Map<number, Quotient | undefined>();
  const valueOf = (net: number): Quotient | undefined => {
    if (values.has(net)) return values.get(net);
    const value = formula((measure, layer) => {
      const byNet = (totals[measure][layer] ??= totalsOf(measure, layers[layer]!, nets));
      return [byNet.get(net) ?? 0n, units[measure]];
    });
    values.set(net, value);
    return value;
  };

  const subject = layers[how.accumulate ? 1 : 0]!;
  const before = how.accumulate === "continues" ? layers.at(-1)!.sums! : [];
  const sums: (Quotient | undefined)[] = [];
  const edges = selectPieces(subject.edges, (piece) => {
    const value = valueOf(nets.netOf(subject, piece));
    const sum = value && before[piece] ? calculate(value, "+", before[piece]) : value;
    if (!sum || !meets(how.constraint, ...sum)) return false;
    if (how.accumulate) sums[piece] = sum;
    return true;
  });
  return { kind: "polygon", edges, sums };
}

function formulaOf({ op, formula, operands, accumulate }: Selection): Compiled {
  const measured = operands.slice(0, accumulate === "continues" ? -1 : undefined);
  if (formula) return compiled(formula, measured, ["AREA", "PERIMETER"]);
  if (measured.length > 2) refuse(operands[0]!.at, `${op} of more than two layers needs a formula`);
  if (measured.length === 1) return (measure) => measure("AREA", 0);
  return (measure) => calculate(measure("AREA", 0), "/", measure("AREA", 1));
}

function totalsOf(measure: Measure, layer: PolygonLayer, nets: Nets): Map<number, bigint> {
  const pieces = piecesOf(layer.edges);
  const totals = new Map<number, bigint>();
  const add = (piece: number, amount: number | bigint): void => {
    const net = nets.netOf(layer, piece);
    totals.set(net, (totals.get(net) ?? 0n) + BigInt(amount));
  };
  if (measure === "AREA") {
    for (let piece = 0; piece < pieces.polygonCount; piece++)
      add(piece, pieces.doubleAreaOf(piece));
    return totals;
  }
  for (let edge = 0; edge < pieces.count; edge++) {
    const { dx, dy } = Segment.of(pieces, edge);
    add(pieces.polygons[edge]!, Math.round(Math.hypot(dx, dy) * PARTS));
  }
  return totals;
}
