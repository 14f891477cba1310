// Layers in the words of the rule language.

import { subjectsOf } from "../../ir/graph.js";
import type { Check, Deck, Layer, Node, NodeId, Position, Rule } from "../../ir/types.js";
import { lengthText } from "./values.js";

const OPERATORS = { and: "&", or: "+", not: "-", xor: "^" };
/** Shared operands can double an expression at each level. */
const LONGEST = 400;
const INNERMOST = /\([^()]*\)/;
const OPERANDS = /^\w+ (\w+|@)(?: (?:to other|to|by|past) (\w+|@))? (?:[<>=]=|on|in) /;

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

  /** `name = expression`, for a node to which the source gives a name of its own. */
  definition(id: NodeId): Definition | undefined {
    const { name, source } = this.deck.nodes[id]!;
    const expression = this.definitions[id]!;
    return name === undefined || name === expression ? undefined : { name, expression, source };
  }

  /** A node keeps only its first name. These are the further ones by which checks call their layers. */
  aliases(rules: Rule[]): Definition[] {
    const found = new Map<string, Definition>();
    for (const { checks, source } of rules) {
      for (const [name, id] of checks.flatMap(namedSubjects)) {
        const expression = this.label(id);
        const key = `${name} ${id}`;
        const isKnown = name === expression || name === this.deck.nodes[id]!.name;
        if (!isKnown && !found.has(key)) found.set(key, { name, expression, source });
      }
    }
    return [...found.values()];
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

/** The subjects that a check's text gives by a bare name. */
function namedSubjects(check: Check): [string, NodeId][] {
  // The subjects of these are not those of the text, or not in its order.
  if (check.kind === "partSpace" || check.kind === "empty" || check.text.startsWith("overlap "))
    return [];
  let text = check.text;
  while (INNERMOST.test(text)) text = text.replace(INNERMOST, "@");
  const [, ...names] = OPERANDS.exec(text) ?? [];
  return subjectsOf(check).flatMap((id, index) => {
    const name = names[index];
    return name && name !== "@" ? [[name, id]] : [];
  });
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
