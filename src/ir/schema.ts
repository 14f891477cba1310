// The JSON Schema of the current IR. It bounds whatever reaches a deck or a file name.

import * as CHECKS from "./checks/all.js";
import { type Fields as Described, integer, ref, type Schema } from "./fields.js";
import { OPERATIONS } from "./operations.js";
import { IR_VERSION, PATTERNS, type Film } from "./types.js";

type Fields = Record<string, Schema>;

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

function casesOf(table: Record<string, { fields: Described }>): Record<string, Fields> {
  const schemas = (fields: Described): Fields =>
    Object.fromEntries(
      Object.entries(fields).map(([name, { optional, schema }]) => [
        optional ? `${name}?` : name,
        schema,
      ]),
    );
  return Object.fromEntries(
    Object.entries(table).map(([name, { fields }]) => [name, schemas(fields)]),
  );
}

const text = { type: "string" };
const positive = { type: "number", exclusiveMinimum: 0 };
const flag = { type: "boolean" };
const [node, index, length] = [ref("nodeId"), ref("index"), ref("length")];
const [name, id, source] = [ref("name"), ref("id"), ref("position")];
const count = integer(1, 2 ** 30);

const films: Record<Film["kind"], Fields> = {
  conductor: {
    layer: index,
    "resistance?": positive,
    "direction?": { enum: ["horizontal", "vertical"] },
    "pitch?": length,
    "offset?": integer(0, 2 ** 30),
    "window?": length,
  },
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
    "parameters?": { type: "object", propertyNames: name, additionalProperties: text },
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
      "purpose?": object({ name, of: name }),
      "drc?": name,
      "lvs?": name,
      "lef?": name,
      "style?": object({ colour: matching("^#[0-9a-f]{6}$"), pattern: oneOf(...PATTERNS) }),
      mask: flag,
      source,
    }),
    node: union("op", casesOf(OPERATIONS), { "name?": name, "aliases?": list(name), source }),
    label: object({ conductor: node, texts: index }),
    film: union("kind", films, { thickness: positive, source }),
    network: object({
      conductors: list(node),
      links: list({ ...list(node), minItems: 2, maxItems: 2 }),
      labels: list(ref("label")),
    }),
    check: union("kind", casesOf(CHECKS), { text, "unit?": oneOf("lambda", "nm", "um", "mm") }),
    shape: {
      ...object({
        layer: index,
        points: list(integer(-(2 ** 30), 2 ** 30)),
        "text?": { type: "string", minLength: 1 },
      }),
      if: { required: ["text"] },
      then: { properties: { points: { minItems: 2, maxItems: 2 } } },
      else: { properties: { points: { minItems: 6 } } },
    },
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
      "groups?": { ...list(name), minItems: 1 },
      severity: oneOf("error", "warning"),
      "note?": text,
      checks: list(ref("check")),
      "unchecked?": { type: "string", minLength: 1 },
      "examples?": list(ref("example")),
      source,
    }),
  },
};
