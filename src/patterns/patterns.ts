import { nodesUnder, operandsOf } from "../ir/graph.js";
import type { Deck, Rule } from "../ir/types.js";
import { Completer } from "./complete.js";
import { densityPatterns } from "./density.js";
import { derive } from "./derive.js";
import { examplePattern } from "./examples.js";
import type { Pattern } from "./pattern.js";
import { inOneScene } from "./scene.js";
import { around, boundsOf, sideOf } from "./sketch/boxes.js";

/**
 * The patterns of some rules, in the rules' order: for each check its plain case and
 * the hard ones of its kind; then the source's examples. The same deck always gives the same ones.
 */
export function patternsOf(deck: Deck, rules: Rule[] = deck.rules): Pattern[] {
  const completer = new Completer(deck);
  const hasDensity = rules.some(({ checks }) => checks.some(({ kind }) => kind === "density"));
  const windows = hasDensity ? densityPatterns(completer) : [];
  return rules.flatMap((rule) => {
    const isWhole = readsExtent(deck, rule);
    const examples = (rule.examples ?? []).map((each) => examplePattern(completer, rule, each));
    const derived = rule.checks.flatMap((check, index) => {
      const prefix = rule.checks.length > 1 ? `check ${index + 1}: ` : "";
      return derive(completer, rule, check, isWhole ? "plain" : "hard")
        .filter(({ also }) => also.length === 0 || !hasCleanTwins(examples))
        .map((pattern) => ({ ...pattern, name: prefix + pattern.name }));
    });
    const loose = [...derived, ...examples].map((pattern) => withDensities(deck, pattern));
    const placed = isWhole ? inOneScene(deck, rule, loose) : loose;
    return [...placed, ...windows.filter((pattern) => pattern.rule === rule.id)];
  });
}

/** Then a derived pattern that breaks other rules adds nothing. */
function hasCleanTwins(examples: Pattern[]): boolean {
  return (
    examples.some(({ fires }) => fires) &&
    examples.some(({ fires, also }) => !fires && also.length === 0)
  );
}

function readsExtent(deck: Deck, { checks }: Rule): boolean {
  return nodesUnder(deck, checks.flatMap(operandsOf)).some((id) => deck.nodes[id]!.op === "extent");
}

/** A pattern has no fill, so one that is as large as a window may break a density rule. */
function withDensities({ rules }: Deck, pattern: Pattern): Pattern {
  const whole = around(pattern.shapes.map(({ points }) => boundsOf(points)));
  const side = Math.min(sideOf(whole, 0), sideOf(whole, 1));
  const applying = rules.filter(
    ({ id, checks }) =>
      id !== pattern.rule && checks.some((c) => c.kind === "density" && c.window <= side),
  );
  return { ...pattern, also: [...new Set([...pattern.also, ...applying.map(({ id }) => id)])] };
}
