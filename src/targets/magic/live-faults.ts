// A check on derived layers as one layer of its faults, which must be empty. Magic's own `cifwidth` and
// `cifspacing` would cover only two kinds of check. Growing has square corners, so all of these measure
// corner to corner more strictly than the rules ask.

import type { Check } from "../../ir/types.js";
import { NotLive, type Step, templayer, type Templayer, type Templayers } from "./templayers.js";

/** One step of the grid, as lengths here are in half steps. */
const STEP = 2;

/** Undefined if only the script can run the check. `name` is that of its rule. */
export function faultsOf(check: Check, name: string, layers: Templayers): Templayer | undefined {
  try {
    return lower(check, name, layers);
  } catch (error) {
    if (error instanceof NotLive) return undefined;
    throw error;
  }
}

function lower(check: Check, name: string, layers: Templayers): Templayer {
  const make = (first: Templayer, ...steps: Step[]): Templayer => templayer(name, first, ...steps);
  const part = (role: string, first: Templayer, ...steps: Step[]): Templayer =>
    templayer(`${name}.${role}`, first, ...steps);
  const narrow = (a: Templayer, min: number): Step => [
    "and-not",
    part("wide", a, ...opening(layers.length(min))),
  ];
  switch (check.kind) {
    case "empty":
      return make(layers.of(check.layer));
    case "width":
      return make(layers.of(check.layer), narrow(layers.of(check.layer), check.min));
    case "size": {
      const a = layers.of(check.layer);
      const large = part("large", a, ...opening(layers.length(check.long) + STEP));
      return make(a, narrow(a, check.short), ["or", large]);
    }
    case "space": {
      const a = layers.of(check.layer);
      return make(a, ...closing(layers.length(check.min)), ["and-not", a]);
    }
    case "enclosure": {
      const [inner, outer] = [layers.of(check.inner), layers.of(check.outer)];
      return make(inner, ["grow", layers.length(check.min)], ["and-not", outer]);
    }
    case "separation": {
      const [a, b, min] = [layers.of(check.a), layers.of(check.b), layers.length(check.min)];
      if (check.allow === "nothing") return make(a, ["grow", min], ["and", b]);
      // The layers may meet, so the faults are the narrow gaps that neither has by itself.
      const own = [a, b].map((each): Step => ["and-not", part("closed", each, ...closing(min))]);
      const overlap: Step[] =
        check.allow === "abutting" ? [["or", part("both", a, ["and", b])]] : [];
      return make(a, ["or", b], ...closing(min), ...own, ...overlap);
    }
    case "extension":
      return shortEnds(
        name,
        layers.of(check.layer),
        layers.of(check.past),
        layers.length(check.min),
      );
    default:
      throw new NotLive();
  }
}

/** Leaves what is at least `min` wide. */
function opening(min: number): Step[] {
  const by = (min - STEP) / 2;
  return [
    ["shrink", by],
    ["grow", by],
  ];
}

/** Fills the gaps that are under `min`. */
function closing(min: number): Step[] {
  return opening(min).reverse();
}

/**
 * Magic cannot grow a layer in one direction. So this takes the parts of `a` that are far enough from the
 * overlap, or that lead on to another overlap, and grows them back towards it within `a`. Where they do not
 * come back to the overlap's edge, `a` ends too soon.
 */
function shortEnds(name: string, a: Templayer, past: Templayer, min: number): Templayer {
  if (min < 2 * STEP) throw new NotLive();
  const part = (role: string, first: Templayer, ...steps: Step[]): Templayer =>
    templayer(`${name}.${role}`, first, ...steps);
  const overlap = part("overlap", a, ["and", past]);
  const beyond = part("beyond", a, ["and-not", past]);
  const near = part("near", overlap, ["grow", min - STEP]);
  const between = part("between", near, ["shrink", min - STEP]);
  // The way back is made in stages, so that it does not leap over a gate to the end behind it.
  const [steps, stages] = [min / STEP - 2, 4];
  const back = Array.from({ length: stages }, (_, k): Step[] => [
    ["and", beyond],
    ["grow", STEP * Math.floor((steps + k) / stages)],
  ]).flat();
  const long = part(
    "long",
    beyond,
    ["and-not", near],
    ["or", between],
    ...back,
    ["and", beyond],
    ["grow", STEP],
  );
  return templayer(name, overlap, ["grow", STEP], ["and-not", past], ["and-not", long]);
}
