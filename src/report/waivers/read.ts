import { Ajv, type ErrorObject } from "ajv";
import { type Document, isMap, isNode, isScalar, LineCounter, parseDocument, visit } from "yaml";
import schema from "../../../schema/waivers.schema.json" with { type: "json" };
import type { Deck } from "../../ir/types.js";
import { reasonOf, UserError } from "../../support/errors.js";
import { yamlDisguise } from "../../support/hidden-text.js";
import { readAtMost } from "../../support/read.js";
import { didYouMean } from "../../support/suggest.js";
import { decodeText, encodingNote, listOf } from "../../support/text.js";
import type { Waiver } from "./waiver.js";

const VERSION = schema.properties.version.const;
/** Room for some 200,000 waivers. */
const MOST_MEGABYTES = 20;
const DECIMAL = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;
const DECIMAL_COMMA = "write decimals with a point, and a space after each comma between numbers";
const AREA = "an area is [left, bottom, right, top], four plain numbers in microns";

type Path = (string | number)[];

const matchesSchema = new Ajv({ allErrors: true, verbose: true }).compile<{
  waivers: Omit<Waiver, "file" | "line" | "index">[];
}>(schema);

/** `deck` must have all of the variant's rules, not only the selected ones. */
export function readWaivers(path: string, deck: Deck): Waiver[] {
  let bytes: Buffer;
  try {
    bytes = readAtMost(path, MOST_MEGABYTES, "a waiver file");
  } catch (error) {
    if (error instanceof UserError) throw error;
    throw new UserError(`cannot read ${path}: ${reasonOf(error)}`);
  }
  const waivers = parseWaivers(decodeText(bytes, path), path, deck);
  const note = encodingNote(bytes, path);
  return note ? waivers.map((waiver) => ({ ...waiver, note })) : waivers;
}

export function parseWaivers(text: string, file: string, deck: Deck): Waiver[] {
  const source: Source = new Source(text, file);
  const data = source.data();
  const { version } = (data ?? {}) as { version?: unknown };
  if (typeof version === "number" && version > VERSION) {
    const versions = `version ${version}, and this rulec reads up to ${VERSION}`;
    source.fail(["version"], `these waivers have ${versions}: upgrade rulec`);
  }
  if (!matchesSchema(data)) {
    // A misspelt key is also a missing one, and the spelling is the cause.
    const errors = matchesSchema.errors!;
    source.fail(...explain(errors.find((e) => e.keyword === "additionalProperties") ?? errors[0]!));
  }

  const ids = new Set(deck.rules.map(({ id }) => id));
  return data.waivers.map(({ rule, cell, area, reason }, index) => {
    const at = ["waivers", index];
    if (!ids.has(rule)) {
      const cause = `${deck.technology} ${deck.variant} has no rule "${rule}"`;
      source.fail([...at, "rule"], [cause, didYouMean(rule, ids) ?? []].flat().join("; "));
    }
    if (area && (area[0] > area[2] || area[1] > area[3])) {
      source.fail([...at, "area"], `the corners are swapped: ${AREA}`);
    }
    return { rule, cell, area, reason: reason.trim(), file, line: source.lineOf(at), index };
  });
}

/** The YAML, in which only the version and areas are numbers: rule 7.10 is not rule 7.1. */
class Source {
  private readonly lines = new LineCounter();
  private readonly text: string;
  private readonly document: Document;

  constructor(
    text: string,
    private readonly file: string,
  ) {
    // YAML takes a no-break space for a letter.
    this.text = text.replace(/\p{Zs}/gu, " ");
    const options = { schema: "failsafe", lineCounter: this.lines, prettyErrors: false };
    this.document = parseDocument(this.text, { ...options, logLevel: "error" });
    const disguise = yamlDisguise(this.text);
    if (disguise) this.failAt(disguise.index, `${disguise.message}: ${disguise.hint}`);
    const [fault] = [...this.document.errors, ...this.document.warnings];
    if (fault?.code === "MULTIPLE_DOCS") this.failAt(fault.pos[0], "a second YAML document starts");
    if (fault) this.failAt(fault.pos[0], `this is not valid YAML: ${fault.message}`);
  }

  data(): unknown {
    visit(this.document, {
      Scalar: (_, node) => {
        const text = String(node.value);
        const isNull = node.type === "PLAIN" && /^(~|null)$/i.test(text);
        node.value = isNull ? "" : text.replace(/^[“„‘]([^“”‘’]*)[”“’]$/, "$1");
      },
      Alias: (_, alias) => {
        if (alias.resolve(this.document)) return;
        this.failAt(alias.range![0], `*${alias.source} names no anchor; if it is text, quote it`);
      },
      Seq: (_, { flow, range, items }) => {
        const text = flow && items.every(isScalar) ? this.text.slice(range![0], range![1]) : "";
        // [0,5, 1,5] has four items, but may mean two numbers.
        if (/\d,\d/.test(text) && (items.length !== 4 || /,\s|;/.test(text))) {
          this.failAt(range![0], `${text} may hold a decimal comma: ${DECIMAL_COMMA}`);
        }
      },
    });
    try {
      return this.document.toJS({ maxAliasCount: 100_000, reviver: typed });
    } catch (error) {
      throw new UserError(`${this.file}: this is not valid YAML: ${reasonOf(error)}`);
    }
  }

  lineOf(path: Path): number {
    return this.lines.linePos(this.offsetOf(path)).line;
  }

  fail(path: Path, cause: string): never {
    this.failAt(this.offsetOf(path), cause);
  }

  private failAt(offset: number, cause: string): never {
    throw new UserError(`${this.file}:${this.lines.linePos(offset).line}: ${cause}`);
  }

  /** Of a key, or an item of a list, or else of the nearest thing that holds it. */
  private offsetOf(path: Path): number {
    if (path.length === 0) return this.document.contents?.range?.[0] ?? 0;
    const parent = this.document.getIn(path.slice(0, -1), true);
    const node = isMap(parent)
      ? parent.items.find(({ key }) => isScalar(key) && key.value === path.at(-1))?.key
      : this.document.getIn(path, true);
    return isNode(node) ? node.range![0] : this.offsetOf(path.slice(0, -1));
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

function explain(error: ErrorObject): [Path, string] {
  const { keyword, params, parentSchema, data } = error;
  const path = error.instancePath.split("/").slice(1);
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
