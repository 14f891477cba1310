import type { Deck, NodeId } from "../../ir/types.js";
import type { Circuit, Layers } from "./layers.js";
import { Names } from "./names.js";
import type { Scale } from "./scale.js";

/** The body of one check. Outputs start with their keyword, so none reads as an operand before it. */
export class Body {
  readonly lines: string[] = [];
  /** Operations that give something if the check cannot judge the layout, each with the reason. */
  readonly doubts = new Map<string, string>();
  private readonly locals = new Names();

  constructor(
    readonly deck: Deck,
    readonly layers: Layers,
    readonly scale: Scale,
  ) {}

  touchingCorners(operands: string): void {
    this.say(`EXT ${operands} < ${this.scale.steps(1)} SINGULAR`);
  }

  edgesOf(layer: string, stem: string): string {
    return this.let(`${stem}_edges`, `LENGTH ${layer} > 0`);
  }

  under(min: number): string {
    return `< ${this.scale.length(min)}`;
  }

  named(a: NodeId, b: NodeId): [string, string] {
    const first = this.layers.of(a);
    return [first, this.layers.besides(first, this.layers.of(b))];
  }

  /** Conductors on a circuit's nets, each as a layer of its own even if it is given twice. */
  onNets(circuit: Circuit, ...conductors: NodeId[]): string[] {
    return conductors.map((id, index) => {
      const twin = conductors.slice(0, index).filter((other) => other === id).length;
      return this.layers.onNets(circuit, id, twin);
    });
  }

  /** No layer outside a check has this prefix. */
  let(stem: string, operation: string): string {
    const name = this.locals.claim(`t_${stem}`);
    this.say(`${name} = ${operation}`);
    return name;
  }

  say(...lines: string[]): void {
    this.lines.push(...lines);
  }
}
