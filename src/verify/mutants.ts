// Makes faulty copies of checks, called mutants, by making one of their values tighter or looser.

import Fraction from "fraction.js";
import { checkOf, mapped } from "../ir/describe.js";
import { leastOf } from "../ir/fields.js";
import { leastDistanceOf, limitOf } from "../ir/limits.js";
import { nodesUnder, operandsOf } from "../ir/graph.js";
import type { Check, Deck, Node, Rule } from "../ir/types.js";

/**
 * The check with each of its values in turn moved by so many steps; positive steps are tighter. A step
 * is one of the grid, or its square for an area. Values that would lose their meaning are left out.
 */
export function shifted({ grid }: Deck, check: Check, steps: number): Check[] {
  const limit = limitOf(check);
  if (!limit || limit.names.length === 0) return [];
  const [name, value] = [limit.names[0]!, limit.amounts[0]!];
  const field = checkOf(check).fields[name]!;
  const by = (limit.relation === "at most" ? -steps : steps) * grid;
  const moved = (to: number): Check[] => (to >= leastOf(field) ? [{ ...check, [name]: to }] : []);

  if (check.kind === "size" || check.kind === "box") {
    const { short, long } = check;
    const sizes =
      short === long
        ? [[short + by, long + by]]
        : [
            [short + by, long],
            [short, long + by],
          ];
    return sizes
      .map((sides) => ({ ...check, short: Math.min(...sides), long: Math.max(...sides) }))
      .filter((size) => size.short > 0);
  }
  if ("ratio" in check) {
    const ratio = new Fraction(check.ratio.numerator, check.ratio.denominator);
    // By a strip one grid step wide across the window or, without a window, by one per cent.
    const to = "window" in check ? ratio.add(by, check.window) : ratio.mul(100 + by / grid, 100);
    const isValid = to.gt(0) && (limit.kind !== "percent" || to.lte(1));
    return isValid
      ? [{ ...check, ratio: { numerator: Number(to.n), denominator: Number(to.d) } }]
      : [];
  }
  if (field.kind === "plain") {
    const choices = field.schema.enum as number[];
    return moved(choices[choices.indexOf(value) + Math.sign(steps)] ?? 0);
  }
  // The manufacturing grid can tell no nearer grid from this one.
  if (limit.relation === "a multiple of" && steps < 0 && value <= grid) return moved(finer(value));
  return moved(value + by * grid ** (limit.dimension - 1));
}

/** The check with the run length or the diode's area, which decides where it applies, one step either way. */
export function conditionsOf({ grid }: Deck, check: Check): [string, Check][] {
  return [1, -1].flatMap((steps): [string, Check][] => {
    const way = steps > 0 ? "larger" : "smaller";
    if (check.kind === "measure" && check.run !== undefined && check.run + steps * grid >= 0)
      return [[`${way} run`, { ...check, run: check.run + steps * grid }]];
    if (check.kind !== "gateAntenna" || check.protection === undefined) return [];
    const protection = check.protection + steps * grid * Math.ceil(Math.sqrt(check.protection));
    return protection > 0 ? [[`${way} diode`, { ...check, protection }]] : [];
  });
}

/**
 * Moves the lengths in derived layers that the source computed from the `limit` of one of these rules.
 * The IR does not record which those are. So a length counts if it is within a grid step of the rule's
 * limit, and no other rule uses its layer.
 */
export function nodesFollowing(deck: Deck, rules: Rule[], steps: number): Node[] {
  const subjects = ({ checks }: Rule): number[] => checks.flatMap(operandsOf);
  const users = deck.nodes.map((): Rule[] => []);
  for (const rule of deck.rules)
    for (const id of nodesUnder(deck, subjects(rule))) users[id]!.push(rule);
  return deck.nodes.map((node, id) => {
    const [rule, other] = users[id]!;
    if (!rule || other || !rules.includes(rule) || subjects(rule).includes(id)) return node;
    const limit = rule.checks.map(leastDistanceOf).find((distance) => distance > 0) ?? Infinity;
    const moved = (length: number): number =>
      Math.abs(length - limit) <= deck.grid ? Math.max(1, length + steps * deck.grid) : length;
    return mapped(node, "length", moved);
  });
}

/** The coarsest grid that divides this one, or 0. */
function finer(step: number): number {
  for (let parts = 2; parts <= step; parts++) if (step % parts === 0) return step / parts;
  return 0;
}
