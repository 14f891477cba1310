// The released versions of the IR. Each has its schema frozen in a file, and a step to the next.

import { readFileSync } from "node:fs";
import { Ajv, type ValidateFunction } from "ajv";
import type { Schema } from "./fields.js";
import { IR_SCHEMA } from "./schema.js";
import { type Check, type Deck, IR_VERSION } from "./types.js";

/** An IR file of any version, once it matches that version's schema. */
export interface StoredDeck {
  version: number;
}

/** By version, the step to the next. */
const STEPS: Record<number, (stored: StoredDeck) => StoredDeck> = {
  1(stored) {
    const deck = stored as Deck;
    const rules = deck.rules.map((rule) => ({ ...rule, checks: rule.checks.map(withDirect) }));
    return { ...deck, rules, version: 2 };
  },
};

/** In version 1, only its text tells a space "to other" polygons from one between nets. */
function withDirect(check: Check): Check {
  if (check.kind !== "netSpace" || check.a === check.b) return check;
  const isToOther = check.text.includes(" to other ") && !check.text.endsWith("between nets");
  return isToOther ? { ...check, direct: true } : check;
}

export function upgrade(stored: StoredDeck): Deck {
  return stored.version === IR_VERSION ? (stored as Deck) : upgrade(STEPS[stored.version]!(stored));
}

export function schemaOf(version: number): Schema {
  if (version === IR_VERSION) return IR_SCHEMA;
  const file = new URL(`../../schema/ir-${version}.schema.json`, import.meta.url);
  return JSON.parse(readFileSync(file, "utf8")) as Schema;
}

const validators: ValidateFunction<StoredDeck>[] = [];

export function validatorOf(version: number): ValidateFunction<StoredDeck> {
  return (validators[version] ??= new Ajv({ strictTypes: false }).compile<StoredDeck>(
    schemaOf(version),
  ));
}

/** A deck is stored as version 1 if that can hold it, so that programs which know only that version read it. */
export function storedForm(deck: Deck): StoredDeck {
  const first = { ...deck, version: 1 };
  return validatorOf(1)(first) ? first : deck;
}
