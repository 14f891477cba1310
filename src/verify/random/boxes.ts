// Draws random boxes whose sizes and gaps are at the limit of a check, or one grid step from it.

import { boxAround, movedBox } from "../../geometry/boxes.js";
import type { Side } from "../../ir/types.js";
import type { Bounds } from "../../layout/model.js";
import { outlineOf } from "../boxes.js";
import { inverseOf, moved } from "../pieces.js";
import type { Aim } from "./aims.js";
import type { Rng } from "./rng.js";

type Relation = "beside" | "corner" | "around" | "within" | "across" | "anywhere";

const ANY: Relation[] = ["beside", "beside", "corner", "around", "within", "across", "anywhere"];

/** How the second layer of a check most often lies to the first. */
const USUAL: Partial<Record<Aim["check"]["kind"] | Side, Relation[]>> = {
  space: ["beside", "corner"],
  separation: ["beside", "corner"],
  partSpace: ["beside", "corner"],
  netSpace: ["beside", "corner"],
  enclosure: ["around"],
  oppositeEnclosure: ["around"],
  overhang: ["around", "around", "across"],
  extension: ["across"],
  distance: ["beside", "corner"],
  coverage: ["around"],
  totalArea: ["around"],
  width: ["corner", "anywhere"],
};

/** In grid steps. */
const LONGEST_WIRE = 20_000;

export class BoxGenerator {
  constructor(
    private readonly aim: Aim,
    private readonly grid: number,
    private readonly rng: Rng,
  ) {}

  /** A limit, or a step to either side of it. */
  near(length = this.rng.pick(this.aim.lengths)): number {
    return Math.max(0, this.onGrid(length) + this.rng.pick([-1, 0, 0, 1]) * this.grid);
  }

  /** Some length from none to `most`. */
  upTo(most: number): number {
    return this.rng.between(0, Math.max(0, Math.floor(most / this.grid))) * this.grid;
  }

  first(): Bounds {
    const { check, wide } = this.aim;
    const width = this.side(wide.length > 0);
    const tall = (height: number): Bounds => [0, 0, width, Math.max(this.grid, this.near(height))];
    if (check.kind === "area" || check.kind === "totalArea") return tall(check.area / width);
    if (check.kind === "antenna" || check.kind === "gateAntenna") {
      // As much as the limit allows for a gate of the size that the next box may have.
      const area = (this.side() * this.side() * check.ratio.numerator) / check.ratio.denominator;
      const thickness = check.kind === "gateAntenna" ? check.thicknesses?.at(-1) : undefined;
      return tall(Math.min(area / (thickness ? 2 * thickness : width), LONGEST_WIRE * this.grid));
    }
    if (check.kind !== "size" && check.kind !== "box")
      return [0, 0, width, this.side(wide.length > 0)];
    const [short, long] = [check.short, check.long].map((side) =>
      this.rng.oneIn(2) ? side : Math.max(this.grid, this.near(side)),
    );
    return [0, 0, short!, long!];
  }

  /** A box in some relation to another, on any of its sides. */
  next(to: Bounds): Bounds {
    const { rng } = this;
    const { check } = this.aim;
    const usual = USUAL["side" in check ? check.side : check.kind] ?? ANY;
    const relation = rng.pick(rng.oneIn(3) ? ANY : usual);
    const orientation = rng.between(0, 7);
    const box = this.related(boxAround(moved(outlineOf(to), orientation)), relation);
    const [left, bottom, right, top] = boxAround(moved(outlineOf(box), inverseOf(orientation)));
    return [left, bottom, Math.max(right, left + this.grid), Math.max(top, bottom + this.grid)];
  }

  grown([left, bottom, right, top]: Bounds, by: () => number): Bounds {
    return [left - by(), bottom - by(), right + by(), top + by()];
  }

  /** About so many rows and columns of a box, about so far apart. One in four arrays lacks a box. */
  array(box: Bounds, count: number, space: number): Bounds[] {
    const { rng } = this;
    const starts = (side: number): number[] => {
      let at = 0;
      const usual = Math.max(this.grid, this.near(space));
      return Array.from({ length: count + rng.pick([-1, 0, 0, 1]) }, (_, k) =>
        k === 0 ? 0 : (at += side + (rng.oneIn(6) ? this.near(space) : usual)),
      );
    };
    const rows = starts(box[3] - box[1]);
    const boxes = starts(box[2] - box[0]).flatMap((x) => rows.map((y) => movedBox(box, x, y)));
    return boxes.length > 1 && rng.oneIn(4)
      ? boxes.toSpliced(rng.between(0, boxes.length - 1), 1)
      : boxes;
  }

  /** A box on a lattice so coarse that edges often coincide and corners touch. */
  lattice(): () => Bounds {
    const { rng } = this;
    const length = rng.pick([...this.aim.lengths, ...this.aim.wide]);
    const step = Math.max(this.grid, this.onGrid(length / rng.between(1, 3)));
    const at = (k: number): number => k * step + (rng.oneIn(6) && step > this.grid ? this.grid : 0);
    return () => {
      const most = rng.pick([2, 4, 7]);
      const [width, height] = [rng.between(1, most), rng.between(1, most)];
      const [x, y] = [rng.between(0, 8 - width), rng.between(0, 8 - height)];
      return [at(x), at(y), at(x + width), at(y + height)];
    };
  }

  private related(to: Bounds, relation: Relation): Bounds {
    const { rng } = this;
    const [left, bottom, right, top] = to;
    const [width, height] = [this.side(), this.side()];
    const at = (x: number, y: number): Bounds => [x, y, x + width, y + height];
    const along = (): number => bottom - height + this.upTo(top - bottom + height);
    const margin = (): number =>
      rng.oneIn(8) ? 0 : this.near() + (rng.oneIn(3) ? this.near() : 0);
    switch (relation) {
      case "beside":
        return at(
          right + (rng.oneIn(5) ? 0 : this.near()),
          rng.pick([bottom, top, along(), along()]),
        );
      case "corner": {
        if (rng.oneIn(5)) return at(right, top);
        // Apart, or overlapping so as to leave a neck, by about the limit on the diagonal.
        const limit = rng.pick(this.aim.lengths);
        const dx = this.upTo(limit);
        const dy = this.near(Math.sqrt(limit ** 2 - dx ** 2));
        const sign = rng.oneIn(4) === (this.aim.check.kind === "width") ? 1 : -1;
        return at(right + sign * dx, top + sign * dy);
      }
      case "around":
        return this.grown(to, margin);
      case "within":
        return this.grown(to, () => -margin());
      case "across":
        return [left + margin(), bottom - margin(), right - margin(), top + margin()];
      case "anywhere":
        return at(left - width + this.upTo(right - left + width), along());
    }
  }

  private side(wide = this.rng.oneIn(4)): number {
    const { rng, aim } = this;
    const isWide = wide && aim.wide.length > 0;
    const limit = this.near(rng.pick(isWide ? aim.wide : aim.lengths));
    return Math.max(this.grid, rng.oneIn(3) ? limit : limit + this.upTo((isWide ? 1 : 3) * limit));
  }

  private onGrid(length: number): number {
    return Math.round(length / this.grid) * this.grid;
  }
}
