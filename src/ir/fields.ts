// The kinds of field that checks and layer operations have. Whatever renumbers, scales or compares
// them goes by these kinds, so it cannot overlook a field.

/** An index into `Deck.nodes`. */
export type NodeId = number;
/** An index into `Deck.layers`. */
export type LayerId = number;
/** An index into `Deck.networks`. */
export type NetworkId = number;

export interface Fraction {
  numerator: number;
  denominator: number;
}

export type Bound = "min" | "max";
export type Comparison = "<" | "<=" | "==" | ">=" | ">";
/** Edges face each other outside to outside, inside to inside, or the first's outside to the second's inside. */
export type Side = "space" | "width" | "overhang";
export type Schema = Record<string, unknown>;

export interface Field<Value = unknown> {
  kind: "node" | "layer" | "network" | "length" | "area" | "ratio" | "percent" | "plain";
  schema: Schema;
  optional?: true;
  /** Set if it holds a list of such values. */
  isList?: true;
  /** What a node must be made of, if not polygons. */
  shapes?: "edges" | "any";
  /** Engines use half of this length, so their working unit must divide that too. */
  halved?: true;
  /** Never set: it carries the type of the field's values. */
  value?: Value;
}

export type Fields = Record<string, Field>;

type OptionalIn<F> = {
  [Name in keyof F]: F[Name] extends { optional: true } ? Name : never;
}[keyof F];
type ValueOf<F> = F extends Field<infer Value> ? Value : never;

/** An object with a value for each field. */
export type Values<F> = { [Name in Exclude<keyof F, OptionalIn<F>>]: ValueOf<F[Name]> } & {
  [Name in OptionalIn<F>]?: ValueOf<F[Name]>;
};

/** The union of all that a table describes, told apart by the field `Tag`. */
export type Described<Tag extends string, Table extends Record<string, { fields: Fields }>> = {
  [Name in keyof Table]: Record<Tag, Name> & Values<Table[Name]["fields"]>;
}[keyof Table];

/** Keeps every sum of two lengths within the 32 bits of a layout's coordinates. */
export const LONGEST = 2 ** 30;

export const ref = (name: string): Schema => ({ $ref: `#/definitions/${name}` });

export function integer(minimum: number, maximum: number): Schema {
  return { type: "integer", minimum, maximum };
}

export const NODE: Field<NodeId> = { kind: "node", schema: ref("nodeId") };
export const EDGES: Field<NodeId> = { ...NODE, shapes: "edges" };
export const POLYGONS_OR_EDGES: Field<NodeId> = { ...NODE, shapes: "any" };
export const LAYER: Field<LayerId> = { kind: "layer", schema: ref("index") };
export const NETWORK: Field<NetworkId> = { kind: "network", schema: ref("index") };
export const LENGTH: Field<number> = { kind: "length", schema: ref("length") };
export const LENGTH_OR_ZERO: Field<number> = { kind: "length", schema: integer(0, LONGEST) };
export const AREA: Field<number> = { kind: "area", schema: ref("area") };
export const RATIO: Field<Fraction> = { kind: "ratio", schema: ref("fraction") };
/** A ratio of at most 1, which sources and reports give in per cent. */
export const PERCENT: Field<Fraction> = { kind: "percent", schema: ref("fraction") };
export const COUNT: Field<number> = { kind: "plain", schema: integer(1, 2 ** 30) };
export const FLAG: Field<boolean> = { kind: "plain", schema: { type: "boolean" } };
export const TEXT: Field<string> = { kind: "plain", schema: { type: "string", minLength: 1 } };
export const COMPARISON = oneOf<Comparison>("<", "<=", "==", ">=", ">");
export const BELOW = oneOf("<", "<=");
export const SIDE = oneOf<Side>("space", "width", "overhang");
export const BOUND = oneOf<Bound>("min", "max");

export function oneOf<const Value>(...values: Value[]): Field<Value> {
  return { kind: "plain", schema: { enum: values } };
}

export function optional<Value>(field: Field<Value>): Field<Value> & { optional: true } {
  return { ...field, optional: true };
}

export function listOf<Value>({ value: _, ...field }: Field<Value>): Field<Value[]> {
  return { ...field, isList: true, schema: { type: "array", items: field.schema, minItems: 1 } };
}

/** The least value of a length. */
export function leastOf(field: Field): number {
  return field.schema.minimum === 0 ? 0 : 1;
}
