// Takes apart the phrases in which the descriptions of checks say how a source writes them.

import * as CHECKS from "../ir/checks/all.js";
import { checkOf } from "../ir/describe.js";
import type { Field } from "../ir/fields.js";
import type { Primitive } from "../ir/types.js";

/** Some words, and the field whose value follows them, if any. The limit's words are its comparison. */
export interface Part {
  words: string;
  name: string | undefined;
  optional: boolean;
}

export interface Phrase {
  kind: Primitive["kind"];
  /** The first has the check's keyword and its first layer. */
  parts: Part[];
}

export const BOUND = "{bound}";

export const PHRASES = (Object.keys(CHECKS) as Primitive["kind"][])
  .sort()
  .flatMap((kind): Phrase[] => {
    const found = (checkOf({ kind }).phrase ?? "").matchAll(
      /(\[)?(\{bound\}|[^\s{[\]][^{[\]]*)\s?(?:\{(\w+)\})?/g,
    );
    const parts = [...found].map(([, bracket, words, name]) => ({
      words: words!.trim(),
      name,
      optional: !!bracket,
    }));
    return parts.length > 0 ? [{ kind, parts }] : [];
  });

export function isLimit({ words }: Part): boolean {
  return words === BOUND || /^[<>=]=$/.test(words);
}

const PLACEHOLDERS: Partial<Record<Field["kind"], string>> = { node: "LAYER", plain: "NUMBER" };

/** As a hint shows it, such as "extension LAYER past LAYER >= LENGTH". */
export function formOf({ kind }: Phrase): string {
  const { phrase, fields } = checkOf({ kind });
  return phrase!.replace(BOUND, ">=").replace(/\{(\w+)\}/g, (_, name: string) => {
    const field = fields[name]!;
    return PLACEHOLDERS[field.kind] ?? field.kind.toUpperCase();
  });
}
