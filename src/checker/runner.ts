// Prepares a deck for one layout, and runs its rules one after another on the current thread.

import { Inexact } from "../geometry/clip.js";
import { needsOf } from "../ir/describe.js";
import { layersUnder, operandsOf } from "../ir/graph.js";
import { type Plan, type PlannedCheck, planOf } from "../ir/plan.js";
import { schedule } from "../ir/schedule.js";
import type { Deck, Rule } from "../ir/types.js";
import { withScaledLengths } from "../ir/units.js";
import type { CellIndex, Layout } from "../layout/model.js";
import { memoized } from "../support/memo.js";
import { Context, type Outcome } from "./context.js";
import { Drawing } from "./drawing.js";
import { FlatEngine } from "./flat.js";
import { MarkerList, TooManyMarkers } from "./markers.js";
import { CHECKS, runCheck } from "./primitives.js";
import { planTiles, type TilePlan, type Tiles } from "./tiles/plan.js";
import { measured, type Profile } from "./profile.js";
import { type Units, unitsFor } from "./units.js";
import { tooMany } from "./violations.js";

export interface Job {
  deck: Deck;
  layout: Layout;
  top: CellIndex;
  tiles: Tiles | undefined;
}

// Planning takes longer than checking a small cell, so the cells of a library share it.
const plans = memoized((deck: Deck) => planOf(deck, CHECKS));
const scaledPlans = memoized((_: Plan) => new Map<number, Plan>());
const ruleOrders = memoized((plan: Plan) => {
  const lastLayers = plan.rules.map(({ checks }) =>
    Math.max(-1, ...layersUnder(plan, checks.flatMap(operandsOf))),
  );
  return [...plan.rules.keys()].sort((a, b) => lastLayers[a]! - lastLayers[b]!);
});

/** Runs rules on one thread: in tiles if that pays, and flat where tiles might round otherwise. */
export class Runner {
  readonly units: Units;
  /** The core plan, with its lengths in working units. */
  readonly plan: Plan;
  readonly drawing: Drawing;

  constructor(
    private readonly job: Job,
    private readonly profile?: Profile,
  ) {
    const plan = plans(job.deck);
    if (profile) profile.plan = plan;
    this.units = unitsFor(plan, job.layout, job.top);
    const [scaled, factor] = [scaledPlans(plan), this.units.perDeckUnit];
    if (!scaled.has(factor)) scaled.set(factor, withScaledLengths(plan, factor));
    this.plan = scaled.get(factor)!;
    this.drawing = new Drawing(this.plan, job.layout, job.top, this.units.perLayoutUnit);
  }

  planTiles(): TilePlan | undefined {
    return planTiles(this.plan, this.drawing, this.units, this.job.tiles);
  }

  /** The numbers of the rules, with those on one layer together, so that it is soon freed. */
  ruleOrder(): readonly number[] {
    return ruleOrders(this.plan);
  }

  /** Each rule that it can claim, with the outcome of each check. */
  *run(
    order: readonly number[],
    tiles: TilePlan | undefined,
    claim: (rule: number) => boolean = () => true,
  ): Generator<[number, Outcome[]]> {
    const { plan, drawing, units } = this;
    // A check that cannot fail reads no layer, and must not keep its conductors alive.
    const isLive = (check: PlannedCheck): boolean =>
      needsOf(check).every((id) => drawing.possible[id]);
    const rules = order.map((rule) => plan.rules[rule]!);
    const live = rules.map((rule) => ({ ...rule, checks: rule.checks.filter(isLive) }));
    const steps = schedule({ ...plan, rules: live });
    const flat = new Context(plan, drawing, units, new FlatEngine(drawing), steps, this.profile);
    const tiled = tiles && new Context(plan, drawing, units, tiles.engine(), steps, this.profile);
    for (const [k, step] of steps.entries()) {
      const rule = rules[k]!;
      const outcomes = claim(order[k]!)
        ? measured(this.profile, "rule", rule.id, () =>
            rule.checks.map((check) => this.outcomeOf(rule, check, tiled ?? flat, flat)),
          )
        : undefined;
      flat.release(step);
      tiled?.release(step);
      if (outcomes) yield [order[k]!, outcomes];
    }
  }

  private outcomeOf(rule: Rule, check: PlannedCheck, context: Context, flat: Context): Outcome {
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
