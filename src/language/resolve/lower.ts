// Lowers each check of the language to a primitive of the IR.

import type Fraction from "fraction.js";
import type * as Ir from "../../ir/types.js";
import { listOf } from "../../support/text.js";
import type * as Ast from "../ast.js";
import { bracketed } from "./derive.js";
import { evaluate, readLayer } from "./evaluate.js";
import type { Nets } from "./nets.js";
import type { Amount, Operands } from "./operands.js";
import { decimal, written, type LayerValue, type Value } from "./values.js";

export type Measurable = Exclude<Ast.Check, { check: "permitted" | "unchecked" }>;
type CheckOf<K extends Ast.Check["check"]> = Ast.Check & { check: K };

/** A check's limit with its value, which may come from an override. */
export interface Bound extends Ast.Limit {
  given: Value;
}

interface Lowering {
  read: Operands;
  nets: Nets;
  layer: LayerValue;
  bound: Bound;
}

const LARGEST_RATIO_TERM = 1_000_000_000n;

/** The result counts only if `read` has no gap afterwards. */
export function lower(
  check: Measurable,
  bound: Bound | undefined,
  read: Operands,
  nets: Nets,
): Ir.Check {
  const layer = readLayer(read, check.layer);
  const { node } = layer;
  const name = bracketed(layer);
  switch (check.check) {
    case "forbid":
      return { kind: "empty", layer: node, text: `forbid ${layer.label}` };
    case "rectangle":
      return { kind: "rectangle", layer: node, text: `rectangle ${layer.label}` };
    case "grid": {
      const { units, unit, text } = read.length(evaluate(check.step, read.scope), check.step);
      return { kind: "grid", layer: node, step: units, text: `grid ${name} on ${text}`, unit };
    }
    case "angle": {
      const step = read.quantity(evaluate(check.step, read.scope), check.step, 0)?.value.valueOf();
      if (step !== undefined && step !== 45 && step !== 90) {
        read.fail("bad-value", check.step.at, "angles go in steps of 45 or 90 degrees");
      }
      const degrees = step === 45 ? 45 : 90;
      return { kind: "angle", layer: node, degrees, text: `angle ${name} in steps of ${degrees}` };
    }
    default:
      return lowerLimited(check, { read, nets, layer, bound: bound! });
  }
}

function lowerLimited(
  check: Extract<Measurable, { limit: Ast.Limit }>,
  context: Lowering,
): Ir.Check {
  const { read, nets, layer, bound } = context;
  const { node } = layer;
  const name = bracketed(layer);
  const other = "other" in check && check.other ? readLayer(read, check.other) : layer;
  switch (check.check) {
    case "width": {
      const relation = relationOf(context, ">=", "<=");
      const { units, ...shown } = measured(
        `width ${name}`,
        context,
        read.length(bound.given, bound.value),
      );
      if (relation === "<=") return { kind: "maxWidth", layer: node, max: units, ...shown };
      return { kind: "width", layer: node, min: units, ...shown };
    }
    case "length": {
      relationOf(context, "<=");
      const { units, ...shown } = measured(
        `length ${name}`,
        context,
        read.length(bound.given, bound.value),
      );
      return { kind: "maxLength", layer: node, max: units, ...shown };
    }
    case "overlap": {
      const { units, ...shown } = minimum(`overlap ${name} with ${bracketed(other)}`, context);
      return { kind: "width", layer: both(read, check, layer, other), min: units, ...shown };
    }
    case "space":
      return space(check, other, context);
    case "enclosure": {
      const head = `enclosure ${name} by ${bracketed(other)}`;
      const { units, unit, text } = minimum(head, context, "may be zero");
      const sides = { inner: node, outer: other.node, min: units, unit };
      if (!check.opposite || units === 0) return { kind: "enclosure", ...sides, text };
      return { kind: "oppositeEnclosure", ...sides, text: `${text} on opposite sides` };
    }
    case "extension": {
      const { units, ...shown } = minimum(`extension ${name} past ${bracketed(other)}`, context);
      return { kind: "extension", layer: node, past: other.node, min: units, ...shown };
    }
    case "area": {
      const side = relationOf(context, ">=", "<=") === ">=" ? "min" : "max";
      const { units, ...shown } = measured(
        `area ${name}`,
        context,
        read.area(bound.given, bound.value),
      );
      return { kind: "area", layer: node, bound: side, area: units, ...shown };
    }
    case "size":
      return size(context);
    case "density":
      return density(check, context);
    case "antenna": {
      relationOf(context, "<=");
      const limit = read.quantity(bound.given, bound.value, 0)?.value;
      if (limit?.lte(0)) read.fail("bad-value", bound.value.at, "a ratio must be above zero");
      const top = { layer, at: check.layer.at };
      const network = read.gap ? 0 : nets.upTo(read, top, { layer: other, at: check.other.at });
      const ratio = fraction(limit, context);
      const text = `antenna ${name} to ${bracketed(other)} <= ${limit ? decimal(limit) : ""}`;
      return { kind: "antenna", layer: node, gate: other.node, ratio, network, text };
    }
  }
}

function relationOf({ read, bound }: Lowering, ...allowed: Ast.Relation[]): Ast.Relation {
  if (!allowed.includes(bound.relation)) {
    const quoted = listOf(
      allowed.map((relation) => `"${relation}"`),
      "or",
    );
    const strict = bound.relation === "<" || bound.relation === ">";
    const hint = strict ? "a rule says what is legal, and a value at the limit is" : undefined;
    read.fail(
      "wrong-comparison",
      bound.at,
      `this check takes ${quoted}, not "${bound.relation}"`,
      hint,
    );
  }
  return bound.relation;
}

function measured(head: string, { bound }: Lowering, amount: Amount): Amount {
  return {
    units: amount.units,
    text: `${head} ${bound.relation} ${amount.text}`,
    unit: amount.unit,
  };
}

function minimum(head: string, context: Lowering, zero?: "may be zero"): Amount {
  const { read, bound } = context;
  relationOf(context, ">=");
  return measured(head, context, read.length(bound.given, bound.value, zero));
}

function both(read: Operands, check: Ast.Check, a: LayerValue, b: LayerValue): Ir.NodeId {
  return read.gap
    ? 0
    : read.scope.resolution.graph.add({ op: "and", a: a.node, b: b.node }, check.at);
}

function space(check: CheckOf<"space">, other: LayerValue, context: Lowering): Ir.Check {
  const { read, nets, layer } = context;
  const { graph } = read.scope.resolution;
  const { allow, unrelated } = check;
  const [a, b] = [layer.node, other.node];
  const byNet = unrelated || check.nets === "different";
  const nested = !read.gap && (graph.isPartOf(a, b) || graph.isPartOf(b, a));
  const mayOverlap = allow === "crossing" || allow === "overlap";

  const to = check.other ? ` to ${unrelated ? "other " : ""}${bracketed(other)}` : "";
  const zero = byNet || nested || mayOverlap ? undefined : "may be zero";
  const {
    units: min,
    unit,
    text: limit,
  } = minimum(`space ${bracketed(layer)}${to}`, context, zero);
  const pairs = { different: " between nets", same: " on one net", any: "" }[check.nets ?? "any"];
  const shown = { text: `${limit}${pairs}${allow === "nothing" ? "" : ` allow ${allow}`}`, unit };

  if (allow !== "nothing" && (byNet || nested)) {
    const why = byNet ? "what touches is one net" : "it is for two layers that may be apart";
    read.fail("misplaced", check.at, `"allow" has no meaning here: ${why}`);
  } else if (unrelated && check.nets) {
    read.fail("misplaced", check.at, 'a space is either "to other" or by nets, not both');
  }
  if (read.gap) return { kind: "empty", layer: a, ...shown };

  if (byNet) {
    const probes = [
      { layer, at: check.layer.at },
      { layer: other, at: (check.other ?? check.layer).at },
    ];
    const network = unrelated ? nets.touching(a, b) : nets.whole(read, probes);
    return { kind: "netSpace", a, b, min, network, ...shown };
  }
  if (a === b) return { kind: "space", layer: a, min, ...shown };
  if (nested) {
    const [part, whole] = graph.isPartOf(a, b) ? [a, b] : [b, a];
    return { kind: "partSpace", part, layer: whole, min, ...shown };
  }
  // Layers that abut are exactly at a limit of zero, so only overlap is left to forbid.
  if (min === 0) return { kind: "empty", layer: both(read, check, layer, other), ...shown };
  return { kind: "separation", a, b, min, allow, ...shown };
}

function size(context: Lowering): Ir.Check {
  const { read, layer, bound } = context;
  relationOf(context, "==");
  const sides = bound.given.type === "size" ? bound.given.sides : [bound.given, bound.given];
  const [first, second] = sides.map((side) => read.length(side, bound.value)) as [Amount, Amount];
  const [short, long] = [Math.min(first.units, second.units), Math.max(first.units, second.units)];
  const shape = short === long ? `${first.text} square` : `${first.text} x ${second.text}`;
  const text = `size ${bracketed(layer)} == ${shape}`;
  return { kind: "size", layer: layer.node, short, long, text, unit: first.unit };
}

function density(check: CheckOf<"density">, context: Lowering): Ir.Check {
  const { read, layer, bound } = context;
  const relation = relationOf(context, ">=", "<=");
  const percent = bound.given.type === "percent" ? bound.given.value : undefined;
  if (!percent) read.mismatch(bound.given, bound.value, "a percentage", "wrong-unit");
  else if (percent.lt(0) || percent.gt(100)) {
    read.fail("bad-value", bound.value.at, "a density lies between 0% and 100%");
  }

  const given = evaluate(check.window, read.scope);
  const square = given.type === "size" && given.sides[0].value.equals(given.sides[1].value);
  const window = read.length(square ? given.sides[0] : given, check.window);
  const step = check.step && read.length(evaluate(check.step, read.scope), check.step);
  if (step && step.units > window.units && !read.gap) {
    read.fail(
      "bad-value",
      check.step!.at,
      "a step longer than the window would leave gaps unchecked",
    );
  } else if (!step && window.units % 2 !== 0 && !read.gap) {
    const message = "half of this window is not a whole number of database units";
    read.fail("not-whole", check.window.at, message, 'give a "step"');
  }
  const exclude = check.exclude && readLayer(read, check.exclude);
  const tail = `${step ? ` step ${step.text}` : ""}${exclude ? ` excluding ${bracketed(exclude)}` : ""}`;
  return {
    kind: "density",
    layer: layer.node,
    bound: relation === ">=" ? "min" : "max",
    ratio: fraction(percent?.div(100), context),
    window: window.units,
    step: step?.units ?? window.units / 2,
    ...(exclude && { exclude: exclude.node }),
    text: `density ${bracketed(layer)} ${relation} ${written(bound.given)} in ${window.text}${tail}`,
  };
}

function fraction(value: Fraction | undefined, { read, bound }: Lowering): Ir.Fraction {
  if (value && (value.n > LARGEST_RATIO_TERM || value.d > LARGEST_RATIO_TERM)) {
    read.fail("bad-value", bound.value.at, "this ratio has too many digits");
  }
  return { numerator: Number(value?.n ?? 0), denominator: Number(value?.d ?? 1) };
}
