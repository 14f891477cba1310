// The values that a deck's rules set for one shape.

import type { OperationOf } from "../../ir/operations.js";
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

/** A check of the line ends that are narrower than `width`. */
export interface LineEnd extends Source {
  width: number;
  min: number;
  /** Set if it measures straight across only. */
  isAcross: boolean;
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
    if (!this.scenes.has(key)) this.scenes.set(key, this.newScene(drawn, width));
    return this.scenes.get(key)!;
  }

  /** The strictest of the values read, which `pick` chooses. */
  strictest(read: Reading, pick: (...values: number[]) => number = Math.max): Limit | undefined {
    const sources = this.sources.filter(({ check }) => read(check) !== false);
    if (sources.length === 0) return undefined;
    return { value: pick(...sources.map(({ check }) => read(check) as number)), sources };
  }

  width(scene: Scene, layer: LayerId): Limit | undefined {
    return this.strictest((c) => {
      if (c.kind !== "measure") return c.kind === "width" && scene(c.layer, layer) && c.min;
      return c.side === "width" && !c.run && scene(c.a, layer) && scene(c.b, layer) && c.min;
    });
  }

  area(scene: Scene, layer: LayerId): Limit | undefined {
    return this.strictest(
      (c) => c.kind === "area" && c.bound === "min" && scene(c.layer, layer) && c.area,
    );
  }

  /** Between a shape of `scene` and one of `neighbour`, both on `layer`, side by side for more than `run`. */
  space(scene: Scene, layer: LayerId, neighbour = scene, run = 0): Limit | undefined {
    const facing = (a: NodeId, b: NodeId): boolean => scene(a, layer) && neighbour(b, layer);
    return this.strictest((check) => {
      const pair = spacedBy(check);
      if (!pair || (pair.run ?? 0) > run) return false;
      return (facing(pair.a, pair.b) || facing(pair.b, pair.a)) && pair.min;
    });
  }

  /** The rules for a space between cuts that are in an array. */
  arrays(scene: Scene, cut: LayerId): (Source & { array: OperationOf<"inArray">; min: number })[] {
    return this.sources.flatMap((source) => {
      const { check } = source;
      if (check.kind !== "space") return [];
      // LEF cannot name a part of an array, so the space holds for all of it.
      let array = this.deck.nodes[check.layer]!;
      while (array.op === "inArray" && this.deck.nodes[array.a]!.op === "inArray") {
        array = this.deck.nodes[array.a]!;
      }
      return array.op === "inArray" && scene(array.a, cut)
        ? { ...source, array, min: check.min }
        : [];
    });
  }

  /** The checks from line ends of `metal` to shapes on `other`, through space or as an enclosure. */
  lineEnds(scene: Scene, metal: LayerId, side: "space" | "overhang", other: LayerId): LineEnd[] {
    const { nodes } = this.deck;
    const reaches = (id: NodeId, layer: LayerId): boolean =>
      scene(nodes[id]!.op === "ends" ? nodes[id]!.a : id, layer);
    return this.sources.flatMap((source) => {
      const { check } = source;
      if (check.kind !== "measure" || check.side !== side) return [];
      const isFirst = side === "space" && nodes[check.a]!.op === "ends";
      const [own, far] = isFirst ? [check.a, check.b] : [check.b, check.a];
      const ends = nodes[own]!;
      if (ends.op !== "ends" || !reaches(own, metal) || !reaches(far, other)) return [];
      return { ...source, width: ends.width, min: check.min, isAcross: check.run !== undefined };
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
      if (c.kind === "measure")
        return c.side === "overhang" && scene(c.a, cut) && scene(c.b, metal) && c.min;
      if (c.kind === "enclosure") return scene(c.inner, cut) && scene(c.outer, metal) && c.min;
      if (!opposite || c.kind !== "oppositeEnclosure") return false;
      return scene(this.anyEnclosed(c.inner), cut) && scene(c.outer, metal) && c.min;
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

  /** A cut has the sides of the smallest `size` rule that would then reach it. */
  private newScene(drawn: LayerId[], width: number): Scene {
    const sizes = this.sources.flatMap(({ check }) => (check.kind === "size" ? check : []));
    for (const size of sizes.sort((a, b) => a.long - b.long)) {
      const [layer] = this.materials[size.layer]!;
      if (layer === undefined || !drawn.includes(layer)) continue;
      const cut = { layer, width: size.short, length: size.long };
      const scene = sceneOf(this.deck, this.materials, drawn, width, cut);
      if (scene(size.layer, layer)) return scene;
    }
    return sceneOf(this.deck, this.materials, drawn, width);
  }

  /** For `cut enclosed by metal < d`, all of the cuts: a router's pads are as thin as the rules allow. */
  private anyEnclosed(id: NodeId): NodeId {
    const { nodes } = this.deck;
    const node = nodes[id]!;
    if (node.op !== "interacting") return id;
    const strips = nodes[node.b]!;
    const edges = strips.op === "strips" ? nodes[strips.a]! : undefined;
    return edges?.op === "facing" && edges.side === "overhang" ? node.a : id;
  }
}

function spacedBy(check: Check): { a: NodeId; b: NodeId; min: number; run?: number } | undefined {
  switch (check.kind) {
    case "space":
      return { a: check.layer, b: check.layer, min: check.min };
    case "partSpace":
      return { a: check.part, b: check.layer, min: check.min };
    case "separation":
    case "netSpace":
      return check;
    case "measure":
      return check.side === "space" ? check : undefined;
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
