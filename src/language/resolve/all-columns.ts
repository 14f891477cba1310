// Columns that all apply in one layout, as in `columns V in (LV, MV)`. A statement that differs between
// them is made once for each column, and any other only once, so the rules keep the order of the rows.

import type { Expr, Statement, StatementOf, Word } from "../ast.js";
import { NameSet, shapeOf } from "../names.js";
import { argumentOf } from "./evaluate.js";
import type { AllColumns, Scope } from "./scope.js";

export function allColumnsOf(
  { columns = [], body, at }: StatementOf<"section">,
  variable: Word,
  scope: Scope,
): AllColumns {
  const { budget, diagnostics } = scope.resolution;
  if (columns.length === 0) diagnostics.error("wrong-columns", variable.at, "no column is named");

  let varying = [variable.text];
  let known = new NameSet(varying);
  const depends = (value: unknown, ownsRows = true): boolean => {
    if (typeof value !== "object" || value === null) return false;
    budget.spend(0.1, at);
    const node = value as Statement | Expr;
    if (node.kind === "columns" && ownsRows) return true;
    const isUse = node.kind === "name" || node.kind === "call" || node.kind === "use";
    if (isUse && known.mayHold(shapeOf(node.name))) return true;
    const inner = ownsRows && !(node.kind === "section" && node.columns);
    return Object.entries(node).some(([key, child]) => key !== "at" && depends(child, inner));
  };
  const varies = (statement: Statement): boolean =>
    depends(blockOf(statement) ? { ...statement, body: [], then: [], otherwise: [] } : statement);
  const varyingIn = (statements: Statement[], isInside: boolean): string[] =>
    statements.flatMap((statement) => {
      const differs = isInside || varies(statement);
      if (statement.kind === "let" || statement.kind === "template")
        return differs ? shapeOf(statement.name) : [];
      return varyingIn(
        statement.kind === "section" ? statement.body : (blockOf(statement) ?? []),
        differs,
      );
    });
  // A definition that uses a varying one varies too.
  for (let count = 0; count < varying.length;) {
    count = varying.length;
    varying = [variable.text, ...varyingIn(body, false)];
    known = new NameSet(varying);
  }

  const names = columns.map((head) => {
    const own = scope.names.child();
    own.bind(variable, argumentOf(head, scope));
    return own;
  });
  return { varies, names };
}

/** The statements of a block, each of which is judged by itself unless the block's head varies. */
function blockOf(statement: Statement): Statement[] | undefined {
  if (statement.kind === "if") return [...statement.then, ...statement.otherwise];
  if (statement.kind === "forRange" || statement.kind === "forList") return statement.body;
  return statement.kind === "section" && !statement.columns ? statement.body : undefined;
}

/** A scope for each time that the statement is made. */
export function perColumn(statement: Statement, scope: Scope): Scope[] {
  const { allColumns } = scope;
  if (!allColumns) return [scope];
  const decided = { ...scope, allColumns: undefined };
  if (!allColumns.varies(statement)) return [blockOf(statement) ? scope : decided];
  scope.resolution.budget.unfold(allColumns.names.length, statement.at);
  return allColumns.names.map((own, index) => {
    const names = own.over(scope.names);
    return { ...decided, names, home: names, column: () => index };
  });
}
