// Reads the file that says what a golden layout should give. docs/guide/golden.md describes it.

import { Ajv, type ErrorObject } from "ajv";
import {
  isMap,
  isNode,
  isScalar,
  isSeq,
  LineCounter,
  parseDocument,
  visit,
  type Document,
} from "yaml";
import schema from "../../../schema/golden.schema.json" with { type: "json" };
import type { Bbox } from "../../ir/result.js";
import { UserError } from "../../support/errors.js";
import { yamlDisguise } from "../../support/hidden-text.js";
import { didYouMean } from "../../support/suggest.js";
import { listOf } from "../../support/text.js";
import { readPlace } from "./places.js";

export const GOLDEN_VERSION = 1;

/** The keys that lead to a value of the file. */
type Path = (string | number)[];

export interface Expectation {
  path: string;
  /** With its comments, for `--update`. */
  document: Document;
  draft: boolean;
  layout: string | undefined;
  top: string | undefined;
  technology: string | undefined;
  variants: string[] | undefined;
  options: Record<string, string>;
  /** The rules that it speaks of, if not all. */
  only: string[] | undefined;
  /** For each rule that fires, the boxes of each of its places. */
  places: Map<string, Bbox[][]>;
  /** An error that names the file and the line of a value. */
  fault(at: Path, cause: string): UserError;
}

interface Data {
  draft?: string;
  layout?: string;
  top?: string;
  technology?: string;
  variants?: string | string[];
  options?: Record<string, string>;
  only?: string | string[];
  expect: "clean" | Record<string, string | string[]>;
}

const matchesSchema = new Ajv({ allowUnionTypes: true, strictTypes: false }).compile<Data>(schema);

/** `path` is for the messages. */
export function parseExpectation(text: string, path: string): Expectation {
  const lineCounter = new LineCounter();
  // The failsafe schema reads every scalar as text, so that rule 7.10 is not the number 7.1.
  const typed = asTyped(text);
  const document = parseDocument(typed, {
    logLevel: "error",
    schema: "failsafe",
    lineCounter,
    prettyErrors: false,
  });
  const faultAt = (offset: number, cause: string): UserError =>
    new UserError(`${path}:${lineCounter.linePos(offset).line}: ${cause}`);
  const fault = (at: Path, cause: string): UserError => faultAt(offsetOf(document, at), cause);

  const disguise = yamlDisguise(typed);
  if (disguise) throw faultAt(disguise.index, `${disguise.message}: ${disguise.hint}`);
  const [error] = [...document.errors, ...document.warnings];
  if (error?.code === "MULTIPLE_DOCS") throw faultAt(error.pos[0], "a file holds one expectation");
  if (error) throw faultAt(error.pos[0], `this is not valid YAML: ${error.message}`);
  visit(document, {
    Alias(_, { source, range }) {
      throw faultAt(range?.[0] ?? 0, `YAML reads *${source} as an alias: put it in quotes`);
    },
  });
  const data: unknown = document.toJS();
  const version = document.get("version");
  if (typeof version === "string" && /^\d+$/.test(version) && Number(version) > GOLDEN_VERSION) {
    const cause = `this is version ${version}, and this rulec reads up to ${GOLDEN_VERSION}`;
    throw fault(["version"], `${cause}: upgrade rulec`);
  }
  if (!matchesSchema(data)) throw fault(...causeOf(matchesSchema.errors![0]!));

  const { layout, top, technology, options = {} } = data;
  const [variants, only] = [data.variants, data.only].map((list) =>
    list === undefined ? undefined : [list].flat(),
  );
  for (const [name, value] of Object.entries(options)) {
    if (/\d,\d/.test(value))
      throw fault(["options", name], `write "${value}" with a decimal point`);
  }
  const places = new Map<string, Bbox[][]>();
  for (const [rule, list] of Object.entries(data.expect === "clean" ? {} : data.expect)) {
    if (only && !only.includes(rule))
      throw fault(["expect", rule], `"only" leaves out rule ${rule}`);
    const read = [list].flat().map((place, index) => {
      const boxes = readPlace(place);
      if (typeof boxes === "string") throw fault(["expect", rule, index], boxes);
      return boxes;
    });
    places.set(rule, read);
  }
  const draft = data.draft?.toLowerCase() === "true";
  return { path, document, draft, layout, top, technology, variants, options, only, places, fault };
}

/** Undoes what editors and word processors do to blanks and quotes, outside comments. */
function asTyped(text: string): string {
  return text
    .replace(/\p{Zs}/gu, " ")
    .replace(/^[ \t]+/gm, (indent) => indent.replaceAll("\t", "        "))
    .replace(/^[^#\n]*/gm, (code) => code.replace(/[“”„]/g, '"').replace(/[‘’]/g, "'"));
}

/** Where the value is written or, if it is absent, what should hold it. */
function offsetOf({ contents }: Document, at: Path): number {
  let node: unknown = contents;
  let offset = contents?.range?.[0] ?? 0;
  for (const step of at) {
    const pair = isMap(node)
      ? node.items.find(({ key }) => isScalar(key) && key.value === step)
      : undefined;
    node = isSeq(node) ? node.items[Number(step)] : pair?.value;
    const start = pair?.key ?? node;
    if (isNode(start)) offset = start.range?.[0] ?? offset;
  }
  return offset;
}

function causeOf({ instancePath, keyword, params }: ErrorObject): [Path, string] {
  const steps = instancePath.split("/").slice(1);
  const at = steps.map((step) => step.replaceAll("~1", "/").replaceAll("~0", "~"));
  const fields: Record<string, { description: string }> = schema.properties;
  if (at[0] !== undefined) return [at, `"${at[0]}" takes ${fields[at[0]]!.description}`];
  if (keyword === "additionalProperties") {
    const name = String(params.additionalProperty);
    const known = Object.keys(fields);
    const hint = didYouMean(name, known) ?? `the fields are ${listOf(known, "and")}`;
    return [[name], `there is no field "${name}"; ${hint}`];
  }
  const lacks =
    keyword === "required"
      ? `"${String(params.missingProperty)}" is missing`
      : "this is no expectation";
  return [[], `${lacks}: the shortest file has the lines "version: 1" and "expect: clean"`];
}
