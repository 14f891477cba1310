import Fraction from "fraction.js";
import type { Deck, Operation, Primitive } from "../../ir/types.js";

const ANGSTROMS_PER_MICRON = 10_000;

export interface Grid {
  /** One step of Magic's grid, in database units of the deck. */
  step: Fraction;
  /** The script's working unit, which divides the step and every length in the rules. */
  unit: Fraction;
  /** The step as the tech file states it. */
  angstroms: number;
}

/** The manufacturing grid or, if Magic cannot state that, its least multiple that it can. */
export function editorGrid(deck: Deck): Grid {
  const angstroms = new Fraction(deck.grid * ANGSTROMS_PER_MICRON, deck.unitsPerMicron);
  const step = new Fraction(deck.grid).mul(angstroms.d);
  return { step, unit: commonUnit(deck, step), angstroms: Number(angstroms.n) };
}

/** The largest length that divides `step` and every length in the rules. */
export function commonUnit(deck: Deck, step: Fraction): Fraction {
  const checks = deck.rules.flatMap((rule) => rule.checks);
  const lengths = [...deck.nodes.map(sizingOf), ...checks.flatMap(lengthsOf)];
  return lengths.reduce((unit: Fraction, length) => unit.gcd(length), step);
}

/** How far any layer can reach past the layout, in database units. */
export function reachOf({ nodes }: Deck): number {
  return nodes.reduce((sum, node) => sum + sizingOf(node), 0);
}

function sizingOf(node: Operation): number {
  return "by" in node ? node.by : "than" in node ? node.than : 0;
}

function lengthsOf(check: Primitive): number[] {
  switch (check.kind) {
    case "width":
    case "space":
    case "separation":
    case "partSpace":
    case "netSpace":
    case "enclosure":
    case "oppositeEnclosure":
    case "extension":
      return [check.min];
    case "maxWidth":
    case "maxLength":
      return [check.max];
    case "size":
      return [check.short, check.long];
    case "density":
      return [check.window, check.step];
    case "grid":
      return [check.step];
    case "area":
    case "antenna":
    case "angle":
    case "rectangle":
    case "empty":
      return [];
  }
}
