// Draws a construction, and what the other rules ask for around it: a via gets its metals, and a gate
// its end caps and implant. It is a best-first search over the remedies of whatever is still wrong.

import type { Check, Deck, LayerId, Rule } from "../ir/types.js";
import type { Construction } from "./construction.js";
import {
  type Area,
  areaOf,
  extentOf,
  isEmpty,
  NOTHING,
  polygonsOf,
  sizeOf,
} from "./sketch/area.js";
import { touches } from "./sketch/boxes.js";
import type { Fault } from "./sketch/fault.js";
import { faultsOf, isPossible, needsNeighbours } from "./sketch/faults.js";
import { Memory } from "./sketch/memory.js";
import type { Need } from "./sketch/needs.js";
import { Sketch } from "./sketch/sketch.js";
import { anyWayTo, isMet } from "./sketch/ways.js";

export interface Completed {
  sketch: Sketch;
  /** The other rules that it breaks. */
  also: string[];
  /** One for each of those, and a half if another check of its own rule fires too. */
  flaws: number;
}

export interface Task extends Pick<Construction, "fires" | "claims" | "spot" | "tighter"> {
  rule: Rule;
  /** The checks that are meant to fire, if the pattern fails. */
  checks: Check[];
  start?: Sketch;
  /** Refuses an edit. */
  allows?: (sketch: Sketch) => boolean;
}

export interface Effort {
  /** How many sketches a search looks at. */
  tries: number;
  /** How many of them in a row may be no better than an earlier one. */
  patience: number;
  /** How many searches. After each that fails, the rule that was most in the way is waived. */
  rounds: number;
}

/** A sketch that breaks more rules is a part of a device that the search cannot draw. More effort is wasted on it. */
export const MOST_FLAWS = 4;

/** What decides which layers a figure is on comes first, and distances between finished shapes last. */
const ORDER: Check["kind"][] = [
  ...(["size", "empty", "extension", "rectangle", "enclosure", "oppositeEnclosure"] as const),
  ...(["box", "minLength", "edgeLength", "area", "width", "measure", "maxMeasure"] as const),
  ...(["space", "separation", "netSpace", "partSpace"] as const),
];

interface State {
  sketch: Sketch;
  unmet: Need[];
  faults: { rule: string; fault: Fault }[];
  /** The claims hold, and the rule's own verdict is the meant one. */
  isSound: boolean;
  cost: number;
  depth: number;
  next?: Generator<Sketch, void, void>;
}

export class Completer {
  private readonly checks: { rule: Rule; check: Check; isFar: boolean }[];
  private readonly relevant = new Memory<Completer["checks"]>();

  constructor(readonly deck: Deck) {
    const rank = ({ kind }: Check): number => ORDER.indexOf(kind);
    this.checks = deck.rules
      .flatMap((rule) =>
        rule.checks.map((check) => ({ rule, check, isFar: needsNeighbours(check) })),
      )
      .sort((a, b) => rank(a.check) - rank(b.check));
  }

  /** The first clean sketch, else that which breaks the fewest other rules. `waived` ones are not mended. */
  complete(task: Task, effort: Effort, waived: string[] = []): Completed | undefined {
    // It costs little to find out whether the construction can be drawn at all.
    const own = this.checks.filter(({ rule }) => rule === task.rule);
    const bare = this.search(task, effort, [], own).best;
    if (!bare) return undefined;
    const plainest = completedOf(task, this.judge(task, bare.sketch, 0, []));
    return this.surrounded(task, effort, waived, plainest);
  }

  private surrounded(task: Task, effort: Effort, waived: string[], known: Completed): Completed {
    const { best: rough = known, obstacle } = this.search(task, effort, waived);
    const found = this.tidied(task, rough);
    const best = found.flaws <= known.flaws || isWithin(found, waived) ? found : known;
    if (isWithin(best, waived) || best.flaws > MOST_FLAWS) return best;
    if (effort.rounds === 1 || obstacle === undefined) return best;
    const rest = { ...effort, rounds: effort.rounds - 1 };
    const other = this.surrounded(task, rest, [...waived, obstacle], best);
    return other.flaws <= best.flaws ? other : best;
  }

  /** Plainer surroundings where they do as well, since a foreign deck may read odd ones differently. */
  private tidied(task: Task, rough: Completed): Completed {
    let best = rough;
    const attempt = (layer: LayerId, area: Area): void => {
      const sketch = best.sketch.with(layer, area);
      const state = this.judge(task, sketch, 0, []);
      const found = completedOf(task, state);
      const isNoWorse =
        found.flaws <= best.flaws && found.also.every((id) => best.also.includes(id));
      if (state.isSound && isNoWorse && (task.allows?.(sketch) ?? true)) best = found;
    };
    for (const layer of rough.sketch.layers()) {
      const area = best.sketch.on(layer);
      const squared = areaOf(...polygonsOf(area).map(extentOf));
      if (sizeOf(squared) > sizeOf(area)) attempt(layer, squared);
      if (best.flaws > 0 && !isEmpty(area)) attempt(layer, NOTHING);
    }
    return best;
  }

  private search(
    task: Task,
    { tries, patience }: Effort,
    waived: string[],
    checks?: Completer["checks"],
  ): { best?: Completed; obstacle?: string } {
    const open: State[] = [];
    const seen = new Set<string>();
    const blame = new Map<string, number>();
    let best: Completed | undefined;
    let sketch: Sketch | undefined = task.start ?? new Sketch(this.deck);
    let [lowest, lastGain] = [Infinity, 0];
    for (let depth = 0; seen.size < Math.min(tries, lastGain + patience);) {
      const key = sketch?.key();
      if (sketch && !seen.has(key!) && (task.allows?.(sketch) ?? true)) {
        seen.add(key!);
        const state = this.judge(task, sketch, depth, waived, checks);
        const left = state.cost - COST.edit * depth;
        if (left < lowest - 1e-9) [lowest, lastGain] = [left, seen.size];
        const found = completedOf(task, state);
        const pending = state.faults.filter(({ rule }) => !waived.includes(rule));
        if (state.isSound && pending.length === 0) return { best: found };
        if (state.isSound && (!best || found.flaws < best.flaws)) best = found;

        const [unmet] = state.unmet;
        const [first] = pending;
        if (!unmet && first && first.rule !== task.rule.id) {
          blame.set(first.rule, (blame.get(first.rule) ?? 0) + 1);
        }
        state.next = anyWayTo(sketch, unmet ? [[unmet]] : (first?.fault.remedies() ?? []));
        open.push(state);
      }
      if (open.length === 0) break;
      const parent = open.reduce((a, b) => (b.cost <= a.cost ? b : a));
      sketch = parent.next!.next().value ?? undefined;
      if (!sketch) open.splice(open.indexOf(parent), 1);
      parent.cost += COST.retry;
      depth = parent.depth + 1;
    }
    const obstacle = [...blame].sort((a, b) => b[1] - a[1])[0]?.[0];
    return { ...(best && { best }), ...(obstacle !== undefined && { obstacle }) };
  }

  private checksOn(sketch: Sketch): Completer["checks"] {
    const possible = sketch.possible();
    return this.relevant.recall([possible], () =>
      this.checks.filter(({ check }) => isPossible(check, possible)),
    );
  }

  private judge(
    task: Task,
    sketch: Sketch,
    depth: number,
    waived: string[],
    checks = this.checksOn(sketch),
  ): State {
    const unmet = task.claims.filter((need) => !isMet(sketch, need));
    const faults: State["faults"] = [];
    let [fired, strays] = [false, 0];
    let cost = COST.claim * unmet.length + COST.edit * depth;
    for (const { rule, check, isFar } of checks) {
      if (isFar && rule !== task.rule) continue;
      let found = faultsOf(check, sketch);
      if (found.length === 0) continue;
      if (rule === task.rule) {
        const stray = found.filter(({ box }) => !task.fires || !touches(box, task.spot));
        strays += stray.length;
        // A sibling check that fires at the spot would hide the loss of this one, so it is mended too.
        if (task.checks.includes(check)) {
          fired ||= stray.length < found.length;
          found = stray;
        }
      }
      for (const fault of found) faults.push({ rule: rule.id, fault });
      if (found.length > 0 && !waived.includes(rule.id))
        cost += COST.check + COST.fault * found.length;
    }
    const isTight = (): boolean =>
      !task.tighter || faultsOf(task.tighter, sketch).some(({ box }) => touches(box, task.spot));
    const isSound = unmet.length === 0 && fired === task.fires && strays === 0 && isTight();
    return { sketch, unmet, faults, isSound, cost, depth };
  }
}

function completedOf(task: Task, { sketch, faults }: State): Completed {
  const broken = new Set(faults.map(({ rule }) => rule));
  const also = [...broken].filter((id) => id !== task.rule.id);
  return { sketch, also, flaws: (also.length + broken.size) / 2 };
}

export function isWithin({ also, flaws }: Completed, waived: string[]): boolean {
  return flaws === also.length && also.every((id) => waived.includes(id));
}

/** Tuned on the shipped technologies. They decide only how soon a sketch is found. */
const COST = { claim: 3, check: 0.4, fault: 0.3, edit: 0.1, retry: 0.7 };
