import { movedBox } from "../../geometry/boxes.js";
import type { Marker } from "../plane.js";

/** More would exhaust the memory. */
export const MAX_MARKERS = 10_000_000;

export class TooManyMarkers extends Error {}

/** The markers of one check. An array repeats those of a tile beyond any bound that its file has. */
export class MarkerList {
  readonly all: Marker[] = [];

  /** Adds markers whose origin lies at x and y. */
  add(markers: readonly Marker[], x: number, y: number): void {
    if (this.all.length + markers.length > MAX_MARKERS) throw new TooManyMarkers();
    for (const { box, measured } of markers) this.all.push({ box: movedBox(box, x, y), measured });
  }
}
