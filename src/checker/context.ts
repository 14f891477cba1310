import type { Box } from "../geometry/boxes.js";
import { MAX_COORDINATE } from "../geometry/edges.js";
import type { Gap } from "../geometry/facing.js";
import type { Polygons } from "../geometry/region.js";
import type { Step } from "../ir/schedule.js";
import type { Deck, Network, NetworkId, Primitive } from "../ir/types.js";
import type { Drawing } from "./drawing.js";
import { Layers } from "./layers.js";
import type { MarkerList, Marker } from "./markers.js";
import type { Finding, Nets, Engine } from "./engine.js";
import type { Units } from "./units.js";

/** A larger layout has no room to keep all conductors from the extraction of nets until their own rules. */
const MOST_KEPT_SHAPES = 4_000_000;

/** What a check may ask for. Everything is worked out on first use. */
export class Context {
  readonly layers: Layers;
  private readonly extracted = new Map<NetworkId, Nets>();

  constructor(
    private readonly deck: Deck,
    private readonly drawing: Drawing,
    readonly units: Units,
    readonly engine: Engine,
    steps: readonly Step[],
  ) {
    this.layers = new Layers(deck, drawing, units, engine, steps);
  }

  network(id: NetworkId): Network {
    return this.deck.networks[id]!;
  }

  nets(id: NetworkId): Nets {
    let nets = this.extracted.get(id);
    if (nets) return nets;
    const labels = this.network(id)
      .labels.flatMap(({ conductor, texts }) =>
        this.drawing.texts(texts).map(({ text, x, y }) => ({ conductor, text, x, y })),
      )
      .filter(({ x, y }) => Math.max(Math.abs(x), Math.abs(y)) <= MAX_COORDINATE);
    const { conductors } = this.network(id);
    const layers =
      this.drawing.size > MOST_KEPT_SHAPES
        ? this.layers.borrow(conductors)
        : conductors.map((node) => this.layers.get(node));
    nets = this.engine.nets(this.network(id), layers, labels);
    this.extracted.set(id, nets);
    return nets;
  }

  /** The box that density windows cover. */
  boundary(): Box {
    const { boundary } = this.deck;
    const drawn = boundary === undefined ? undefined : this.layers.extentOf(boundary);
    return drawn ?? this.drawing.extent();
  }
}

export type CheckOf<Kind extends Primitive["kind"]> = Extract<Primitive, { kind: Kind }>;

/** Checks give them one by one or in a `MarkerList`, as millions of objects would fill the heap. */
export type Markers = Iterable<Marker>;

export interface NotChecked {
  unchecked: string;
}

/** A check's markers, or why it could not run. */
export type Outcome = MarkerList | NotChecked;

export function markGap({ box, distance, span, edges }: Gap, { perMicron }: Units): Finding {
  const measured = distance / perMicron;
  return { box, measured, edges, support: span, isTentative: false, between: undefined };
}

export function* markGaps(gaps: Iterable<Gap>, units: Units): Iterable<Finding> {
  for (const gap of gaps) yield markGap(gap, units);
}

export function markPolygon(polygons: Polygons, polygon: number, measured?: number): Marker {
  const area = Number(polygons.doubleAreaOf(polygon)) / 2;
  return { box: polygons.boundsOf(polygon), measured, area };
}
