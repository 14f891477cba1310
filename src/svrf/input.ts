// A layout as the LAYOUT and LAYER statements see it.

import { round } from "../geometry/exact.js";
import type { Region } from "../geometry/region.js";
import { Shapes } from "../geometry/shapes.js";
import { flatten, flatTotals, walk } from "../layout/flatten.js";
import type { Bounds, CellIndex, LayerIndex, Layout, Text } from "../layout/model.js";
import { chooseTop } from "../layout/top.js";
import { type Transform, transformX, transformY } from "../layout/transform.js";
import { UNIT_PRECISION } from "../layout/unit.js";
import { UserError } from "../support/errors.js";
import type { Program } from "./program.js";
import type { PlacedText } from "./values.js";

const DEFAULT_PRECISION = 1000;

export class Input {
  /** Database units in a micron. */
  readonly precision: number;
  readonly top: CellIndex;
  private readonly scale: number;

  constructor(
    private readonly program: Program,
    private readonly layout: Layout,
  ) {
    const { settings } = program;
    this.top = chooseTop(layout, settings.get("LAYOUT PRIMARY"));
    this.precision = Number(settings.get("PRECISION") ?? DEFAULT_PRECISION);
    const declared = Number(settings.get("LAYOUT PRECISION") ?? this.precision);
    const differ = (a: number, b: number): boolean => !(Math.abs(a / b - 1) <= UNIT_PRECISION);
    if (differ(layout.unitsPerMicron, declared)) {
      const has = `${layout.name} has ${layout.unitsPerMicron} units in a micron`;
      throw new UserError(`${has}, but the rule file expects ${declared}`);
    }
    // Without LAYOUT MAGNIFY, coordinates are not scaled, so a coarser layout seems smaller.
    const ratio = settings.has("LAYOUT MAGNIFY") ? this.precision / declared : 1;
    this.scale = Math.round(ratio);
    if (differ(ratio, this.scale)) {
      throw new UserError(`PRECISION ${this.precision} is no multiple of ${declared}`);
    }
  }

  region(numbers: number[]): Region {
    const sources = this.sourcesOf(numbers, false);
    const shapes = new Shapes().addAll(flatten(this.layout, this.top, sources, this.scale));
    for (const rectangle of this.program.rectangles) {
      if (!rectangle.numbers.some((number) => numbers.includes(number))) continue;
      const units = rectangle.corners.map((value) => Math.round(value.valueOf() * this.precision));
      shapes.addBox(...(units as Bounds));
    }
    return shapes.merge();
  }

  /** The top cell's own texts. */
  texts(numbers: number[]): Text[] {
    const sources = this.sourcesOf(numbers, true);
    return this.layout.cells[this.top]!.texts.filter(({ layer }) => sources.includes(layer));
  }

  /** The texts of all cells. */
  allTexts(numbers: number[]): PlacedText[] {
    const { layout, top, scale } = this;
    const sources = this.sourcesOf(numbers, true);
    const own = layout.cells.map(({ texts }) =>
      texts.filter(({ layer }) => sources.includes(layer)),
    );
    const totals = flatTotals(layout, top, (cell) => own[cell]!.length);
    const placed: PlacedText[] = [];
    const place = (cell: CellIndex, t: Transform): void => {
      for (const { text, x, y } of own[cell]!) {
        const [left, bottom] = [round(transformX(t, x, y)), round(transformY(t, x, y))];
        placed.push({ text, x: left * scale, y: bottom * scale });
      }
    };
    walk(layout, top, (cell) => totals[cell]! > 0, place);
    return placed;
  }

  /** A text's position in the units of PRECISION. */
  positionOf({ x, y }: Text): [number, number] {
    return [x * this.scale, y * this.scale];
  }

  /** A datatype that a LAYER MAP names goes to its target, and no longer to its own number. */
  private sourcesOf(numbers: number[], texts: boolean): LayerIndex[] {
    return this.layout.layers.flatMap(({ gds }, index) => {
      if (!gds) return [];
      const targets = this.program.maps
        .filter((map) => map.texts === texts && map.layer === gds.layer)
        .flatMap(({ datatype, target }) => (datatype === gds.datatype ? target : []));
      const reached = targets.length > 0 ? targets : [gds.layer];
      return reached.some((number) => numbers.includes(number)) ? index : [];
    });
  }
}
