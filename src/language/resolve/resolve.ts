import { basename, extname } from "node:path";
import Fraction from "fraction.js";
import { prune } from "../../ir/prune.js";
import { IR_VERSION, type Deck } from "../../ir/types.js";
import type { Statement, StatementOf } from "../ast.js";
import type { Diagnostics } from "../diagnostics.js";
import type { Program } from "../load.js";
import type { Span } from "../source.js";
import { Budget } from "./budget.js";
import type { Definitions } from "./define.js";
import { decide, interpolate } from "./evaluate.js";
import { expand, type Placed } from "./expand.js";
import { LayerGraph } from "./layer-graph.js";
import { resolveLayers } from "./layers.js";
import { Nets } from "./nets.js";
import { Operands } from "./operands.js";
import { bindOptions, optionValue, type Assignments, type Configuration } from "./options.js";
import { Rules } from "./rules.js";
import { Names, valueOf, type Observer, type Scope } from "./scope.js";
import { resolveStack } from "./stack.js";
import { NANOMETRES, written, type Value } from "./values.js";

function topScope({ root }: Program, settings: Assignments, diagnostics: Diagnostics): Scope {
  const globals = new Names(diagnostics);
  const budget = new Budget(diagnostics, { file: root, start: 0, end: 0 });
  const graph = new LayerGraph(budget);
  const asWritten = settings.size === 0 ? root : undefined;
  const resolution = { diagnostics, graph, globals, computing: [], asWritten, budget };
  const outside = { unit: undefined, column: undefined, section: undefined, groups: [], depth: 0 };
  return { resolution, names: globals, home: globals, ...outside };
}

/** One variant's IR. It is sound only if no error was reported. Past a limit, throws a RangeError. */
export function resolve(
  program: Program,
  configuration: Configuration,
  variant: string,
  settings: Assignments,
  diagnostics: Diagnostics,
  observe?: Observer,
): Deck {
  const scope = topScope(program, settings, diagnostics);
  scope.resolution.observe = observe;
  bindOptions(
    configuration.options.values(),
    configuration.variants.get(variant)!,
    settings,
    scope,
  );
  const { resolution } = scope;
  const definitions: Definitions = { layers: new Map(), lets: [] };
  const statements = expand(program.statements, scope, definitions);
  const source = new Rules(statements, definitions);
  resolution.limitOf = (id, at) => source.limitOf(id, at, resolution);
  const all = <K extends Statement["kind"]>(kind: K): Placed<StatementOf<K>>[] =>
    statements.filter((placed): placed is Placed<StatementOf<K>> => placed.statement.kind === kind);
  const global = (name: string): Value | undefined => {
    const binding = resolution.globals.find(name);
    return binding && valueOf(binding, resolution);
  };

  const { budget } = resolution;
  const placesOf = (placed: { statement: Statement }[]): Span[] =>
    placed.map(({ statement }) => statement.at);
  budget.declare("layers", placesOf([...definitions.layers.values()]));
  budget.declare(
    '"connect" and "label" statements',
    placesOf([...all("connect"), ...all("disconnect"), ...all("label")]),
  );
  budget.declare(
    "variants",
    all("variants").flatMap(({ statement }) => statement.rows.map(({ name }) => name.at)),
  );

  const options = Object.fromEntries(
    [...configuration.options.keys()].flatMap((name) => {
      const text = written(global(name)!);
      return text === undefined ? [] : [[name, text]];
    }),
  );
  checkOptionValues(configuration, scope);
  resolution.globals.checkOverrides();
  checkRequirements(all("require"));
  for (const { statement } of all("check")) {
    const hint = 'start the line with: rule ID "DESCRIPTION"';
    diagnostics.error("misplaced", statement.at, "this check belongs to no rule", hint);
  }
  for (const { statement } of all("draw")) {
    diagnostics.error("misplaced", statement.at, '"draw" goes inside the block of an example');
  }

  // Named layers come first, so that nodes stand in the order of the source.
  for (const binding of resolution.globals.list()) valueOf(binding, resolution);
  const stack = resolveStack(statements);
  const nets = new Nets(stack);
  for (const { statement, scope } of all("connect")) nets.connect(statement, scope);
  for (const { statement, scope } of all("disconnect")) nets.disconnect(statement, scope);
  for (const { statement, scope } of all("label")) nets.label(statement, scope);
  for (const { statement, scope } of all("join")) nets.joinLabels(statement, scope);
  const rules = source.resolve(nets);
  for (const { name, home } of definitions.lets) valueOf(home.find(name)!, resolution);

  const databaseUnit = new Operands(scope).databaseUnit() ?? new Fraction(1);
  const inUnits = (value: Value | undefined): number | undefined =>
    value?.type === "quantity" && value.dimension === 1 && value.value.gt(0)
      ? value.value.div(databaseUnit).valueOf()
      : undefined;
  const lambda = inUnits(global("lambda"));
  const boundary = global("boundary layer");
  const { root } = program;
  const heading = all("technology").findLast(
    ({ statement }) => statement.at.file === root,
  )?.statement;
  const technology = heading?.name.text ?? nameFromFile(root.name);
  return prune({
    format: "rulec-ir",
    version: IR_VERSION,
    technology,
    title: (heading?.title && interpolate(heading.title, scope)) ?? technology,
    variant,
    options,
    ...(all("parameter").length > 0 && { parameters: parametersOf(all("parameter")) }),
    unitsPerMicron: databaseUnit.inverse().mul(NANOMETRES.um).valueOf(),
    grid: inUnits(global("manufacturing grid")) ?? 1,
    ...(lambda !== undefined && { lambda }),
    layers: resolveLayers(definitions.layers),
    nodes: resolution.graph.nodes,
    ...(boundary?.type === "layer" && { boundary: boundary.node }),
    connections: nets.connections,
    labels: nets.labels,
    stack,
    networks: nets.networks,
    rules,
  });
}

/** Defaults and the rows of other variants must be right too, though they are not in use. */
function checkOptionValues({ options, variants }: Configuration, scope: Scope): void {
  for (const [name, option] of options) {
    const values = [option.initial, ...[...variants.values()].map((row) => row.get(name))];
    for (const expr of values) if (expr) optionValue(option, expr, scope);
  }
}

function parametersOf(statements: Placed<StatementOf<"parameter">>[]): Record<string, string> {
  const values = new Map<string, string>();
  for (const { statement, scope } of statements) {
    const { name, value } = statement;
    if (values.has(name.text)) {
      scope.resolution.diagnostics.error(
        "duplicate-name",
        name.at,
        `parameter "${name.text}" already has a value`,
      );
    }
    values.set(name.text, interpolate({ parts: [value], at: value.at }, scope) ?? "");
  }
  return Object.fromEntries(values);
}

function checkRequirements(requirements: Placed<StatementOf<"require">>[]): void {
  for (const { statement, scope } of requirements) {
    if (decide(statement.condition, scope) !== false) continue;
    const message = interpolate(statement.message, scope) ?? "";
    const hint = "the options do not meet this";
    scope.resolution.diagnostics.error(
      "no-such-combination",
      statement.condition.at,
      message,
      hint,
    );
  }
}

function nameFromFile(file: string): string {
  return basename(file, extname(file)).replace(/^[.-]|[^\w.-]/g, "_") || "rules";
}
