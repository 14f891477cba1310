// One layout for all density rules: a strip of legal fill, in which one window for each pattern has its
// bars narrowed or widened until it is at the limit, or one grid step of one bar past it.

import type { CheckOf, Deck, NodeId, Rule, Shape } from "../ir/types.js";
import { gcd } from "../support/numbers.js";
import type { Completer } from "./complete.js";
import { type Fill, fillFor } from "./fill.js";
import type { Box, Pattern } from "./pattern.js";
import { and, areaOf, sizeOf } from "./sketch/area.js";
import { boundsOf, cornersOf, roundDown, roundUp, sideOf } from "./sketch/boxes.js";
import { brokenRules } from "./sketch/faults.js";
import { sketchOf } from "./sketch/sketch.js";

interface Limit {
  rule: Rule;
  check: CheckOf<"density">;
  share: number;
}

/** A window with more periods than this has no patterns. */
const MOST_PERIODS = 200;

export function densityPatterns(completer: Completer): Pattern[] {
  const { deck } = completer;
  const limits = deck.rules.flatMap((rule) =>
    rule.checks.flatMap((check): Limit[] =>
      check.kind === "density"
        ? [{ rule, check, share: check.ratio.numerator / check.ratio.denominator }]
        : [],
    ),
  );
  const period = limits.flatMap(({ check }) => [check.window, check.step]).reduce(gcd, 0);
  const largest = Math.max(0, ...limits.map(({ check }) => check.window));
  if (limits.length === 0 || largest / period > MOST_PERIODS) return [];

  const fills = new Map<NodeId, Fill | undefined>();
  for (const { rule, check } of limits) {
    const usual = usualShare(limits, check.layer);
    if (!fills.has(check.layer))
      fills.set(check.layer, fillFor(completer, rule, check.layer, usual, period));
  }
  const strip = new Strip(deck, fills, period, roundUp(largest, deck.grid));

  // Far enough apart that no window holds parts of two.
  let left = 0;
  const patterns = limits.flatMap((limit) =>
    [false, true].flatMap((fires) => {
      left = roundUp(left + largest, limit.check.step);
      const pattern = strip.patternAt(left, limit, fires, limits);
      left += limit.check.window;
      return pattern ?? [];
    }),
  );
  strip.fillUpTo(left + largest + period);
  return patterns;
}

/** Between the tightest limits on a layer. */
function usualShare(limits: Limit[], layer: NodeId): number {
  const shares = (bound: string): number[] =>
    limits
      .filter(({ check }) => check.layer === layer && check.bound === bound)
      .map(({ share }) => share);
  const [least, most] = [Math.max(0, ...shares("min")), Math.min(1, ...shares("max"))];
  return Math.min((least + most) / 2, shares("max").length > 0 ? 1 : (least * 4) / 3);
}

class Strip {
  private readonly scene: Shape[] = [];
  private filled = 0;

  constructor(
    private readonly deck: Deck,
    private readonly fills: Map<NodeId, Fill | undefined>,
    private readonly period: number,
    private readonly height: number,
  ) {}

  fillUpTo(right: number): void {
    for (const node of this.fills.keys())
      this.scene.push(...this.shapesOf(node, this.barsOf(node, right)));
    this.filled = right;
  }

  patternAt(left: number, limit: Limit, fires: boolean, all: Limit[]): Pattern | undefined {
    const { deck } = this;
    const { rule, check, share } = limit;
    const spot: Box = [left, 0, left + check.window, check.window];
    this.fillUpTo(left);
    if (!this.fills.get(check.layer)) return undefined;

    const rest = [...this.fills.keys()]
      .filter((node) => node !== check.layer)
      .flatMap((node) => this.shapesOf(node, this.barsOf(node, spot[2])));
    const present = sizeOf(and(sketchOf(deck, rest)!.at(check.layer), areaOf(spot)));
    const bars = this.resized(this.barsOf(check.layer, spot[2]), spot, check, present, fires);
    const clashes = all.filter(
      (other) => other !== limit && breaks(other, limit, usualShare(all, check.layer)),
    );
    if (!bars || (!fires && clashes.some((other) => other.rule === rule))) return undefined;

    const shapes = [...rest, ...this.shapesOf(check.layer, bars)];
    this.scene.push(...shapes);
    this.filled = spot[2];
    const near = shapes.filter(({ points }) => boundsOf(points)[0] < left + 2 * this.period);
    const also = [...clashes.map((other) => other.rule.id), ...brokenRules(sketchOf(deck, near)!)];
    const bound = `${check.bound === "min" ? "at least" : "at most"} ${Number((100 * share).toFixed(6))}%`;
    const prefix =
      rule.checks.length > 1 ? `check ${rule.checks.findIndex((c) => c === check) + 1}: ` : "";
    return {
      rule: rule.id,
      name: `${prefix}a window of ${bound}, ${fires ? "one step past" : "at the limit"}`,
      fires,
      origin: "derived",
      shapes,
      spot,
      dimension: [left, check.window / 2, spot[2], check.window / 2],
      also: [...new Set(also)].filter((id) => id !== rule.id),
      scene: this.scene,
    };
  }

  /** Shares out among a window's bars the width that its limit asks for. Above it they stay as they were. */
  private resized(
    bars: Box[],
    window: Box,
    check: CheckOf<"density">,
    present: number,
    fires: boolean,
  ): Box[] | undefined {
    const { grid } = this.deck;
    const inside = bars.filter((bar) => bar[1] < window[3]);
    const tall = Math.min(sideOf(inside[0]!, 1), check.window);
    const area = (check.window ** 2 * check.ratio.numerator) / check.ratio.denominator - present;
    const [round, past] = check.bound === "min" ? [roundUp, -1] : [roundDown, 1];
    const steps = round(area / tall, grid) / grid + (fires ? past : 0);
    if (steps < inside.length || Math.ceil(steps / inside.length + 1) * grid > this.period)
      return undefined;
    const top = roundUp(window[3], grid);
    return bars.flatMap((bar): Box[] => {
      const at = inside.indexOf(bar);
      if (at < 0) return [bar];
      const width = Math.floor((steps + at) / inside.length) * grid;
      const above: Box[] = bar[3] > top ? [[bar[0], top, bar[2], bar[3]]] : [];
      return [[bar[0], bar[1], bar[0] + width, Math.min(bar[3], top)], ...above];
    });
  }

  private barsOf(node: NodeId, right: number): Box[] {
    return Array.from(
      { length: (right - this.filled) / this.period },
      (_, column) =>
        this.fills.get(node)?.bars(this.filled + column * this.period, this.height) ?? [],
    ).flat();
  }

  private shapesOf(node: NodeId, bars: Box[]): Shape[] {
    const fill = this.fills.get(node)!;
    return bars.flatMap((bar) => [
      ...fill.layers.map((layer) => ({ layer, points: cornersOf(bar) })),
      ...fill.surroundings(bar),
    ]);
  }
}

/** Whether a window at one limit, amid the usual fill, is past another. */
function breaks(other: Limit, { check, share }: Limit, usual: number): boolean {
  if (other.check.layer !== check.layer) return false;
  const seen = usual + (share - usual) * Math.min(1, (check.window / other.check.window) ** 2);
  return other.check.bound === "min" ? seen <= other.share : seen >= other.share;
}
