import type { Box } from "../geometry/boxes.js";
import { IntList, sortRecords } from "../geometry/records.js";
import { layersUnder, subjectsOf } from "../ir/graph.js";
import type { Result, Unchecked, Violation } from "../ir/result.js";
import type { Deck, Primitive, Rule } from "../ir/types.js";
import { grouped } from "../layout/wording.js";
import { UserError } from "../support/errors.js";
import { CellFinder } from "./cells.js";
import type { Outcome } from "./context.js";
import type { Drawing } from "./drawing.js";
import type { Marker } from "./plane.js";
import { MAX_MARKERS } from "./tiles/markers.js";
import type { Units } from "./units.js";

export function tooMany({ layout, top }: Drawing, rule: Rule): UserError {
  return new UserError(
    `${layout.name}: with those of rule ${rule.id}, cell "${layout.cells[top]!.name}" has more than ` +
      `the limit of ${grouped(MAX_MARKERS)} violations; check a cell within it`,
  );
}

/** Takes the markers of rules in any order, and lists them by rule, then by position. */
export class ViolationList {
  private readonly byRule: Violation[][];
  private readonly unchecked: Unchecked[][];
  private readonly finders = new Map<string, CellFinder>();
  private count = 0;

  constructor(
    private readonly deck: Deck,
    private readonly drawing: Drawing,
    private readonly units: Units,
  ) {
    this.byRule = deck.rules.map(() => []);
    this.unchecked = deck.rules.map(() => []);
  }

  add(index: number, outcomes: Outcome[]): void {
    const rule = this.deck.rules[index]!;
    const found: Violation[] = [];
    const reasons = new Set<string>();
    for (const [check, outcome] of outcomes.entries()) {
      if (!Array.isArray(outcome)) reasons.add(outcome.unchecked);
      else if (outcome.length > 0) this.addMarkers(found, rule, check, outcome);
    }
    this.byRule[index] = found.sort((a, b) => compareBoxes(a.bbox, b.bbox));
    this.unchecked[index] = [...reasons].map((reason) => ({ rule: rule.id, reason }));
  }

  finish(): Pick<Result, "violations" | "unchecked"> {
    const violations: Violation[] = [];
    for (const found of this.byRule) for (const violation of found) violations.push(violation);
    return { violations, unchecked: this.unchecked.flat() };
  }

  /** Of markers with one box, that with the least measured value stays. */
  private addMarkers(found: Violation[], rule: Rule, check: number, markers: Marker[]): void {
    const finder = this.finderFor(rule.checks[check]!);
    const { perMicron, perLayoutUnit } = this.units;
    const { id, severity } = rule;
    let last: Box | undefined;
    for (const { box, measured } of sorted(markers)) {
      if (last && compareBoxes(box, last) === 0) continue;
      if (++this.count > MAX_MARKERS) throw tooMany(this.drawing, rule);
      last = box;
      const bbox = divided(box, perMicron);
      const cell = finder.nameAt(divided(box, perLayoutUnit));
      found.push(
        measured === undefined
          ? { rule: id, severity, bbox, check, cell }
          : { rule: id, severity, bbox, check, measured, cell },
      );
    }
  }

  /** It looks at the layout's layers that the subjects of the check are derived from. */
  private finderFor(check: Primitive): CellFinder {
    const { layout, top, sources } = this.drawing;
    const layers = layersUnder(this.deck, subjectsOf(check))
      .flatMap((layer) => sources[layer]!)
      .sort((a, b) => a - b);
    let finder = this.finders.get(layers.join());
    if (!finder) this.finders.set(layers.join(), (finder = new CellFinder(layout, top, layers)));
    return finder;
  }
}

/** A radix sort by the lower left corners leaves little to compare. */
function sorted(markers: Marker[]): Marker[] {
  const records = new IntList(3 * markers.length);
  for (let k = 0; k < markers.length; k++) records.push3(markers[k]!.box[0], markers[k]!.box[1], k);
  const order = sortRecords(records.view(), 3, 2);
  return markers
    .map((_, k) => markers[order[3 * k + 2]!]!)
    .sort((a, b) => compareBoxes(a.box, b.box) || (a.measured ?? -1) - (b.measured ?? -1));
}

function compareBoxes(a: Box, b: Box): number {
  return a[0] - b[0] || a[1] - b[1] || a[2] - b[2] || a[3] - b[3];
}

/** Adding 0 turns -0 into 0. */
function divided(box: Box, by: number): Box {
  return [box[0] / by + 0, box[1] / by + 0, box[2] / by + 0, box[3] / by + 0];
}
