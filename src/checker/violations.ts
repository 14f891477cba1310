// Turns the markers of each rule into the violations of a report: in microns, with a cell name.

import type { Box } from "../geometry/boxes.js";
import { layersUnder, operandsOf } from "../ir/graph.js";
import type { SortedResult, Unchecked, Violations } from "../ir/result.js";
import type { Plan, PlannedCheck, PlannedRule } from "../ir/plan.js";
import type { Rule } from "../ir/types.js";
import { grouped } from "../layout/wording.js";
import { UserError } from "../support/errors.js";
import { CellFinder } from "./cells.js";
import type { Outcome } from "./context.js";
import type { Drawing } from "./drawing.js";
import { MarkerList, MAX_MARKERS } from "./markers.js";
import type { Units } from "./units.js";

export function tooMany({ layout, top }: Drawing, rule: Rule): UserError {
  return new UserError(
    `${layout.name}: with those of rule ${rule.id}, cell "${layout.cells[top]!.name}" has more than ` +
      `the limit of ${grouped(MAX_MARKERS)} violations; check a cell within it`,
  );
}

/** Takes the markers of rules in any order, and lists them by rule, then by position. */
export class ViolationList {
  private readonly byRule: (Violations | undefined)[];
  private readonly unchecked: Unchecked[][];
  private readonly finders = new Map<string, CellFinder>();
  private count = 0;

  constructor(
    private readonly deck: Plan,
    private readonly drawing: Drawing,
    private readonly units: Units,
  ) {
    this.byRule = deck.rules.map(() => undefined);
    this.unchecked = deck.rules.map(() => []);
  }

  add(index: number, outcomes: Outcome[]): void {
    const rule = this.deck.rules[index]!;
    const reasons = new Set<string>();
    let markers: MarkerList | undefined;
    for (const [check, outcome] of outcomes.entries()) {
      if ("unchecked" in outcome) reasons.add(outcome.unchecked);
      else if (outcome.length > 0) {
        this.count += outcome.tidy().length;
        if (this.count > MAX_MARKERS) throw tooMany(this.drawing, rule);
        if (check === 0) markers = outcome;
        else
          markers = (markers ?? new MarkerList())
            .add(outcome, 0, 0, rule.checks[check]!.origin)
            .tidy();
      }
    }
    this.byRule[index] = markers && this.violationsOf(rule, markers);
    this.unchecked[index] = [...reasons].map((reason) => ({ rule: rule.id, reason }));
  }

  finish(): Pick<SortedResult, "byRule" | "unchecked"> {
    const byRule = new Map<string, Violations>();
    for (const [index, found] of this.byRule.entries()) {
      if (found) byRule.set(this.deck.rules[index]!.id, found);
    }
    return { byRule, unchecked: this.unchecked.flat() };
  }

  private violationsOf({ id, severity, checks }: PlannedRule, markers: MarkerList): Violations {
    const { perMicron, perLayoutUnit } = this.units;
    const finders: CellFinder[] = [];
    return {
      length: markers.length,
      at: (k) => {
        const { box, measured } = markers.at(k);
        const [bbox, check] = [divided(box, perMicron), markers.checkAt(k)];
        const finder = (finders[check] ??= this.finderFor(
          checks.filter(({ origin }) => origin === check),
        ));
        const cell = finder.nameAt(divided(box, perLayoutUnit));
        return measured === undefined
          ? { rule: id, severity, bbox, check, cell }
          : { rule: id, severity, bbox, check, measured, cell };
      },
      shapeAt: (k) => {
        const { box, measured, area, edges } = markers.at(k);
        return {
          bbox: divided(box, perMicron),
          check: markers.checkAt(k),
          measured,
          area: area && area / perMicron ** 2,
          edges: edges?.map((value) => value / perMicron),
        };
      },
    };
  }

  /** Gives a finder that sees only the drawn layers that a check's layers are derived from. */
  private finderFor(parts: PlannedCheck[]): CellFinder {
    const { layout, top, sources } = this.drawing;
    const layers = layersUnder(this.deck, parts.flatMap(operandsOf))
      .flatMap((layer) => sources[layer]!)
      .sort((a, b) => a - b);
    let finder = this.finders.get(layers.join());
    if (!finder) this.finders.set(layers.join(), (finder = new CellFinder(layout, top, layers)));
    return finder;
  }
}

/** Adding 0 turns -0 into 0. */
function divided(box: Box, by: number): Box {
  return [box[0] / by + 0, box[1] / by + 0, box[2] / by + 0, box[3] / by + 0];
}
