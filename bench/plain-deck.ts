// The yardstick for the generated KLayout deck: the same source's width, space and enclosure checks,
// each as the one call that a hand-written deck would make, on the layers that they need.
// Checks that need nets or wide metal are left out. It finds less, so its markers are not compared.

import { schedule } from "../src/ir/schedule.js";
import type { Check, Deck, Node } from "../src/ir/types.js";
import { microns } from "../src/ir/units.js";
import { literal } from "../src/targets/klayout/ruby.js";

const HEAD = `require "etc"
source($input)
report("Plain", $report)
threads(Etc.nprocessors)
deep if $mode == "deep"
tiles(100.um) if $mode == "tiled"`;

const OPERATORS = { and: "&", or: "+", not: "-", xor: "^" };

export function plainDeck(deck: Deck): string {
  const rules = deck.rules.map((rule) => ({
    ...rule,
    checks: rule.checks.filter((check) => callOf(deck, check)),
  }));
  const lines = schedule({ ...deck, rules }).flatMap(({ rule, derive }) => [
    ...derive.map((id) => `l${id} = ${layerOf(deck, deck.nodes[id]!)}`),
    ...rule.checks.map((check) => `${callOf(deck, check)}.output(${literal(rule.id)})`),
  ]);
  return `${[HEAD, ...lines].join("\n")}\n`;
}

function callOf(deck: Deck, check: Check): string | undefined {
  const min = "min" in check ? `${microns(deck, check.min)}.um` : "";
  if (check.kind === "width" || check.kind === "space")
    return `l${check.layer}.${check.kind}(${min})`;
  if (check.kind === "separation") return `l${check.a}.separation(l${check.b}, ${min})`;
  if (check.kind === "enclosure") return `l${check.outer}.enclosing(l${check.inner}, ${min})`;
  return undefined;
}

function layerOf(deck: Deck, node: Node): string {
  const um = (length: number): string => `${microns(deck, length)}.um`;
  const not = "negate" in node && node.negate ? "not_" : "";
  switch (node.op) {
    default:
      throw new Error(`the plain deck has no "${node.op}"`);
    case "drawn": {
      const numbers = deck.layers[node.layer]!.gds.map(
        ({ layer, datatype }) => `"${layer}/${datatype ?? "0-65535"}"`,
      );
      // Unmerged, one space check can take longer than all the rest, which would flatter the full deck.
      return numbers.length > 0 ? `input(${numbers.join(", ")}).merged` : "polygons";
    }
    case "or":
      return `(l${node.a} + l${node.b}).merged`;
    case "and":
    case "not":
    case "xor":
      return `l${node.a} ${OPERATORS[node.op]} l${node.b}`;
    case "grow":
      return `l${node.a}.sized(${um(node.by)})`;
    case "shrink":
      return `l${node.a}.sized(-${um(node.by)})`;
    case "wider":
      return `l${node.a}.sized(-${um(node.than)} / 2).sized(${um(node.than)} / 2)`;
    case "holes":
      return `l${node.a}.holes`;
    case "extent":
      return node.a === undefined ? "extent" : `l${node.a}.extents`;
    case "interacting": {
      const counts = node.max ? [node.min, node.max] : node.min > 1 ? [node.min] : [];
      return `l${node.a}.${not}interacting(${[`l${node.b}`, ...counts].join(", ")})`;
    }
    case "inside":
    case "outside":
      return `l${node.a}.${not}${node.op}(l${node.b})`;
    case "withArea": {
      const area = `${microns(deck, node.area, 2)}.um2`;
      const range =
        node.compare === "=="
          ? area
          : node.compare.startsWith("<")
            ? `nil, ${area}`
            : `${area}, nil`;
      return `l${node.a}.${not ? "without" : "with"}_area(${range})`;
    }
  }
}
