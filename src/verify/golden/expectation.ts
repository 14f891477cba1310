// Reads the file that says what a golden layout should give. docs/guide/golden.md describes it.

import { Ajv, type ErrorObject } from "ajv";
import { visit } from "yaml";
import schema from "../../../schema/golden.schema.json" with { type: "json" };
import type { Bbox } from "../../ir/result.js";
import { didYouMean } from "../../support/suggest.js";
import { listOf } from "../../support/text.js";
import { pathOf, YamlFile, type YamlPath } from "../../support/yaml.js";
import { readPlace } from "./places.js";

export const GOLDEN_VERSION = 1;

/** What a file says about which layout and which runs it is for. */
interface Scope {
  layout?: string;
  top?: string;
  technology?: string;
  options?: Record<string, string>;
}

export interface Expectation extends Scope {
  /** Its document keeps the comments, for `--update`. */
  file: YamlFile;
  path: string;
  draft: boolean;
  variants: string[] | undefined;
  /** The rules that it speaks of, if not all. */
  only: string[] | undefined;
  /** For each rule that fires, the boxes of each of its places. */
  places: Map<string, Bbox[][]>;
}

interface Data extends Scope {
  draft?: string;
  variants?: string | string[];
  only?: string | string[];
  expect: "clean" | Record<string, string | string[]>;
}

const matchesSchema = new Ajv({ allowUnionTypes: true, strictTypes: false }).compile<Data>(schema);

/** `path` is for the messages. */
export function parseExpectation(text: string, path: string): Expectation {
  const file = new YamlFile(asTyped(text), path, "a file holds one expectation");
  const { document } = file;
  visit(document, {
    Alias(_, { source, range }) {
      throw file.fault(range?.[0] ?? 0, `YAML reads *${source} as an alias: put it in quotes`);
    },
  });
  const data: unknown = document.toJS();
  const version = document.get("version");
  if (typeof version === "string" && /^\d+$/.test(version) && Number(version) > GOLDEN_VERSION) {
    const cause = `this is version ${version}, and this rulec reads up to ${GOLDEN_VERSION}`;
    throw file.fault(["version"], `${cause}: upgrade rulec`);
  }
  if (!matchesSchema(data)) throw file.fault(...causeOf(matchesSchema.errors![0]!));

  const { layout, top, technology, options = {} } = data;
  const [variants, only] = [data.variants, data.only].map((list) =>
    list === undefined ? undefined : [list].flat(),
  );
  for (const [name, value] of Object.entries(options)) {
    if (/\d,\d/.test(value))
      throw file.fault(["options", name], `write "${value}" with a decimal point`);
  }
  const places = new Map<string, Bbox[][]>();
  for (const [rule, list] of Object.entries(data.expect === "clean" ? {} : data.expect)) {
    if (only && !only.includes(rule))
      throw file.fault(["expect", rule], `"only" leaves out rule ${rule}`);
    const read = [list].flat().map((place, index) => {
      const boxes = readPlace(place);
      if (typeof boxes === "string") throw file.fault(["expect", rule, index], boxes);
      return boxes;
    });
    places.set(rule, read);
  }
  const draft = data.draft?.toLowerCase() === "true";
  return { file, path, draft, layout, top, technology, variants, options, only, places };
}

/** Undoes what editors and word processors do to blanks and quotes, outside comments. */
function asTyped(text: string): string {
  return text
    .replace(/\p{Zs}/gu, " ")
    .replace(/^[ \t]+/gm, (indent) => indent.replaceAll("\t", "        "))
    .replace(/^[^#\n]*/gm, (code) => code.replace(/[“”„]/g, '"').replace(/[‘’]/g, "'"));
}

function causeOf(error: ErrorObject): [YamlPath, string] {
  const { keyword, params } = error;
  const at = pathOf(error);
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
