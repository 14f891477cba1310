// Generates seeded random clips for any technology. Each clip is aimed at one check, and the checks
// take turns.

import { boxAround } from "../../geometry/boxes.js";
import { networksOf } from "../../ir/graph.js";
import type { Deck, LayerId, NodeId } from "../../ir/types.js";
import type { Bounds } from "../../layout/model.js";
import { textFor } from "../../patterns/sketch/ways.js";
import { outlineOf } from "../boxes.js";
import { moved } from "../pieces.js";
import { aimsOf, recipeOf, manhattanLayers, type Aim } from "./aims.js";
import { BoxGenerator } from "./boxes.js";
import type { Clip, ClipShape, Style } from "./clip.js";
import { Rng } from "./rng.js";
import { wiring, type Terminal } from "./wiring.js";

/** In grid steps. Magic takes long over a long diagonal. */
const MAX_CHAMFER = 40;

/** Of fifty clips, one is slanted and five are off the grid. */
export function styleOf(seed: number, number: number): Style {
  const lot = new Rng(~seed, number).between(1, 50);
  return lot === 1 ? "slanted" : lot <= 6 ? "off-grid" : "manhattan";
}

/** Draws the clip of any number, which depends on nothing but the deck, the seed and the style. */
export function clipMaker(deck: Deck, seed: number): (number: number, style: Style) => Clip {
  const aims = aimsOf(deck);
  const manhattan = manhattanLayers(deck);
  const first = new Rng(seed, -1).between(0, aims.length - 1);
  return (number, style) => {
    const aim = aims[(first + number) % aims.length]!;
    return new ClipBuilder(deck, aim, new Rng(seed, number), manhattan).draw(style);
  };
}

class ClipBuilder {
  private readonly pieces: ClipShape[] = [];
  private readonly drawn: Terminal[] = [];
  private readonly boxes: BoxGenerator;

  constructor(
    private readonly deck: Deck,
    private readonly aim: Aim,
    private readonly rng: Rng,
    private readonly manhattan: Set<LayerId>,
  ) {
    this.boxes = new BoxGenerator(aim, deck.grid, rng);
  }

  draw(style: Style): Clip {
    const { aim, rng, boxes, drawn } = this;
    const anyNode = (): NodeId => rng.pick(rng.oneIn(3) ? aim.layers : aim.subjects);
    const lattice = rng.oneIn(4) ? boxes.lattice() : undefined;
    const first = lattice?.() ?? boxes.first();
    const array = aim.nodes.find((node) => node.op === "inArray");
    for (const box of array ? boxes.array(first, array.count, array.space) : [first])
      this.add(aim.subjects[0]!, box, array !== undefined);
    for (let count = rng.between(1, lattice ? 6 : 3), k = 0; k < count; k++) {
      const box = lattice?.() ?? boxes.next(rng.pick(drawn).box);
      this.add(k === 0 ? (aim.subjects[1] ?? aim.subjects[0]!) : anyNode(), box);
    }
    if (aim.check.kind === "distance" && aim.check.within !== undefined)
      this.addWay(aim.check.within);
    const terminals = drawn.slice(0, 2);
    if (aim.check.kind === "gateAntenna" && aim.check.diode !== undefined && !rng.oneIn(3)) {
      const side = boxes.near(Math.sqrt(aim.check.protection ?? 0) || undefined) || this.deck.grid;
      this.add(aim.check.diode, [-3 * side, -3 * side, -2 * side, -2 * side]);
      terminals.push(drawn.at(-1)!);
    }
    const polygons = this.pieces.map((piece) => this.styled(piece, style));
    const shapes = [...polygons, ...this.texts()].map((piece) => this.placed(piece));
    const network = networksOf(this.deck, aim.check).at(-1);
    if (!network || rng.oneIn(3)) return shapes;
    return [...shapes, ...wiring(this.deck, network, terminals, rng)];
  }

  /** Draws a node: one of the layers that it derives from gets the box, and the others may be larger. */
  private add(node: NodeId, box: Bounds, isPlain = false): void {
    const { rng, boxes } = this;
    this.drawn.push({ conductor: node, box });
    const layers = recipeOf(this.deck, node, rng);
    if (isPlain)
      return void this.pieces.push(...layers.map((layer) => ({ layer, points: outlineOf(box) })));
    const tight = rng.oneIn(4) ? rng.pick(layers) : layers[0];
    const holed = this.deck.nodes[node]!.op === "holes";
    for (const layer of layers) {
      const own = layer === tight || rng.oneIn(3) ? box : boxes.grown(box, () => boxes.near());
      const outlines = holed || rng.oneIn(16) ? this.walls(own, holed) : [this.outline(own)];
      for (const points of outlines) this.pieces.push({ layer, points });
    }
  }

  /** The layer that a distance must stay on: around the first two boxes together, or around each. */
  private addWay(node: NodeId): void {
    const ends = this.drawn.slice(0, 2).map(({ box }) => box);
    const homes = this.rng.oneIn(3) ? ends : [boxAround(ends.flat())];
    for (const home of homes)
      this.add(
        node,
        this.boxes.grown(home, () => this.boxes.upTo(4 * this.deck.grid)),
      );
  }

  /** For each selection by text, a text on or just off the corner of most boxes. Some do not match. */
  private texts(): ClipShape[] {
    const { rng, deck } = this;
    return this.aim.nodes.flatMap((node) => {
      // A saved case is CIF, whose texts are single words.
      if (node.op !== "labelled" || !/^[\w*?.-]+$/.test(node.pattern)) return [];
      return this.drawn.flatMap(({ box: [x, y] }) => {
        const text = (rng.oneIn(5) ? "z" : "") + textFor(node.pattern);
        const step = rng.pick([-1, 0, 1, 1]) * deck.grid;
        return rng.oneIn(4) ? [] : { layer: node.texts, points: [x + step, y + step], text };
      });
    });
  }

  /** Mostly the box itself, else with a corner cut out of it. */
  private outline(box: Bounds): number[] {
    const [left, bottom, right, top] = box;
    const [x, y] = [right - this.boxes.near(), top - this.boxes.near()];
    const fits = x > left && x < right && y > bottom && y < top;
    if (!fits || !this.rng.oneIn(5)) return outlineOf(box);
    return [left, bottom, right, bottom, right, y, x, y, x, top, left, top];
  }

  /** A ring around the box or, with one wall left out, a notch. */
  private walls(box: Bounds, closed: boolean): number[][] {
    const [left, bottom, right, top] = box;
    const [l, b, r, t] = this.boxes.grown(box, () => this.deck.grid + this.boxes.near());
    const walls: Bounds[] = [
      [l, b, left, t],
      [right, b, r, t],
      [left, b, right, bottom],
      [l, top, r, t],
    ];
    const open = closed ? -1 : this.rng.between(-3, 3);
    return walls.filter((_, index) => index !== open).map(outlineOf);
  }

  private styled(piece: ClipShape, style: Style): ClipShape {
    const { rng } = this;
    if (style === "manhattan" || rng.oneIn(2)) return piece;
    if (style === "slanted" && this.manhattan.has(piece.layer)) return piece;
    if (style === "slanted") return { ...piece, points: this.chamfered(piece.points) };
    return { ...piece, points: moved(piece.points, 0, rng.between(-1, 1), rng.between(-1, 1)) };
  }

  /** The bounding box with some corners cut off at 45 degrees, and none made acute. */
  private chamfered(points: number[]): number[] {
    const [l, b, r, t] = boxAround(points);
    const { grid } = this.deck;
    const most = Math.min(MAX_CHAMFER * grid, (Math.min(r - l, t - b) - grid) / 2);
    const [p = 0, q = 0, u = 0, v = 0] = [0, 1, 2, 3].map(() => this.boxes.upTo(most));
    const corners = [
      p ? [l, b + p, l + p, b] : [l, b],
      q ? [r - q, b, r, b + q] : [r, b],
      u ? [r, t - u, r - u, t] : [r, t],
      v ? [l + v, t, l, t - v] : [l, t],
    ];
    return corners.flat();
  }

  /** Some shapes go into a turned cell, and a few of those into an array. */
  private placed(piece: ClipShape): ClipShape {
    const { rng } = this;
    if (!rng.oneIn(6)) return piece;
    const [left, , right] = boxAround(piece.points);
    const pitch = right - left + (rng.oneIn(3) ? 0 : this.boxes.near());
    const copies = rng.oneIn(4) ? rng.between(2, 3) : 1;
    return { ...piece, cell: { orientation: rng.between(0, 7), copies, pitch } };
  }
}
