// A check as what it measures and the value that it asks for, which can be compared across decks.

import Fraction from "fraction.js";
import { networkOf, subjectsOf } from "../graph.js";
import { limitOf } from "../limits.js";
import type { Check, NodeId, Rule } from "../types.js";
import { microns } from "../units.js";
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

/** Whether the order of the two layers makes no difference. */
export function isSymmetric({ kind }: Check): boolean {
  return kind === "separation" || kind === "netSpace";
}

/** The layers that a check's verdict depends on, besides its network. */
export function layersOf(check: Check, { deck }: Meaning): NodeId[] {
  const boundary = check.kind === "density" && deck.boundary !== undefined ? [deck.boundary] : [];
  return [...subjectsOf(check), ...boundary];
}

function demandOf(check: Check, meaning: Meaning): Demand {
  const { deck, keys } = meaning;
  const layers = layersOf(check, meaning).map((id) => meaning.node(id));
  if (isSymmetric(check)) layers.sort((a, b) => a - b);
  const network = networkOf(deck, check);
  const subject = (kind: Check["kind"], on: Key[], ...rest: unknown[]): Key =>
    keys.of("check", kind, on, network && meaning.network(network, subjectsOf(check)), rest);

  const forbidsOverlap =
    check.kind === "separation" && ["nothing", "abutting"].includes(check.allow);
  const atZero = forbidsOverlap
    ? subject("empty", [keys.combined("and", layers[0]!, layers[1]!)])
    : check.kind === "oppositeEnclosure"
      ? subject("enclosure", layers)
      : undefined;
  return {
    check,
    subject: subject(check.kind, layers, ...mannerOf(check, meaning)),
    amounts: amountsOf(check, meaning),
    atZero,
  };
}

function mannerOf(check: Check, { deck }: Meaning): unknown[] {
  if (check.kind === "separation") return [check.allow];
  if (check.kind === "area") return [check.bound];
  if (check.kind !== "density") return [];
  const windows = [microns(deck, check.window), microns(deck, check.step)];
  return [check.bound, ...windows, check.exclude === undefined];
}

function amountsOf(check: Check, { deck }: Meaning): Fraction[] {
  if (check.kind === "angle") return [new Fraction(check.degrees)];
  if ("ratio" in check) return [new Fraction(check.ratio.numerator, check.ratio.denominator)];
  const limit = check.kind === "empty" ? undefined : limitOf(check);
  const scale = BigInt(deck.unitsPerMicron) ** BigInt(limit?.dimension ?? 0);
  return limit?.amounts.map((amount) => new Fraction(BigInt(amount), scale)) ?? [];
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
  const { check } = after;
  if (check.kind === "size") return "changed";
  if (check.kind === "grid" || check.kind === "angle") {
    return is.divisible(was) ? "tighter" : was.divisible(is) ? "looser" : "changed";
  }
  return is.gt(was) === (limitOf(check)?.relation === "at least") ? "tighter" : "looser";
}
