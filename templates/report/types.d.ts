// The types of the page's scripts. They are global, as the scripts share one scope in the page.

/** What src/report/html/page.ts packs for the page. */
interface PageData {
  unitsPerMicron: number;
  top: string;
  matrices: number[][];
  layers: ShownLayer[];
  groups: MarkerGroup[];
  /** Those that the run had. */
  waivers: (Scope & { rule: string; reason: string })[];
  /** Areas in lower cells, which markers refer to by `inCells`. */
  scopes: Scope[];
}

/** Where a waiver holds. */
interface Scope {
  cell?: string;
  area?: number[];
}

/** A waiver that the user has added on the page. Each scope is an entry of the file. */
interface Draft {
  rule: string;
  scopes: Scope[];
  reason: string;
}

type FillPattern = "solid" | "hatched" | "backhatched" | "crossed" | "dotted" | "hollow";

interface ShownLayer {
  name: string;
  numbers: string;
  colour: string;
  pattern: FillPattern;
  /** Set by the layer's switch. */
  hidden?: boolean;
}

/** The markers of one rule that stand, or those that are waived. */
interface MarkerGroup {
  id: string;
  description: string;
  note?: string;
  kind: "error" | "warning" | "waived";
  count: number;
  /** The least that a view of one marker shows, in microns. */
  surroundings: number;
  needs: string;
  checks: string[];
  markers: Marker[];
  /** The names of the drawn layers that its checks read. */
  reads: string[];
  canWaive: boolean;
}

interface Marker {
  bbox: number[];
  cell: string;
  check?: number;
  waiver?: number;
  brief?: string;
  measure?: Measure;
  /** The measured value in microns, if it is a length. */
  length?: number;
  /** The area in the top cell that waives it, if that is more than its box. */
  area?: number[];
  /** The scopes that together waive it in every copy of its cell. */
  inCells?: number[];
  /** The page's script sets the rest. */
  group: MarkerGroup;
  draft?: Draft | undefined;
  isSelected?: boolean;
}

interface Measure {
  measured: number;
  required: number;
  unit: string;
  relation: string;
}

/** A middle in microns, and the pixels in a micron. */
interface View {
  x: number;
  y: number;
  scale: number;
}

type Numbers = number[] | Int32Array | Float64Array;
type Pair = [number, number];
/** Left, top, width and height in pixels. */
type Frame = [number, number, number, number];

/** x' = ax + by + x and y' = cx + dy + y. */
type Transform = Record<"a" | "b" | "c" | "d" | "x" | "y", number>;

/** Boxes, and the box around each run of them. */
interface BoxIndex {
  items: Int32Array | Float64Array;
  runs: Float64Array;
}

interface LayerShapes {
  layer: number;
  boxes: BoxIndex;
  polygons: BoxIndex & { points: Int32Array; starts: Int32Array };
}

interface Instance {
  cell: Cell;
  matrix: number[];
  x: number;
  y: number;
  /** Columns and rows, then x and y of the step between columns and of that between rows. */
  array?: number[];
}

interface Cell {
  shapes: LayerShapes[];
  placed: BoxIndex & { instances: Instance[] };
  layers: Set<number>;
  /** The number of shapes in and under the cell. */
  weight: number;
  /** Empty if the cell has no shapes. */
  box: number[];
}
