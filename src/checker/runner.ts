import { Inexact } from "../geometry/clip.js";
import { layersUnder, subjectsOf } from "../ir/graph.js";
import { schedule } from "../ir/schedule.js";
import type { Deck, Primitive, Rule } from "../ir/types.js";
import { Context, type Outcome } from "./context.js";
import type { Drawing } from "./drawing.js";
import { blankNodes } from "./layers.js";
import { MarkerList, TooManyMarkers } from "./markers.js";
import { runCheck } from "./primitives.js";
import type { TilePlan } from "./tiles/plan.js";
import type { Units } from "./units.js";
import { tooMany } from "./violations.js";
import { FlatEngine } from "./flat.js";

/** The numbers of a deck's rules, with those on one layer together, so that it is soon freed. */
export function ruleOrder(deck: Deck): number[] {
  const lastLayers = deck.rules.map(({ checks }) =>
    Math.max(-1, ...layersUnder(deck, checks.flatMap(subjectsOf))),
  );
  return [...deck.rules.keys()].sort((a, b) => lastLayers[a]! - lastLayers[b]!);
}

/** Runs rules on one thread: in tiles if there is a plan, and flat where tiles might round otherwise. */
export class Runner {
  constructor(
    private readonly deck: Deck,
    private readonly drawing: Drawing,
    private readonly units: Units,
    private readonly plan: TilePlan | undefined,
  ) {}

  /** Each rule that it can claim, with the outcome of each check. */
  *run(
    order: readonly number[],
    claim: (rule: number) => boolean = () => true,
  ): Generator<[number, Outcome[]]> {
    const { deck, drawing, units, plan } = this;
    // A spacing to a layer that is not drawn reads no other, and must not keep the conductors alive.
    const blank = blankNodes(deck, drawing);
    const isLive = (check: Primitive): boolean =>
      check.kind !== "netSpace" || !subjectsOf(check).some((node) => blank[node]);
    const rules = order.map((rule) => deck.rules[rule]!);
    const steps = schedule(
      deck,
      rules.map((rule) => ({ ...rule, checks: rule.checks.filter(isLive) })),
    );
    const flat = new Context(deck, drawing, units, new FlatEngine(drawing), steps);
    const tiled = plan && new Context(deck, drawing, units, plan.engine(), steps);
    for (const [k, step] of steps.entries()) {
      const rule = rules[k]!;
      const outcomes = claim(order[k]!)
        ? rule.checks.map((check) => this.outcomeOf(rule, check, tiled ?? flat, flat))
        : undefined;
      flat.layers.release(step);
      tiled?.layers.release(step);
      if (outcomes) yield [order[k]!, outcomes];
    }
  }

  private outcomeOf(rule: Rule, check: Primitive, context: Context, flat: Context): Outcome {
    try {
      const found = runCheck(check, context);
      return "unchecked" in found ? found : MarkerList.of(found);
    } catch (error) {
      if (error instanceof TooManyMarkers) throw tooMany(this.drawing, rule);
      if (!(error instanceof Inexact) || context === flat) throw error;
      return this.outcomeOf(rule, check, flat, flat);
    }
  }
}
