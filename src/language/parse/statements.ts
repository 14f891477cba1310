import type { Node } from "ohm-js";
import type { RulesActionDict } from "../../../grammar/rules.ohm-bundle.js";
import type { Style } from "../../ir/types.js";
import type * as Ast from "../ast.js";
import { present, Tree } from "./tree.js";

type Statement = Ast.Statement;

/** Hands each note and example to the statement before it. One without an owner stays, to be reported. */
export function attachToOwners(statements: Statement[]): Statement[] {
  const kept: Statement[] = [];
  for (const statement of statements) {
    const owner = kept.at(-1);
    if (statement.kind === "note" && owner && "notes" in owner) {
      owner.notes.push(...statement.lines);
    } else if (statement.kind === "example" && !statement.rule && owner && "examples" in owner) {
      owner.examples.push(statement);
    } else {
      kept.push(statement);
    }
  }
  return kept;
}

/** What an override has before its notes and examples are attached. */
function amendment(t: Tree, id: Node): Ast.StatementOf<"amend"> {
  return { kind: "amend", id: t.one(id), groups: [], notes: [], examples: [], at: t.at };
}

type Heads = Partial<Pick<Ast.StatementOf<"section">, "columns" | "variable" | "groups">>;

const PLAIN_SECTION: Omit<Ast.StatementOf<"section">, "body" | "at"> = {
  kind: "section",
  title: undefined,
  unit: undefined,
  columns: undefined,
  variable: undefined,
  groups: [],
};

export const statementActions: RulesActionDict<unknown> = {
  Body(_breaks, statements, _stops): Statement[] {
    return attachToOwners(new Tree(this).many(statements));
  },
  Block(_open, body, _close): Statement[] {
    return new Tree(this).one(body);
  },
  Rule(_rule, id, description, _wrap, body, severity, groups, when): Statement {
    const t = new Tree(this);
    return {
      kind: "rule",
      id: t.one(id),
      description: t.one(description),
      body: [t.one<Statement | Statement[]>(body)].flat(),
      severity: t.maybe(severity),
      groups: t.maybe(groups) ?? [],
      when: t.maybe(when),
      notes: [],
      examples: [],
      at: t.at,
    };
  },
  Severity: (_severity, level) => level.sourceString,
  Groups(_group, names): Ast.Text[] {
    return new Tree(this).list(names);
  },
  When(_when, condition): Ast.Expr {
    return new Tree(this).one(condition);
  },
  Note(_note, first, _wrap, rest): Statement {
    const t = new Tree(this);
    return { kind: "note", lines: [t.one(first), ...t.many<Ast.Text>(rest)], at: t.at };
  },
  Let(_let, name, words, _equals, _wrap, value): Statement {
    const t = new Tree(this);
    const parameters = t.maybe<Ast.Word[]>(words);
    return { kind: "let", name: t.one(name), parameters, value: t.one(value), at: t.at };
  },
  Layer(_layer, name, numbers, purpose, cif, drc, lvs, lef, marker, style, description): Statement {
    const t = new Tree(this);
    return {
      kind: "layer",
      name: t.one(name),
      gds: t.maybe(numbers) ?? [],
      purpose: t.maybe(purpose),
      cif: t.maybe(cif) ?? [],
      drc: t.maybe(drc),
      lvs: t.maybe(lvs),
      lef: t.maybe(lef),
      marker: present(marker),
      style: t.maybe(style),
      description: t.maybe(description),
      notes: [],
      at: t.at,
    };
  },
  Numbers(_gds, numbers): Ast.GdsNumber[] {
    return new Tree(this).one(numbers);
  },
  Gds(layer, _slash, datatype): Ast.GdsNumber {
    const t = new Tree(this);
    return { layer: t.one(layer), datatype: t.maybe(datatype), at: t.at };
  },
  Purpose(_purpose, name, _of, layer): Ast.StatementOf<"layer">["purpose"] {
    const t = new Tree(this);
    return { name: t.one(name), of: t.one(layer) };
  },
  Cif(_cif, names): Ast.Text[] {
    return new Tree(this).one(names);
  },
  Alias(_use, name): Ast.Text {
    return new Tree(this).one(name);
  },
  Style(_shown, colour, pattern): Style {
    const digits = colour.sourceString.slice(2).toLowerCase();
    return { colour: `#${digits}`, pattern: pattern.sourceString as Style["pattern"] };
  },
  Synonyms(first, _also, rest): unknown[] {
    const t = new Tree(this);
    return [t.one(first), ...rest.children.flatMap((list) => t.list(list))];
  },
  Section_titled(_section, title, _in, unit, _comma, heads, body): Statement {
    const t = new Tree(this);
    return {
      ...PLAIN_SECTION,
      title: t.one<Ast.Text>(title),
      unit: t.maybe(unit),
      ...t.maybe<Heads>(heads),
      body: t.one(body),
      at: t.at,
    };
  },
  Section_untitled(heads, body): Statement {
    const t = new Tree(this);
    return { ...PLAIN_SECTION, ...t.one<Heads>(heads), body: t.one(body), at: t.at };
  },
  Heads_groups(groups, _comma, columns): Heads {
    const t = new Tree(this);
    return { groups: t.one(groups), ...t.maybe<Heads>(columns) };
  },
  Heads_columns(columns, _comma, groups): Heads {
    const t = new Tree(this);
    return { ...t.one<Heads>(columns), groups: t.maybe(groups) ?? [] };
  },
  Columns_one(_columns, _open, heads, _close): Heads {
    return { columns: new Tree(this).list<Ast.Expr>(heads) };
  },
  Columns_all(_columns, variable, _in, heads): Heads {
    const t = new Tree(this);
    return { variable: t.one<Ast.Word>(variable), columns: t.one<Ast.Expr[]>(heads) };
  },
  If(_if, condition, then, _wrap, _else, rest): Statement {
    const t = new Tree(this);
    const otherwise = t.many<Statement | Statement[]>(rest).flat();
    return { kind: "if", condition: t.one(condition), then: t.one(then), otherwise, at: t.at };
  },
  For_range(_for, variable, _in, from, _dots, to, body): Statement {
    const t = new Tree(this);
    return {
      kind: "forRange",
      variable: t.one(variable),
      from: t.one(from),
      to: t.one(to),
      body: t.one(body),
      at: t.at,
    };
  },
  For_list(_for, name, _in, items, body): Statement {
    const t = new Tree(this);
    const variable = t.one<Ast.Word>(name);
    return { kind: "forList", variable, items: t.list(items), body: t.one(body), at: t.at };
  },
  Use(_use, name, values): Statement {
    const t = new Tree(this);
    return { kind: "use", name: t.one(name), arguments: t.one(values), at: t.at };
  },
  Parameters(_open, words, _close): Ast.Word[] {
    return new Tree(this).list(words);
  },
  Arguments(_open, _wrap, values, _wrapAgain, _close): Ast.Expr[] {
    return new Tree(this).list(values);
  },
  Argument_id(id): Ast.Expr {
    const text = new Tree(this).one<Ast.Text>(id);
    return { kind: "text", text, at: text.at };
  },
  Text(string): Ast.Expr {
    const text = new Tree(this).one<Ast.Text>(string);
    return { kind: "text", text, at: text.at };
  },
  Call(name, values): Ast.Expr {
    const t = new Tree(this);
    return { kind: "call", name: t.one(name), arguments: t.one(values), at: t.at };
  },
  choice_numbered(_number, _letters): Ast.Word {
    return { text: this.sourceString, at: new Tree(this).at };
  },
  Override_definition(_override, definition): Statement {
    return { ...new Tree(this).one<Ast.Definition>(definition), override: true };
  },
  Override_limit(_override, id, value, level, groups): Statement {
    const t = new Tree(this);
    return {
      ...amendment(t, id),
      limit: t.one<Ast.Limit>(value),
      severity: t.maybe(level),
      groups: t.maybe(groups) ?? [],
    };
  },
  Override_severity(_override, id, level, groups): Statement {
    const t = new Tree(this);
    return { ...amendment(t, id), severity: t.one(level), groups: t.maybe(groups) ?? [] };
  },
  Override_groups(_override, id, groups): Statement {
    const t = new Tree(this);
    return { ...amendment(t, id), groups: t.one(groups) };
  },
  Override_disable(_disable, id, reason): Statement {
    const t = new Tree(this);
    return { ...amendment(t, id), disabled: t.one<Ast.Text>(reason) };
  },
  Other_connect(_connect, lower, _comma, upper, _by, by): Statement {
    const t = new Tree(this);
    const cut = t.maybe<Ast.Expr>(by);
    return { kind: "connect", lower: t.one(lower), upper: t.one(upper), cut, at: t.at };
  },
  Other_disconnect(_disconnect, conductor, _under, cover): Statement {
    const t = new Tree(this);
    return { kind: "disconnect", conductor: t.one(conductor), cover: t.one(cover), at: t.at };
  },
  Other_label(_label, conductor, _with, texts): Statement {
    const t = new Tree(this);
    return { kind: "label", conductor: t.one(conductor), texts: t.maybe(texts), at: t.at };
  },
  Other_join(_join, _labels, when): Statement {
    const t = new Tree(this);
    return { kind: "join", when: t.maybe(when), at: t.at };
  },
  Other_conductor(_conductor, layer, thickness, resistance, routing): Statement {
    const t = new Tree(this);
    const film = {
      thickness: t.one<Ast.Expr>(thickness),
      routing: t.one<Ast.Routing>(routing),
      at: t.at,
    };
    return { kind: "conductor", layer: t.one(layer), resistance: t.maybe(resistance), ...film };
  },
  Routing(direction, pitch, offset, window): Ast.Routing {
    const t = new Tree(this);
    const lengths = {
      pitch: t.maybe<Ast.Expr>(pitch),
      offset: t.maybe<Ast.Expr>(offset),
      window: t.maybe<Ast.Expr>(window),
    };
    return {
      direction: direction.children[0]?.sourceString.trim() as Ast.Routing["direction"],
      ...lengths,
    };
  },
  Tail(_word, value): unknown {
    return new Tree(this).one(value);
  },
  Other_dielectric(_dielectric, name, thickness, permittivity): Statement {
    const t = new Tree(this);
    const film = { thickness: t.one<Ast.Expr>(thickness), at: t.at };
    return { kind: "dielectric", name: t.one(name), permittivity: t.maybe(permittivity), ...film };
  },
  Other_parameter(_parameter, name, _equals, value): Statement {
    const t = new Tree(this);
    return { kind: "parameter", name: t.one(name), value: t.one(value), at: t.at };
  },
  Other_require(_require, condition, _wrap, message): Statement {
    const t = new Tree(this);
    return { kind: "require", condition: t.one(condition), message: t.one(message), at: t.at };
  },
  Other_variants(_variants, options, _open, _breaks, rows, _stops, _close): Statement {
    const t = new Tree(this);
    return { kind: "variants", options: t.list(options), rows: t.many(rows), at: t.at };
  },
  Variant(name, values): Ast.Variant {
    const t = new Tree(this);
    return { name: t.one(name), values: t.list(values) };
  },
  Other_alias(_variants, prefix, _mean, other): Statement {
    const t = new Tree(this);
    return { kind: "prefix", prefix: t.one(prefix), means: t.one<Ast.Word>(other), at: t.at };
  },
  Other_refusal(_variants, prefix, _refused, why): Statement {
    const t = new Tree(this);
    return { kind: "prefix", prefix: t.one(prefix), refusal: t.one<Ast.Word>(why), at: t.at };
  },
  prefix(name, _star): Ast.Word {
    return new Tree(this).one(name);
  },
  Other_default(_default, _variant, name): Statement {
    const t = new Tree(this);
    return { kind: "default", name: t.one(name), at: t.at };
  },
  Other_technology(_technology, name, title): Statement {
    const t = new Tree(this);
    return { kind: "technology", name: t.one(name), title: t.maybe(title), at: t.at };
  },
  Other_import(_import, path): Statement {
    const t = new Tree(this);
    const shipped = path.ctorName === "variantName";
    return { kind: "import", path: t.one(path), shipped, at: t.at };
  },
  Other_language(_language, version): Statement {
    return { kind: "language", version: Number(version.sourceString), at: new Tree(this).at };
  },
  Template(_template, name, words, body): Statement {
    const t = new Tree(this);
    const parameters = t.one<Ast.Word[]>(words);
    return { kind: "template", name: t.one(name), parameters, body: t.one(body), at: t.at };
  },
  Setting(name, value): Statement {
    const t = new Tree(this);
    return { kind: "setting", name: t.one(name), value: t.one(value), at: t.at };
  },
  SettingName: (first, second) => `${first.sourceString} ${second.sourceString}`,
  Option(_option, name, _colon, type, _equals, initial, description): Statement {
    const t = new Tree(this);
    return {
      kind: "option",
      name: t.one(name),
      type: t.one(type),
      initial: t.maybe(initial),
      description: t.maybe(description),
      at: t.at,
    };
  },
  OptionType_range(from, _dots, to): Ast.OptionType {
    return { kind: "range", from: Number(from.sourceString), to: Number(to.sourceString) };
  },
  OptionType_choice(first, _bar, _wrap, rest): Ast.OptionType {
    const t = new Tree(this);
    return { kind: "choice", choices: [t.one(first), ...t.many<Ast.Word>(rest)] };
  },
  OptionType_plain(word): Ast.OptionType {
    return { kind: word.sourceString as "length" | "number" | "flag" };
  },
};
