// The `Context` that every check is given, through which it gets layers and nets and runs searches.
// It also has the helpers that turn a gap or a polygon into a marker.

import type { Box } from "../geometry/boxes.js";
import { MAX_COORDINATE } from "../geometry/edges.js";
import type { Gap } from "../geometry/facing.js";
import type { Polygons } from "../geometry/region.js";
import { needsOf, reachOf, valuesOf } from "../ir/describe.js";
import { operandsOf } from "../ir/graph.js";
import { limitOf } from "../ir/limits.js";
import type { Step } from "../ir/schedule.js";
import type { Deck, Network, NetworkId, Primitive } from "../ir/types.js";
import type { Drawing } from "./drawing.js";
import { Layers } from "./layers.js";
import type { Engine, Finding, Nets, Search } from "./engine.js";
import type { Marker, MarkerList } from "./markers.js";
import { measured, type Profile } from "./profile.js";
import type { Units } from "./units.js";

/** A larger layout has no room to keep all conductors from the extraction of nets until their own rules. */
const MOST_KEPT_SHAPES = 4_000_000;

/** What a check may ask for. Everything is worked out on first use. */
export class Context {
  readonly layers: Layers;
  private readonly lastSteps = new Map<NetworkId, Step>();
  private readonly extracted = new Map<NetworkId, Nets>();

  constructor(
    private readonly deck: Deck,
    private readonly drawing: Drawing,
    readonly units: Units,
    readonly engine: Engine,
    steps: readonly Step[],
    private readonly profile?: Profile,
  ) {
    this.layers = new Layers(deck, drawing, units, engine, steps, profile);
    for (const step of steps) {
      for (const check of step.rule.checks) {
        for (const id of valuesOf(check, "network")) this.lastSteps.set(id, step);
      }
    }
  }

  /**
   * Runs a check's search. How far it looks, and all that its results depend on, come from the check's
   * description, so that tiles never share results that differ.
   */
  search(
    check: Primitive,
    how: Omit<Search, "layers" | "needed" | "reach" | "period">,
    nodes = operandsOf(check),
  ): MarkerList {
    const [limit, needs] = [limitOf(check), needsOf(check)];
    const isPeriodic = limit?.relation === "a multiple of" && limit.kind === "length";
    return this.engine.search({
      ...how,
      layers: nodes.map((id) => this.layers.get(id)),
      needed: nodes.map((id) => needs.includes(id)),
      reach: reachOf(check),
      period: isPeriodic ? limit.amounts[0] : undefined,
    });
  }

  /** Frees the layers and nets that no step after this one needs. */
  release(step: Step): void {
    this.layers.release(step);
    for (const id of this.extracted.keys()) {
      if ((this.lastSteps.get(id) ?? step) === step) this.extracted.delete(id);
    }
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
    nets = measured(this.profile, "nets", id, () =>
      this.engine.nets(this.network(id), layers, labels),
    );
    this.extracted.set(id, nets);
    return nets;
  }

  /** The box that density windows cover. */
  boundary(): Box {
    return this.drawnBoundary() ?? this.drawing.extent();
  }

  /** The box of a density without windows. A frame on an unknown layer may be all that outlines the die. */
  die(): Box {
    return this.drawnBoundary() ?? this.drawing.wholeExtent();
  }

  private drawnBoundary(): Box | undefined {
    const { boundary } = this.deck;
    return boundary === undefined ? undefined : this.layers.extentOf(boundary);
  }
}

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
