// The values that a deck's rules set for one shape.

import type { Check, Deck, LayerId, NodeId, Rule } from "../../ir/types.js";
import { gcd } from "../../support/numbers.js";
import { materialsOf, sceneOf, type Scene } from "./scene.js";

export interface Source {
  rule: Rule;
  check: Check;
}

/** A value, and the checks that it satisfies. */
export interface Limit {
  value: number;
  sources: Source[];
}

/** A check's value, if the check is one of those sought. */
type Reading = (check: Check) => number | false;

export class Limits {
  readonly materials: LayerId[][];
  readonly sources: Source[];
  private readonly scenes = new Map<string, Scene>();

  constructor(
    readonly deck: Deck,
    rules: Rule[],
  ) {
    this.materials = materialsOf(deck);
    this.sources = rules.flatMap((rule) => rule.checks.map((check) => ({ rule, check })));
  }

  scene(drawn: LayerId[], width = 0): Scene {
    const key = `${drawn.join()} ${width}`;
    if (!this.scenes.has(key))
      this.scenes.set(key, sceneOf(this.deck, this.materials, drawn, width));
    return this.scenes.get(key)!;
  }

  /** The strictest of the values read, which `pick` chooses. */
  strictest(read: Reading, pick: (...values: number[]) => number = Math.max): Limit | undefined {
    const sources = this.sources.filter(({ check }) => read(check) !== false);
    if (sources.length === 0) return undefined;
    return { value: pick(...sources.map(({ check }) => read(check) as number)), sources };
  }

  width(scene: Scene, layer: LayerId): Limit | undefined {
    return this.strictest((c) => c.kind === "width" && scene(c.layer, layer) && c.min);
  }

  area(scene: Scene, layer: LayerId): Limit | undefined {
    return this.strictest(
      (c) => c.kind === "area" && c.bound === "min" && scene(c.layer, layer) && c.area,
    );
  }

  /** Between a shape of `scene` and one of `neighbour`, both on `layer`. */
  space(scene: Scene, layer: LayerId, neighbour = scene): Limit | undefined {
    const facing = (a: NodeId, b: NodeId): boolean => scene(a, layer) && neighbour(b, layer);
    return this.strictest((check) => {
      const pair = spacedBy(check);
      return !!pair && (facing(pair.a, pair.b) || facing(pair.b, pair.a)) && pair.min;
    });
  }

  /** The short and the long side of a cut: its exact size or, without one, its least width. */
  size(scene: Scene, cut: LayerId): [Limit, Limit] | undefined {
    const side = (name: "short" | "long"): Limit | undefined =>
      this.strictest((c) => c.kind === "size" && scene(c.layer, cut) && c[name]) ??
      this.width(scene, cut);
    const [short, long] = [side("short"), side("long")];
    return short && long && [short, long];
  }

  /** On all sides or, with `opposite`, on the better pair of opposite sides. */
  enclosure(scene: Scene, cut: LayerId, metal: LayerId, opposite = false): Limit | undefined {
    return this.strictest((c) => {
      if (c.kind === "extension") return scene(c.past, cut) && scene(c.layer, metal) && c.min;
      const counts = c.kind === "enclosure" || (opposite && c.kind === "oppositeEnclosure");
      return counts && scene(c.inner, cut) && scene(c.outer, metal) && c.min;
    });
  }

  /** A step that is on the manufacturing grid, and on the grid of every rule for these layers. */
  grid(layers: LayerId[]): Limit {
    const scenes = layers.map((layer) => ({ layer, scene: this.scene([layer]) }));
    const found = this.strictest(
      (c) =>
        c.kind === "grid" && scenes.some(({ layer, scene }) => scene(c.layer, layer)) && c.step,
      (...steps) => steps.reduce(leastMultiple, this.deck.grid),
    );
    return found ?? { value: this.deck.grid, sources: [] };
  }
}

function spacedBy(check: Check): { a: NodeId; b: NodeId; min: number } | undefined {
  switch (check.kind) {
    case "space":
      return { a: check.layer, b: check.layer, min: check.min };
    case "partSpace":
      return { a: check.part, b: check.layer, min: check.min };
    case "separation":
    case "netSpace":
      return check;
    default:
      return undefined;
  }
}

function leastMultiple(a: number, b: number): number {
  return (a / gcd(a, b)) * b;
}

export function roundUp(length: number, step: number): number {
  return Math.ceil(length / step) * step;
}
