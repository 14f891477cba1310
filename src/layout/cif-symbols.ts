import type { CellBuilder, LayoutBuilder } from "./builder.js";
import { quoted } from "./wording.js";

const TOP_NAME = "CIF_TOP";

/** The cells of a CIF file, which knows them by number. They get the names that KLayout gives. */
export class CifSymbols {
  /** Holds the commands outside any definition. */
  readonly topLevel: CellBuilder;
  private readonly byNumber = new Map<number, CellBuilder>();
  private readonly taken = new Set<string>();
  private readonly lastSuffix = new Map<string, number>();

  constructor(private readonly layout: LayoutBuilder) {
    this.topLevel = layout.unlisted(TOP_NAME);
  }

  get(number: number): CellBuilder {
    let cell = this.byNumber.get(number);
    if (!cell) this.byNumber.set(number, (cell = this.layout.unlisted(this.claim(`C${number}`))));
    return cell;
  }

  define(number: number): CellBuilder {
    const cell = this.get(number);
    if (cell.defined) this.layout.fail(`symbol ${number} is defined twice`);
    return this.layout.define(cell);
  }

  rename(cell: CellBuilder, name: string): void {
    this.taken.delete(cell.name);
    cell.name = this.claim(name);
    if (cell.name === name) return;
    this.layout.warn("name", () => `a second cell ${quoted(name)} becomes ${quoted(cell.name)}`);
  }

  /** The DD command frees numbers for new symbols. Calls made so far keep the old ones. */
  forgetFrom(least: number): void {
    for (const [number, cell] of this.byNumber) {
      if (number >= least && cell.defined) this.byNumber.delete(number);
    }
  }

  /**
   * The top level is a cell unless it only calls one symbol. If it calls any, it says what the
   * design is, whatever other symbols the file has, and the name of that top cell is returned.
   */
  finish(hasContent: boolean): string | undefined {
    const { topLevel, layout } = this;
    const [call, second] = topLevel.instances;
    if (hasContent || second || call?.array) {
      topLevel.name = this.claim(TOP_NAME);
      layout.define(topLevel);
      return call && topLevel.name;
    }
    if (call) {
      const child = layout.resolve(call.cell);
      if (!child.defined) {
        layout.fail(
          `the file calls cell ${quoted(child.name)}, which is not defined`,
          child.position,
        );
      }
      if (call.x !== 0 || call.y !== 0 || call.mirror || call.angle !== 0) {
        const name = quoted(child.name);
        layout.warn("call", () => `coordinates are those of cell ${name}, not of the call to it`);
      }
      return child.name;
    }
    return undefined;
  }

  private claim(name: string): string {
    let free = name;
    while (this.taken.has(free)) {
      const suffix = (this.lastSuffix.get(name) ?? 0) + 1;
      this.lastSuffix.set(name, suffix);
      free = `${name}$${suffix}`;
    }
    this.taken.add(free);
    return free;
  }
}
