// The checks whose meaning takes more than filling in a phrase.

import type * as Ir from "../../ir/types.js";
import type { Measured } from "../ast.js";
import { lowerAntenna } from "./antennas.js";
import { isOnEdges, lowerOnEdges } from "./edge-checks.js";
import { addNode, bracketed } from "./derivation.js";
import { evaluate, readLayer } from "./evaluate.js";
import {
  type Bound,
  clauseOf,
  lowerByPhrase,
  readPercent,
  lengthLimit,
  requireRelation,
} from "./lower.js";
import type { Nets } from "./nets.js";
import type { Amount, Operands } from "./operands.js";
import type { LayerValue } from "./values.js";

type Lowering = (check: Measured, bound: Bound, read: Operands, nets: Nets) => Ir.Check;

/** These have one check for an exact value. For the others it is a least and a greatest value at once. */
function isExactInOne({ keyword, layer }: Measured, read: Operands): boolean {
  return keyword === "size" || (keyword === "width" && !readLayer(read, layer, "any").isEdges);
}

/** The result counts only if `read` has no gap afterwards. */
export function lower(
  check: Measured,
  bound: Bound | undefined,
  read: Operands,
  nets: Nets,
): Ir.Check[] {
  const isPair = bound?.relation === "==" && !isExactInOne(check, read);
  const bounds = isPair
    ? ([">=", "<="] as const).map((relation) => ({ ...bound, relation }))
    : [bound];
  return bounds.map((each) => {
    const special = isOnEdges(check, each, read) ? lowerOnEdges : SPECIAL[check.keyword];
    return special ? special(check, each!, read, nets) : lowerByPhrase(check, each, read);
  });
}

function both(read: Operands, { at }: Measured, a: LayerValue, b: LayerValue): Ir.NodeId {
  return addNode(read, { op: "and", a: a.node, b: b.node }, at);
}

const overlap: Lowering = (check, bound, read) => {
  const [a, b] = [readLayer(read, check.layer), readLayer(read, clauseOf(check, "with")!.value!)];
  requireRelation(read, bound, ">=", "<=", "==");
  const { units, ...shown } = lengthLimit(
    `overlap ${bracketed(a)} with ${bracketed(b)}`,
    bound,
    read,
  );
  const layer = both(read, check, a, b);
  return bound.relation === "<="
    ? { kind: "maxWidth", layer, max: units, ...shown }
    : { kind: "width", layer, min: units, ...shown };
};

const distance: Lowering = (check, bound, read) => {
  const lowered = lowerByPhrase(check, bound, read) as Ir.Check & { kind: "distance" };
  return { ...lowered, everywhere: clauseOf(check, "from every point") !== undefined };
};

/** At a limit of zero, the sides make no difference. */
const enclosure: Lowering = (check, bound, read) => {
  const isZero = bound.given.type === "quantity" && bound.given.value.equals(0);
  const clauses = check.clauses.filter(({ value }) => value || !isZero);
  return lowerByPhrase({ ...check, clauses }, bound, read);
};

const space: Lowering = (check, bound, read, nets) => {
  const { graph } = read.scope.resolution;
  const partner = clauseOf(check, "to") ?? clauseOf(check, "to other");
  const layer = readLayer(read, check.layer);
  const other = partner ? readLayer(read, partner.value!) : layer;
  const [a, b] = [layer.node, other.node];
  const manner = check.clauses.filter(({ value }) => !value).map(({ words }) => words);
  const allow = (manner.find((words) => words.startsWith("allow"))?.split(" ")[1] ??
    "nothing") as Ir.Contact;
  const unrelated = partner?.words === "to other";
  const byNet = unrelated || manner.includes("between nets");
  const nested = !read.gap && (graph.isPartOf(a, b) || graph.isPartOf(b, a));
  const mayOverlap = allow === "crossing" || allow === "overlap";

  const head = `space ${bracketed(layer)}${partner ? ` ${partner.words} ${bracketed(other)}` : ""}`;
  const zero = byNet || nested || mayOverlap ? undefined : "may be zero";
  requireRelation(read, bound, ">=", "<=", "==");
  const {
    units: min,
    unit,
    text,
  } = lengthLimit(head, bound, read, bound.relation === ">=" ? zero : undefined);
  const shown = { text: [text, ...manner].join(" "), unit };

  if (allow !== "nothing" && (byNet || nested)) {
    const why = byNet ? "what touches is one net" : "it is for two layers that may be apart";
    read.fail("misplaced", check.at, `"allow" has no meaning here: ${why}`);
  } else if (unrelated && manner.length > 0) {
    read.fail("misplaced", check.at, 'a space is either "to other" or by nets, not both');
  }
  if (read.gap) return { kind: "empty", layer: a, ...shown };

  if (bound.relation === "<=") {
    if (!byNet && !nested) return { kind: "distance", a, b, max: min, everywhere: false, ...shown };
    read.fail(
      "misplaced",
      check.at,
      "a greatest space is between two separate layers, whatever their nets",
    );
  }
  if (byNet) {
    const probes = [
      { layer, at: check.layer.at },
      { layer: other, at: (partner?.value ?? check.layer).at },
    ];
    const network = unrelated ? nets.touching(a, b) : nets.whole(read, probes);
    const direct = unrelated && a !== b;
    return { kind: "netSpace", a, b, min, network, ...(direct && { direct }), ...shown };
  }
  if (a === b) return { kind: "space", layer: a, min, ...shown };
  if (nested) {
    const [part, whole] = graph.isPartOf(a, b) ? [a, b] : [b, a];
    return { kind: "partSpace", part, layer: whole, min, ...shown };
  }
  // Layers that abut are exactly at a limit of zero, so only overlap is left to forbid.
  if (min === 0) return { kind: "empty", layer: both(read, check, layer, other), ...shown };
  return { kind: "separation", a, b, min, allow, ...shown };
};

const size: Lowering = (check, bound, read) => {
  const layer = readLayer(read, check.layer);
  requireRelation(read, bound, ">=", "<=", "==");
  const sides = bound.given.type === "size" ? bound.given.sides : [bound.given, bound.given];
  const [first, second] = sides.map((side) => read.length(side, bound.value)) as [Amount, Amount];
  const [short, long] = [Math.min(first.units, second.units), Math.max(first.units, second.units)];
  const shape = short === long ? `${first.text} square` : `${first.text} x ${second.text}`;
  const text = `size ${bracketed(layer)} ${bound.relation} ${shape}`;
  const common = { layer: layer.node, short, long, text, unit: first.unit };
  if (bound.relation === "==") return { kind: "size", ...common };
  return { kind: "box", bound: bound.relation === ">=" ? "min" : "max", ...common };
};

const density: Lowering = (check, bound, read) => {
  if (!clauseOf(check, "in")) return lowerByPhrase(check, bound, read);
  const layer = readLayer(read, check.layer);
  requireRelation(read, bound, ">=", "<=");
  const ratio = readPercent(bound.given, bound.value, read);
  const [sides, stride, excluded] = ["in", "step", "excluding"].map(
    (words) => clauseOf(check, words)?.value,
  );

  const given = evaluate(sides!, read.scope);
  const square = given.type === "size" && given.sides[0].value.equals(given.sides[1].value);
  const window = read.length(square ? given.sides[0] : given, sides!);
  const step = stride && read.length(evaluate(stride, read.scope), stride);
  if (step && step.units > window.units && !read.gap) {
    read.fail("bad-value", stride.at, "a step longer than the window would leave gaps unchecked");
  } else if (!step && window.units % 2 !== 0 && !read.gap) {
    const message = "half of this window is not a whole number of database units";
    read.fail("not-whole", sides!.at, message, 'give a "step"');
  }
  const exclude = excluded && readLayer(read, excluded);
  const tail = `${step ? ` step ${step.text}` : ""}${exclude ? ` excluding ${bracketed(exclude)}` : ""}`;
  return {
    kind: "density",
    layer: layer.node,
    bound: bound.relation === ">=" ? "min" : "max",
    ratio: ratio.value,
    window: window.units,
    step: step?.units ?? window.units / 2,
    ...(exclude && { exclude: exclude.node }),
    text: `density ${bracketed(layer)} ${bound.relation} ${ratio.text} in ${window.text}${tail}`,
  };
};

const SPECIAL: Record<string, Lowering> = {
  overlap,
  enclosure,
  space,
  distance,
  size,
  density,
  antenna: lowerAntenna,
};
