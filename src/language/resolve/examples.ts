// Draws a rule's examples, with `limit` standing for the rule's value.

import type Fraction from "fraction.js";
import { LONGEST } from "../../ir/fields.js";
import { limitOf } from "../../ir/limits.js";
import type * as Ir from "../../ir/types.js";
import type { Example, Expr, StatementOf } from "../ast.js";
import type { Code } from "../diagnostics.js";
import { positionOf, textOf, type Span } from "../source.js";
import type { Definitions } from "./define.js";
import { evaluate, interpolate, readLayer } from "./evaluate.js";
import { expand, type Placed } from "./expand.js";
import { Operands } from "./operands.js";
import { valueOf, type Scope } from "./scope.js";
import { decimal, ERROR, isGap, isWhole, type Gap, type Value } from "./values.js";

/** A check of the rule with its limit's value, or why this variant lacks it. */
export type Measured = Gap | { type: "check"; check: Ir.Check; value: Value | undefined };

/** One drawing of an example. */
interface Drawing {
  name: string;
  fires: boolean;
  limit: () => Value;
}

export function resolveExamples(
  examples: Placed<Example>[],
  measured: Measured[],
  definitions: Definitions,
): Ir.Example[] {
  // The check that an example was drawn for may be the one that is missing.
  if (measured.some(({ type }) => type === "unset" || type === "error")) return [];
  const names = new Set<string>();
  return examples.flatMap((example) => {
    const { statement, scope } = example;
    const { diagnostics } = scope.resolution;
    const name = interpolate(statement.name, scope);
    if (name === undefined) return [];
    if (statement.body.length === 0) {
      diagnostics.error("no-value", statement.name.at, "this example draws nothing");
    }
    const drawn = drawingsOf(example, name, measured).map((drawing) => {
      const shapes = draw(example, drawing, definitions);
      return { name: drawing.name, fires: drawing.fires, shapes, source: positionOf(statement.at) };
    });
    if (drawn.some(({ shapes }) => shapes.length === 0)) return [];
    if (names.has(name)) {
      const message = `the rule already has an example "${name}"`;
      diagnostics.error("duplicate-name", statement.name.at, message);
    }
    names.add(name);
    return drawn;
  });
}

function drawingsOf(
  { statement, scope }: Placed<Example>,
  name: string,
  measured: Measured[],
): Drawing[] {
  const valued = measured.flatMap((each) => (each.type === "check" && each.value ? each : []));
  const length = valued
    .map(({ check }) => ({ check, ...limitOf(check) }))
    .find(({ dimension }) => dimension === 1);
  const missing = (what: string): Value => {
    if (measured.some(({ type }) => type === "absent")) return { type: "absent" };
    scope.resolution.diagnostics.error(
      "no-value",
      statement.name.at,
      what,
      'draw one example that "passes" and one that "fails", with numbers',
    );
    return ERROR;
  };
  /** The rule's length, moved some steps of the grid to the side on which the rule fires. */
  const past = (steps: number): Value => {
    if (!length) return missing('"at limit" needs a rule whose limit is a length');
    const databaseUnit = new Operands(scope).databaseUnit();
    if (!databaseUnit) return ERROR;
    const step = gridOf(scope) ?? databaseUnit;
    const sign = length.relation === "at least" ? -1 : 1;
    const value = databaseUnit.mul(length.amounts![0]!).add(step.mul(sign * steps));
    return { type: "quantity", value, dimension: 1, unit: length.check.unit };
  };

  if (statement.verdict !== "at limit") {
    const limit = (): Value =>
      length ? past(0) : (valued[0]?.value ?? missing('this rule has no value for "limit"'));
    return [{ name, fires: statement.verdict === "fails", limit }];
  }
  if (isGap(past(0))) return [];
  return [
    { name: `${name}, at the limit`, fires: false, limit: () => past(0) },
    { name: `${name}, one step past`, fires: true, limit: () => past(1) },
  ];
}

/** In nanometres. */
function gridOf({ resolution }: Scope): Fraction | undefined {
  const setting = resolution.globals.find("manufacturing grid");
  const grid = setting && valueOf(setting, resolution);
  return grid?.type === "quantity" ? grid.value : undefined;
}

/** No shapes if any of them cannot be drawn. */
function draw(
  { statement, scope }: Placed<Example>,
  drawing: Drawing,
  definitions: Definitions,
): Ir.Shape[] {
  const { diagnostics, asWritten } = scope.resolution;
  const outer = scope.names.child();
  outer.define({ name: "limit", kind: "variable", at: statement.at, compute: drawing.limit });
  const names = outer.child();
  // An override or an option that spoils someone else's drawing must not stop the build.
  const unfit: Unfit = (code, at, fault) => {
    const message = `in "${drawing.name}", ${fault}`;
    if (statement.at.file === asWritten) diagnostics.error(code, at, message);
    else diagnostics.warn(code, at, message, "the example is left out");
  };
  const body = expand(statement.body, { ...scope, names, home: names }, definitions);
  const shapes = body.map(({ statement: part, scope }) => {
    if (part.kind === "draw") return shapeOf(part, new Operands(scope), unfit);
    diagnostics.error("misplaced", part.at, 'only "draw" goes inside the block of an example');
    return undefined;
  });
  return shapes.every((shape) => shape !== undefined) ? shapes : [];
}

type Unfit = (code: Code, at: Span, fault: string) => void;

function shapeOf(shape: StatementOf<"draw">, read: Operands, unfit: Unfit): Ir.Shape | undefined {
  const layer = readLayer(read, shape.layer);
  const node = read.scope.resolution.graph.nodes[layer.node];
  if (!read.gap && node?.op !== "drawn") {
    const message = `"${textOf(shape.layer.at)}" is a derived layer`;
    read.fail("wrong-type", shape.layer.at, message, "draw the layers that it is derived from");
  }
  const given = shape.points.flatMap(({ x, y }) =>
    [x, y].map((expr) => coordinate(expr, read, unfit)),
  );
  if (read.gap || node?.op !== "drawn" || !given.every((value) => value !== undefined))
    return undefined;

  if (shape.text) {
    const text = interpolate(shape.text, read.scope);
    if (text === "") unfit("bad-value", shape.text.at, "this text is empty");
    return text ? { layer: node.layer, points: given, text } : undefined;
  }
  const points = given.length === 4 ? rectangle(given) : given;
  if (points.at(-2) === points[0] && points.at(-1) === points[1]) points.length -= 2;
  if (hasArea(points)) return { layer: node.layer, points };
  unfit("bad-value", shape.at, "this shape has no area");
  return undefined;
}

function coordinate(expr: Expr, read: Operands, unfit: Unfit): number | undefined {
  const given = evaluate(expr, read.scope);
  // Zero is the same in every unit.
  if (given.type === "quantity" && given.dimension === 0 && given.value.equals(0)) return 0;
  const nanometres = read.quantity(given, expr, 1)?.value;
  const databaseUnit = read.databaseUnit();
  if (!nanometres || !databaseUnit) return undefined;
  const units = nanometres.div(databaseUnit);
  const shown = `${decimal(nanometres)} nm`;
  if (units.abs().gt(LONGEST)) unfit("bad-value", expr.at, `${shown} is too large for a layout`);
  else if (isWhole(units)) return units.valueOf();
  else
    unfit(
      "not-whole",
      expr.at,
      `${shown} is not a whole number of database units (${decimal(databaseUnit)} nm)`,
    );
  return undefined;
}

/** Anticlockwise from the lower left. */
function rectangle([x1 = 0, y1 = 0, x2 = 0, y2 = 0]: number[]): number[] {
  const [left, right] = [Math.min(x1, x2), Math.max(x1, x2)];
  const [bottom, top] = [Math.min(y1, y2), Math.max(y1, y2)];
  return [left, bottom, right, bottom, right, top, left, top];
}

function hasArea(points: number[]): boolean {
  const at = (index: number): bigint => BigInt(points[index % points.length]!);
  let twice = 0n;
  for (let i = 0; i < points.length; i += 2) twice += at(i) * at(i + 3) - at(i + 2) * at(i + 1);
  return twice !== 0n;
}
