// A check as what it measures and the value that it asks for, which can be compared across decks.

import Fraction from "fraction.js";
import { checkOf, fieldsOf } from "../describe.js";
import { boundaryOf, networksOf, operandsOf } from "../graph.js";
import { limitOf } from "../limits.js";
import type { Check, Fraction as Ratio, NodeId, Primitive, Rule } from "../types.js";
import type { Key, Meaning } from "./meaning.js";

export type Verdict = "same" | "tighter" | "looser" | "changed";

export interface Demand {
  check: Check;
  /** Everything but the value. */
  subject: Key;
  /** In microns to a power, or a ratio. A size has two, and a check without a value none. */
  amounts: Fraction[];
  /** The subject of the check that this one lowers to if its value is zero. */
  atZero: Key | undefined;
}

/** A rule's checks by subject, without those that a tighter one on the same subject covers. */
export function demandsOf({ checks }: Rule, meaning: Meaning): Demand[] {
  const bySubject = new Map<Key, Demand[]>();
  for (const check of checks) {
    const demand = demandOf(check, meaning);
    const rivals = bySubject.get(demand.subject) ?? [];
    if (rivals.some((rival) => ["same", "looser"].includes(judge(rival, demand)))) continue;
    const kept = rivals.filter((rival) => judge(rival, demand) !== "tighter");
    bySubject.set(demand.subject, [...kept, demand]);
  }
  return [...bySubject.values()].flat();
}

/** The layers that a check's verdict depends on, besides its network. */
export function layersOf(check: Check, { deck }: Meaning): NodeId[] {
  return [...operandsOf(check), ...boundaryOf(deck, check)];
}

function demandOf(check: Check, meaning: Meaning): Demand {
  const { deck, keys } = meaning;
  const layers = layersOf(check, meaning).map((id) => meaning.node(id));
  if (checkOf(check).symmetric) layers.sort((a, b) => a - b);
  const nets = networksOf(deck, check).map((network) =>
    meaning.network(network, operandsOf(check)),
  );
  const subject = (like: Primitive, on: Key[]): Key =>
    keys.of("check", like.kind, on, nets, meaning.settings(like, limitOf(like)?.names));

  const forbidsOverlap =
    check.kind === "separation" && ["nothing", "abutting"].includes(check.allow);
  const atZero = forbidsOverlap
    ? subject({ kind: "empty", layer: check.a }, [keys.combined("and", layers[0]!, layers[1]!)])
    : check.kind === "oppositeEnclosure"
      ? subject({ ...check, kind: "enclosure" }, layers)
      : undefined;
  return {
    check,
    subject: subject(check, layers),
    amounts: amountsOf(check, meaning),
    atZero,
  };
}

function amountsOf(check: Check, { deck }: Meaning): Fraction[] {
  const { names = [], dimension = 0 } = limitOf(check) ?? {};
  const scale = BigInt(deck.unitsPerMicron) ** BigInt(dimension);
  return fieldsOf(check).flatMap(({ name, value }) => {
    if (!names.includes(name)) return [];
    if (typeof value === "number") return new Fraction(BigInt(value), scale);
    return new Fraction((value as Ratio).numerator, (value as Ratio).denominator);
  });
}

/** What a change of value does to a subject. Tighter means that whatever failed still fails. */
export function judge(before: Demand, after: Demand): Verdict {
  if (before.subject !== after.subject) {
    const isZero = ({ amounts }: Demand): boolean => amounts.every((amount) => amount.equals(0));
    if (after.atZero === before.subject && isZero(before)) return "tighter";
    return before.atZero === after.subject && isZero(after) ? "looser" : "changed";
  }
  if (before.amounts.every((amount, index) => amount.equals(after.amounts[index]!))) return "same";
  const [was, is] = [before.amounts[0]!, after.amounts[0]!];
  const { relation } = limitOf(after.check)!;
  if (relation === "exactly") return "changed";
  if (relation === "a multiple of") {
    return is.divisible(was) ? "tighter" : was.divisible(is) ? "looser" : "changed";
  }
  const ways = before.amounts.map((amount, index) => after.amounts[index]!.compare(amount));
  if (ways.some((way) => way > 0) && ways.some((way) => way < 0)) return "changed";
  return ways.some((way) => way > 0) === (relation === "at least") ? "tighter" : "looser";
}
