// What checks and derived layers are made of. One engine holds each layer whole, and one in tiles;
// both give the same results.

import type { BooleanOperation } from "../geometry/boolean.js";
import type { Box } from "../geometry/boxes.js";
import { type PlacedRegion, type Polygons, Region } from "../geometry/region.js";
import type { LayerId, Network, NodeId } from "../ir/types.js";
import type { MarkerList } from "./markers.js";

/** A set of points, in the form that its engine gives it. */
export interface Layer {
  readonly isEmpty: boolean;
}

/** A polygon of a layer, as its engine names it. One polygon may have several handles. */
export type Handle = number;

export interface Marker {
  /** In working units. */
  box: Box;
  /** As in a violation: microns, square microns or a ratio. */
  measured?: number | undefined;
  /** Of the polygon that it marks, in square working units. */
  area?: number | undefined;
  /** x and y of the ends of the two edges that it lies between, if one is slanted. */
  edges?: readonly number[] | undefined;
}

/** A marker that was found in what may be a cutout of the layers. */
export interface Finding extends Marker {
  /** All that the finding rests on, if that is more than its box. */
  support?: Box | undefined;
  /** It is no marker, but might be one if its support reaches past the cutout. */
  isTentative?: boolean | undefined;
  /** A polygon of the first region and one of the last. It counts if `Search.holds` for them. */
  between?: [number, number] | undefined;
}

/** Where a cutout lies. */
export interface View {
  /** Its origin. */
  x: number;
  y: number;
  /** Whether a box lies strictly inside it. */
  shows(box: Box): boolean;
}

/** A check that looks only a short way. */
export interface Search<L = Layer> {
  /** Each finding lies on the first. */
  layers: L[];
  /** How far from that it may look. */
  reach: number;
  find(regions: Region[], view: View): Iterable<Finding>;
  holds?(first: Handle, second: Handle): boolean;
  /** There may be findings where the layers after the first are empty. */
  needsFirstOnly?: boolean;
  /** Any cutout that holds a part of a finding has one, so most tiles need no halo. */
  showsInClips?: boolean;
  /** Findings depend on x and y, but not on whole multiples of this. */
  period?: number;
}

/** Which polygons of a layer to keep, by how they lie to another layer. */
export type Selection =
  | { by: "overlaps" | "sticksOut"; keeps(is: boolean): boolean }
  /** By how many polygons they meet. All counts from `enough` on are alike. */
  | { by: "partners"; enough: number; keeps(count: number): boolean };

export type PolygonTest<T> = (polygons: Polygons, polygon: number) => T;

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

/** A part of a layer. Its polygon n has the handle `first` + n. */
export interface Part extends PlacedRegion {
  first: Handle;
}

export interface Engine<L extends Layer = Layer> {
  readonly empty: L;
  drawn(layer: LayerId): L;
  box(box: Box | undefined): L;
  combine(a: L, operation: BooleanOperation, b: L): L;
  /** Applies a sizing, which moves edges by `by` in all. */
  resize(a: L, by: number, sizing: (region: Region) => Region): L;
  holes(a: L): L;
  keep(a: L, test: PolygonTest<boolean>): L;
  select(a: L, b: L, selection: Selection): L;

  /** Parts that do not overlap. A polygon may go on in several. */
  parts(a: L): Iterable<Part>;
  isOnePolygon(a: L, first: Handle, second: Handle): boolean;
  /** `conductors` has a layer for each of the network's. */
  nets(network: Network, conductors: L[], labels: NetLabel[]): Nets;

  /** Both may give a marker more than once. */
  mark(a: L, judge: PolygonTest<Marker | undefined>): MarkerList;
  search(search: Search<L>): MarkerList;
}

/** Searches take one object for one layer, so two layers that happen to share a region must not. */
export function apart(regions: Region[]): Region[] {
  const [first, second] = regions;
  if (!second || first !== second) return regions;
  return [first, new Region(first.coordinates, first.previous, first.polygons, first.polygonCount)];
}
