// Layers in the words of the rule language.

import type { Deck, Layer, Node, NodeId, Position } from "../../ir/types.js";
import { lengthText } from "./values.js";

const OPERATORS = { and: "&", or: "+", not: "-", xor: "^" };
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

  private operand(id: NodeId): string {
    const label = this.label(id);
    return label.includes(" ") ? `(${label})` : label;
  }

  private spell(node: Node): string {
    if (node.op === "drawn") return this.deck.layers[node.layer]!.name;
    if (node.a === undefined) return "extent";
    const a = this.operand(node.a);
    const not = "negate" in node && node.negate ? "not " : "";
    switch (node.op) {
      case "and":
      case "or":
      case "not":
      case "xor": {
        const isChain = this.deck.nodes[node.a]!.op === node.op;
        return `${isChain ? this.label(node.a) : a} ${OPERATORS[node.op]} ${this.operand(node.b)}`;
      }
      case "grow":
        return `${a} grown ${lengthText(this.deck, node.by)}`;
      case "shrink":
        return `${a} shrunk ${lengthText(this.deck, node.by)}`;
      case "wider":
        return `${a} wider ${lengthText(this.deck, node.than)}`;
      case "holes":
      case "extent":
        return `${node.op} of ${a}`;
      case "inside":
        return `${a} ${not}inside ${this.operand(node.b)}`;
      case "outside":
        return `${a} ${node.negate ? "overlapping" : "outside"} ${this.operand(node.b)}`;
      case "interacting":
        return `${a} ${not}interacting ${this.operand(node.b)}${countText(node.min, node.max)}`;
      case "withArea":
        return `${a} ${not}with area ${node.compare} ${lengthText(this.deck, node.area, 2)}`;
    }
  }
}

function countText(min: number, max: number | undefined): string {
  if (max === undefined) return min === 1 ? "" : ` count >= ${min}`;
  return min === max ? ` count == ${min}` : ` count ${min} .. ${max}`;
}

/** A bare number takes all datatypes. */
export function gdsNumbers({ gds }: Layer): string {
  return gds
    .map(({ layer, datatype }) => (datatype === undefined ? layer : `${layer}/${datatype}`))
    .join(", ");
}
