import type { Box } from "../geometry/boxes.js";
import type { Gap } from "../geometry/facing.js";
import type { Region } from "../geometry/region.js";
import type { NetworkId, Primitive } from "../ir/types.js";
import type { Layers } from "./layers.js";
import type { Nets } from "./nets.js";
import type { Units } from "./units.js";

/** What a check may ask for. Everything is worked out on first use. */
export interface Context {
  layers: Layers;
  units: Units;
  nets(network: NetworkId): Nets;
  /** The box that density windows cover. */
  boundary(): Box;
}

export type CheckOf<Kind extends Primitive["kind"]> = Extract<Primitive, { kind: Kind }>;

export interface Marker {
  /** In working units. */
  box: Box;
  /** As in a violation: microns, square microns or a ratio. */
  measured?: number;
}

/** A check's markers, or why it could not run. */
export type Outcome = Marker[] | { unchecked: string };

export function markGaps(gaps: readonly Gap[], { perMicron }: Units): Marker[] {
  return gaps.map(({ box, distance }) => ({ box, measured: distance / perMicron }));
}

export function markPolygons(
  region: Region,
  fails: (polygon: number) => boolean = () => true,
  measure?: (polygon: number) => number | undefined,
): Marker[] {
  const markers: Marker[] = [];
  for (let polygon = 0; polygon < region.polygonCount; polygon++) {
    if (fails(polygon))
      markers.push({ box: region.boundsOf(polygon), measured: measure?.(polygon) });
  }
  return markers;
}
