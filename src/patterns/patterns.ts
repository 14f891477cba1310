import { isGlobal } from "../ir/graph.js";
import type { Deck, Rule } from "../ir/types.js";
import { Completer } from "./complete.js";
import { densityPatterns } from "./density.js";
import { derive } from "./derive.js";
import { examplePattern } from "./examples.js";
import type { Pattern } from "./pattern.js";
import { inOneScene, inSharedDies } from "./scene.js";
import { around, boundsOf, sideOf } from "./sketch/boxes.js";
import { brokenRules, needsNeighbours, rulesAtRisk } from "./sketch/faults.js";
import { sketchOf } from "./sketch/sketch.js";
import { turnedPatterns } from "./turned.js";

/**
 * The patterns of some rules, in the rules' order: for each check its plain case and
 * the hard ones of its kind; then the source's examples. The same deck always gives the same ones.
 */
export function patternsOf(deck: Deck, rules: Rule[] = deck.rules): Pattern[] {
  const completer = new Completer(deck);
  const hasDensity = rules.some(({ checks }) => checks.some(({ kind }) => kind === "density"));
  const windows = hasDensity ? densityPatterns(completer) : [];
  const patterns = rules.flatMap((rule) => {
    const isWhole = isGlobal(deck, rule.checks);
    const examples = (rule.examples ?? []).map((each) => examplePattern(completer, rule, each));
    const derived = rule.checks.flatMap((check, index) => {
      const prefix = rule.checks.length > 1 ? `check ${index + 1}: ` : "";
      const upright = derive(completer, rule, check, isWhole ? "plain" : "hard");
      return [...upright, ...turnedPatterns(deck, rule, check)]
        .filter(({ also }) => also.length === 0 || !hasCleanTwins(examples))
        .map((pattern) => ({ ...pattern, name: prefix + pattern.name }));
    });
    const loose = [...derived, ...examples].map((pattern) => withFarRules(deck, pattern));
    const placed = isWhole && loose.length > 0 ? inOneScene(deck, rule, loose) : loose;
    return [...placed, ...windows.filter((pattern) => pattern.rule === rule.id)];
  });
  return inSharedDies(deck, patterns);
}

/** Then a derived pattern that breaks other rules adds nothing. */
function hasCleanTwins(examples: Pattern[]): boolean {
  return (
    examples.some(({ fires }) => fires) &&
    examples.some(({ fires, also }) => !fires && also.length === 0)
  );
}

/** A pattern has no taps and no fill, so it may break the rules that ask for those. */
function withFarRules(deck: Deck, pattern: Pattern): Pattern {
  const whole = around(pattern.shapes.map(({ points }) => boundsOf(points)));
  const side = Math.min(sideOf(whole, 0), sideOf(whole, 1));
  const windows = deck.rules.flatMap(({ id, checks }) =>
    checks.some((check) => check.kind === "density" && check.window <= side) ? id : [],
  );
  const sketch = sketchOf(deck, pattern.shapes);
  const far = sketch
    ? brokenRules(sketch, needsNeighbours)
    : rulesAtRisk(deck, pattern.shapes, needsNeighbours);
  const also = new Set([...pattern.also, ...windows, ...far]);
  return { ...pattern, also: [...also].filter((id) => id !== pattern.rule) };
}
