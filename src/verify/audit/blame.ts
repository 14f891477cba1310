// Finds whose a category is that flags passing patterns. One wrong value flags the patterns of many
// rules, and those rules must not take the blame.

import { groupBy } from "../../support/group.js";
import type { Marker } from "../judge.js";
import { covers, likeness, mentions, outlinedLayers } from "./clues.js";
import type { Sighting } from "./sightings.js";
import type { Suspect } from "./suspects.js";

/** A category that flags a pattern which breaks no rule. */
export interface Culprit {
  /** The rules whose check it is, the likeliest first. None if the source has no such check. */
  owners: string[];
  /** Its markers that a wrong value accounts for, with that value's rule. */
  explained: Map<Marker, string>;
  /** The other rules that it gets right. */
  serves: Set<string>;
  /** Whether the deck reports many rules under this one name. */
  isCommon: boolean;
}

export function isClean({ pure, trial }: Sighting): boolean {
  return pure && !trial.pattern.fires;
}

export function wrongCategories(sightings: Sighting[]): Set<string> {
  return new Set(
    sightings.filter(isClean).flatMap(({ markers }) => markers.map(({ name }) => name)),
  );
}

/** A suspect must be right about this share of the patterns that it says are flagged. */
const FIT = 0.5;
/** A category that alone catches this many more rules is a common one. */
const MANY = 3;

export class Inquiry {
  readonly culprits = new Map<string, Culprit>();
  private readonly wrong: Set<string>;
  private readonly failing: Map<string, Sighting[]>;
  private readonly passing: Map<string, Sighting[]>;

  constructor(
    private readonly sightings: Sighting[],
    private readonly suspects: Suspect[],
  ) {
    const byRule = (some: Sighting[]): Map<string, Sighting[]> =>
      groupBy(some, ({ trial }) => trial.pattern.rule);
    this.failing = byRule(sightings.filter(({ pure, trial }) => pure && trial.pattern.fires));
    this.passing = byRule(sightings.filter(isClean));
    this.wrong = wrongCategories(sightings);
    for (const name of this.wrong) this.culprits.set(name, this.examine(name));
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

  /** The share of a rule's failing patterns that a category catches, and no better one does. */
  private needs(name: string, rule: string): number {
    const isBetter = ({ name: other }: Marker): boolean =>
      !this.wrong.has(other) || (this.culprits.get(other)?.owners.includes(rule) ?? false);
    return share(
      this.failing.get(rule),
      ({ near }) => near.some((one) => one.name === name) && !near.some(isBetter),
    );
  }

  private examine(name: string): Culprit {
    const culprit = this.fitValues(name);
    const { owners, explained } = culprit;
    const isOpen = (marker: Marker): boolean => marker.name === name && !explained.has(marker);
    const others = [...this.passing.keys()].filter((rule) => !owners.includes(rule));
    const served = others.filter(
      (rule) =>
        this.needs(name, rule) > 0 &&
        this.alarms(name, rule, isOpen) === 0 &&
        this.failing.get(rule)!.some(({ near }) => near.some(isOpen)),
    );
    const isCommon = (culprit.isCommon = served.length >= MANY);
    const needs = (rule: string): number => this.needs(name, rule);
    const told = served.filter((rule) => needs(rule) >= FIT || !this.isSpare(name, rule));
    culprit.serves = new Set(isCommon ? served : told);

    // A check of the wrong kind, as one that ignores nets, tells its rule's patterns apart but for a few.
    for (const rule of others) {
      const alarms = this.alarms(name, rule, isOpen);
      // So does one on unmerged shapes, whose markers at the seams another rule's value explains too.
      const allAlarms = this.alarms(name, rule);
      const isOnlyCatch = needs(rule) === 1 && allAlarms > 0 && allAlarms < 1;
      if (isOnlyCatch || (alarms > 0 && alarms <= FIT && needs(rule) >= FIT)) owners.push(rule);
    }
    if (owners.length > 0) return culprit;

    const named = others.filter((rule) => mentions(name, rule) && this.hits(name, rule) > 0);
    const flagged = others.filter((rule) => this.alarms(name, rule) > 0);
    const likeliest = isCommon ? [flagged, served] : [told, named];
    owners.push(...likeliest.flatMap((rules) => best(rules, needs) ?? []).slice(0, 1));
    return culprit;
  }

  /** Whether better categories catch most of what this one catches of a rule. */
  private isSpare(name: string, rule: string): boolean {
    return this.failing.has(rule) && this.needs(name, rule) <= FIT * this.hits(name, rule);
  }

  /** Takes the wrong value that accounts for the most false markers, and again for those left. */
  private fitValues(name: string): Culprit {
    const culprit: Culprit = {
      owners: [],
      explained: new Map(),
      serves: new Set(),
      isCommon: false,
    };
    const marked = this.sightings.flatMap((sighting) =>
      sighting.markers.flatMap((marker) => (marker.name === name ? { ...sighting, marker } : [])),
    );
    const flagged = new Set(marked.map(({ trial }) => trial));
    const outlined = outlinedLayers(marked.filter(isClean));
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
      const open = marked.filter((one) => isClean(one) && !culprit.explained.has(one.marker));
      const chosen = best(
        fitting,
        (suspect) => {
          // A rule that never fails alone may or may not have a check of its own.
          const need = this.failing.has(suspect.rule) ? this.needs(name, suspect.rule) : FIT / 2;
          const covered = open.filter(({ trial, marker }) => covers(suspect, trial, marker));
          // What is left over may be the first rule's still, so another must be in need of the category.
          const isShown =
            !this.passing.has(suspect.rule) ||
            covered.some(({ trial }) => trial.pattern.rule === suspect.rule);
          if (!isShown || (culprit.owners.length > 0 && need < FIT)) return 0;
          const alike = covered.reduce((sum, { trial, marker }) => {
            const marks = suspect.marks.get(trial)!;
            return sum + Math.max(...marks.map((box) => likeness(box, marker.box)));
          }, 0);
          // A rule that has a right check is blamed for a second one only on good grounds.
          // A marker that is all of a small shape is alike for any check.
          const isOfGaps = "min" in suspect.check && suspect.check.kind !== "width";
          const isLikely =
            (isOfGaps && alike >= FIT * covered.length) || mentions(name, suspect.rule);
          const isSpare = need === 0 || (hasOwnRule && this.isSpare(name, suspect.rule));
          if (isSpare && !isLikely) return 0;
          // Where the patterns cannot tell, a slip in a plain enclosure is likelier.
          const prior = suspect.check.kind === "oppositeEnclosure" ? 3 / 4 : 1;
          return (
            prior * (alike + covered.length / 2) * suspect.fit ** 2 * (1 + Math.min(1, need / FIT))
          );
        },
        0,
      );
      if (!chosen) return culprit;
      // The deck's value may lie between two that were tried.
      const kin = fitting.filter(({ check }) => check === chosen.check);
      const partners = kin
        .flatMap((one) => one.partners)
        .filter((rule) => this.alarms(name, rule) > 0 && this.needs(name, rule) > 0);
      culprit.owners = [...new Set([...culprit.owners, chosen.rule, ...partners])];
      for (const { trial, marker } of marked) {
        if (culprit.explained.has(marker) || !kin.some((one) => covers(one, trial, marker)))
          continue;
        culprit.explained.set(marker, chosen.rule);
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
