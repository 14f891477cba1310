import { Ajv, type ErrorObject } from "ajv";
import { isScalar, visit } from "yaml";
import schema from "../../../schema/waivers.schema.json" with { type: "json" };
import type { Deck } from "../../ir/types.js";
import { attempt, reasonOf, UserError } from "../../support/errors.js";
import { readAtMost } from "../../support/read.js";
import { didYouMean } from "../../support/suggest.js";
import { decodeText, encodingNote, listOf } from "../../support/text.js";
import { pathOf, YamlFile, type YamlPath } from "../../support/yaml.js";
import type { Waiver } from "./waiver.js";

const VERSION = schema.properties.version.const;
/** Room for some 200,000 waivers. */
const MOST_MEGABYTES = 20;
const DECIMAL = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;
const DECIMAL_COMMA = "write decimals with a point, and a space after each comma between numbers";
const AREA = "an area is [left, bottom, right, top], four plain numbers in microns";

const matchesSchema = new Ajv({ allErrors: true, verbose: true }).compile<{
  waivers: Omit<Waiver, "file" | "line" | "index">[];
}>(schema);

/** `deck` must have all of the variant's rules, not only the selected ones. */
export function readWaivers(path: string, deck: Deck): Waiver[] {
  const bytes = attempt(`read ${path}`, () => readAtMost(path, MOST_MEGABYTES, "a waiver file"));
  const waivers = parseWaivers(decodeText(bytes, path), path, deck);
  const note = encodingNote(bytes, path);
  return note ? waivers.map((waiver) => ({ ...waiver, note })) : waivers;
}

export function parseWaivers(text: string, file: string, deck: Deck): Waiver[] {
  const source = new YamlFile(text, file, "a second YAML document starts");
  const data = dataOf(source);
  const { version } = (data ?? {}) as { version?: unknown };
  if (typeof version === "number" && version > VERSION) {
    const versions = `version ${version}, and this rulec reads up to ${VERSION}`;
    throw source.fault(["version"], `these waivers have ${versions}: upgrade rulec`);
  }
  if (!matchesSchema(data)) {
    // A misspelt key is also a missing one, and the spelling is the cause.
    const errors = matchesSchema.errors!;
    throw source.fault(
      ...explain(errors.find((e) => e.keyword === "additionalProperties") ?? errors[0]!),
    );
  }

  const ids = new Set(deck.rules.map(({ id }) => id));
  return data.waivers.map(({ rule, cell, area, reason }, index) => {
    const at = ["waivers", index];
    if (!ids.has(rule)) {
      const cause = `${deck.technology} ${deck.variant} has no rule "${rule}"`;
      throw source.fault([...at, "rule"], [cause, didYouMean(rule, ids) ?? []].flat().join("; "));
    }
    if (area && (area[0] > area[2] || area[1] > area[3])) {
      throw source.fault([...at, "area"], `the corners are swapped: ${AREA}`);
    }
    return { rule, cell, area, reason: reason.trim(), file, line: source.lineOf(at), index };
  });
}

/** The file's content, in which only the version and the areas are numbers. */
function dataOf(source: YamlFile): unknown {
  visit(source.document, {
    Scalar: (_, node) => {
      const text = String(node.value);
      const isNull = node.type === "PLAIN" && /^(~|null)$/i.test(text);
      node.value = isNull ? "" : text.replace(/^[“„‘]([^“”‘’]*)[”“’]$/, "$1");
    },
    Alias: (_, alias) => {
      if (alias.resolve(source.document)) return;
      throw source.fault(
        alias.range![0],
        `*${alias.source} names no anchor; if it is text, quote it`,
      );
    },
    Seq: (_, { flow, range, items }) => {
      const text = flow && items.every(isScalar) ? source.text.slice(range![0], range![1]) : "";
      // [0,5, 1,5] has four items, but may mean two numbers.
      if (/\d,\d/.test(text) && (items.length !== 4 || /,\s|;/.test(text))) {
        throw source.fault(range![0], `${text} may hold a decimal comma: ${DECIMAL_COMMA}`);
      }
    },
  });
  try {
    return source.document.toJS({ maxAliasCount: 100_000, reviver: typed });
  } catch (error) {
    throw new UserError(`${source.path}: this is not valid YAML: ${reasonOf(error)}`);
  }
}

function typed(key: unknown, value: unknown): unknown {
  const number = (item: unknown): unknown => {
    const text = typeof item === "string" ? item.replace("−", "-") : "";
    return DECIMAL.test(text) ? Number(text) : item;
  };
  if (key === "version") return number(value);
  if (key === "area" && Array.isArray(value)) return value.map(number);
  if (key === "waivers" && !value) return [];
  return value;
}

function explain(error: ErrorObject): [YamlPath, string] {
  const { keyword, params, parentSchema, data } = error;
  const path = pathOf(error);
  const key = path[2] ?? path[0];
  if (keyword === "additionalProperties") {
    const name = String(params.additionalProperty);
    const known = Object.keys(parentSchema!.properties as object);
    const hint = didYouMean(name, known) ?? `the keys here are ${listOf(known, "and")}`;
    return [[...path, name], `unknown key "${name}"; ${hint}`];
  }
  if (path.length === 0) return [path, 'a waiver file has "version: 1" and a list of "waivers:"'];
  if (keyword === "required") {
    const name = String(params.missingProperty);
    return [path, `this waiver needs ${name === "area" ? "a cell or an area" : `a ${name}`}`];
  }
  if (path.length === 2) return [path, "a waiver has a rule, a cell or an area, and a reason"];
  if (key === "version") return [path, `the version must be ${VERSION}`];
  if (key === "waivers") return [path, 'the waivers are a list, and each starts with "- "'];
  if (key === "area") {
    const hasComma = typeof data === "string" && /\d,\d/.test(data);
    const found = typeof data === "string" ? `, not "${data}"` : "";
    return [path, `${AREA}${found}${hasComma ? `; ${DECIMAL_COMMA}` : ""}`];
  }
  const isBlank = keyword === "pattern" || data === null;
  return [path, `the ${key} ${isBlank ? "is blank" : "must be one piece of text"}`];
}
