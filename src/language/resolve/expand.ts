// Unfolds sections, conditions, loops and templates into plain statements, each with its scope.

import { didYouMean } from "../../support/suggest.js";
import type { Expr, Statement, StatementOf } from "../ast.js";
import { textOf, type Span } from "../source.js";
import { allColumnsOf, perColumn } from "./all-columns.js";
import { mayCall } from "./arguments.js";
import { define, withGroups, type Definitions } from "./define.js";
import { argumentOf, decide, evaluate, interpolate } from "./evaluate.js";
import { Operands } from "./operands.js";
import { valueOf, type Scope } from "./scope.js";
import { plainNumber, type Value } from "./values.js";

const LARGEST_INDEX = 1_000_000_000;

export interface Placed<S extends Statement = Statement> {
  statement: S;
  scope: Scope;
}

/** Defines what the statements define, and returns the others in order. */
export function expand(statements: Statement[], scope: Scope, definitions: Definitions): Placed[] {
  const plain: Placed[] = [];

  const block = (body: Statement[], outer: Scope, at?: Span): void => {
    // Definitions come first, so that a condition can use one from further down, or its override.
    const rest: Placed[] = [];
    const hoist = (list: Statement[], scope: Scope): void => {
      scope.resolution.budget.unfold(list.length + 1, at);
      for (const statement of list) {
        for (const own of perColumn(statement, scope)) {
          if (statement.kind === "section") hoist(statement.body, enter(statement, own));
          else if (!define(statement, own, definitions)) rest.push({ statement, scope: own });
        }
      }
    };
    hoist(body, outer);
    for (const placed of rest) unfold(placed);
  };

  const unfold = ({ statement, scope }: Placed): void => {
    const repeat = (loop: StatementOf<"forRange" | "forList">, value: () => Value): void => {
      const names = scope.names.child();
      names.bind(loop.variable, { compute: value });
      block(loop.body, { ...scope, names }, loop.at);
    };
    switch (statement.kind) {
      case "if": {
        const holds = decide(statement.condition, scope);
        if (holds === undefined) return;
        return block(holds ? statement.then : statement.otherwise, scope, statement.at);
      }
      case "forRange": {
        const [first, last] = [statement.from, statement.to].map((end) => index(end, scope));
        if (first === undefined || last === undefined) return;
        for (let i = first; i <= last; i++) {
          repeat(statement, () => plainNumber(i));
        }
        return;
      }
      case "forList":
        for (const item of statement.items) repeat(statement, () => evaluate(item, scope));
        return;
      case "use": {
        const called = call(statement, scope);
        return called && block(called.body, called.scope, statement.at);
      }
      default:
        plain.push({ statement, scope });
    }
  };

  block(statements, scope);
  return plain;
}

function index(expr: Expr, scope: Scope): number | undefined {
  const read = new Operands(scope);
  const value = read.integer(evaluate(expr, scope), expr, -LARGEST_INDEX, LARGEST_INDEX);
  return read.require(expr.at) ? value : undefined;
}

function enter(section: StatementOf<"section">, scope: Scope): Scope {
  const { title, unit, columns, variable, groups } = section;
  let chosen: { column: number | undefined } | undefined;
  return {
    ...scope,
    section: (title && interpolate(title, scope)) ?? scope.section,
    unit: unit ?? scope.unit,
    column: columns ? () => (chosen ??= { column: choose(columns, scope) }).column : scope.column,
    groups: withGroups(scope.groups, groups, scope),
    ...(variable && { allColumns: allColumnsOf(section, variable, scope) }),
  };
}

function choose(columns: Expr[], scope: Scope): number | undefined {
  const outcomes = columns.map((head) => decide(head, scope));
  if (outcomes.includes(undefined)) return undefined;
  const applying = columns.filter((_, column) => outcomes[column]);
  if (applying.length === 1) return outcomes.indexOf(true);
  const at = { ...columns[0]!.at, end: columns.at(-1)!.at.end };
  const names = applying.map((head) => textOf(head.at)).join(" and ");
  const message = names
    ? `more than one column applies: ${names}`
    : "none of these columns applies";
  scope.resolution.diagnostics.error("wrong-columns", at, message, "exactly one must");
  return undefined;
}

function call(
  use: StatementOf<"use">,
  caller: Scope,
): { body: Statement[]; scope: Scope } | undefined {
  const { resolution } = caller;
  const { text: name, at } = use.name;
  const binding = caller.names.find(name);
  const template = binding && valueOf(binding, resolution).type === "template" && binding.template;
  if (!template) {
    const visible = caller.names.visible();
    resolution.budget.spend(visible.length, at);
    const templates = visible.filter(({ kind }) => kind === "template");
    const hint = didYouMean(
      name,
      templates.map((other) => other.name),
    );
    resolution.diagnostics.error("unknown-name", at, `no template named "${name}"`, hint);
    return undefined;
  }
  const { parameters, body } = template.definition;
  const callee = {
    kind: "template",
    name,
    parameters: parameters.map(({ text }) => text),
  } as const;
  if (!mayCall(callee, use.arguments, at, caller)) return undefined;
  const names = template.scope.names.child();
  parameters.forEach((word, i) => names.bind(word, argumentOf(use.arguments[i]!, caller)));
  const inherited = { section: caller.section, groups: caller.groups, depth: caller.depth + 1 };
  return { body, scope: { ...template.scope, names, home: names, ...inherited } };
}
