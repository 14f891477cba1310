// Derived layers for the live rules, as the layers of a CIF output style that only Magic's checker reads.

import type { Deck, LayerId, NodeId } from "../../ir/types.js";
import type { Grid } from "./grid.js";
import type { Planes } from "./planes.js";

/** Magic's 255 layers in a style, less one. */
const MAX_LAYERS = 254;

/** A layer of the style, or a list of Magic's types. Lengths are in half steps of the grid. */
export interface Templayer {
  name: string;
  /** How far away paint can change it. */
  reach: number;
  /** Absent for paint. */
  steps?: Step[];
}

/** One operation on the layer so far. */
export type Step = ["or" | "and" | "and-not", Templayer] | ["grow" | "shrink", number];

/** Thrown where a check needs something that Magic cannot derive as the user draws. */
export class NotLive extends Error {}

export class Templayers {
  private readonly byNode = new Map<NodeId, Templayer>();
  /** Those that a live rule needs, each after its operands. */
  private readonly used = new Set<Templayer>();

  constructor(
    private readonly deck: Deck,
    private readonly planes: Planes,
    private readonly grid: Grid,
  ) {}

  /** A length of the deck in half steps. Magic drops an error that is thinner than a step. */
  length(units: number): number {
    const steps = this.grid.step.inverse().mul(units).valueOf();
    if (!Number.isInteger(steps)) throw new NotLive();
    return 2 * steps;
  }

  of(id: NodeId): Templayer {
    if (!this.byNode.has(id)) this.byNode.set(id, this.derive(id));
    return this.byNode.get(id)!;
  }

  /** Adds a layer and all that it needs to the style. False if there is no room. */
  use(layer: Templayer): boolean {
    const needed = new Set<Templayer>();
    const visit = (each: Templayer): void => {
      if (!each.steps || this.used.has(each) || needed.has(each)) return;
      for (const [, operand] of each.steps) if (typeof operand !== "number") visit(operand);
      needed.add(each);
    };
    visit(layer);
    if (this.used.size + needed.size > MAX_LAYERS) return false;
    for (const each of needed) {
      const taken = new Set([...this.used].map(({ name }) => name));
      const stem = `live:${each.name.replace(/[^\w.]/g, "_")}`;
      each.name = stem;
      for (let count = 2; taken.has(each.name); count++) each.name = `${stem}:${count}`;
      this.used.add(each);
    }
    return true;
  }

  /** The lines of each layer in the tech file. */
  definitions(): string[][] {
    return [...this.used].map(({ name, steps }) => [
      `templayer ${name}`,
      ...steps!.map(([verb, by]) => `  ${verb} ${typeof by === "number" ? by : by.name}`),
    ]);
  }

  private derive(id: NodeId): Templayer {
    const node = this.deck.nodes[id]!;
    const paint = this.planes.paintOf(id);
    if (paint) return { name: paint.types.join(), reach: 0 };
    const from = (a: NodeId, ...steps: Step[]): Templayer =>
      templayer(node.name ?? node.op, this.of(a), ...steps);
    switch (node.op) {
      case "and":
      case "or":
        return from(node.a, [node.op, this.of(node.b)]);
      case "not":
        return from(node.a, ["and-not", this.of(node.b)]);
      case "xor": {
        const both = templayer("both", this.of(node.a), ["and", this.of(node.b)]);
        return from(node.a, ["or", this.of(node.b)], ["and-not", both]);
      }
      case "grow":
      case "shrink":
        return from(node.a, [node.op, this.length(node.by)]);
      case "outside":
        return this.cutsWith(id, node.a, ["and", this.of(node.b)], node.negate);
      case "inside":
        return this.cutsWith(id, node.a, ["and-not", this.of(node.b)], node.negate);
      default:
        throw new NotLive();
    }
  }

  /**
   * The cuts of which `step` leaves a part or, unless `keeps`, the others. Magic checks one square of the
   * layout at a time, so it cannot follow a polygon of any length. A cut has a known size: what is left of
   * it grows back to the whole in two halves, neither of which reaches the next cut.
   */
  private cutsWith(id: NodeId, of: NodeId, step: Step, keeps: boolean): Templayer {
    const [cuts, layer] = [this.of(of), this.drawnUnder(of)];
    const sides = this.deck.rules
      .flatMap(({ checks }) => checks)
      .flatMap((check) =>
        check.kind === "size" && this.drawnUnder(check.layer) === layer ? check.long : [],
      );
    if (layer === undefined || sides.length === 0) throw new NotLive();
    const half = 2 * Math.ceil(this.length(Math.min(...sides)) / 4);
    const growth: Step[] = [
      ["grow", half],
      ["and", cuts],
    ];
    const name = this.deck.nodes[id]!.name ?? "cuts";
    const met = templayer(keeps ? name : `not_${name}`, cuts, step, ...growth, ...growth);
    return keeps ? met : templayer(name, cuts, ["and-not", met]);
  }

  /** The drawn layer of which a node is a part, if there is one. */
  private drawnUnder(id: NodeId): LayerId | undefined {
    const node = this.deck.nodes[id]!;
    if (node.op === "drawn") return node.layer;
    const isPart =
      node.op === "inside" || node.op === "outside" || node.op === "and" || node.op === "not";
    return isPart ? this.drawnUnder(node.a) : undefined;
  }
}

export function templayer(name: string, first: Templayer, ...steps: Step[]): Templayer {
  const reach = steps.reduce(
    (far, [, by]) => (typeof by === "number" ? far + by : Math.max(far, by.reach)),
    first.reach,
  );
  // Magic takes a distance of 0 for a mistake.
  return { name, reach, steps: [["or", first], ...steps.filter(([, by]) => by !== 0)] };
}
