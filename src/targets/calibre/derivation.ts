import type { Deck, Node } from "../../ir/types.js";
import type { Layers } from "./layers.js";
import type { Scale } from "./scale.js";

/** The statements that derive one layer. */
export class Derivation {
  /** The operands, if the operation has them. */
  readonly a: string;
  readonly b: string;
  private readonly name: string;

  constructor(
    readonly node: Node,
    readonly deck: Deck,
    readonly layers: Layers,
    readonly scale: Scale,
    name: string,
  ) {
    this.a = "a" in node && node.a !== undefined ? layers.of(node.a) : "";
    this.b = "b" in node ? layers.besides(this.a, layers.of(node.b)) : "";
    this.name = `D_${name}`;
  }

  result(operation: string): string {
    return this.layers.shared(this.name, operation);
  }

  /** A layer on the way to the result. */
  step(suffix: string, operation: string): string {
    return this.layers.shared(`${this.name}_${suffix}`, operation);
  }

  /** The polygons of a that lie under those which an operation chooses, or the others. */
  under(choice: string, negate: boolean): string {
    return this.result(`${this.a} ${not(negate)}INTERACT ${this.step("hit", choice)}`);
  }
}

export function not(negate: boolean): string {
  return negate ? "NOT " : "";
}
