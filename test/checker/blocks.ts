// Seeded random layouts in which cells repeat and shapes run across many tiles.

import { type CellDrawing, draw } from "../support/draw.js";
import { moved, oriented, placementOf, randomFrom } from "./clips.js";

/** "few" has some slanted shapes of any angle, in the top cell only. */
export type Slants = "none" | "diagonal" | "few";

export interface Palette {
  /** GDS layers, the likelier ones more than once. */
  layers: number[];
  /** In nm. Shapes are a few steps wide, so that they are often at or just under a limit. */
  step: number;
}

export function randomBlock(seed: number, { layers, step }: Palette, slants: Slants) {
  const random = randomFrom(seed);
  const pick = <T>(list: readonly T[]) => list[random(0, list.length - 1)];
  const box = (w: number, h: number) => [0, 0, w, 0, w, h, 0, h];

  function outline(longest: number) {
    const [w, h] = [random(1, 6), random(0, 3) ? random(1, 6) : random(1, longest)];
    const cut = random(1, Math.min(w, h));
    const square = [box(w, h), box(w, h), box(2, 2), [0, 0, h, 0, h, cut, cut, cut, cut, h, 0, h]];
    const ring = [...box(h + 4, h + 4), 0, 0, 2, 2, 2, h + 2, h + 2, h + 2, h + 2, 2, 2, 2];
    const diagonal = [
      [0, 0, w, 0, w, h - cut, w - cut, h, 0, h],
      [0, 0, h, h, h - cut, h + cut, -cut, cut],
    ];
    if (random(0, 30) === 0) return ring;
    return pick(slants === "diagonal" && random(0, 3) === 0 ? diagonal : square);
  }
  function placed(points: number[], side: number) {
    const turned = oriented(points, random(0, 7)).map((value) => value * step);
    const offGrid = random(0, 20) === 0 ? random(-3, 3) : 0;
    const at = moved(turned, random(0, side) * step + offGrid, random(0, side) * step);
    return [[pick(layers), 0], at] as const;
  }
  const shapes = (count: number, side: number, longest: number) =>
    Array.from({ length: count }, () => placed(outline(longest), side));

  const pitch = random(10, 18);
  const side = 6 * pitch;
  const somewhere = () => ({ x: random(0, side) * step, y: random(0, side) * step });
  // Mirrored copies that are placed one by one, as memory compilers do.
  const rows = Array.from({ length: 24 }, (_, k) => {
    const [column, row] = [k % 6, Math.floor(k / 6)];
    const mirror = row % 2 === 1;
    const cell = k === 14 && random(0, 1) ? "odd" : "bit";
    return { cell, mirror, x: column * pitch * step, y: (row + (row % 2)) * pitch * step };
  });
  const bit = shapes(random(3, 2 * layers.length), pitch, pitch + 4);
  const top = shapes(random(0, 25), side, side);
  if (slants === "few") {
    for (let k = random(1, 3); k > 0; k--) {
      const spike = [0, 0, random(2, 9), random(-2, 2), random(-2, 4), random(2, 9)];
      top.push(placed(pick([spike, [0, 0, 5, 0, 0, 5]]), side));
    }
  }
  const array = { columns: random(1, 5), rows: 3, columnX: pitch * step, rowY: pitch * step };
  const cells: Record<string, CellDrawing> = {
    bit: { polygons: bit },
    odd: { polygons: [...bit.slice(1), ...shapes(1, pitch, 4)] },
    part: { polygons: shapes(random(1, 5), 5, 8), instances: [{ cell: "odd", angle: 90 }] },
    rows: { instances: rows },
    top: {
      polygons: top,
      texts: Array.from({ length: 30 }, () => {
        const { x, y } = somewhere();
        return [[layers[0], 0], pick(["p", "q", "r"]), x, y] as const;
      }),
      instances: [
        { cell: "rows" },
        { cell: "bit", y: 4 * pitch * step, array },
        { cell: "part", ...somewhere(), ...placementOf(random(0, 7)) },
        { cell: "part", ...somewhere(), magnification: pick([1, 1, 2, 1.5]) },
        ...(slants === "few" && random(0, 2) === 0
          ? [{ cell: "part", ...somewhere(), angle: pick([30, 45]) }]
          : []),
      ],
    },
  };
  return { layout: draw(cells), tile: (pick([0.3, 0.7, 1, 2, 3]) * pitch * step) / 1000 };
}
