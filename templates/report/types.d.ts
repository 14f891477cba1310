// The types of the page's scripts. They are global, as the scripts share one scope in the page.

/** What src/report/html/page.ts packs for the page. */
interface PageData {
  unitsPerMicron: number;
  tool: string;
  matrices: number[][];
  layers: ShownLayer[];
  groups: MarkerGroup[];
  /** Of each waiver. */
  reasons: string[];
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
  /** Set when the page starts. */
  list?: import("./panels.js").MarkerList;
}

interface Marker {
  bbox: number[];
  cell?: string;
  check?: number;
  waiver?: number;
  brief?: string;
  measure?: Measure;
  /** The measured value in microns, if it is a length. */
  length?: number;
}

interface Measure {
  measured: number;
  required: number;
  unit: string;
  relation: string;
}

interface MarkerChoice {
  group: MarkerGroup;
  index: number;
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
