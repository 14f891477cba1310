// Width, space, enclosure and extension where they are measured on layers of edges.

import type * as Ir from "../../ir/types.js";
import type { Clause, Measured } from "../ast.js";
import { addNode, bracketed, edgesOf } from "./derivation.js";
import { evaluate, readLayer } from "./evaluate.js";
import { type Bound, clauseOf, lengthLimit, requireRelation } from "./lower.js";
import type { Operands } from "./operands.js";

const SIDES: Record<string, Ir.Side> = {
  width: "width",
  space: "space",
  enclosure: "overhang",
  extension: "overhang",
};

function partnerOf({ clauses }: Measured): Clause | undefined {
  return clauses.find(({ words }) => ["to", "by", "past"].includes(words));
}

/** So it is if a layer has edges, if there is a run length, and for a greatest enclosure or extension. */
export function isOnEdges(check: Measured, bound: Bound | undefined, read: Operands): boolean {
  const side = SIDES[check.keyword];
  if (!side) return false;
  if (side === "overhang" && bound!.relation === "<=") return true;
  const layers = [check.layer, partnerOf(check)?.value ?? check.layer];
  return (
    layers.some((expr) => readLayer(read, expr, "any").isEdges) || !!clauseOf(check, "where run")
  );
}

export function lowerOnEdges(check: Measured, bound: Bound, read: Operands): Ir.Check {
  const { keyword, at } = check;
  const [partner, run] = [partnerOf(check), clauseOf(check, "where run")];
  const stray =
    check.clauses.find((clause) => clause !== partner && clause !== run) ??
    (bound.relation === "<=" ? run : undefined);
  if (stray) {
    const why =
      bound.relation === "<=" ? "a greatest value" : "a check of edges or of a run length";
    read.fail("misplaced", at, `"${stray.words}" does not go with ${why}`);
  }
  const shapes = keyword === "extension" ? undefined : "any";
  const first = readLayer(read, check.layer, shapes);
  const second = partner ? readLayer(read, partner.value!, shapes) : first;
  let [a, b] = [edgesOf(read, first, at), edgesOf(read, second, at)];
  // An extension is how far the first layer goes on past the edges of the second that lie on it.
  if (keyword === "extension")
    [a, b] = [
      addNode(read, { op: "edgePart", a: b, b: first.node, where: "inside", negate: false }, at),
      a,
    ];

  requireRelation(read, bound, ">=", "<=", "==");
  const head = `${keyword} ${bracketed(first)}${partner ? ` ${partner.words} ${bracketed(second)}` : ""}`;
  const { units, text, unit } = lengthLimit(head, bound, read);
  const side = SIDES[keyword]!;
  if (bound.relation === "<=") return { kind: "maxMeasure", a, b, side, max: units, text, unit };
  if (!run) return { kind: "measure", a, b, side, min: units, text, unit };

  if (run.relation !== ">" && run.relation !== ">=") {
    read.fail("wrong-comparison", run.value!.at, `a run takes ">" or ">=", not "${run.relation}"`);
  }
  const isStrict = run.relation === ">";
  const length = read.length(
    evaluate(run.value!, read.scope),
    run.value!,
    isStrict ? "may be zero" : undefined,
  );
  const shown = { text: `${text} where run ${run.relation} ${length.text}`, unit };
  return {
    kind: "measure",
    a,
    b,
    side,
    min: units,
    run: length.units - (isStrict ? 0 : 1),
    ...shown,
  };
}
