import { LayoutBuilder } from "./builder.js";
import type { Inflation } from "./limits.js";
import type { Layout } from "./model.js";
import { OasisElements } from "./oasis-elements.js";
import { OasisInput } from "./oasis-input.js";
import { OasisNames } from "./oasis-names.js";
import { quoted } from "./wording.js";

const MAGIC = "%SEMI-OASIS\r\n";
const END_SIZE = 256;

/** Record types. A name record's numbered form states its reference number. */
const Type = {
  PAD: 0,
  START: 1,
  END: 2,
  CELLNAME: 3,
  CELLNAME_NUMBERED: 4,
  TEXTSTRING: 5,
  TEXTSTRING_NUMBERED: 6,
  PROPNAME: 7,
  PROPNAME_NUMBERED: 8,
  PROPSTRING: 9,
  PROPSTRING_NUMBERED: 10,
  LAYERNAME: 11,
  LAYERNAME_TEXT: 12,
  CELL_BY_NUMBER: 13,
  CELL_BY_NAME: 14,
  XYABSOLUTE: 15,
  XYRELATIVE: 16,
  PLACEMENT: 17,
  PLACEMENT_GENERAL: 18,
  TEXT: 19,
  RECTANGLE: 20,
  POLYGON: 21,
  PATH: 22,
  TRAPEZOID: 23,
  TRAPEZOID_A: 24,
  TRAPEZOID_B: 25,
  CTRAPEZOID: 26,
  CIRCLE: 27,
  PROPERTY: 28,
  PROPERTY_AGAIN: 29,
  XNAME: 30,
  XNAME_NUMBERED: 31,
  XELEMENT: 32,
  XGEOMETRY: 33,
  CBLOCK: 34,
} as const;

/** Leaves out the line end, so that a file whose line ends were converted gets its own message. */
export function isOasis(bytes: Buffer): boolean {
  const mark = MAGIC.trimEnd();
  return bytes.toString("latin1", 0, mark.length) === mark;
}

/** `within` ends each offset in a message, where it is not an offset in the file itself. */
export function readOasis(
  bytes: Buffer,
  name: string,
  within: string,
  inflation: Inflation,
): Layout {
  return new OasisReader(bytes, name, within, inflation).read();
}

class OasisReader {
  private readonly layout: LayoutBuilder;
  private readonly input: OasisInput;
  private readonly names: OasisNames;
  /** Of the open cell, which the next name or cell record closes. */
  private elements: OasisElements | undefined;

  constructor(
    private readonly bytes: Buffer,
    name: string,
    within: string,
    inflation: Inflation,
  ) {
    this.input = new OasisInput(bytes, MAGIC.length, inflation, (cause) => this.layout.fail(cause));
    this.layout = new LayoutBuilder(name, 1000, {
      position: () => this.input.recordStart,
      describe: (offset) => `byte ${offset}${within}`,
    });
    this.names = new OasisNames(this.layout);
  }

  read(): Layout {
    const { input, layout, names } = this;
    this.readStart();
    for (let type = input.record(); type !== Type.END; type = input.record()) this.readRecord(type);
    if (input.inBlock) layout.fail("the END record is inside a compressed block");
    const size = this.bytes.length - input.recordStart;
    if (size < END_SIZE) layout.fail("the file is cut short inside the END record");
    // A damaged byte can pass for END, and would hide the rest of the layout.
    if (size > END_SIZE) layout.fail(`${size - END_SIZE} bytes follow the END record`);
    names.resolve();
    const result = layout.finish();
    for (const layer of result.layers) names.nameLayer(layer);
    return result;
  }

  private readStart(): void {
    const { input, layout, bytes } = this;
    if (bytes.length <= MAGIC.length) layout.fail("the file is cut short", bytes.length);
    if (bytes.toString("latin1", 0, MAGIC.length) !== MAGIC) {
      layout.fail("the OASIS header is damaged, as by a transfer in text mode");
    }
    if (input.record() !== Type.START) layout.fail("the first record is not START");
    const version = input.string();
    if (version !== "1.0") layout.fail(`OASIS version ${quoted(version)} is unknown`);
    layout.setUnit(input.real());
    // The offsets of the six name tables are of no use to a reader that takes every record in turn.
    if (input.unsigned() === 0) for (let i = 0; i < 12; i++) input.skipInteger();
  }

  private readRecord(type: number): void {
    const { input, layout, names } = this;
    switch (type) {
      case Type.PAD:
      case Type.PROPERTY_AGAIN:
        return;
      case Type.CBLOCK:
        return input.openBlock();
      case Type.PROPERTY:
        return this.skipProperty();
      case Type.CELL_BY_NUMBER:
      case Type.CELL_BY_NAME: {
        const cell =
          type === Type.CELL_BY_NAME
            ? layout.reference(input.string())
            : names.cell(input.unsigned());
        this.elements = new OasisElements(input, layout, names, layout.define(cell));
        return;
      }
      case Type.XYABSOLUTE:
      case Type.XYRELATIVE:
        this.inCell().relative = type === Type.XYRELATIVE;
        return;
      case Type.PLACEMENT:
      case Type.PLACEMENT_GENERAL:
        return this.inCell().placement(type === Type.PLACEMENT_GENERAL);
      case Type.TEXT:
        return this.inCell().text();
      case Type.RECTANGLE:
        return this.inCell().rectangle();
      case Type.POLYGON:
        return this.inCell().polygon();
      case Type.PATH:
        return this.inCell().path();
      case Type.TRAPEZOID:
      case Type.TRAPEZOID_A:
      case Type.TRAPEZOID_B:
        return this.inCell().trapezoid(type !== Type.TRAPEZOID_B, type !== Type.TRAPEZOID_A);
      case Type.CTRAPEZOID:
        return this.inCell().compactTrapezoid();
      case Type.CIRCLE:
        return this.inCell().circle();
      case Type.XGEOMETRY:
        return layout.fail(
          "an XGEOMETRY record holds geometry that only its writer can read: export the layout with standard shapes",
        );
      case Type.XELEMENT:
        return this.inCell().extension();
      default:
        this.elements = undefined;
        return this.readName(type);
    }
  }

  private readName(type: number): void {
    const { input, names } = this;
    switch (type) {
      case Type.CELLNAME:
        return names.cellNames.add(input.string());
      case Type.CELLNAME_NUMBERED:
        return names.cellNames.add(input.string(), input.unsigned());
      case Type.TEXTSTRING:
        return names.textStrings.add(input.string());
      case Type.TEXTSTRING_NUMBERED:
        return names.textStrings.add(input.string(), input.unsigned());
      case Type.LAYERNAME:
      case Type.LAYERNAME_TEXT: {
        const name = input.string();
        names.layerNames.push({ name, layers: input.interval(), datatypes: input.interval() });
        return;
      }
      case Type.PROPNAME:
      case Type.PROPSTRING:
        return input.skipString();
      case Type.PROPNAME_NUMBERED:
      case Type.PROPSTRING_NUMBERED:
        input.skipString();
        return input.skipInteger();
      case Type.XNAME:
      case Type.XNAME_NUMBERED:
        input.skipInteger();
        input.skipString();
        if (type === Type.XNAME_NUMBERED) input.skipInteger();
        return;
      default:
        this.layout.fail(`unexpected record of type ${type}`);
    }
  }

  private skipProperty(): void {
    const { input } = this;
    const flags = input.byte();
    if (flags & 0x04) {
      if (flags & 0x02) input.skipInteger();
      else input.skipString();
    }
    const reusesValues = flags & 0x08;
    if (reusesValues) return;
    const count = flags >> 4 === 15 ? input.unsigned() : flags >> 4;
    for (let i = 0; i < count; i++) input.skipPropertyValue();
  }

  private inCell(): OasisElements {
    return this.elements ?? this.layout.fail("an element is outside any cell");
  }
}
