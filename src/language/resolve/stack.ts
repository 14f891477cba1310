import type { Film, Routing } from "../../ir/types.js";
import type * as Ast from "../ast.js";
import { positionOf } from "../source.js";
import { NAME } from "./define.js";
import { evaluate, interpolate, readLayer } from "./evaluate.js";
import type { Placed } from "./expand.js";
import { Operands } from "./operands.js";
import { NANOMETRES } from "./values.js";

/** The `conductor` and `dielectric` statements, in order. */
export function resolveStack(statements: Placed[]): Film[] {
  const seen = new Set<string>();
  return statements.flatMap(({ statement, scope }): Film | [] => {
    if (statement.kind !== "conductor" && statement.kind !== "dielectric") return [];
    const read = new Operands(scope);
    const positive = (expr: Ast.Expr, dimension: number): number => {
      const value = read.quantity(evaluate(expr, scope), expr, dimension)?.value;
      if (value?.lte(0)) read.fail("bad-value", expr.at, "this must be above zero");
      return value?.div(NANOMETRES.um ** dimension).valueOf() ?? 0;
    };
    const common = {
      thickness: positive(statement.thickness, 1),
      source: positionOf(statement.at),
    };

    let film: Film;
    let name: string;
    if (statement.kind === "conductor") {
      const { node, label } = readLayer(read, statement.layer);
      const drawn = scope.resolution.graph.nodes[node];
      if (drawn?.op !== "drawn" && !read.gap) {
        read.fail("wrong-type", statement.layer.at, "a conductor of the stack is a drawn layer");
      }
      const resistance = statement.resistance && positive(statement.resistance, 0);
      const layer = drawn?.op === "drawn" ? drawn.layer : 0;
      film = {
        kind: "conductor",
        layer,
        ...(resistance && { resistance }),
        ...routingOf(statement.routing, read),
        ...common,
      };
      name = label;
    } else {
      name = interpolate(statement.name, scope) ?? "_";
      if (!NAME.test(name)) read.fail("bad-value", statement.name.at, `"${name}" is no name`);
      const permittivity = statement.permittivity && positive(statement.permittivity, 0);
      film = { kind: "dielectric", name, ...(permittivity && { permittivity }), ...common };
    }
    if (!read.require(statement.at)) return [];
    if (seen.has(name))
      read.fail("duplicate-name", statement.at, `"${name}" is already in the stack`);
    seen.add(name);
    return film;
  });
}

function routingOf({ direction, ...lengths }: Ast.Routing, read: Operands): Routing {
  const routing: Routing = { ...(direction && { direction }) };
  for (const name of ["pitch", "offset", "window"] as const) {
    const expr = lengths[name];
    const zero = name === "offset" ? "may be zero" : undefined;
    if (expr) routing[name] = read.length(evaluate(expr, read.scope), expr, zero).units;
  }
  return routing;
}
