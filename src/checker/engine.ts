// The interface through which checks and derived layers reach the geometry. flat.ts implements it
// with one region for each layer, and tiles/engine.ts with tiles. Both give the same results.

import type { BooleanOperation } from "../geometry/boolean.js";
import type { Box } from "../geometry/boxes.js";
import { type PlacedRegion, type Polygons, Region } from "../geometry/region.js";
import type { LayerId, Network, NodeId } from "../ir/types.js";
import type { MarkerList, Marker } from "./markers.js";

/** A layer, in whatever form its engine stores it. */
export interface Layer {
  readonly isEmpty: boolean;
}

/** Identifies a polygon of a layer. A polygon that spans tiles has a handle in each of them. */
export type Handle = number;

/** A marker that was found in a window. Clipping the layers to the window may have distorted it. */
export interface Finding extends Marker {
  /** The box of all geometry that the finding depends on, if that is larger than `box`. */
  support?: Box | undefined;
  /** Set if there is no violation in this window, but a larger window might show one. */
  isTentative?: boolean | undefined;
  /** A polygon of the first region and one of the last. `Search.holds` decides if they violate. */
  between?: [number, number] | undefined;
}

/** The window that the layers were clipped to. */
export interface View {
  /** The window's origin in the layout. */
  x: number;
  y: number;
  /** Whether a box lies strictly inside the window. */
  shows(box: Box): boolean;
}

/** A local check: one whose result at any place depends only on the geometry nearby. */
export interface Search<L = Layer> {
  /** The layers that it reads. Every finding touches the first of them. */
  layers: L[];
  /** How far from the first layer the check looks, in working units. */
  reach: number;
  find(regions: Region[], view: View): Iterable<Finding>;
  holds?(first: Handle, second: Handle): boolean;
  /** For each layer, whether there can be no finding where it is empty. */
  needed: boolean[];
  /** Set if a tile's own piece always reveals a finding in it, so that clean tiles need no halo. */
  showsInClips?: boolean;
  /** Set if findings depend on the position, as grid checks do. They repeat with this period. */
  period: number | undefined;
}

/** Which polygons of a layer to keep, by how they lie to another layer. */
export type Selection =
  | { by: "overlaps" | "sticksOut"; keeps(is: boolean): boolean }
  /** Selects by the number of polygons touched. Counting may stop at `enough`. */
  | { by: "partners"; enough: number; keeps(count: number): boolean };

export type PolygonTest<T> = (polygons: Polygons, polygon: number) => T;

/** Whether a polygon of one layer overlaps or touches a polygon of another. */
export type Meetings = (first: Handle, second: Handle) => boolean;

export interface Nets {
  of(conductor: NodeId, polygon: Handle): number;
}

/** A text of the top cell on a conductor. */
export interface NetLabel {
  conductor: NodeId;
  text: string;
  x: number;
  y: number;
}

/** A part of a layer. Its polygon number n has the handle `first` + n. */
export interface Part extends PlacedRegion {
  first: Handle;
}

export interface Engine<L extends Layer = Layer> {
  readonly empty: L;
  /** Set if every window that it shows to a function is the whole layout. */
  readonly isFlat: boolean;
  drawn(layer: LayerId): L;
  boxes(boxes: Iterable<Box>): L;
  combine(a: L, operation: BooleanOperation, b: L): L;
  /** Applies a function, such as a sizing, whose result at a place depends only on what lies within `by` of it. */
  resize(layers: L[], by: number, sizing: (regions: Region[]) => Region): L;
  holes(a: L): L;
  keep(a: L, test: PolygonTest<boolean>): L;
  select(a: L, b: L, selection: Selection): L;

  /** Splits a layer into parts that do not overlap. A polygon may span several parts. */
  parts(a: L): Iterable<Part>;
  isOnePolygon(a: L, first: Handle, second: Handle): boolean;
  meetings(a: L, b: L): Meetings;
  /** `conductors` holds one layer for each conductor of the network, in the same order. */
  nets(network: Network, conductors: L[], labels: NetLabel[]): Nets;

  /** `mark` tests whole polygons and `search` runs a local check. Either may repeat a marker. */
  mark(a: L, markerOf: PolygonTest<Marker | undefined>): MarkerList;
  search(search: Search<L>): MarkerList;
}

/**
 * Makes sure that two layers are distinct objects. A search that is given the same object twice
 * measures within one layer, which is wrong for two layers that merely happen to be equal.
 */
export function apart(regions: Region[]): Region[] {
  const [first, second] = regions;
  if (!second || first !== second) return regions;
  return regions.with(
    1,
    new Region(first.coordinates, first.previous, first.polygons, first.polygonCount),
  );
}
