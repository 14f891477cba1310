import { isBox } from "../geometry/boxes.js";
import { UserError } from "../support/errors.js";
import { outlineCrossesItself, spineCrossesItself } from "./crossing.js";
import { LIMITS } from "./limits.js";
import type {
  Cell,
  Flaw,
  Instance,
  Lattice,
  LayerIndex,
  Layout,
  LayoutLayer,
  Placement,
  Text,
} from "./model.js";
import { layerLabel } from "./model.js";
import { pathOutline, type PathStyle } from "./path.js";
import { hasArea } from "./polygon.js";
import { ShapeList } from "./shape-list.js";
import { sentencesOf } from "./warnings.js";
import { grouped, quoted } from "./wording.js";

/** KLayout notes the origin of library cells in this cell, which places them but is no design. */
const CONTEXT_CELL = "$$$CONTEXT_INFO$$$";

const NO_AREA = "has no area and is left out";
const CROSSES = "crosses itself, so tools may differ on what it covers";

/** What a reader tells the builder about its file, so that faults name the place. */
export interface Source {
  /** The offset or line being read. */
  position(): number;
  /** "byte 120", "line 7" */
  describe(position: number): string;
}

/** A flaw whose sentence is made at the end, when every cell has its name. */
interface PendingFlaw extends Pick<Flaw, "kind" | "count" | "layer"> {
  message: () => string;
  position: number;
  cell: CellBuilder | undefined;
}

/** Collects cells in any order; `finish` checks the hierarchy. */
export class LayoutBuilder {
  private readonly layers: LayoutLayer[] = [];
  private readonly layerIndex = new Map<number | string, LayerIndex>();
  private readonly cells: CellBuilder[] = [];
  private readonly cellsByName = new Map<string, CellBuilder>();
  private readonly flaws = new Map<string, PendingFlaw>();
  private vertices = 0;
  private objects = 0;

  constructor(
    readonly name: string,
    private unitsPerMicron: number,
    private readonly source?: Source,
  ) {}

  /** Sets the unit from a file's real number, which is often a few bits off a whole one. */
  setUnit(unitsPerMicron: number): void {
    const [least, most] = LIMITS.unitsPerMicron;
    const whole = Math.round(unitsPerMicron);
    const unit = Math.abs(unitsPerMicron / whole - 1) < 1e-7 ? whole : unitsPerMicron;
    if (!(unit >= least && unit <= most)) {
      this.fail(`the database unit of ${1 / unit} um is out of range`);
    }
    this.unitsPerMicron = unit;
  }

  /** The layer with these GDS numbers. The first name given to it stays. */
  layer(layer: number, datatype: number, name?: string): LayerIndex {
    const isSmall = layer < 0x4000 && datatype < 0x10000;
    const key = isSmall ? layer * 0x10000 + datatype : `${layer}/${datatype}`;
    const index = this.layerIndex.get(key) ?? this.addLayer(key, { gds: { layer, datatype } });
    if (name !== undefined) this.layers[index]!.name ??= name;
    return index;
  }

  /** The layer that has this name and no numbers. */
  namedLayer(name: string): LayerIndex {
    return this.layerIndex.get(`"${name}`) ?? this.addLayer(`"${name}`, { name });
  }

  private addLayer(key: number | string, layer: LayoutLayer): LayerIndex {
    this.layerIndex.set(key, this.layers.length);
    return this.layers.push(layer) - 1;
  }

  /** Starts a cell. */
  cell(name: string): CellBuilder {
    return this.define(this.reference(name));
  }

  /** The cell of this name, which may be defined later. */
  reference(name: string): CellBuilder {
    let cell = this.cellsByName.get(name);
    if (!cell) this.cellsByName.set(name, (cell = this.unlisted(name)));
    return cell;
  }

  /** A cell that the caller looks up by other means, and may rename until `finish`. */
  unlisted(name: string): CellBuilder {
    const cell = new CellBuilder(this, this.cells.length, name, this.position());
    this.cells.push(cell);
    return cell;
  }

  /** Names an unlisted cell, which may prove to be one that the file also mentions by name. */
  identify(cell: CellBuilder, name: string): void {
    cell.name = name;
    const other = this.cellsByName.get(name);
    if (other && !cell.defined) this.cells[cell.id] = other;
    else if (other && !other.defined) this.cells[other.id] = cell;
    if (!other || cell.defined) this.cellsByName.set(name, cell);
  }

  define(cell: CellBuilder): CellBuilder {
    if (cell.defined) this.fail(`cell ${quoted(cell.name)} is defined twice`);
    cell.defined = true;
    cell.position = this.position();
    return cell;
  }

  fail(cause: string, position = this.position()): never {
    throw new UserError(`${this.name}: ${cause}${this.place(position)}`);
  }

  /** Without a cell, the warning concerns the whole file. */
  warn(kind: string, message: () => string, cell?: CellBuilder, layer?: LayerIndex): void {
    const key = `${cell?.id} ${layer} ${kind}`;
    const earlier = this.flaws.get(key);
    if (earlier) earlier.count++;
    else this.flaws.set(key, { kind, message, position: this.position(), cell, layer, count: 1 });
  }

  /** `fault` ends a sentence about the shape that has a vertex at (x, y). */
  warnOfShape(cell: CellBuilder, layer: LayerIndex, x: number, y: number, fault: string): void {
    const message = (): string => {
      const at = [x, y].map((value) => Number((value / this.unitsPerMicron).toPrecision(12)));
      const where = `layer ${layerLabel(this.layers[layer]!)} at (${at.join(", ")})`;
      return `a shape on ${where} in cell ${quoted(cell.name)} ${fault}`;
    };
    this.warn(`${fault} ${layer}`, message, cell, layer);
  }

  /** Fails if this many more vertices and objects would exceed a limit, before any are built. */
  expect(vertices: number, objects: number): void {
    if (this.vertices + vertices > LIMITS.vertices) {
      this.fail(`the cells hold more than the limit of ${grouped(LIMITS.vertices)} vertices`);
    }
    if (this.objects + objects > LIMITS.objects) {
      const limit = grouped(LIMITS.objects);
      this.fail(`the cells hold more than the limit of ${limit} instances and texts`);
    }
  }

  spend(vertices: number, objects: number): void {
    this.expect(vertices, objects);
    this.vertices += vertices;
    this.objects += objects;
  }

  coordinate(value: number): number {
    if (!(Math.abs(value) <= LIMITS.coordinate)) {
      this.fail(`coordinate ${value} is out of range: the limit is ${grouped(LIMITS.coordinate)}`);
    }
    if (!Number.isInteger(value)) throw new Error(`coordinate ${value} is not an integer`);
    return value | 0;
  }

  finish(): Layout {
    const order = this.childrenFirst();
    const indexOf = new Int32Array(this.cells.length).fill(-1);
    order.forEach((cell, index) => (indexOf[cell.id] = index));
    this.warnOfEmptyCells(order);
    const names = new Set<string>();
    const cells = order.map((cell): Cell => {
      if (names.has(cell.name))
        this.fail(`cell ${quoted(cell.name)} is defined twice`, cell.position);
      names.add(cell.name);
      for (const instance of cell.instances)
        instance.cell = indexOf[this.resolve(instance.cell).id]!;
      const lists = [...cell.shapes].sort(([a], [b]) => a - b);
      const shapes = new Map(lists.map(([layer, list]) => [layer, list.finish()]));
      cell.shapes.clear();
      return { name: cell.name, shapes, texts: cell.texts, instances: cell.instances };
    });
    // In the file's order, since a CIF reader counts lines onwards.
    const pending = [...this.flaws.values()].sort((a, b) => a.position - b.position);
    const flaws = pending.flatMap(({ message, position, cell, ...flaw }) => {
      const index = cell && indexOf[cell.id]!;
      // KLayout's context cell is left out, and with it the empty shapes that carry its notes.
      return index === -1 ? [] : { ...flaw, first: message() + this.place(position), cell: index };
    });
    const { name, unitsPerMicron, layers } = this;
    return { name, unitsPerMicron, layers, cells, warnings: sentencesOf(flaws), flaws };
  }

  /** An export that cannot find a macro often writes an empty cell in its place. */
  private warnOfEmptyCells(order: CellBuilder[]): void {
    const placed = new Set<CellBuilder>();
    for (const { instances } of order) {
      for (const { cell } of instances) placed.add(this.resolve(cell));
    }
    for (const cell of order) {
      if (cell.shapes.size + cell.texts.length + cell.instances.length > 0) continue;
      if (!placed.has(cell)) continue;
      const message = (): string => `cell ${quoted(cell.name)} is placed, but is empty`;
      const { id, position } = cell;
      this.flaws.set(`${id} empty`, { kind: "empty", message, position, cell, count: 1 });
    }
  }

  /** The cell that an unfinished instance places. */
  resolve(id: number): CellBuilder {
    let cell = this.cells[id]!;
    while (cell.id !== id) cell = this.cells[(id = cell.id)]!;
    return cell;
  }

  private position(): number {
    return this.source?.position() ?? 0;
  }

  private place(position: number): string {
    return this.source ? ` (${this.source.describe(position)})` : "";
  }

  /** A depth-first walk with its own stack, since hierarchies can be deeper than the call stack. */
  private childrenFirst(): CellBuilder[] {
    const order: CellBuilder[] = [];
    const OPEN = -1;
    const height = new Int32Array(this.cells.length);
    for (const root of this.cells) {
      if (height[root.id] || !root.defined || root.name === CONTEXT_CELL) continue;
      const path = [{ cell: root, next: 0, below: 0 }];
      height[root.id] = OPEN;
      for (let step = path.at(-1); step; step = path.at(-1)) {
        const { cell } = step;
        const instance = cell.instances[step.next];
        if (!instance) {
          if (step.below >= LIMITS.depth) {
            const limit = `the limit of ${grouped(LIMITS.depth)} levels`;
            this.fail(`cell ${quoted(cell.name)} nests cells deeper than ${limit}`, cell.position);
          }
          height[cell.id] = step.below + 1;
          order.push(cell);
          path.pop();
          continue;
        }
        const child = this.resolve(instance.cell);
        if (!child.defined) {
          const cause = `cell ${quoted(cell.name)} places cell ${quoted(child.name)}, which is not defined`;
          this.fail(cause, child.position);
        }
        if (height[child.id] === OPEN) {
          const loop = path.slice(path.findIndex((open) => open.cell === child));
          const names = [...loop.map((open) => open.cell), child].map(({ name }) => quoted(name));
          if (names.length > 10) names.splice(5, names.length - 9, "...");
          this.fail(`cells contain each other in a cycle: ${names.join(" > ")}`, child.position);
        }
        if (height[child.id]) {
          step.below = Math.max(step.below, height[child.id]!);
          step.next++;
        } else {
          height[child.id] = OPEN;
          path.push({ cell: child, next: 0, below: 0 });
        }
      }
    }
    return order;
  }
}

export class CellBuilder {
  defined = false;
  readonly shapes = new Map<LayerIndex, ShapeList>();
  readonly texts: Text[] = [];
  /** Until `finish`, `cell` is the id of a builder. */
  readonly instances: Instance[] = [];

  constructor(
    private readonly layout: LayoutBuilder,
    readonly id: number,
    public name: string,
    /** Where the file defines the cell or, failing that, first mentions it. */
    public position: number,
  ) {}

  /** Any two opposite corners. */
  box(layer: LayerIndex, x1: number, y1: number, x2: number, y2: number): void {
    const { layout } = this;
    const left = layout.coordinate(Math.min(x1, x2));
    const bottom = layout.coordinate(Math.min(y1, y2));
    const right = layout.coordinate(Math.max(x1, x2));
    const top = layout.coordinate(Math.max(y1, y2));
    if (left === right || bottom === top) return this.warn(layer, left, bottom, NO_AREA);
    layout.spend(2, 0);
    this.list(layer).box(left, bottom, right, top);
  }

  /** The first `length` numbers of `xy`, closed or not. A rectangle is stored as a box. */
  polygon(layer: LayerIndex, xy: ArrayLike<number>, length = xy.length): void {
    while (length > 2 && xy[0] === xy[length - 2] && xy[1] === xy[length - 1]) length -= 2;
    if (length === 8 && isBox(xy)) return this.box(layer, xy[0]!, xy[1]!, xy[4]!, xy[5]!);
    for (let i = 0; i < length; i++) this.layout.coordinate(xy[i]!);
    if (!hasArea(xy, length)) return this.warn(layer, xy[0] ?? 0, xy[1] ?? 0, NO_AREA);
    this.layout.spend(length / 2, 0);
    this.list(layer).polygon(xy, length);
  }

  /** As `polygon`, for an outline that a file gives, which should not cross itself. */
  outline(layer: LayerIndex, xy: ArrayLike<number>, length = xy.length): void {
    this.polygon(layer, xy, length);
    while (length > 2 && xy[0] === xy[length - 2] && xy[1] === xy[length - 1]) length -= 2;
    if (length === 8 && isBox(xy)) return;
    if (outlineCrossesItself(xy, length)) this.warn(layer, xy[0]!, xy[1]!, CROSSES);
  }

  /** The path through the first `length` numbers of `xy`. */
  path(layer: LayerIndex, xy: ArrayLike<number>, length: number, style: PathStyle): void {
    this.polygon(layer, pathOutline(xy, length, style));
    if (style.width % 2 === 1) {
      this.warn(layer, xy[0]!, xy[1]!, "is an odd number of units wide, so its sides are rounded");
    }
    if (spineCrossesItself(xy, length)) this.warn(layer, xy[0]!, xy[1]!, CROSSES);
  }

  /** `fault` ends a sentence about the shape that has a vertex at (x, y). */
  warn(layer: LayerIndex, x: number, y: number, fault: string): void {
    this.layout.warnOfShape(this, layer, x, y, fault);
  }

  text(layer: LayerIndex, text: string, x: number, y: number): void {
    this.layout.spend(0, 1);
    this.texts.push({ layer, text, x: this.layout.coordinate(x), y: this.layout.coordinate(y) });
  }

  /** Places a cell, given by itself or by name, once or as an array. */
  place(child: CellBuilder | string, placement: Partial<Placement> = {}, array?: Lattice): void {
    const { layout } = this;
    const { x = 0, y = 0, mirror = false, angle = 0, magnification = 1 } = placement;
    if (!Number.isFinite(angle)) layout.fail(`an instance has the angle ${angle}`);
    if (!(magnification > 0 && magnification < Infinity)) {
      layout.fail(`an instance has the magnification ${magnification}`);
    }
    layout.spend(0, 1);
    const instance: Instance = {
      cell: (typeof child === "string" ? layout.reference(child) : child).id,
      x: layout.coordinate(x),
      y: layout.coordinate(y),
      mirror,
      angle: normalAngle(angle),
      magnification,
    };
    if (array) {
      // Copies with a step of zero coincide, so one of them is enough.
      const columns = array.columnX || array.columnY ? array.columns : 1;
      const rows = array.rowX || array.rowY ? array.rows : 1;
      const step = (count: number, by: number): number => (count > 1 ? layout.coordinate(by) : 0);
      if (columns * rows > 1) {
        instance.array = {
          columns,
          rows,
          columnX: step(columns, array.columnX),
          columnY: step(columns, array.columnY),
          rowX: step(rows, array.rowX),
          rowY: step(rows, array.rowY),
        };
      }
    }
    this.instances.push(instance);
  }

  private list(layer: LayerIndex): ShapeList {
    let list = this.shapes.get(layer);
    if (!list) this.shapes.set(layer, (list = new ShapeList()));
    return list;
  }
}

/** From 0 to under 360. A quarter turn that came through a conversion to radians is made exact. */
function normalAngle(degrees: number): number {
  const quarterTurn = 90 * Math.round(degrees / 90);
  const angle = (Math.abs(degrees - quarterTurn) < 1e-9 ? quarterTurn : degrees) % 360;
  return angle < 0 ? angle + 360 : angle + 0;
}
