import type { CellBuilder, LayoutBuilder } from "./builder.js";
import type { LayoutLayer, Text } from "./model.js";

/** Strings by reference number. A file may give them after their use. */
class Table {
  readonly strings = new Map<number, string>();

  constructor(
    private readonly layout: LayoutBuilder,
    private readonly record: string,
  ) {}

  /** Without a number, strings count up from 0. */
  add(string: string, number = this.strings.size): void {
    if ((this.strings.get(number) ?? string) !== string) {
      this.layout.fail(`two ${this.record} records have the number ${number}`);
    }
    this.strings.set(number, string);
  }

  get(number: number, position: number): string {
    const string = this.strings.get(number);
    return (
      string ?? this.layout.fail(`no ${this.record} record has the number ${number}`, position)
    );
  }
}

interface LayerName {
  name: string;
  layers: [number, number];
  datatypes: [number, number];
}

/** The name tables of an OASIS file, and what waits for them. */
export class OasisNames {
  readonly cellNames: Table;
  readonly textStrings: Table;
  readonly layerNames: LayerName[] = [];
  /** Texts that have only a number so far. */
  readonly numberedTexts: { text: Text; number: number; position: number }[] = [];
  private readonly numberedCells = new Map<number, CellBuilder>();

  constructor(private readonly layout: LayoutBuilder) {
    this.cellNames = new Table(layout, "CELLNAME");
    this.textStrings = new Table(layout, "TEXTSTRING");
  }

  cell(number: number): CellBuilder {
    let cell = this.numberedCells.get(number);
    if (!cell) {
      // The number stands in for a name that is still to come.
      cell = this.layout.unlisted(this.cellNames.strings.get(number) ?? `#${number}`);
      this.numberedCells.set(number, cell);
    }
    return cell;
  }

  /** Gives cells and texts their strings, once the whole file is read. */
  resolve(): void {
    for (const [number, cell] of this.numberedCells) {
      this.layout.identify(cell, this.cellNames.get(number, cell.position));
    }
    for (const { text, number, position } of this.numberedTexts) {
      text.text = this.textStrings.get(number, position);
    }
  }

  /** A layer that has several names gets them all, joined by ";" as in KLayout. */
  nameLayer(layer: LayoutLayer): void {
    const within = (value: number, [least, most]: [number, number]): boolean =>
      value >= least && value <= most;
    const { gds } = layer;
    const names = this.layerNames
      .filter((n) => gds && within(gds.layer, n.layers) && within(gds.datatype, n.datatypes))
      .map(({ name }) => name);
    if (names.length > 0) layer.name = [...new Set(names)].join(";");
  }
}
