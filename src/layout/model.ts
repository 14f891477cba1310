// One cell hierarchy for every file format. Coordinates are whole database units of the file.

export interface Layout {
  /** The file's name, for messages. */
  name: string;
  /** Database units in a micron: 1000 for a 1 nm unit. A file may make it fractional. */
  unitsPerMicron: number;
  layers: LayoutLayer[];
  /** A cell comes after every cell that it places, and names are unique. */
  cells: Cell[];
  /** What the reader left out or had to assume, as sentences without the file's name. */
  warnings: string[];
  /** The same by cell and layer, so that a check can leave out what it does not look at. */
  flaws?: Flaw[];
  /** The name of the top cell, if the file itself says which that is. */
  topName?: string;
  /** Set if the file was CIF, whose dialects other tools read in their own ways. */
  isCif?: true;
}

/** All cases of one kind of warning in a cell or, without `cell`, in the file as a whole. */
export interface Flaw {
  kind: string;
  /** The sentence for the first case. */
  first: string;
  count: number;
  cell?: CellIndex | undefined;
  layer?: LayerIndex | undefined;
}

/** An index into `Layout.layers`. */
export type LayerIndex = number;
/** An index into `Layout.cells`. */
export type CellIndex = number;

/** GDSII gives numbers, CIF a name, and OASIS or a CIF name such as L49D0 can give both. */
export interface LayoutLayer {
  gds?: { layer: number; datatype: number };
  name?: string;
}

export interface Cell {
  name: string;
  /** Only layers on which the cell itself has a box or a polygon. */
  shapes: Map<LayerIndex, Shapes>;
  texts: Text[];
  instances: Instance[];
}

/** Unmerged shapes, each with some area. Paths and circles have become polygons. */
export interface Shapes {
  /** Left, bottom, right and top of each box, with left < right and bottom < top. */
  boxes: Int32Array;
  /**
   * x and y of each vertex of each other polygon; the first vertex is not repeated. A polygon may
   * run either way round, and touch or cross itself: it covers where its winding number is not 0.
   */
  points: Int32Array;
  /** Polygon i is `points[starts[i]]` up to `points[starts[i + 1]]`. Never empty: it opens with 0. */
  starts: Int32Array;
}

export interface Text {
  layer: LayerIndex;
  text: string;
  x: number;
  y: number;
}

/** Mirrors (y becomes -y), then magnifies, then turns, then moves. */
export interface Placement {
  x: number;
  y: number;
  mirror: boolean;
  /** Degrees anticlockwise, from 0 to under 360. */
  angle: number;
  magnification: number;
}

export interface Instance extends Placement {
  cell: CellIndex;
  array?: Lattice;
}

/** Copy (c, r) is moved by c column steps and r row steps, in the coordinates of the parent. */
export interface Lattice {
  columns: number;
  rows: number;
  columnX: number;
  columnY: number;
  rowX: number;
  rowY: number;
}

/** Left, bottom, right, top. */
export type Bounds = [number, number, number, number];

/** "49/0", or the name of a layer without numbers. */
export function layerLabel({ gds, name }: LayoutLayer): string {
  return gds ? `${gds.layer}/${gds.datatype}` : (name ?? "");
}

export function shapesOn({ shapes }: Cell, layers: readonly LayerIndex[]): Shapes[] {
  return layers.flatMap((layer) => shapes.get(layer) ?? []);
}

export function shapeCount({ boxes, starts }: Shapes): number {
  return boxes.length / 4 + starts.length - 1;
}

export function copyCount({ array }: Instance): number {
  return array ? array.columns * array.rows : 1;
}

/** The texts that can name a net: an empty one would join every net that has another. */
export function labelsOf({ texts }: Cell): Text[] {
  return texts.filter(({ text }) => text.trim() !== "");
}

export function hasSlant({ points, starts }: Shapes): boolean {
  for (let k = 1; k < starts.length; k++) {
    for (let at = starts[k - 1]!, from = starts[k]! - 2; at < starts[k]!; from = at, at += 2) {
      if (points[at] !== points[from] && points[at + 1] !== points[from + 1]) return true;
    }
  }
  return false;
}
