import type { CheckOf, Deck, NodeId } from "../../ir/types.js";
import { type Construction, failing, type Figure, passing, twins } from "../construction.js";
import type { Box } from "../pattern.js";
import { type Area, areaOf, extentOf, sizeOf } from "../sketch/area.js";
import { centred, moved, roundDown, roundUp } from "../sketch/boxes.js";
import { cover } from "../sketch/needs.js";
import { chainsFrom } from "../sketch/nets.js";
import { groundsOf, sizeFor } from "../sketch/sizes.js";
import { perimeterOf, quotientOf, ROUNDING } from "../sketch/sum-faults.js";
import { exactly, LONGEST_WIRE } from "./parts.js";

type Antenna = CheckOf<"gateAntenna">;

interface Piece {
  node: NodeId;
  box: Box;
}

export function antennaCases(deck: Deck, check: CheckOf<"antenna">): Construction[][] {
  const { layer, gate, ratio, network } = check;
  const byGate: Antenna = {
    kind: "gateAntenna",
    layers: [layer],
    networks: [network],
    gate,
    ratio,
  };
  const draw = netsFor(deck, byGate, "wire")(0);
  return draw ? [twins("one gate", deck.grid, draw)] : [];
}

export function gateAntennaCases(deck: Deck, check: Antenna): Construction[][] {
  const { grid } = deck;
  const { diode, weight, compare, protection } = check;
  const withDiode = netsFor(deck, check, "gate");
  const both = (name: string, width: number, height?: number): Construction[] => {
    const draw = withDiode(width, height);
    return draw ? twins(name, grid, draw) : [];
  };
  if (diode === undefined) return [both("one gate", 0)];

  const usual = 3 * sizeFor(deck, diode).sides[0];
  if (protection === undefined) return [both("one gate", 0), both("with a diode", usual, usual)];
  const height = Math.max(grid, roundDown(Math.sqrt(protection), grid));
  const enough = roundUp(protection / height, grid);
  const tooLong = (name: string, width: number): Construction[] => {
    const figure = withDiode(width, height)?.(grid);
    const applies = width < enough === (compare === "<");
    return figure ? (applies ? failing : passing)(name, figure) : [];
  };
  return [
    compare === "<" ? both("one gate", 0) : both("with a diode", enough, height),
    compare === "<" ? tooLong("too long, with a diode", enough) : [],
    tooLong("too long, with a diode that is one step too small", enough - grid),
    compare === "<" && weight ? both("with a small diode", enough - grid, height) : [],
  ];
}

/** Short wires and cuts that climb from the origin, and the height of the last cut. */
function climb(deck: Deck, steps: NodeId[], margin: number, padded: NodeId[]): [Piece[], number] {
  let y = 0;
  const pieces = steps.map((node): Piece => {
    const { sides, exact } = sizeFor(deck, node);
    if (exact) return { node, box: [0, y, sides[0], y + sides[1]] };
    y += 4 * margin;
    const box: Box = padded.includes(node)
      ? [-margin, y - 5 * margin, 2 * margin, y + 2 * margin]
      : [0, y - 4 * margin, sides[0], y + sides[1]];
    return { node, box };
  });
  return [pieces, y];
}

/**
 * A gate, a climb from it, and one long wire that takes the ratio to the limit and some way past it.
 * A diode, if it has a width, climbs in a column of its own and joins them on the last wiring layer.
 */
function netsFor(deck: Deck, check: Antenna, marked: "gate" | "wire") {
  const { grid } = deck;
  const { layers, gate, diode, weight, thicknesses } = check;
  const top = layers.at(-1)!;
  const chainTo = (from: NodeId, to: NodeId): NodeId[] | undefined =>
    chainsFrom(deck.networks[check.networks.at(-1)!]!, from).find((chain) => chain.at(-1) === to);
  const measure = (node: NodeId, area: Area): number =>
    thicknesses ? thicknesses[layers.indexOf(node)]! * perimeterOf(area) : sizeOf(area);

  return (width: number, height = 0): ((past: number) => Figure) | undefined => {
    const chain = chainTo(gate, top);
    if (!chain) return undefined;
    const margin = Math.max(...chain.map((node) => sizeFor(deck, node).sides[1]));
    const [pieces, y] = climb(deck, chain.slice(1, -1), margin, layers);
    const lower = pieces.filter(({ node }) => layers.includes(node));
    const below = lower.reduce((sum, { node, box }) => sum + measure(node, areaOf(box)), 0);
    const ratio = quotientOf(check.ratio);
    const least = (2 * below + measure(top, areaOf([0, 0, 3 * margin, 3 * margin]))) / ratio;
    const side = Math.max(2 * sizeFor(deck, gate).sides[0], roundUp(Math.sqrt(least), grid));
    const square: Box = [0, 0, side, side];
    const claims = [
      ...exactly(deck, gate, areaOf(square)).claims,
      ...pieces.flatMap(({ node, box }) =>
        layers.includes(node) ? exactly(deck, node, areaOf(box)).claims : cover(node, box),
      ),
    ];

    const straps: Box[] = [];
    if (width > 0) {
      const hub = chain.findLast((node) => !sizeFor(deck, node).exact)!;
      const way = chainTo(diode!, hub)?.slice(1, -1);
      const steps = way?.filter((node) => !groundsOf(deck, diode!).includes(node));
      if (!steps?.[0]) return undefined;
      const [stack, rise] = climb(deck, steps, margin, []);
      const column = -roundUp(8 * margin + width, grid);
      const placed = stack.map(({ node, box }) => ({ node, box: moved(box, column, y - rise) }));
      const strap: Box = [column - margin, y - margin, 2 * margin, y + 2 * margin];
      claims.push(
        ...exactly(deck, diode!, areaOf(centred(placed[0]!.box, [width, height], grid))).claims,
        ...placed.map(({ node, box }) => cover(node, box)),
        cover(hub, strap),
      );
      if (hub === top) straps.push(strap);
    }

    const gateArea = side * side + (weight ? quotientOf(weight) * width * height : 0);
    const allowed = (ratio - below / (side * side)) * gateArea * ROUNDING;
    const broad = thicknesses ? 0 : roundUp(allowed / (LONGEST_WIRE * grid), grid);
    // With nothing to climb, the long wire is what the gate is made of.
    const [left, right] = chain.length > 2 ? [-margin, Math.max(2 * margin, broad)] : [0, side];
    const start = y + 3 * margin;
    const wire = (end: number): Area => areaOf([left, y - 2 * margin, right, end], ...straps);
    const [first, next] = [start, start + grid].map((end) => measure(top, wire(end)));
    const end = start + grid * Math.floor((allowed - first!) / (next! - first!));
    if (end <= y) return undefined;
    return (past) => ({
      claims: [...claims, ...exactly(deck, top, wire(end + past)).claims],
      spot: marked === "gate" ? square : extentOf(wire(end + past)),
    });
  };
}
