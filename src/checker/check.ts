import type { Box } from "../geometry/boxes.js";
import { Inexact } from "../geometry/cutout.js";
import { MAX_COORDINATE, OutOfRange } from "../geometry/edges.js";
import { layersUnder, subjectsOf } from "../ir/graph.js";
import type { Result, Violation } from "../ir/result.js";
import { schedule } from "../ir/schedule.js";
import type { Deck, Primitive, Rule } from "../ir/types.js";
import type { CellIndex, LayerIndex, Layout } from "../layout/model.js";
import { UserError } from "../support/errors.js";
import { CellFinder } from "./cells.js";
import { Context, type Outcome } from "./context.js";
import { Drawing } from "./drawing.js";
import type { Marker } from "./plane.js";
import { runCheck } from "./primitives.js";
import { planTiles } from "./tiles/plan.js";
import { type Units, unitsFor } from "./units.js";
import { WholePlane } from "./whole.js";

export interface CheckOptions {
  /** Called before the first rule and after each. */
  onProgress?: (done: number, total: number) => void;
  /** The most threads to use. The default is one for each core. */
  jobs?: number | undefined;
  /**
   * For tests, as it changes no result: "none" checks each layer whole, and a number cuts any layout
   * into tiles with about that side in microns.
   */
  tiles?: "none" | number;
}

/** Runs all of a deck's rules on a cell. Rules that are `unchecked` are the caller's to list. */
export function checkLayout(
  deck: Deck,
  layout: Layout,
  top: CellIndex,
  options: CheckOptions = {},
): Result {
  const units = unitsFor(deck, layout, top);
  try {
    return new Run(deck, layout, top, units, options).finish();
  } catch (error) {
    if (!(error instanceof OutOfRange)) throw error;
    throw new UserError(
      `${layout.name}: the layout, or a layer grown from it, reaches over ` +
        `${Math.floor(MAX_COORDINATE / units.perMicron)} um from the origin, which is too far ` +
        `for the unit of 1/${units.perMicron} um that it shares with the rules`,
    );
  }
}

class Run {
  private readonly drawing: Drawing;
  private readonly steps;
  private readonly finders = new Map<string, CellFinder>();
  private readonly whole: Context;
  private readonly tiled?: Context;

  constructor(
    private readonly deck: Deck,
    private readonly layout: Layout,
    private readonly top: CellIndex,
    private readonly units: Units,
    private readonly options: CheckOptions,
  ) {
    const drawing = (this.drawing = new Drawing(deck, layout, top, units.perLayoutUnit));
    this.steps = schedule(deck);
    this.whole = new Context(deck, drawing, units, new WholePlane(drawing), this.steps);
    const plane =
      options.tiles === "none" ? undefined : planTiles(deck, drawing, units, options.tiles);
    if (plane) this.tiled = new Context(deck, drawing, units, plane, this.steps);
  }

  finish(): Result {
    const { onProgress } = this.options;
    const top = this.layout.cells[this.top]!.name;
    const result: Result = { top, violations: [], unchecked: [], notes: this.drawing.notes };
    onProgress?.(0, this.steps.length);
    for (const [index, step] of this.steps.entries()) {
      this.runRule(step.rule, result);
      this.whole.layers.release(step);
      this.tiled?.layers.release(step);
      onProgress?.(index + 1, this.steps.length);
    }
    return result;
  }

  private runCheck(check: Primitive): Outcome {
    try {
      if (this.tiled) return runCheck(check, this.tiled);
    } catch (error) {
      if (!(error instanceof Inexact)) throw error;
    }
    return runCheck(check, this.whole);
  }

  private runRule(rule: Rule, result: Result): void {
    const reasons = new Set<string>();
    const found = rule.checks.flatMap((check, index) => {
      const outcome = this.runCheck(check);
      if (Array.isArray(outcome)) return this.violationsOf(rule, index, outcome);
      reasons.add(outcome.unchecked);
      return [];
    });
    found.sort((a, b) => compareBoxes(a.bbox, b.bbox));
    for (const violation of found) result.violations.push(violation);
    for (const reason of reasons) result.unchecked.push({ rule: rule.id, reason });
  }

  /** Of markers with one box, that with the least measured value stays. */
  private violationsOf(rule: Rule, check: number, markers: Marker[]): Violation[] {
    if (markers.length === 0) return [];
    const finder = this.finderFor(rule.checks[check]!);
    const { perMicron, perLayoutUnit } = this.units;
    return markers
      .sort((a, b) => compareBoxes(a.box, b.box) || (a.measured ?? -1) - (b.measured ?? -1))
      .filter((marker, k) => k === 0 || compareBoxes(marker.box, markers[k - 1]!.box) !== 0)
      .map(({ box, measured }) => ({
        rule: rule.id,
        severity: rule.severity,
        bbox: divided(box, perMicron),
        check,
        ...(measured !== undefined && { measured }),
        cell: finder.nameAt(divided(box, perLayoutUnit)),
      }));
  }

  private finderFor(check: Primitive): CellFinder {
    const layers = this.sourcesOf(check);
    let finder = this.finders.get(layers.join());
    if (!finder) {
      finder = new CellFinder(this.layout, this.top, layers);
      this.finders.set(layers.join(), finder);
    }
    return finder;
  }

  /** The layout's layers that the subjects of a check are derived from. */
  private sourcesOf(check: Primitive): LayerIndex[] {
    const layers = layersUnder(this.deck, subjectsOf(check));
    return layers.flatMap((layer) => this.drawing.sources[layer]!).sort((a, b) => a - b);
  }
}

function compareBoxes(a: Box, b: Box): number {
  return a[0] - b[0] || a[1] - b[1] || a[2] - b[2] || a[3] - b[3];
}

/** Adding 0 turns -0 into 0. */
function divided([left, bottom, right, top]: Box, by: number): Box {
  return [left / by + 0, bottom / by + 0, right / by + 0, top / by + 0];
}
