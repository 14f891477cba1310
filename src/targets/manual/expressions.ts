// Layers in the words of the rule language.

import { operationOf } from "../../ir/operations.js";
import type { Deck, Layer, Node, NodeId, Position } from "../../ir/types.js";
import { lengthText } from "./values.js";

/** Shared operands can double an expression at each level. */
const LONGEST = 400;

export interface Definition {
  name: string;
  expression: string;
  source: Position;
}

export class Expressions {
  /** Of each node, in terms of named layers. */
  private readonly definitions: string[] = [];

  constructor(private readonly deck: Deck) {
    for (const node of deck.nodes) {
      const text = this.spell(node);
      this.definitions.push(text.length > LONGEST ? `${text.slice(0, LONGEST)} ...` : text);
    }
  }

  /** A layer's name or, if it has none, its expression. */
  label(id: NodeId): string {
    const { op, name } = this.deck.nodes[id]!;
    return (op === "drawn" ? undefined : name) ?? this.definitions[id]!;
  }

  /** `name = expression`, for each name that the source derives for a node. */
  named(id: NodeId): Definition[] {
    const { name, aliases = [], source } = this.deck.nodes[id]!;
    const expression = this.definitions[id]!;
    const own = name === undefined || name === expression ? [] : [{ name, expression, source }];
    return [...own, ...aliases.map((name) => ({ name, expression: this.label(id), source }))];
  }

  private spell(node: Node): string {
    const { deck } = this;
    return operationOf(node).words(node, {
      node: (id, side) => {
        const label = this.label(id);
        const isChain = side === "left" && deck.nodes[id]!.op === node.op;
        return label.includes(" ") && !isChain ? `(${label})` : label;
      },
      layer: (id) => deck.layers[id]!.name,
      length: (units) => lengthText(deck, units),
      area: (units) => lengthText(deck, units, 2),
    });
  }
}

/** A bare number takes all datatypes. */
export function gdsNumbers({ gds }: Layer): string {
  return gds
    .map(({ layer, datatype }) => (datatype === undefined ? layer : `${layer}/${datatype}`))
    .join(", ");
}
