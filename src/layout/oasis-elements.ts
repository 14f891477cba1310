// The records inside an OASIS cell. Each opens with a byte of flags that says which fields follow;
// a field that is left out keeps its last value, in a "modal variable".
import type { CellBuilder, LayoutBuilder } from "./builder.js";
import type { LayerIndex } from "./model.js";
import type { OasisInput, Repetition } from "./oasis-input.js";
import type { OasisNames } from "./oasis-names.js";
import { COMPACT_TRAPEZOIDS, trapezoid } from "./oasis-trapezoid.js";
import { pathOutline, type PathStyle } from "./path.js";
import { hasArea } from "./polygon.js";

interface Point {
  x: number;
  y: number;
}

// Flags that all kinds of geometry share.
const LAYER = 0x01;
const DATATYPE = 0x02;
const REPEATED = 0x04;
const Y = 0x08;
const X = 0x10;
const HEIGHT = 0x20;
const WIDTH = 0x40;

/** Reads the elements of one cell, and holds its modal variables. */
export class OasisElements {
  relative = false;
  private readonly placementAt: Point = { x: 0, y: 0 };
  private readonly textAt: Point = { x: 0, y: 0 };
  private readonly shapeAt: Point = { x: 0, y: 0 };
  private repetition?: Repetition;
  private child?: CellBuilder;
  private textString?: string | number;
  private textLayer?: number;
  private textType?: number;
  private layer?: number;
  private datatype?: number;
  private width?: number;
  private height?: number;
  private polygonPoints?: number[];
  private pathPoints?: number[];
  private halfWidth?: number;
  private pathBegin?: number;
  private pathEnd?: number;
  private compactKind?: number;
  private radius?: number;

  constructor(
    private readonly input: OasisInput,
    private readonly layout: LayoutBuilder,
    private readonly names: OasisNames,
    private readonly cell: CellBuilder,
  ) {}

  /** `general` is the kind with any angle and a magnification. */
  placement(general: boolean): void {
    const { input, cell } = this;
    const flags = input.byte();
    if (flags & 0x80) {
      this.child =
        flags & 0x40 ? this.names.cell(input.unsigned()) : this.layout.reference(input.string());
    }
    const child = this.known(this.child, "cell");
    const magnification = general && flags & 0x04 ? input.real() : 1;
    const angle = general ? (flags & 0x02 ? input.real() : 0) : 45 * (flags & 0x06);
    const mirror = (flags & 0x01) !== 0;
    // A placement's flags for x, y and repetition lie one bit higher than a shape's.
    const repetition = this.locate(flags >> 1, this.placementAt);
    const { x, y } = this.placementAt;
    if (!Array.isArray(repetition)) {
      return cell.place(child, { x, y, mirror, angle, magnification }, repetition);
    }
    this.repeat(repetition, 0, 1, (dx, dy) => {
      cell.place(child, { x: x + dx, y: y + dy, mirror, angle, magnification });
    });
  }

  text(): void {
    const { input, cell } = this;
    const flags = input.byte();
    if (flags & 0x40) this.textString = flags & 0x20 ? input.unsigned() : input.string();
    if (flags & LAYER) this.textLayer = input.unsigned();
    if (flags & DATATYPE) this.textType = input.unsigned();
    const string = this.known(this.textString, "text");
    const layer = this.layout.layer(
      this.known(this.textLayer, "text layer"),
      this.known(this.textType, "text type"),
    );
    this.repeat(this.locate(flags, this.textAt), 0, 1, (dx, dy) => {
      const numbered = typeof string === "number";
      cell.text(layer, numbered ? "" : string, this.textAt.x + dx, this.textAt.y + dy);
      if (!numbered) return;
      const position = input.recordStart;
      this.names.numberedTexts.push({ text: cell.texts.at(-1)!, number: string, position });
    });
  }

  rectangle(): void {
    const flags = this.input.byte();
    const layer = this.shapeLayer(flags);
    this.readSize(flags);
    if (flags & 0x80) this.height = this.width;
    const width = this.known(this.width, "width");
    const height = this.known(this.height, "height");
    const repetition = this.locate(flags, this.shapeAt);
    const { x, y } = this.shapeAt;
    if (!repetition || width === 0 || height === 0) {
      return this.cell.box(layer, x, y, x + width, y + height);
    }
    this.repeat(repetition, 2, 0, (dx, dy) => {
      this.cell.box(layer, x + dx, y + dy, x + dx + width, y + dy + height);
    });
  }

  polygon(): void {
    const flags = this.input.byte();
    const layer = this.shapeLayer(flags);
    if (flags & 0x20) this.polygonPoints = this.input.pointList(true);
    this.addShape(flags, layer, this.known(this.polygonPoints, "point list"));
  }

  path(): void {
    const { input } = this;
    const flags = input.byte();
    const layer = this.shapeLayer(flags);
    if (flags & WIDTH) this.halfWidth = input.unsigned();
    const half = this.known(this.halfWidth, "half-width");
    if (flags & 0x80) {
      const schemes = input.unsigned();
      const reach = (scheme: number, last: number | undefined): number | undefined =>
        scheme === 3 ? input.signed() : [last, 0, half][scheme];
      this.pathBegin = reach((schemes >> 2) & 3, this.pathBegin);
      this.pathEnd = reach(schemes & 3, this.pathEnd);
    }
    if (flags & 0x20) this.pathPoints = input.pointList(false);
    const points = this.known(this.pathPoints, "point list");
    const begin = this.known(this.pathBegin, "start extension");
    const end = this.known(this.pathEnd, "end extension");
    const style = { width: 2 * half, begin, end, round: false };
    this.addShape(flags, layer, points, style);
  }

  trapezoid(hasA: boolean, hasB: boolean): void {
    const flags = this.input.byte();
    const layer = this.shapeLayer(flags);
    this.readSize(flags);
    const a = hasA ? this.input.signed() : 0;
    const b = hasB ? this.input.signed() : 0;
    const width = this.known(this.width, "width");
    const height = this.known(this.height, "height");
    this.addShape(flags, layer, trapezoid(width, height, flags >= 0x80, a, b));
  }

  compactTrapezoid(): void {
    const flags = this.input.byte();
    const layer = this.shapeLayer(flags);
    if (flags & 0x80) this.compactKind = this.input.unsigned();
    this.readSize(flags);
    const { vertical, a, b, heightPerWidth, widthPerHeight } =
      COMPACT_TRAPEZOIDS[this.known(this.compactKind, "trapezoid type")] ??
      this.layout.fail(`a CTRAPEZOID has the unknown type ${this.compactKind}`);
    if (heightPerWidth) this.height = heightPerWidth * this.known(this.width, "width");
    if (widthPerHeight) this.width = widthPerHeight * this.known(this.height, "height");
    const width = this.known(this.width, "width");
    const height = this.known(this.height, "height");
    const across = vertical ? width : height;
    this.addShape(flags, layer, trapezoid(width, height, vertical, a * across, b * across));
  }

  circle(): void {
    const flags = this.input.byte();
    const layer = this.shapeLayer(flags);
    if (flags & 0x20) this.radius = this.input.unsigned();
    const radius = this.known(this.radius, "radius");
    const style = { width: 2 * radius, begin: radius, end: radius, round: true };
    this.addShape(flags, layer, [0, 0], style);
  }

  /** An element in a form that only the tool that wrote it knows. Geometry has a record of its own. */
  extension(): void {
    this.input.skipInteger();
    this.input.skipString();
    const message = "an XELEMENT record, private to its writer, is left out";
    this.layout.warn("XELEMENT", () => message, this.cell);
  }

  private known<T>(value: T | undefined, what: string): T {
    return value ?? this.layout.fail(`a record reuses the last ${what}, but its cell has set none`);
  }

  private shapeLayer(flags: number): LayerIndex {
    if (flags & LAYER) this.layer = this.input.unsigned();
    if (flags & DATATYPE) this.datatype = this.input.unsigned();
    const layer = this.known(this.layer, "layer");
    return this.layout.layer(layer, this.known(this.datatype, "datatype"));
  }

  private readSize(flags: number): void {
    if (flags & WIDTH) this.width = this.input.unsigned();
    if (flags & HEIGHT) this.height = this.input.unsigned();
  }

  /** Reads the fields that end every element: moves `at`, and returns the repetition if any. */
  private locate(flags: number, at: Point): Repetition | undefined {
    const { input, relative } = this;
    if (flags & X) at.x = input.signed() + (relative ? at.x : 0);
    if (flags & Y) at.y = input.signed() + (relative ? at.y : 0);
    if (!(flags & REPEATED)) return undefined;
    return (this.repetition = input.repetition() ?? this.known(this.repetition, "repetition"));
  }

  /** `points` are a polygon's outline or, with a style, a path's centre line. */
  private addShape(flags: number, layer: LayerIndex, points: number[], style?: PathStyle): void {
    const { cell } = this;
    const repetition = this.locate(flags, this.shapeAt);
    const { x, y } = this.shapeAt;
    const first = points.map((value, i) => value + (i % 2 === 0 ? x : y));
    // The first copy brings the warnings, so a shape is warned of once, however often it is repeated.
    if (style) cell.path(layer, first, first.length, style);
    else cell.outline(layer, first);
    if (!repetition) return;
    const outline = style ? pathOutline(first, first.length, style) : first;
    if (!hasArea(outline, outline.length)) return;
    const moved = outline.slice();
    const add = (dx: number, dy: number): void => {
      for (let i = 0; i < outline.length; i += 2) {
        moved[i] = outline[i]! + dx;
        moved[i + 1] = outline[i + 1]! + dy;
      }
      cell.polygon(layer, moved);
    };
    this.repeat(repetition, outline.length / 2, 0, add, 1);
  }

  /** Calls `add` with the offset of each copy from the `first`, each of the given size. */
  private repeat(
    repetition: Repetition | undefined,
    vertices: number,
    objects: number,
    add: (dx: number, dy: number) => void,
    first = 0,
  ): void {
    if (!repetition) return add(0, 0);
    const listed = Array.isArray(repetition);
    const count = listed ? repetition.length / 2 : repetition.columns * repetition.rows;
    this.layout.expect(count * vertices, count * objects);
    for (let i = first; i < count; i++) {
      if (listed) add(repetition[2 * i]!, repetition[2 * i + 1]!);
      else {
        const { columns, columnX, columnY, rowX, rowY } = repetition;
        const column = i % columns;
        const row = (i - column) / columns;
        add(column * columnX + row * rowX, column * columnY + row * rowY);
      }
    }
  }
}
