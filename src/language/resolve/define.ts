import type { Expr, Statement, StatementOf, Text, Word } from "../ast.js";
import { evaluate, interpolate, readLayer } from "./evaluate.js";
import { Operands } from "./operands.js";
import type { Binding, Names, Scope } from "./scope.js";
import { ERROR, isWhole, NANOMETRES, type Value } from "./values.js";

/** What the definitions met so far leave to be done. */
export interface Definitions {
  /** By name, in the order of `Deck.layers`. */
  layers: Map<string, { statement: StatementOf<"layer">; scope: Scope }>;
  /** Each is computed in the end, used or not, so that its errors show. */
  lets: { name: string; home: Names }[];
}

export const NAME = /^[A-Za-z_]\w*$/;

/** The groups that a statement names, after those that it already has. */
export function withGroups(groups: string[], named: Text[], scope: Scope): string[] {
  const added = named.flatMap((text) => {
    const name = interpolate(text, scope);
    if (name === undefined || NAME.test(name)) return name ?? [];
    const hint = "use letters, digits and _";
    scope.resolution.diagnostics.error("bad-value", text.at, `"${name}" is no name`, hint);
    return [];
  });
  return [...new Set([...groups, ...added])];
}

/** Binds the name that a statement defines. False if it is no definition. */
export function define(statement: Statement, scope: Scope, definitions: Definitions): boolean {
  const { globals, graph, diagnostics } = scope.resolution;
  const bind = (names: Names, binding: Binding): boolean => {
    if (!("override" in statement)) return names.define(binding);
    globals.override(binding);
    return true;
  };

  if (statement.kind === "template") {
    const { text: name, at } = statement.name;
    const compute = (): Value => ({ type: "template" });
    bind(scope.home, {
      name,
      kind: "template",
      at,
      compute,
      template: { definition: statement, scope },
    });
    return true;
  }
  if (statement.kind === "setting") {
    const compute = (): Value => settingValue(statement, scope);
    bind(globals, { name: statement.name, kind: "setting", at: statement.at, compute });
    return true;
  }
  if (statement.kind !== "let" && statement.kind !== "layer") return false;

  const { at } = statement.name;
  const name = interpolate(statement.name, scope);
  if (name === undefined) return true;
  if (!NAME.test(name)) {
    diagnostics.error("bad-value", at, `"${name}" is no name`, "use letters, digits and _");
    return true;
  }
  const named = (value: Value): Value => {
    if (value.type !== "layer") return value;
    graph.name(value.node, name);
    return { ...value, label: name, meaning: value.label };
  };

  if (statement.kind === "let") {
    const { parameters, value } = statement;
    const compute = (): Value =>
      parameters ? functionOf(name, parameters, value, scope) : named(evaluate(value, scope));
    bind(scope.home, { name, kind: "let", at, compute });
    definitions.lets.push({ name, home: scope.home });
    return true;
  }
  const { layers } = definitions;
  const compute = (): Value => {
    const layer = [...layers.keys()].indexOf(name);
    return named({ type: "layer", node: graph.add({ op: "drawn", layer }, at), label: name });
  };
  // An override may be met before the layer that it replaces.
  const wins = statement.override ?? !layers.get(name)?.statement.override;
  if (bind(globals, { name, kind: "layer", at, compute }) && wins) {
    layers.set(name, { statement, scope });
  }
  return true;
}

function functionOf(name: string, parameters: Word[], body: Expr, scope: Scope): Value {
  return {
    type: "function",
    name,
    parameters: parameters.map(({ text }) => text),
    apply(values, depth) {
      const names = scope.names.child();
      parameters.forEach((word, index) => names.bind(word, values[index]!));
      return evaluate(body, { ...scope, names, depth });
    },
  };
}

function settingValue({ name, value: expr }: StatementOf<"setting">, scope: Scope): Value {
  const read = new Operands(scope);
  const value =
    name === "boundary layer"
      ? readLayer(read, expr)
      : read.quantity(evaluate(expr, scope), expr, 1);
  if (name === "manufacturing grid" && value) read.length(value, expr);
  if (name === "database unit" && value?.type === "quantity") {
    const perMicron = value.value.gt(0) && value.value.inverse().mul(NANOMETRES.um);
    if (!perMicron || !isWhole(perMicron) || perMicron.gt(100_000)) {
      const message = "the database unit must divide a micron, and be at least 0.01 nm";
      read.fail("bad-value", expr.at, message);
    }
  }
  return read.require(expr.at) && value ? value : ERROR;
}
