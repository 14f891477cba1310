// The JSON Schema of the IR. It mirrors types.ts, and bounds whatever reaches a deck or a file name.

import { IR_VERSION, PATTERNS, type Film, type Operation, type Primitive } from "./types.js";

type Schema = Record<string, unknown>;
type Fields = Record<string, Schema>;

const ref = (name: string): Schema => ({ $ref: `#/definitions/${name}` });
const integer = (minimum: number, maximum: number): Schema => ({
  type: "integer",
  minimum,
  maximum,
});
const oneOf = (...values: unknown[]): Schema => ({ enum: values });
const list = (items: Schema): Schema => ({ type: "array", items });
const matching = (pattern: string): Schema => ({ type: "string", pattern });

/** A field whose name ends in "?" is optional. */
function object(fields: Fields): Schema {
  const entries = Object.entries(fields);
  return {
    type: "object",
    properties: Object.fromEntries(
      entries.map(([name, schema]) => [name.replace("?", ""), schema]),
    ),
    required: Object.keys(fields).filter((name) => !name.endsWith("?")),
    additionalProperties: false,
  };
}

function union(tag: string, cases: Record<string, Fields>, common: Fields): Schema {
  const branches = Object.entries(cases).map(([name, fields]) => ({
    if: { properties: { [tag]: { const: name } }, required: [tag] },
    then: object({ [tag]: { const: name }, ...fields, ...common }),
  }));
  const properties = { [tag]: oneOf(...Object.keys(cases)) };
  return { type: "object", properties, required: [tag], allOf: branches };
}

const text = { type: "string" };
const positive = { type: "number", exclusiveMinimum: 0 };
const flag = { type: "boolean" };
const [node, index, length, area] = [ref("nodeId"), ref("index"), ref("length"), ref("area")];
const [name, id, source, ratio] = [ref("name"), ref("id"), ref("position"), ref("fraction")];
const bound = oneOf("min", "max");
const pair = { a: node, b: node };
const count = integer(1, 2 ** 30);

const operations: Record<Operation["op"], Fields> = {
  drawn: { layer: index },
  and: pair,
  or: pair,
  not: pair,
  xor: pair,
  grow: { a: node, by: length },
  shrink: { a: node, by: length },
  wider: { a: node, than: length },
  holes: { a: node },
  extent: { "a?": node },
  interacting: { ...pair, min: count, "max?": count, negate: flag },
  inside: { ...pair, negate: flag },
  outside: { ...pair, negate: flag },
  withArea: { a: node, compare: oneOf("<", "<=", "==", ">=", ">"), area, negate: flag },
};

const primitives: Record<Primitive["kind"], Fields> = {
  width: { layer: node, min: length },
  maxWidth: { layer: node, max: length },
  maxLength: { layer: node, max: length },
  space: { layer: node, min: length },
  separation: { ...pair, min: length, allow: oneOf("nothing", "abutting", "crossing", "overlap") },
  partSpace: { part: node, layer: node, min: length },
  netSpace: { ...pair, min: length, network: index },
  enclosure: { inner: node, outer: node, min: integer(0, 2 ** 30) },
  oppositeEnclosure: { inner: node, outer: node, min: length },
  extension: { layer: node, past: node, min: length },
  area: { layer: node, bound, area },
  size: { layer: node, short: length, long: length },
  density: { layer: node, bound, ratio, window: length, step: length, "exclude?": node },
  antenna: { layer: node, gate: node, ratio, network: index },
  grid: { layer: node, step: length },
  angle: { layer: node, degrees: oneOf(45, 90) },
  rectangle: { layer: node },
  empty: { layer: node },
};

const films: Record<Film["kind"], Fields> = {
  conductor: { layer: index, "resistance?": positive },
  dielectric: { name, "permittivity?": positive },
};

export const IR_SCHEMA: Schema = {
  $schema: "http://json-schema.org/draft-07/schema#",
  title: `rulec IR, version ${IR_VERSION}`,
  ...object({
    format: { const: "rulec-ir" },
    version: { const: IR_VERSION },
    technology: id,
    title: text,
    variant: id,
    options: { type: "object", propertyNames: name, additionalProperties: text },
    unitsPerMicron: integer(1, 100_000),
    grid: length,
    "lambda?": positive,
    layers: list(ref("layer")),
    nodes: list(ref("node")),
    "boundary?": node,
    connections: list(object({ lower: node, upper: node, "cut?": node, source })),
    labels: list(ref("label")),
    stack: list(ref("film")),
    networks: list(ref("network")),
    rules: list(ref("rule")),
  }),
  definitions: {
    index: integer(0, 2 ** 30),
    nodeId: { description: "An index into nodes", ...integer(0, 2 ** 30) },
    length: { description: "Database units", ...integer(1, 2 ** 30) },
    area: { description: "Square database units", ...integer(1, Number.MAX_SAFE_INTEGER) },
    name: matching("^[A-Za-z_]\\w*$"),
    id: matching("^\\w[\\w.-]*$"),
    position: object({ file: text, line: count, column: count }),
    fraction: object({ numerator: integer(0, 1e9), denominator: integer(1, 1e9) }),
    layer: object({
      name,
      "description?": text,
      "note?": text,
      gds: list(object({ layer: integer(0, 65535), "datatype?": integer(0, 65535) })),
      cif: list(matching("^\\w+$")),
      "drc?": name,
      "lvs?": name,
      "style?": object({ colour: matching("^#[0-9a-f]{6}$"), pattern: oneOf(...PATTERNS) }),
      mask: flag,
      source,
    }),
    node: union("op", operations, { "name?": name, "aliases?": list(name), source }),
    label: object({ conductor: node, texts: index }),
    film: union("kind", films, { thickness: positive, source }),
    network: object({
      conductors: list(node),
      links: list({ ...list(node), minItems: 2, maxItems: 2 }),
      labels: list(ref("label")),
    }),
    check: union("kind", primitives, { text, "unit?": oneOf("lambda", "nm", "um", "mm") }),
    shape: object({ layer: index, points: { ...list(integer(-(2 ** 30), 2 ** 30)), minItems: 6 } }),
    example: object({
      name: text,
      fires: flag,
      shapes: { ...list(ref("shape")), minItems: 1 },
      source,
    }),
    rule: object({
      id,
      description: text,
      "section?": text,
      severity: oneOf("error", "warning"),
      "note?": text,
      checks: list(ref("check")),
      "unchecked?": { type: "string", minLength: 1 },
      "examples?": list(ref("example")),
      source,
    }),
  },
};
