import type { Node } from "ohm-js";
import type { RulesActionDict } from "../../../grammar/rules.ohm-bundle.js";
import type { LengthUnit } from "../../ir/types.js";
import type { Expr, Limit, Operator, Relation, Text, Unit, Word } from "../ast.js";
import type { Filter } from "./clauses.js";
import { join, Tree } from "./tree.js";

const SPELLINGS: Record<string, string> = {
  "≥": ">=",
  "≤": "<=",
  "×": "x",
  "−": "-",
  λ: "lambda",
  µm: "um",
  μm: "um",
};

const PRECEDENCE: Record<string, number> = { or: 1, and: 2, x: 1, "*": 3, "/": 3 };
const precedenceOf = (operator: string): number => PRECEDENCE[operator] ?? 2;

function spelling(this: Node): string {
  return SPELLINGS[this.sourceString] ?? this.sourceString;
}

/** Builds `first op rest op rest ...` from the left, tighter operators first. */
function fold<Op extends string>(
  first: Expr,
  operators: Op[],
  rest: Expr[],
  build: (operator: Op, left: Expr, right: Expr) => Expr,
): Expr {
  let next = 0;
  const climb = (left: Expr, floor: number): Expr => {
    while (next < operators.length && precedenceOf(operators[next]!) > floor) {
      const operator = operators[next]!;
      left = build(operator, left, climb(rest[next++]!, precedenceOf(operator)));
    }
    return left;
  };
  return climb(first, 0);
}

function text(self: Node, parts: Node): Text {
  const t = new Tree(self);
  return { parts: t.many(parts), at: t.at };
}

function word(self: Node): Word {
  return { text: self.sourceString, at: new Tree(self).at };
}

function unescaped(self: Node): string {
  return self.sourceString.replace(/\\([\\"”{])/g, "$1");
}

export const expressionActions: RulesActionDict<unknown> = {
  Row(first, _bar, _wrap, rest): Expr {
    const t = new Tree(this);
    const cells = [t.one<Expr>(first), ...t.many<Expr>(rest)];
    return { kind: "columns", cells, at: join(cells[0]!.at, cells.at(-1)!.at) };
  },
  Logic_chain(first, operators, _wrap, rest): Expr {
    const t = new Tree(this);
    return fold(t.one(first), t.many<"and" | "or">(operators), t.many(rest), (operator, l, r) => {
      return { kind: "logic", operator, left: l, right: r, at: join(l.at, r.at) };
    });
  },
  Test_not(not, test): Expr {
    const t = new Tree(this);
    const operand = t.one<Expr>(test);
    return { kind: "not", operand, at: join(t.span(not), operand.at) };
  },
  Test_compare(first, relation, second): Expr {
    const t = new Tree(this);
    const left = t.one<Expr>(first);
    const right = t.one<Expr>(second);
    const at = join(left.at, right.at);
    return { kind: "compare", relation: t.one<Relation>(relation), left, right, at };
  },
  Sum_chain(first, operators, _wrap, rest): Expr {
    const t = new Tree(this);
    return fold(t.one(first), t.many<Operator>(operators), t.many(rest), (operator, l, r) => {
      return { kind: "binary", operator, left: l, right: r, at: join(l.at, r.at) };
    });
  },
  Operand_filtered(primary, _letter, filters): Expr {
    const t = new Tree(this);
    return t.many<Filter>(filters).reduce((layer, filter) => filter(layer), t.one<Expr>(primary));
  },
  Limit(relation, value): Limit {
    const t = new Tree(this);
    return { relation: t.one(relation), value: t.one(value), at: t.span(relation) };
  },
  Primary_group(_open, _wrap, inner, _wrapAgain, _close): Expr {
    const t = new Tree(this);
    return { kind: "group", inner: t.one(inner), at: t.at };
  },
  Primary_negative(_minus, primary): Expr {
    const t = new Tree(this);
    return { kind: "negative", operand: t.one(primary), at: t.at };
  },
  Primary_absent(_): Expr {
    return { kind: "absent", at: new Tree(this).at };
  },
  Name(node): Expr {
    const name = new Tree(this).one<Text>(node);
    return { kind: "name", name, at: name.at };
  },

  quantity(number, unit): Expr {
    const t = new Tree(this);
    return { kind: "quantity", digits: number.sourceString, unit: t.maybe(unit), at: t.at };
  },
  integer(_digits): Expr {
    return { kind: "quantity", digits: this.sourceString, unit: undefined, at: new Tree(this).at };
  },
  unit_percent: (_blank, _sign): Unit => ({ kind: "percent" }),
  unit_length(_blank, name): Unit {
    return { kind: "length", name: new Tree(this).one<LengthUnit>(name) };
  },
  unit_area(_blank, name, _squared): Unit {
    return { kind: "area", name: new Tree(this).one<LengthUnit>(name) };
  },
  unit_unknown(_first, _rest): Unit {
    return { kind: "unknown", name: this.sourceString };
  },
  lengthName(_) {
    return spelling.call(this);
  },
  comparison(_) {
    return spelling.call(this);
  },
  operator(_) {
    return spelling.call(this);
  },

  word(_first, _rest) {
    return word(this);
  },
  variantName(_) {
    return word(this);
  },
  plainString(_open, _text, _close): Word {
    return { ...word(this), text: this.sourceString.slice(1, -1) };
  },
  name_plain(_): Text {
    return { parts: [this.sourceString], at: new Tree(this).at };
  },
  name_holes(parts) {
    return text(this, parts);
  },
  id(parts) {
    return text(this, parts);
  },
  string(_open, parts, _close) {
    return text(this, parts);
  },
  hole(_open, expression, _close) {
    return new Tree(this).one(expression);
  },
  nameText(_) {
    return this.sourceString;
  },
  idText(_) {
    return this.sourceString;
  },
  stringText(_) {
    return unescaped(this);
  },
  curlyText(_) {
    return unescaped(this);
  },
  _terminal() {
    return this.sourceString;
  },
};
