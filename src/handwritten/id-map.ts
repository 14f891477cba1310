// Decides by name which of our rules a category of a hand-written deck checks.

import { readFileSync } from "node:fs";
import { isMap } from "yaml";
import type { Deck } from "../ir/types.js";
import { attempt } from "../support/errors.js";
import { matchesGlob } from "../support/glob.js";
import { didYouMean } from "../support/suggest.js";
import { decodeText } from "../support/text.js";
import { YamlFile } from "../support/yaml.js";

/** The ids of a category's rules. There are none if the map leaves it out, and no list if it is unknown. */
export type IdMap = (category: string) => string[] | undefined;

/** An id starts a name, or follows "(", "#" or "rule". Elsewhere, "1.2" is more likely a length. */
const WORD = /(?:^|[(#]|\brule )([\w.-]*\w)/gi;

export function idMapOf({ rules }: Deck, path?: string): IdMap {
  const ids = rules.map(({ id }) => id);
  const entries = path === undefined ? new Map<string, string[]>() : readEntries(path, ids);
  const lookUp: IdMap = (category) =>
    entries.get(category) ??
    [...entries].find(([pattern]) => matchesGlob(category, pattern))?.[1] ??
    [category, ...[...category.matchAll(WORD)].map(([, word]) => word!)]
      .map((word) => idsNamed(word, ids))
      .find(({ length }) => length > 0);
  const known = new Map<string, string[] | undefined>();
  return (category) => {
    if (!known.has(category)) known.set(category, lookUp(category));
    return known.get(category);
  };
}

/** One side may split a rule into parts, as "Slt.a.M1" and "Slt.a_M1" are of "Slt.a". */
function idsNamed(word: string, ids: string[]): string[] {
  if (ids.includes(word)) return [word];
  const isPartOf = (part: string, whole: string): boolean =>
    /\D/.test(whole) && part.startsWith(whole) && /[._]/.test(part.charAt(whole.length));
  const parts = ids.filter((id) => isPartOf(id, word));
  if (parts.length > 0) return parts;
  return ids
    .filter((id) => isPartOf(word, id))
    .sort((a, b) => b.length - a.length)
    .slice(0, 1);
}

function readEntries(path: string, ids: string[]): Map<string, string[]> {
  const bytes = attempt(`read ${path}`, () => readFileSync(path));
  const file = new YamlFile(decodeText(bytes, path), path, "a map is one YAML document");
  if (!isMap(file.document.contents))
    throw file.fault([], 'a map has a line such as "M1.W: 7.1" for each category of the deck');
  const written = attempt(
    `read ${path}`,
    () => file.document.toJS({ mapAsMap: true }) as Map<unknown, unknown>,
  );
  return new Map(
    [...written].map(([category, value]): [string, string[]] => {
      const at = [String(category)];
      const matching = [value].flat().flatMap((pattern) => {
        if (typeof category !== "string" || typeof pattern !== "string" || pattern === "")
          throw file.fault(
            at,
            "a category takes a rule's id, a list of ids, or [] to leave it out",
          );
        const found = ids.filter((id) => matchesGlob(id, pattern));
        if (found.length > 0) return found;
        const hint = didYouMean(pattern, ids);
        throw file.fault(
          at,
          `no rule of this variant matches "${pattern}"${hint ? `; ${hint}` : ""}`,
        );
      });
      return [at[0]!, [...new Set(matching)]];
    }),
  );
}
