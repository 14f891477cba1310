import { round } from "../geometry/exact.js";
import type { CellBuilder } from "./builder.js";
import { LayoutBuilder } from "./builder.js";
import { DECIMAL_COMMA, hasDecimalComma } from "./cif-commas.js";
import { holdsCommand, mayDraw } from "./cif-extensions.js";
import { CifInput } from "./cif-input.js";
import { CifSymbols } from "./cif-symbols.js";
import { LIMITS } from "./limits.js";
import type { Lattice, LayerIndex, Layout } from "./model.js";
import type { Transform } from "./transform.js";
import { compose, identity } from "./transform.js";
import { grouped, quoted } from "./wording.js";

/** CIF counts in hundredths of a micron, scaled by any fraction. KLayout rounds that to 1 nm. */
const UNITS_PER_MICRON = 1000;
const UNITS_PER_STEP = UNITS_PER_MICRON / 100;

/** The ends of wires, as extension 98 numbers them. */
const Ends = { FLUSH: 0, ROUND: 1, SQUARE: 2 } as const;

/** 49, L49, L49D0, L49D0_NAME */
const NUMBERED_LAYER = /^L?(\d{1,9})(?:D(\d{1,9}))?(?:_(\w*))?$/;

/** A symbol being defined, or the file's top level. */
interface Scope {
  cell: CellBuilder;
  /** Database units in a step of the file. */
  scale: number;
  layer?: LayerIndex;
  ends: number;
  /** The array that extension 93 has set up for the next call. */
  array?: Lattice;
}

/** How CIF can open: a comment, or a command in letters or in words. */
const OPENINGS = [
  /^\(/,
  /^D[a-z\s]*[SD][a-z\s#]*\d/,
  /^L[a-z\s]*[A-Z\d]\w*\s*;/,
  /^[BPWRC][a-z]*[^;a-z]*\d\s*;/,
  /^\d\d?[A-Z]?[^\S\n][^;\n]*;/,
  /^E(nd)?\s*$/,
];

export function isCif(text: string): boolean {
  const start = Math.max(0, text.search(/[^\s;]/));
  return OPENINGS.some((opening) => opening.test(text.slice(start, start + 1000)));
}

export function readCif(text: string, name: string): Layout {
  // Some editors show these as line ends. "\r" is free to stand for them, and adds no line number.
  return new CifReader(text.replace(/[\v\f\x85\u2028\u2029]/g, "\r"), name).read();
}

class CifReader {
  private readonly layout: LayoutBuilder;
  private readonly input: CifInput;
  private readonly symbols: CifSymbols;
  private readonly outer: Scope[] = [];
  private scope: Scope;
  /** Whether the top level does more than call symbols. */
  private topHasContent = false;

  constructor(text: string, name: string) {
    this.input = new CifInput(
      text,
      (cause) => this.layout.fail(cause),
      (kind, message) => this.layout.warn(kind, message),
    );
    this.layout = new LayoutBuilder(name, UNITS_PER_MICRON, {
      position: () => this.input.commandStart,
      describe: (position) => `line ${this.input.lineOf(position)}`,
    });
    this.symbols = new CifSymbols(this.layout);
    this.scope = { cell: this.symbols.topLevel, scale: UNITS_PER_STEP, ends: Ends.SQUARE };
  }

  read(): Layout {
    const { input, layout } = this;
    for (let command = input.command(); command !== "E"; command = input.command()) {
      if (command === "") layout.fail("the file is cut short: it has no end command, E");
      if (command >= "0" && command <= "9") {
        this.readExtension(command + input.digits());
        this.refuseRunOn();
        input.skipCommand();
      } else {
        this.readCommand(command);
        if (hasDecimalComma(command, input)) layout.fail(DECIMAL_COMMA);
        input.end();
      }
    }
    if (this.outer.length > 0) layout.fail(`cell ${quoted(this.scope.cell.name)} has no DF`);
    const tail = input.tail();
    if (/\d\s*;/.test(tail)) {
      layout.fail("more commands follow the end command, as if two files had been joined");
    }
    if (/[A-Z\d]/.test(tail))
      layout.warn("tail", () => "the text after the end command is left out");
    const topName = this.symbols.finish(this.topHasContent);
    return { ...layout.finish(), ...(topName !== undefined && { topName }) };
  }

  private readCommand(command: string): void {
    const { input, scope } = this;
    switch (command) {
      case "B":
        return this.readBox();
      case "P":
        return scope.cell.outline(this.shapeLayer(), this.points());
      case "W":
        return this.addWire(input.unsigned(), this.points(), scope.ends);
      case "R":
        return this.addWire(input.unsigned(), [this.length(), this.length()], Ends.ROUND);
      case "L":
        scope.layer = this.layerNamed(input.layerName());
        this.topHasContent ||= this.outer.length === 0;
        return;
      case "C":
        return this.readCall();
      case "D":
        return this.readDefinition(input.letter());
      default:
        this.layout.fail(`unknown command ${quoted(command)}`);
    }
  }

  private readDefinition(kind: string): void {
    const { input, layout } = this;
    if (kind === "S") {
      const cell = this.symbols.define(input.unsigned());
      const [times, over] = input.atEnd() ? [1, 1] : [input.unsigned(), input.unsigned()];
      if (times === 0 || over === 0) layout.fail(`a symbol has the scale ${times}/${over}`);
      this.outer.push(this.scope);
      // A definition within another is scaled by both.
      this.scope = { cell, scale: (this.scope.scale * times) / over, ends: Ends.SQUARE };
    } else if (kind === "F") {
      this.scope = this.outer.pop() ?? layout.fail("DF has no DS before it");
    } else if (kind === "D") {
      this.symbols.forgetFrom(input.unsigned());
    } else {
      layout.fail(`unknown command ${quoted(`D${kind}`)}`);
    }
  }

  private readBox(): void {
    const { input } = this;
    const { cell } = this.scope;
    const layer = this.shapeLayer();
    const along = input.unsigned() / 2;
    const across = input.unsigned() / 2;
    const x = input.signed();
    const y = input.signed();
    const [dx, dy] = input.atEnd() ? [1, 0] : [input.signed(), input.signed()];
    if (input.commas.join() === "2,4" && Math.max(Math.abs(dx), Math.abs(dy)) > 1) {
      const read = `a box is read with its centre at ${x},${y} and the direction ${dx},${dy}`;
      this.layout.warn("comma", () => `${read}, since CIF has no decimal commas`);
    }
    if (dx >= 0 && dy === 0) {
      const left = this.scaled(x - along);
      const right = this.scaled(x + along);
      return cell.box(layer, left, this.scaled(y - across), right, this.scaled(y + across));
    }
    // The centre and the way to each corner are rounded apart, which keeps the box symmetric.
    const norm = Math.sqrt(dx * dx + dy * dy);
    const [cos, sin] = [dx / norm, dy / norm];
    const corner = (u: number, v: number): number[] => [
      this.scaled(x) + this.scaled(u * cos - v * sin),
      this.scaled(y) + this.scaled(u * sin + v * cos),
    ];
    cell.polygon(layer, [
      ...corner(along, across),
      ...corner(-along, across),
      ...corner(-along, -across),
      ...corner(along, -across),
    ]);
  }

  private addWire(steps: number, points: number[], ends: number): void {
    const reach = ends === Ends.FLUSH ? 0 : round((steps * this.scope.scale) / 2);
    const width = this.scaled(steps);
    const style = { width, begin: reach, end: reach, round: ends === Ends.ROUND };
    this.scope.cell.path(this.shapeLayer(), points, points.length, style);
  }

  private readCall(): void {
    const { input, scope } = this;
    const child = this.symbols.get(input.unsigned());
    let transform = identity();
    while (!input.atEnd()) {
      transform = compose({ ...identity(), ...this.readStep() }, transform, identity());
    }
    const placement = {
      x: this.rounded(transform.x),
      y: this.rounded(transform.y),
      mirror: transform.flip < 0,
      angle: (Math.atan2(transform.sin, transform.cos) * 180) / Math.PI,
    };
    scope.cell.place(child, placement, scope.array);
    scope.array = undefined;
  }

  private readStep(): Partial<Transform> {
    const { input } = this;
    let step = input.letter();
    if (step === "M") step += input.letter();
    switch (step) {
      case "T":
        return { x: input.signed() * this.scope.scale, y: input.signed() * this.scope.scale };
      case "MX":
        return { cos: -1, flip: -1 };
      case "MY":
        return { flip: -1 };
      case "R": {
        const [dx, dy] = [input.signed(), input.signed()];
        const radians = Math.atan2(dy, dx);
        return { cos: Math.cos(radians), sin: Math.sin(radians) };
      }
      default:
        return input.expected('T, MX, MY, R or ";" in a call', step);
    }
  }

  private readExtension(number: string): void {
    const { input, layout, scope } = this;
    switch (number) {
      case "9": {
        const name = input.word();
        if (name && this.outer.length > 0) this.symbols.rename(scope.cell, name);
        return;
      }
      case "91":
        // The name of the next instance.
        input.word();
        return;
      case "93": {
        const [columns, columnX] = [this.count(), this.length()];
        const [rows, rowY] = [this.count(), this.length()];
        if (input.commas.length > 0 && /\d/.test(input.word() ?? "")) layout.fail(DECIMAL_COMMA);
        scope.array = { columns, rows, columnX, columnY: 0, rowX: 0, rowY };
        return;
      }
      case "94":
      case "95":
        return this.readLabel(number === "95");
      case "98":
        scope.ends = input.unsigned();
        if (scope.ends > Ends.SQUARE) this.warn("ends", "wires of an unknown kind get square ends");
        return;
      default: {
        this.refuseRunOn();
        const extension = number + input.restOfCommand();
        if (mayDraw(extension)) {
          const start = quoted(extension.trim().slice(0, 40));
          layout.fail(
            `the unknown extension ${start} may hold geometry: export plain CIF or GDSII`,
          );
        }
        layout.warn(`extension ${number}`, () => `the unknown extension ${number} is left out`);
      }
    }
  }

  private refuseRunOn(): void {
    if (!holdsCommand(this.input.restOfCommand())) return;
    this.layout.fail('an extension without its ";" takes in the command after it');
  }

  /** The columns or rows of an array. */
  private count(): number {
    const count = this.input.unsigned();
    if (count === 0) this.warn("array", "an array with 0 columns or rows is read as having 1");
    return count || 1;
  }

  /** "94 TEXT X Y" or "95 TEXT WIDTH HEIGHT X Y", perhaps followed by a text size or a layer. */
  private readLabel(hasBox: boolean): void {
    const { input, layout, scope } = this;
    const text = input.word() ?? layout.fail("a label has no text");
    if (hasBox) for (let i = 0; i < 2; i++) input.signed();
    const [x, y] = [this.length(), this.length()];
    this.refuseRunOn();
    const last = input.word() ?? "";
    if (/^-?\d*,\d/.test(last)) layout.fail(DECIMAL_COMMA);
    const named = /^[A-Z]\w*$/.test(last) && !(hasBox && scope.layer !== undefined);
    const layer = named ? this.layerNamed(last) : scope.layer;
    this.topHasContent ||= this.outer.length === 0;
    if (layer !== undefined) scope.cell.text(layer, text, x, y);
    else layout.warn("label", () => `label ${quoted(text)} has no layer and is left out`);
  }

  private layerNamed(name: string): LayerIndex {
    const [, layer, datatype = "0", rest] = NUMBERED_LAYER.exec(name) ?? [];
    if (layer === undefined) return this.layout.namedLayer(name);
    return this.layout.layer(Number(layer), Number(datatype), rest || name);
  }

  private shapeLayer(): LayerIndex {
    return this.scope.layer ?? this.layout.fail("a shape has no layer: no L command precedes it");
  }

  private points(): number[] {
    const xy: number[] = [];
    do {
      if (xy.push(this.length(), this.length()) > 2 * LIMITS.objects) {
        this.layout.fail(`a list is longer than the limit of ${grouped(LIMITS.objects)} points`);
      }
    } while (!this.input.atEnd());
    return xy;
  }

  private length(): number {
    return this.scaled(this.input.signed());
  }

  private scaled(steps: number): number {
    return this.rounded(steps * this.scope.scale);
  }

  private rounded(exact: number): number {
    const rounded = round(exact);
    if (Math.abs(exact - rounded) > 1e-6) {
      this.warn("rounded", "a coordinate is rounded to a whole nanometre");
    }
    return rounded;
  }

  /** Warns of something in the symbol at hand. The top level may turn out to be no cell. */
  private warn(kind: string, message: string): void {
    this.layout.warn(kind, () => message, this.outer.length > 0 ? this.scope.cell : undefined);
  }
}
