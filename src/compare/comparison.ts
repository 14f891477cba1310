// Matches the markers of a hand-written deck with the built-in checker's, rule by rule and by place.

import { boxIndex } from "../geometry/box-index.js";
import { grownBox } from "../geometry/boxes.js";
import type { IdMap } from "../handwritten/id-map.js";
import type { Findings } from "../handwritten/runner.js";
import { distanceOf } from "../ir/limits.js";
import { allUnchecked, type Bbox, type SortedResult, type Violation } from "../ir/result.js";
import type { Deck, Rule } from "../ir/types.js";
import type { CellIndex, Layout } from "../layout/model.js";
import { groupBy } from "../support/group.js";

/** A cell that both sides checked. `owners` gives the deck's layer for each layer of the layout. */
export interface ComparedCell {
  layout: Layout;
  top: CellIndex;
  owners: number[];
}

/** A marker that only one side has. */
export interface Difference {
  cell: ComparedCell;
  bbox: Bbox;
  /** For a marker of the hand-written deck. */
  category?: string;
  /** For one of rulec. It is made when asked for, as finding its cell takes time. */
  violation?: () => Violation;
}

export interface RuleComparison {
  /** A rule's id or, without `rule`, a category of the deck that stands for no rule. */
  id: string;
  rule?: Rule;
  /** The deck's names for it. There are none if the deck lacks it. */
  categories: Set<string>;
  /** Why rulec does not check it in full. */
  unchecked?: string;
  /** How many of rulec's markers the deck has too. */
  both: number;
  onlyRulec: Difference[];
  onlyDeck: Difference[];
}

type Side = Map<string, { bbox: Bbox; isMatched: boolean }[]>;

/** Sums up any number of cells. */
export class Comparer {
  readonly rules = new Map<string, RuleComparison>();
  /** The categories that stand for no rule. */
  readonly unknown = new Map<string, RuleComparison>();
  /** The categories with markers that the map or the choice of rules leaves out. */
  readonly leftOut = new Set<string>();
  /** For an unknown category, a rule that the deck lacks and whose markers lie where all of its own do. */
  readonly lookalikes = new Map<string, string>();

  /** `deck` has the chosen rules, while `idMap` knows them all. */
  constructor(
    private readonly deck: Deck,
    private readonly idMap: IdMap,
    private readonly keepsUnknown: boolean,
  ) {
    for (const rule of deck.rules) this.rules.set(rule.id, { ...emptyComparison(rule.id), rule });
  }

  add(cell: ComparedCell, result: SortedResult, findings: Findings): void {
    const theirs: Side = groupBy(
      findings.markers.map((marker) => ({ ...marker, isMatched: false })),
      ({ category }) => category,
    );
    const categories = new Set([...findings.categories, ...theirs.keys()]);
    for (const category of categories)
      for (const entry of this.entriesOf(category)) entry.categories.add(category);
    for (const { rule, reason } of allUnchecked(this.deck, result.unchecked))
      this.rules.get(rule)!.unchecked ??= reason;

    const slack = 1 / cell.layout.unitsPerMicron;
    for (const [id, found] of result.byRule) {
      const entry = this.rules.get(id)!;
      const ours = Array.from({ length: found.length }, (_, k) => found.shapeAt(k).bbox);
      const markers = [...entry.categories].flatMap((category) => theirs.get(category) ?? []);
      const reach = distanceOf(entry.rule!) / this.deck.unitsPerMicron + slack;
      const others = markers.map(({ bbox }) => bbox);
      const [isOursMatched, isTheirsMatched] = matched(ours, others, [slack, reach]);
      for (const [k, marker] of markers.entries()) marker.isMatched ||= isTheirsMatched[k]!;
      for (const [k, bbox] of ours.entries()) {
        if (isOursMatched[k]) entry.both++;
        else entry.onlyRulec.push({ cell, bbox, violation: () => found.at(k) });
      }
      if (entry.categories.size === 0) this.findLookalikes(id, ours, theirs, slack);
    }
    for (const [category, markers] of theirs) {
      const entries = this.entriesOf(category);
      // The marker of a category that checks several rules may belong to one that did not run.
      if (entries.length === 0 || entries.length < (this.idMap(category)?.length ?? 0)) {
        this.leftOut.add(category);
        continue;
      }
      for (const { bbox, isMatched } of markers)
        if (!isMatched) entries[0]!.onlyDeck.push({ cell, bbox, category });
    }
  }

  private entriesOf(category: string): RuleComparison[] {
    const ids = this.idMap(category);
    if (ids || !this.keepsUnknown) return (ids ?? []).flatMap((id) => this.rules.get(id) ?? []);
    if (!this.unknown.has(category)) this.unknown.set(category, emptyComparison(category));
    return [this.unknown.get(category)!];
  }

  private findLookalikes(id: string, ours: Bbox[], theirs: Side, slack: number): void {
    for (const [category, markers] of theirs) {
      if (!this.unknown.has(category) || this.lookalikes.has(category)) continue;
      const others = markers.map(({ bbox }) => bbox);
      if (matched(ours, others, [slack]).flat().every(Boolean)) this.lookalikes.set(category, id);
    }
  }
}

export function differs({ onlyRulec, onlyDeck }: RuleComparison): boolean {
  return onlyRulec.length + onlyDeck.length > 0;
}

function emptyComparison(id: string): RuleComparison {
  return { id, categories: new Set(), both: 0, onlyRulec: [], onlyDeck: [] };
}

/**
 * For each box of either list, whether the other has one within a distance. Each later distance
 * pairs only the boxes that are still alone, so a marker does not excuse the error next to its own.
 */
function matched(a: Bbox[], b: Bbox[], distances: number[]): [boolean[], boolean[]] {
  const [inA, inB] = [a.map(() => false), b.map(() => false)];
  for (const distance of distances) {
    const alone = [...b.keys()].filter((k) => !inB[k]);
    const near = boxIndex(alone.length, (k) => b[alone[k]!]!);
    for (const [k, box] of a.entries()) {
      if (inA[k]) continue;
      for (const other of near(grownBox(box, distance))) inA[k] = inB[alone[other]!] = true;
    }
  }
  return [inA, inB];
}
