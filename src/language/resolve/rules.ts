import type { Check, Rule } from "../../ir/types.js";
import { didYouMean } from "../../support/suggest.js";
import type { Example, Limit, StatementOf, Text } from "../ast.js";
import { placeOf, positionOf, type Span, textOf } from "../source.js";
import { withGroups, type Definitions } from "./define.js";
import { decide, evaluate, interpolate } from "./evaluate.js";
import { resolveExamples, type Measured } from "./examples.js";
import { expand, type Placed } from "./expand.js";
import { noteOf } from "./layers.js";
import type { Bound } from "./lower.js";
import type { Nets } from "./nets.js";
import { Operands } from "./operands.js";
import { type Binding, type Resolution, type Scope, valueOf } from "./scope.js";
import { lower } from "./special-checks.js";
import { ERROR, type Value } from "./values.js";

type Amendment = Placed<StatementOf<"amend">>;

interface PlacedLimit {
  keyword: string;
  limit: Limit;
  scope: Scope;
}

interface Entry extends Placed<StatementOf<"rule">> {
  amendments: Amendment[];
  examples: Placed<Example>[];
  section: string | undefined;
  groups: string[];
  /** The definition that this one replaces. */
  replaced?: Entry | undefined;
  /** The statements of its block, once they are unfolded. */
  body?: Placed[];
}

interface Collected {
  entries: Map<string, Entry>;
  duplicates: [id: string, Entry][];
}

const ID = /^\w[\w.-]*$/;

/** The rules that apply. A layer may ask for the value of one before any of them is resolved. */
export class Rules {
  private collected: Collected | undefined;
  private isCollecting = false;
  private readonly limits = new Map<string, Binding>();

  constructor(
    private readonly statements: Placed[],
    private readonly definitions: Definitions,
  ) {}

  /** In source order, with their overrides worked in. */
  resolve(nets: Nets): Rule[] {
    const { entries, duplicates } = this.collect();
    // The errors of a duplicate are still worth reporting.
    for (const [id, entry] of duplicates) resolveRule(id, entry, this.definitions, nets);
    return [...entries].flatMap(
      ([id, entry]) => resolveRule(id, entry, this.definitions, nets) ?? [],
    );
  }

  /** Undefined while it is still open which rules there are. */
  limitOf(id: string, at: Span, resolution: Resolution): Value | undefined {
    if (this.isCollecting) return undefined;
    const { entries } = this.collect();
    const entry = entries.get(id);
    if (!entry) {
      const hint = didYouMean(id, entries.keys());
      resolution.diagnostics.error("unknown-rule", at, `this variant has no rule "${id}"`, hint);
      return ERROR;
    }
    const compute = (): Value => limitOf(id, this.measuring(id, entry), this.definitions, at);
    if (!this.limits.has(id))
      this.limits.set(id, { name: `limit(${id})`, kind: "variable", at, compute });
    return valueOf(this.limits.get(id)!, resolution);
  }

  /** A replacement that measures something else leaves the layers as the earlier rule's value makes them. */
  private measuring(id: string, entry: Entry): Entry {
    if (!entry.replaced) return entry;
    const earlier = this.measuring(id, entry.replaced);
    const [own, theirs] = [entry, earlier].map((each) =>
      limitsOf(bodyOf(id, each, this.definitions)),
    );
    return valuesAmong(own!) === 1 && own![0]!.keyword === theirs![0]?.keyword ? entry : earlier;
  }

  private collect(): Collected {
    this.isCollecting = true;
    this.collected ??= collect(this.statements);
    this.isCollecting = false;
    return this.collected;
  }
}

function collect(statements: Placed[]): Collected {
  const duplicates: Collected["duplicates"] = [];
  const entries = new Map<string, Entry>();
  const leftOut: Placed<StatementOf<"rule">>[] = [];
  const isLeftOut = (id: string): boolean =>
    leftOut.some(({ statement, scope }) => interpolate(statement.id, scope) === id);

  const target = (text: Text, id: string, scope: Scope): Entry | undefined => {
    const entry = entries.get(id);
    if (!entry) {
      scope.resolution.budget.spend(entries.size);
      const hint = didYouMean(id, entries.keys());
      const message = `no rule "${id}" comes before this, in this variant`;
      scope.resolution.diagnostics.error("unknown-rule", text.at, message, hint);
    }
    return entry;
  };

  for (const { statement, scope } of statements) {
    if (statement.kind === "example" && statement.rule) {
      const id = interpolate(statement.rule, scope);
      if (id === undefined || (!entries.has(id) && isLeftOut(id))) continue;
      target(statement.rule, id, scope)?.examples.push({ statement, scope });
    }
    if (statement.kind !== "rule" && statement.kind !== "amend") continue;
    if (statement.kind === "rule" && statement.when && !decide(statement.when, scope)) {
      leftOut.push({ statement, scope });
      continue;
    }
    const examples = statement.examples.map((example) => ({ statement: example, scope }));
    const { diagnostics } = scope.resolution;
    const { at } = statement.id;
    const id = interpolate(statement.id, scope);
    if (id === undefined) continue;
    const earlier = entries.get(id);
    if (!ID.test(id)) {
      diagnostics.error("bad-value", at, `"${id}" is no rule id`, "use letters, digits, . - and _");
    } else if (statement.kind === "amend") {
      const entry = target(statement.id, id, scope);
      entry?.amendments.push({ statement, scope });
      entry?.examples.push(...examples);
    } else if (earlier && !statement.override) {
      const message = `rule ${id} is already defined, at ${placeOf(earlier.statement.at)}`;
      const hint =
        earlier.statement === statement
          ? "a loop, a template or a further column defines it again: put {a variable} in the id"
          : 'to replace it, start the line with "override"';
      diagnostics.error("duplicate-id", at, message, hint);
      duplicates.push([
        id,
        { statement, scope, amendments: [], examples, section: undefined, groups: [] },
      ]);
    } else if (!statement.override || target(statement.id, id, scope)) {
      const section = earlier ? earlier.section : scope.section;
      // A replaced rule stays in its groups, or a run of one of them would lose it without a word.
      const groups = withGroups(
        [...(earlier?.groups ?? []), ...scope.groups],
        statement.groups,
        scope,
      );
      entries.set(id, {
        statement,
        scope,
        amendments: [],
        examples,
        section,
        groups,
        replaced: earlier,
      });
    }
  }
  return { entries, duplicates };
}

function bodyOf(id: string, entry: Entry, definitions: Definitions): Placed[] {
  if (entry.body) return entry.body;
  const { statement } = entry;
  const home = entry.scope.names.child();
  const names = home.child();
  // Layers that are derived with the rule's own value follow an override of it.
  const compute = (): Value => limitOf(id, entry, definitions, statement.id.at);
  home.define({ name: "limit", kind: "variable", at: statement.at, compute });
  // A condition in the block finds no value, as it decides which checks there are.
  entry.body = [];
  return (entry.body = expand(statement.body, { ...entry.scope, names, home: names }, definitions));
}

function limitOf(id: string, entry: Entry, definitions: Definitions, at: Span): Value {
  const limited = limitsOf(bodyOf(id, entry, definitions));
  if (valuesAmong(limited) === 1)
    return boundOf(limited[0]!.limit, limited[0]!.scope, entry.amendments).given;
  const message = `"limit" needs rule ${id} to have exactly one value`;
  entry.scope.resolution.diagnostics.error("ambiguous", at, message);
  return ERROR;
}

/** Undefined if every check of the rule is n/a. */
function resolveRule(
  id: string,
  entry: Entry,
  definitions: Definitions,
  nets: Nets,
): Rule | undefined {
  const { statement, amendments, section } = entry;
  const { diagnostics } = entry.scope.resolution;
  const body = bodyOf(id, entry, definitions);
  checkAmendments(id, body, amendments);

  const checks: Check[] = [];
  const reasons = new Set<string>();
  const measured: Measured[] = [];
  let permitted = false;
  for (const { statement: check, scope } of body) {
    if (check.kind === "example") {
      diagnostics.error("misplaced", check.name.at, "an example goes after its rule's block");
    } else if (check.kind !== "check") {
      diagnostics.error("misplaced", check.at, "only checks go inside a rule's block");
    } else if (check.form === "permitted") {
      permitted = true;
    } else if (check.form === "unchecked") {
      reasons.add(interpolate(check.reason, scope) || "no reason is given");
    } else {
      const read = new Operands(scope);
      const bound = check.limit && boundOf(check.limit, scope, amendments);
      const lowered = lower(check, bound, read, nets);
      measured.push(read.gap ?? { type: "check", check: lowered[0]!, value: bound?.given });
      if (!read.gap) checks.push(...lowered);
      else if (read.gap.type === "unset") reasons.add(`option ${read.gap.option} has no value`);
    }
  }
  if (statement.body.length === 0) {
    diagnostics.error(
      "no-value",
      statement.at,
      `rule ${id} has no check`,
      'if it needs none, write "permitted"',
    );
  }

  const description = interpolate(statement.description, entry.scope) ?? "";
  let severity = statement.severity ?? "error";
  let { groups } = entry;
  const notes = [noteOf(statement.notes, entry.scope)];
  if (checks.length === 0 && reasons.size === 0 && !permitted) return undefined;
  for (const { statement: amendment, scope } of amendments) {
    severity = amendment.severity ?? severity;
    groups = withGroups(groups, amendment.groups, scope);
    notes.push(noteOf(amendment.notes, scope));
    if (!amendment.disabled) continue;
    checks.length = 0;
    reasons.clear();
    reasons.add(`disabled: ${interpolate(amendment.disabled, scope)}`);
  }
  const examples = checks.length > 0 ? resolveExamples(entry.examples, measured, definitions) : [];
  const note = notes.filter(Boolean).join(" ");
  return {
    id,
    description,
    ...(section !== undefined && { section }),
    ...(groups.length > 0 && { groups }),
    severity,
    ...(note && { note }),
    checks,
    ...(reasons.size > 0 && { unchecked: [...reasons].join("; ") }),
    ...(examples.length > 0 && { examples }),
    source: positionOf(statement.at),
  };
}

/** The last override of a limit wins. One whose value is n/a changes nothing. */
function boundOf(own: Limit, ownScope: Scope, amendments: Amendment[]): Bound {
  ownScope.resolution.budget.spend(amendments.length);
  let bound = { ...own, given: evaluate(own.value, ownScope) };
  for (const { statement, scope } of amendments) {
    if (statement.limit?.relation !== own.relation) continue;
    const given = evaluate(statement.limit.value, scope);
    if (given.type !== "absent") bound = { ...statement.limit, given };
  }
  return bound;
}

function limitsOf(body: Placed[]): PlacedLimit[] {
  return body.flatMap(({ statement, scope }) =>
    statement.kind === "check" && statement.form === "measured" && statement.limit
      ? { keyword: statement.keyword, limit: statement.limit, scope }
      : [],
  );
}

/** Checks that write the same limit share one value. */
function valuesAmong(limits: PlacedLimit[]): number {
  const texts = limits.map(({ limit }) => limit.relation + textOf(limit.value.at));
  return new Set(texts.map((text) => text.replace(/#.*|\s/g, ""))).size;
}

/** A new limit must replace exactly one of the rule's values. */
function checkAmendments(id: string, body: Placed[], amendments: Amendment[]): void {
  for (const { statement, scope } of amendments) {
    if (!statement.limit) continue;
    scope.resolution.budget.spend(body.length);
    const { relation, at } = statement.limit;
    const count = valuesAmong(limitsOf(body).filter(({ limit }) => limit.relation === relation));
    if (count === 1) continue;
    const message = `rule ${id} has ${count === 0 ? "no" : "more than one"} "${relation}" limit`;
    const hint = 'replace all of it with "override rule"';
    scope.resolution.diagnostics.error("bad-override", at, message, hint);
  }
}
