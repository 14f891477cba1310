// Decides which of our rules a category of the audited deck checks, when that category flags legal
// patterns. One wrong value flags the patterns of many rules, and only its own rule should be
// blamed.

import { checkOf, needsOf } from "../../ir/describe.js";
import type { Deck } from "../../ir/types.js";
import { groupBy } from "../../support/group.js";
import type { Marker } from "../judge.js";
import { nodesOn } from "../reach.js";
import { covers, similarity, mentions, outlinedLayers } from "./marker-match.js";
import type { Observation } from "./observations.js";
import type { Suspect } from "./suspects.js";

/** A category that flags a pattern which breaks no rule. */
export interface FaultyCategory {
  /** The rules that it checks, the likeliest first. Empty if the source has no such check. */
  owners: string[];
  /** The markers that a wrong value explains, each with the rule of that value. */
  explained: Map<Marker, string>;
  /** Other rules that it also checks, and checks correctly. */
  serves: Set<string>;
  /** Whether the deck reports many rules under this one name. */
  isShared: boolean;
}

function isLegal({ isolated, trial }: Observation): boolean {
  return isolated && !trial.pattern.fires;
}

export function wrongCategories(observations: Observation[]): Set<string> {
  return new Set(
    observations.filter(isLegal).flatMap(({ markers }) => markers.map(({ name }) => name)),
  );
}

/** The least share of the patterns flagged by a suspect that the category must flag too. */
const FIT = 0.5;
/** A category that is the only one to catch this many other rules is shared by them. */
const MANY = 3;

export class Attribution {
  readonly faultyCategories = new Map<string, FaultyCategory>();
  private readonly wrong: Set<string>;
  private readonly failing: Map<string, Observation[]>;
  private readonly passing: Map<string, Observation[]>;

  constructor(
    private readonly deck: Deck,
    private readonly observations: Observation[],
    private readonly suspects: Suspect[],
  ) {
    const byRule = (some: Observation[]): Map<string, Observation[]> =>
      groupBy(some, ({ trial }) => trial.pattern.rule);
    this.failing = byRule(
      observations.filter(({ isolated, trial }) => isolated && trial.pattern.fires),
    );
    this.passing = byRule(observations.filter(isLegal));
    this.wrong = wrongCategories(observations);
    for (const name of this.wrong) this.faultyCategories.set(name, this.examine(name));
  }

  /** The share of a rule's passing patterns that a category flags at their spot. */
  alarms(name: string, rule: string, counts: (marker: Marker) => boolean = () => true): number {
    return share(this.passing.get(rule), ({ near }) =>
      near.some((one) => one.name === name && counts(one)),
    );
  }

  private hits(name: string, rule: string): number {
    return share(this.failing.get(rule), ({ near }) => near.some((marker) => marker.name === name));
  }

  /**
   * The share of a rule's failing patterns that this category catches while no better one does. A
   * category is better if it gives no false alarms, or is known to check that rule.
   */
  private needs(name: string, rule: string): number {
    const isBetter = ({ name: other }: Marker): boolean =>
      !this.wrong.has(other) || (this.faultyCategories.get(other)?.owners.includes(rule) ?? false);
    return share(
      this.failing.get(rule),
      ({ near }) => near.some((one) => one.name === name) && !near.some(isBetter),
    );
  }

  private examine(name: string): FaultyCategory {
    const faulty = this.fitValues(name);
    const { owners, explained } = faulty;
    const isOpen = (marker: Marker): boolean => marker.name === name && !explained.has(marker);
    const others = [...this.passing.keys()].filter((rule) => !owners.includes(rule));
    const served = others.filter(
      (rule) =>
        this.needs(name, rule) > 0 &&
        this.alarms(name, rule, isOpen) === 0 &&
        this.failing.get(rule)!.some(({ near }) => near.some(isOpen)),
    );
    const isShared = (faulty.isShared = served.length >= MANY);
    const needs = (rule: string): number => this.needs(name, rule);
    const told = served.filter((rule) => needs(rule) >= FIT || !this.isRedundant(name, rule));
    faulty.serves = new Set(isShared ? served : told);

    // A check of the wrong kind, such as one that ignores nets, gets most of its rule's patterns
    // right.
    for (const rule of others) {
      const alarms = this.alarms(name, rule, isOpen);
      // So does a check on unmerged shapes. Another rule's value may explain its markers at the
      // seams, so explained markers count here too.
      const allAlarms = this.alarms(name, rule);
      const isOnlyCatch = needs(rule) === 1 && allAlarms > 0 && allAlarms < 1;
      if (isOnlyCatch || (alarms > 0 && alarms <= FIT && needs(rule) >= FIT)) owners.push(rule);
    }
    if (owners.length > 0) return faulty;

    const named = others.filter((rule) => mentions(name, rule) && this.hits(name, rule) > 0);
    const flagged = others.filter((rule) => this.alarms(name, rule) > 0);
    const likeliest = isShared
      ? [flagged, served]
      : [told.filter((rule) => this.couldCheck(name, rule)), named];
    owners.push(...likeliest.flatMap((rules) => best(rules, needs) ?? []).slice(0, 1));
    // A check that the source does not have catches nothing for its rules.
    if (owners.length === 0) faulty.serves.clear();
    return faulty;
  }

  /**
   * Whether every legal pattern that a category flags has the layers that a rule needs. If not, the
   * category checks something else, which that rule's failing patterns only happen to have.
   */
  private couldCheck(name: string, id: string): boolean {
    const { checks } = this.deck.rules.find((rule) => rule.id === id)!;
    return this.observations
      .filter((one) => isLegal(one) && one.markers.some((marker) => marker.name === name))
      .every(({ trial }) => {
        const possible = nodesOn(this.deck, trial.pattern.shapes);
        return checks.some((check) => needsOf(check).every((node) => possible[node]));
      });
  }

  /** Whether better categories catch most of what this one catches of a rule. */
  private isRedundant(name: string, rule: string): boolean {
    return this.failing.has(rule) && this.needs(name, rule) <= FIT * this.hits(name, rule);
  }

  /** Picks the wrong value that explains the most false markers, and repeats for those that are left. */
  private fitValues(name: string): FaultyCategory {
    const faulty: FaultyCategory = {
      owners: [],
      explained: new Map(),
      serves: new Set(),
      isShared: false,
    };
    const marked = this.observations.flatMap((observation) =>
      observation.markers.flatMap((marker) =>
        marker.name === name ? { ...observation, marker } : [],
      ),
    );
    const flagged = new Set(marked.map(({ trial }) => trial));
    const outlined = outlinedLayers(marked.filter(isLegal));
    const fitting = this.suspects
      .filter(({ outlines }) => !outlined.length || outlined.some((id) => outlines.includes(id)))
      .filter(({ rule }) => !this.passing.has(rule) || this.alarms(name, rule) > 0)
      .map((suspect) => ({
        ...suspect,
        fit: share([...suspect.marks.keys()], (trial) => flagged.has(trial)),
      }))
      .filter(({ fit }) => fit >= FIT);
    const hasOwnRule = [...this.passing.keys()].some(
      (rule) =>
        this.alarms(name, rule) === 0 && (this.needs(name, rule) >= FIT || mentions(name, rule)),
    );

    for (;;) {
      const open = marked.filter((one) => isLegal(one) && !faulty.explained.has(one.marker));
      const chosen = best(
        fitting,
        (suspect) => {
          // A rule that never fails alone may or may not have a check of its own.
          const need = this.failing.has(suspect.rule) ? this.needs(name, suspect.rule) : FIT / 2;
          const covered = open.filter(({ trial, marker }) => covers(suspect, trial, marker));
          // The remaining markers may still be the first rule's. So a second rule is blamed only if
          // this category is what catches its failing patterns.
          const isShown =
            !this.passing.has(suspect.rule) ||
            covered.some(({ trial }) => trial.pattern.rule === suspect.rule);
          if (!isShown || (faulty.owners.length > 0 && need < FIT)) return 0;
          const alike = covered.reduce((sum, { trial, marker }) => {
            const marks = suspect.marks.get(trial)!;
            return sum + Math.max(...marks.map((box) => similarity(box, marker.box)));
          }, 0);
          // A rule that has a right check is blamed for a second one only on good grounds.
          // Any check may mark the whole of a small shape, so only the markers of gaps count as
          // grounds.
          const isOfGaps = ["gap", "overhang"].includes(checkOf(suspect.check).marks);
          const isLikely =
            (isOfGaps && alike >= FIT * covered.length) || mentions(name, suspect.rule);
          const isRedundant = need === 0 || (hasOwnRule && this.isRedundant(name, suspect.rule));
          if (isRedundant && !isLikely) return 0;
          // If the patterns fit both kinds of enclosure, a mistake in the plain kind is likelier.
          const prior = suspect.check.kind === "oppositeEnclosure" ? 3 / 4 : 1;
          return (
            prior * (alike + covered.length / 2) * suspect.fit ** 2 * (1 + Math.min(1, need / FIT))
          );
        },
        0,
      );
      if (!chosen) return faulty;
      // The deck's value may lie between two that were tried.
      const kin = fitting.filter(({ check }) => check === chosen.check);
      const partners = kin
        .flatMap((one) => one.partners)
        .filter((rule) => this.alarms(name, rule) > 0 && this.needs(name, rule) > 0);
      faulty.owners = [...new Set([...faulty.owners, chosen.rule, ...partners])];
      for (const { trial, marker } of marked) {
        if (faulty.explained.has(marker) || !kin.some((one) => covers(one, trial, marker)))
          continue;
        faulty.explained.set(marker, chosen.rule);
      }
    }
  }
}

function share<T>(items: T[] = [], test: (item: T) => boolean): number {
  return items.length > 0 ? items.filter(test).length / items.length : 0;
}

/** The first of the items with the highest score above a floor. */
function best<T>(items: T[], scoreOf: (item: T) => number, floor = -Infinity): T | undefined {
  let [chosen, highest]: [T | undefined, number] = [undefined, floor];
  for (const item of items) {
    const score = scoreOf(item);
    if (score > highest) [chosen, highest] = [item, score];
  }
  return chosen;
}
