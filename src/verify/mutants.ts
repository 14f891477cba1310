// Checks with their values moved.

import Fraction from "fraction.js";
import { nodesUnder, subjectsOf } from "../ir/graph.js";
import type { Check, Deck, Fraction as Ratio, Node, Rule } from "../ir/types.js";

/**
 * The check with each of its values in turn moved by so many steps; positive steps are tighter. A step
 * is one of the grid, or its square for an area. Values that would lose their meaning are left out.
 */
export function shifted({ grid }: Deck, check: Check, steps: number): Check[] {
  const by = steps * grid;
  switch (check.kind) {
    case "width":
    case "space":
    case "separation":
    case "partSpace":
    case "netSpace":
    case "oppositeEnclosure":
    case "extension":
      return check.min + by > 0 ? [{ ...check, min: check.min + by }] : [];
    case "enclosure":
      return check.min + by >= 0 ? [{ ...check, min: check.min + by }] : [];
    case "maxWidth":
    case "maxLength":
      return check.max > by ? [{ ...check, max: check.max - by }] : [];
    case "area": {
      const area = check.area + (check.bound === "min" ? by : -by) * grid;
      return area > 0 ? [{ ...check, area }] : [];
    }
    case "size": {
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
    // A strip one grid step wide across the window.
    case "density": {
      const { numerator, denominator } = check.ratio;
      const more = (check.bound === "min" ? by : -by) * denominator;
      const ratio = lowestTerms(numerator * check.window + more, denominator * check.window);
      return ratio.numerator > 0 && ratio.numerator <= ratio.denominator
        ? [{ ...check, ratio }]
        : [];
    }
    // One per cent, as a ratio has no grid.
    case "antenna": {
      const { numerator, denominator } = check.ratio;
      return steps < 100
        ? [{ ...check, ratio: lowestTerms(numerator * (100 - steps), denominator * 100) }]
        : [];
    }
    // The nearest grids that the manufacturing grid can tell from this one.
    case "grid": {
      const step =
        steps > 0 ? check.step + by : check.step > grid ? check.step + by : finer(check.step);
      return step > 0 ? [{ ...check, step }] : [];
    }
    case "angle":
      return check.degrees === (steps > 0 ? 45 : 90)
        ? [{ ...check, degrees: steps > 0 ? 90 : 45 }]
        : [];
    case "rectangle":
    case "empty":
      return [];
  }
}

/**
 * The nodes, with each length moved that a source made from one of these rules' `limit`. The IR does not
 * say which those are, so they are told by their value: within a step of the rule's, in a helper of its own.
 */
export function nodesFollowing(deck: Deck, rules: Rule[], steps: number): Node[] {
  const subjects = ({ checks }: Rule): number[] => checks.flatMap(subjectsOf);
  const users = deck.nodes.map((): Rule[] => []);
  for (const rule of deck.rules)
    for (const id of nodesUnder(deck, subjects(rule))) users[id]!.push(rule);
  return deck.nodes.map((node, id) => {
    const [rule, other] = users[id]!;
    if (!rule || other || !rules.includes(rule) || subjects(rule).includes(id)) return node;
    const limit = rule.checks.find((check) => "min" in check)?.min ?? Infinity;
    const moved = (length: number): number =>
      Math.abs(length - limit) <= deck.grid ? Math.max(1, length + steps * deck.grid) : length;
    if ("by" in node) return { ...node, by: moved(node.by) };
    return "than" in node ? { ...node, than: moved(node.than) } : node;
  });
}

function lowestTerms(numerator: number, denominator: number): Ratio {
  const { s, n, d } = new Fraction(numerator, denominator);
  return { numerator: Number(s * n), denominator: Number(d) };
}

/** The coarsest grid that divides this one, or 0. */
function finer(step: number): number {
  for (let parts = 2; parts <= step; parts++) if (step % parts === 0) return step / parts;
  return 0;
}
