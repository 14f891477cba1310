import { boxAround } from "../geometry/boxes.js";
import { round } from "../geometry/exact.js";
import type { CellBuilder } from "./builder.js";
import { LayoutBuilder } from "./builder.js";
import { GdsInput, recordName, type ReadAt } from "./gds-input.js";
import { Gds, MIRROR } from "./gds-records.js";
import type { Layout, Placement } from "./model.js";
import { quoted } from "./wording.js";

/** The bits of STRANS that make a magnification or an angle independent of the parent's. */
const ABSOLUTE = 0x0006;

export function isGds(bytes: Uint8Array): boolean {
  return bytes[0] === 0 && bytes[1] === 6 && bytes[2] === Gds.HEADER && bytes[3] === 2;
}

/** `within` ends each offset in a message, where it is not an offset in the file itself. */
export function readGds(source: Buffer | ReadAt, name: string, within: string): Layout {
  return new GdsReader(source, name, within).read();
}

class GdsReader {
  private readonly layout: LayoutBuilder;
  private readonly input: GdsInput;

  constructor(source: Buffer | ReadAt, name: string, within: string) {
    this.input = new GdsInput(source, (cause) => this.layout.fail(cause));
    this.layout = new LayoutBuilder(name, 1000, {
      position: () => this.input.blamed,
      describe: (offset) => `byte ${offset}${within}`,
    });
  }

  read(): Layout {
    const { input } = this;
    let unit: number | undefined;
    while (input.next() !== Gds.ENDLIB) {
      switch (input.type) {
        case Gds.UNITS:
          unit ??= input.real(1);
          if (unit !== input.real(1)) this.layout.fail("a second UNITS record gives another unit");
          this.layout.setUnit(1e-6 / unit);
          break;
        case Gds.BGNSTR:
          if (!unit) this.layout.fail("there is no UNITS record before the first cell");
          this.readCell();
          break;
        case Gds.HEADER:
        case Gds.BGNLIB:
        case Gds.LIBNAME:
        case Gds.LIBDIRSIZE:
        case Gds.SRFNAME:
        case Gds.LIBSECUR:
        case Gds.REFLIBS:
        case Gds.FONTS:
        case Gds.ATTRTABLE:
        case Gds.GENERATIONS:
        case Gds.FORMAT:
        case Gds.MASK:
        case Gds.ENDMASKS:
        case Gds.PROPATTR:
        case Gds.PROPVALUE:
          break;
        default:
          this.unexpected("outside a cell");
      }
    }
    const rest = input.rest();
    if (rest === "elements") {
      this.layout.fail("more elements follow ENDLIB, as if two files had been joined");
    } else if (rest === "data") {
      this.layout.warn("tail", () => "the data after ENDLIB is not padding, and is left out");
    }
    return this.layout.finish();
  }

  private readCell(): void {
    const { input } = this;
    if (input.next() !== Gds.STRNAME) this.unexpected("where a cell's name belongs");
    const cell = this.layout.cell(input.string());
    while (input.next() !== Gds.ENDSTR) {
      switch (input.type) {
        case Gds.BOUNDARY:
        case Gds.BOX:
        case Gds.PATH:
        case Gds.TEXT:
        case Gds.SREF:
        case Gds.AREF:
        case Gds.NODE:
          this.readElement(cell);
          break;
        case Gds.STRCLASS:
        case Gds.PROPATTR:
        case Gds.PROPVALUE:
          break;
        default:
          this.unexpected(`in cell ${quoted(cell.name)}`);
      }
    }
  }

  /** Takes an element's records in any order, since writers differ. */
  private readElement(cell: CellBuilder): void {
    const { layout, input } = this;
    const { type: kind, blamed: start } = input;
    let layer = -1;
    let datatype = -1;
    let pathType = 0;
    let width = 0;
    let begin: number | undefined;
    let end: number | undefined;
    let string: string | undefined;
    let flags = 0;
    let magnification = 1;
    let angle = 0;
    let columns = -1;
    let rows = -1;
    input.xy.length = 0;
    while (input.next() !== Gds.ENDEL) {
      switch (input.type) {
        case Gds.LAYER:
          layer = input.uint16();
          break;
        case Gds.DATATYPE:
        case Gds.TEXTTYPE:
        case Gds.BOXTYPE:
          datatype = input.uint16();
          break;
        case Gds.XY:
          input.points();
          break;
        case Gds.PATHTYPE:
          pathType = input.int16();
          break;
        case Gds.WIDTH:
          width = input.int32();
          break;
        case Gds.BGNEXTN:
          begin = input.int32();
          break;
        case Gds.ENDEXTN:
          end = input.int32();
          break;
        case Gds.SNAME:
        case Gds.STRING:
          string = input.string();
          break;
        case Gds.STRANS:
          flags = input.uint16();
          break;
        case Gds.MAG:
          magnification = input.real();
          break;
        case Gds.ANGLE:
          angle = input.real();
          break;
        case Gds.COLROW:
          columns = input.uint16();
          rows = input.uint16(1);
          break;
        case Gds.ELFLAGS:
        case Gds.PLEX:
        case Gds.PRESENTATION:
        case Gds.NODETYPE:
        case Gds.PROPATTR:
        case Gds.PROPVALUE:
          break;
        default:
          this.unexpected(`in an element of type ${recordName(kind)}`);
      }
    }
    input.blamed = start;
    if (kind === Gds.NODE) return;
    const { data: xy, length: xyLength } = input.xy;
    if (xyLength === 0) this.lacks(kind, "points");

    if (kind === Gds.SREF || kind === Gds.AREF) {
      if (string === undefined) this.lacks(kind, "SNAME");
      const points = kind === Gds.SREF ? 1 : 3;
      if (xyLength !== 2 * points) {
        layout.fail(`an ${recordName(kind)} has ${xyLength / 2} points instead of ${points}`);
      }
      if (flags & ABSOLUTE) {
        const message = "an absolute angle or magnification is read as relative";
        layout.warn("absolute", () => message, cell);
      }
      const mirror = (flags & MIRROR) !== 0;
      const placement = { x: xy[0]!, y: xy[1]!, mirror, angle, magnification };
      if (kind === Gds.SREF) return cell.place(string, placement);
      if (columns < 0) this.lacks(kind, "COLROW");
      return this.placeArray(cell, layout.reference(string), placement, columns, rows);
    }

    if (layer < 0) this.lacks(kind, "LAYER");
    if (datatype < 0) this.lacks(kind, "datatype");
    const on = layout.layer(layer, datatype);
    if (kind === Gds.BOUNDARY) {
      cell.outline(on, xy, xyLength);
    } else if (kind === Gds.BOX) {
      const bounds = boxAround(xy.subarray(0, xyLength));
      cell.box(on, ...bounds);
      const isOnSide = (value: number, i: number): boolean =>
        value === bounds[i % 2] || value === bounds[2 + (i % 2)];
      if (!xy.subarray(0, xyLength).every(isOnSide)) {
        cell.warn(
          on,
          xy[0]!,
          xy[1]!,
          "is a BOX but no rectangle, and is read as the box around it",
        );
      }
    } else if (kind === Gds.TEXT) {
      if (string === undefined) this.lacks(kind, "STRING");
      cell.text(on, string, xy[0]!, xy[1]!);
    } else {
      const warn = (kind: string, message: string): void =>
        layout.warn(kind, () => message, cell, on);
      if (pathType < 0 || pathType === 3 || pathType > 4) {
        warn("path type", `a path of unknown type ${pathType} is given flush ends`);
      }
      if (width < 0) warn("absolute width", "an absolute width is read as relative");
      // As in KLayout, the sign of an absolute width carries over to the ends.
      const reach = pathType === 1 || pathType === 2 ? Math.trunc(width / 2) : 0;
      width = Math.abs(width);
      const style = { width, begin: begin ?? reach, end: end ?? reach, round: pathType === 1 };
      if (pathType !== 4 && (style.begin !== reach || style.end !== reach)) {
        warn(
          "extension",
          `a path of type ${pathType} has extensions, which only type 4 should have`,
        );
      }
      cell.path(on, xy, xyLength, style);
    }
  }

  /**
   * The file gives an array's total spans. If a step is not whole, the array is split into several.
   */
  private placeArray(
    cell: CellBuilder,
    child: CellBuilder,
    placement: Placement,
    columns: number,
    rows: number,
  ): void {
    const { x, y } = placement;
    const { data: xy } = this.input.xy;
    if (columns === 0 || rows === 0) {
      const message = "an array with 0 columns or rows is read as having 1";
      this.layout.warn("empty array", () => message, cell);
    }
    const across = axisOf(xy[2]! - x, xy[3]! - y, columns || 1);
    const up = axisOf(xy[4]! - x, xy[5]! - y, rows || 1);
    if (![across.x, across.y, up.x, up.y].every(Number.isInteger)) {
      const message = (): string =>
        `an array of cell ${quoted(child.name)} in cell ${quoted(cell.name)} has a step that is no ` +
        "whole number of units, so the places of its copies are rounded";
      this.layout.warn("array step", message, cell);
    }
    this.layout.expect(0, across.runs.length * up.runs.length);
    for (const column of across.runs) {
      for (const row of up.runs) {
        const origin = {
          x: x + round(column.first * across.x + row.first * up.x),
          y: y + round(column.first * across.y + row.first * up.y),
        };
        cell.place(
          child,
          { ...placement, ...origin },
          {
            columns: column.count,
            rows: row.count,
            columnX: round(across.x),
            columnY: round(across.y),
            rowX: round(up.x),
            rowY: round(up.y),
          },
        );
      }
    }
  }

  private lacks(kind: number, what: string): never {
    return this.layout.fail(`an element of type ${recordName(kind)} has no ${what}`);
  }

  private unexpected(where: string): never {
    return this.layout.fail(`unexpected record ${recordName(this.input.type)} ${where}`);
  }
}

interface Axis {
  /** The exact step. */
  x: number;
  y: number;
  /** Stretches over which the rounded step stays within half a unit of the exact places. */
  runs: { first: number; count: number }[];
}

function axisOf(spanX: number, spanY: number, count: number): Axis {
  if (spanX % count === 0 && spanY % count === 0) {
    return { x: spanX / count, y: spanY / count, runs: [{ first: 0, count }] };
  }
  // Where a copy lands on a half, KLayout's order of arithmetic decides.
  const x = spanX * (1 / count);
  const y = spanY * (1 / count);
  const runs: Axis["runs"] = [];
  for (let i = 0; i < count; i++) {
    const run = runs.at(-1);
    const holds = (step: number, first: number): boolean =>
      Math.abs(round(first * step) + (i - first) * round(step) - i * step) < 0.5;
    if (run && holds(x, run.first) && holds(y, run.first)) run.count++;
    else runs.push({ first: i, count: 1 });
  }
  return { x, y, runs };
}
