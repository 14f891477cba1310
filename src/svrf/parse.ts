import Fraction from "fraction.js";
import type { Node } from "ohm-js";
import grammar, { type SvrfActionDict } from "../../grammar/svrf.ohm-bundle.js";
import type { Bound, Constraint, Measurement, Name, Place, Statement } from "./syntax.js";
import { refuse } from "./syntax.js";

type Source = Omit<Place, "offset">;

interface Built {
  ast(source: Source): unknown;
  args: { source: Source };
}

/** The file being read, which Ohm hands to each action as an argument of `this`. */
const sourceOf = (self: Node): Source => (self as unknown as Built).args.source;
const placeOf = (self: Node): Place => ({ ...sourceOf(self), offset: self.source.startIdx });

function one<T>(self: Node, node: Node): T {
  return (node as unknown as Built).ast(sourceOf(self)) as T;
}

/** The nodes themselves, or the children of those that are iterations. */
function all<T>(self: Node, ...nodes: Node[]): T[] {
  return nodes
    .flatMap((node) => (node.isIteration() ? node.children : node))
    .map((node) => one<T>(self, node));
}

/** The node's text in the letter case of the file. */
function written(self: Node, { source }: Node): string {
  return sourceOf(self).text.slice(source.startIdx, source.endIdx);
}

const words = (node: Node): string => node.sourceString.replace(/\s+/g, " ");
const maybeWords = (node: Node): string | undefined => node.children.map(words)[0];
const present = (node: Node): boolean => node.numChildren > 0;
const decimal = (node: Node): Fraction => new Fraction(node.sourceString);
const whole = (node: Node): number => Number(node.sourceString);

const MEASURES = { INT: "INTERNAL", EXT: "EXTERNAL", ENC: "ENCLOSURE" } as const;

const statements: SvrfActionDict<unknown> = {
  File(list) {
    return all(this, list);
  },
  Statement_define(name, _, operation) {
    return { kind: "define", name: one(this, name), operation: one(this, operation) };
  },
  Statement_check(name, _open, _descriptions, steps, _close) {
    return { kind: "check", name: one(this, name), steps: all(this, steps) };
  },
  Statement_map(_layer, _map, layer, type, datatype, target) {
    const numbers = { layer: whole(layer), datatype: whole(datatype), target: whole(target) };
    return { kind: "map", texts: words(type) === "TEXTTYPE", ...numbers };
  },
  Statement_layer(_, name, numbers) {
    return { kind: "layer", name: one(this, name), numbers: numbers.children.map(whole) };
  },
  Statement_polygon(_, x1, y1, x2, y2, layer) {
    return { kind: "polygon", corners: [x1, y1, x2, y2].map(decimal), layer: one(this, layer) };
  },
  Statement_join(keyword, a, b) {
    return { kind: words(keyword).toLowerCase(), layers: all(this, a, b) };
  },
  Statement_texts(_, layer) {
    return { kind: "texts", layer: one(this, layer) };
  },
  Statement_include(_, file) {
    return { kind: "include", file: written(this, file).slice(1, -1), at: placeOf(this) };
  },
  Set(key, value) {
    const quoted = /^(["'])(.*?)\1/.exec(written(this, value))?.[2];
    return { kind: "setting", key: words(key), value: quoted ?? words(value), at: placeOf(this) };
  },
  Step_define(name, _, operation) {
    return { name: one(this, name), operation: one(this, operation) };
  },
  Step_output(operation) {
    return { operation: one(this, operation) };
  },
  name(form): Name {
    const quoted = form.ctorName === "string";
    const text = written(this, form);
    return { text: quoted ? text.slice(1, -1) : text, quoted, at: placeOf(this) };
  },
};

function arithmetic(this: Node, left: Node, operator: Node, right: Node): unknown {
  return { operator: operator.sourceString, left: one(this, left), right: one(this, right) };
}

const operations: SvrfActionDict<unknown> = {
  Operation_measure(measure, operands, limit, options) {
    const given = all<Partial<Measurement>>(this, options);
    const keys = given.flatMap((option) => Object.keys(option));
    if (new Set(keys).size < keys.length) refuse(placeOf(this), "an option is given twice");
    const op = MEASURES[words(measure).slice(0, 3) as keyof typeof MEASURES];
    const plain = { op, limit: one(this, limit), singular: false, opposite: false };
    return Object.assign(plain, one(this, operands), ...given) as unknown;
  },
  Operation_size(_size, layer, _by, by, order) {
    return { op: "SIZE", operands: all(this, layer), by: decimal(by), underOver: present(order) };
  },
  Operation_growth(_size, layer, _by, by, _inside, within, _step, step) {
    return { op: "SIZE", operands: all(this, layer, within), by: decimal(by), step: decimal(step) };
  },
  Operation_unary(op, layer) {
    return { op: words(op), operands: all(this, layer) };
  },
  Operation_filter(op, layer, bounds) {
    return { op: words(op), operands: all(this, layer), constraint: all(this, bounds) };
  },
  Operation_edgeFilter(not, op, layer, bounds) {
    const constraint = all(this, bounds);
    return { op: words(op), operands: all(this, layer), constraint, negate: present(not) };
  },
  Operation_expand(op, layer, side, _by, by, _extend, extend) {
    const lengths = { by: decimal(by), extend: extend.children.map(decimal)[0] };
    return { op: words(op), operands: all(this, layer), side: maybeWords(side), ...lengths };
  },
  Operation_convex(op, layer, first, second, _with, length) {
    const ends = all(this, first, second);
    return { op: words(op), operands: all(this, layer), ends, length: all(this, length) };
  },
  Operation_ratio(op, a, others, bounds, formula, accumulate) {
    const [sums] = all<Name[]>(this, accumulate);
    return {
      op: words(op),
      operands: [...all(this, a, others), ...(sums ?? [])],
      constraint: all(this, bounds),
      formula: all(this, formula)[0],
      accumulate: sums && (sums.length > 0 ? "continues" : "starts"),
    };
  },
  Operation_density(op, a, b, formula, bounds, windows, _inside, within) {
    return {
      op: words(op),
      operands: all(this, a, b, within),
      formula: all(this, formula)[0],
      constraint: all(this, bounds),
      ...all<object>(this, windows)[0],
    };
  },
  Operation_text(layer, op, pattern, texts, _case) {
    const operands = all(this, layer, texts);
    return { op: words(op), operands, pattern: written(this, pattern).slice(1, -1) };
  },
  Operation_edges(binary) {
    const { op, operands } = one<{ op: string; operands: Name[] }>(this, binary);
    return { op: op.replace("NOT ", ""), operands, negate: op.startsWith("NOT ") };
  },
  Operation_offgrid(op, layer, step) {
    return { op: words(op), operands: all(this, layer), step: whole(step) };
  },
  Operation_rectangle(not, op, layer, sides, aspect, option) {
    const shape = {
      sides: all(this, sides)[0],
      aspect: all(this, aspect)[0],
      option: maybeWords(option),
    };
    return { op: words(op), operands: all(this, layer), negate: present(not), ...shape };
  },
  Operation_interact(binary, bounds) {
    return { ...one<object>(this, binary), constraint: all(this, bounds) };
  },
  Operation_and(binary, nets) {
    return { ...one<object>(this, binary), nets: maybeWords(nets) };
  },
  Binary_prefix(op, a, b) {
    return { op: words(op), operands: all(this, a, b) };
  },
  Binary_infix(a, op, b) {
    return { op: words(op), operands: all(this, a, b) };
  },
  Operands_edges(_open, a, _close, b) {
    return { operands: all(this, a, b), keepsEdges: true };
  },
  Operands_pairs(a, b) {
    return { operands: all(this, a, b), keepsEdges: false };
  },
  MeasureOption_abut(_, bounds) {
    return { abut: all(this, bounds) };
  },
  MeasureOption_projecting(_, bounds) {
    return { projecting: all(this, bounds) };
  },
  MeasureOption_flag(flag) {
    const word = words(flag);
    if (word.endsWith("CONNECTED")) return { nets: word };
    return { [word.replace(" ONLY", "").toLowerCase()]: true };
  },
  End(_angle, angle, _length, length) {
    return { angle: all(this, angle), length: all(this, ...length.children) };
  },
  Accumulate(_, sums) {
    return all(this, sums);
  },
  Sides(first, _, second): Constraint[] {
    return [all(this, first), all(this, second)];
  },
  Aspect(_, bounds): Constraint {
    return all(this, bounds);
  },
  Formula(_open, sum, _close) {
    return one(this, sum);
  },
  Sum_of: arithmetic,
  Product_of: arithmetic,
  Factor_measured(measure, _open, layer, _close) {
    return { measure: words(measure), layer: one(this, layer) };
  },
  Factor_grouped(_open, sum, _close) {
    return one(this, sum);
  },
  Factor_number(value) {
    return { value: decimal(value) };
  },
  Windows(_window, window, _step, step, backup) {
    const lengths = { window: decimal(window), step: step.children.map(decimal)[0] };
    return { ...lengths, backup: present(backup) };
  },
  Bound(relation, value): Bound {
    return { relation: relation.sourceString as Bound["relation"], value: decimal(value) };
  },
};

const semantics = grammar
  .createSemantics()
  .addOperation("ast(source)", { ...statements, ...operations });

/** `file` is for messages. */
export function parse(text: string, file: string): Statement[] {
  const match = grammar.match(text.replace(/[a-z]+/g, (letters) => letters.toUpperCase()));
  if (match.failed()) {
    const offset = match.getRightmostFailurePosition();
    const found = /\S+/.exec(text.slice(offset))?.[0];
    const what = found === undefined ? "the end of the file" : `"${found}"`;
    refuse({ file, text, offset }, `${what} does not fit the SVRF subset here`);
  }
  return (semantics(match) as unknown as Built).ast({ file, text }) as Statement[];
}
