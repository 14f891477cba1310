// Extracts nets in tiles: once within each distinct tile, and then across the tiles' borders.

import { relate } from "../../geometry/relations.js";
import { UnionFind } from "../../geometry/union-find.js";
import type { Network, NodeId } from "../../ir/types.js";
import type { Handle, NetLabel, Nets } from "../engine.js";
import { connect, placeOf } from "../flat.js";
import { KeyTable } from "./keys.js";
import { Locator } from "./locate.js";
import { forEachSeam } from "./borders.js";
import { polygonOf, requireCompatible, tileOf } from "./layer.js";
import type { StitchedLayer } from "./stitch.js";

/** The nets within one tile. Tiles share this if their pieces are equal on every conductor. */
interface Wiring {
  /** For each conductor, the number of its first polygon. */
  starts: number[];
  /** For each polygon, its net. */
  nets: Int32Array;
  /** For each net, one of its ports as an index into `ports`, or -1. */
  exits: Int32Array;
  /** The conductor, the port and the net of each port. */
  ports: Int32Array;
}

/** A net that leaves its tile is a set of open polygons. Any other net has a negative number. */
export class TiledNets implements Nets {
  private readonly wirings: Wiring[] = [];
  private readonly wiringAt: Int32Array;
  /** For each conductor, the number of its first open polygon. */
  private readonly starts = [0];
  private readonly sets: UnionFind;
  /** Nets within a tile that have a label, and their members in `sets`. */
  private readonly labelled = new Map<number, number>();
  /** Only these parts of each conductor are kept, so that its geometry can be freed. */
  private readonly owners: Pick<StitchedLayer, "starts" | "owners">[];

  constructor(
    private readonly network: Network,
    conductors: StitchedLayer[],
    labels: NetLabel[],
  ) {
    const links = network.links
      .map((link) => link.map((node) => placeOf(network, node)) as [number, number])
      .filter(
        ([a, b]) => a !== b && !conductors[a]!.layer.isEmpty && !conductors[b]!.layer.isEmpty,
      );
    for (const [a, b] of links) requireCompatible(conductors[a]!.layer, conductors[b]!.layer);
    for (const { openCount } of conductors) this.starts.push(this.starts.at(-1)! + openCount);
    this.owners = conductors.map(({ starts, owners }) => ({ starts, owners }));
    this.sets = new UnionFind(this.starts.at(-1));
    this.wiringAt = new Int32Array(conductors[0]!.layer.ids.length);

    this.joinWithinTiles(conductors);
    for (const [a, b] of links.flatMap((link) => [link, [link[1], link[0]] as const])) {
      forEachSeam(conductors[a]!, conductors[b]!, (aTile, aPort, bTile, bPort) => {
        this.sets.join(this.memberOf(a, aTile, aPort), this.memberOf(b, bTile, bPort));
      });
    }
    this.joinLabels(conductors, labels);
  }

  of(conductor: NodeId, polygon: Handle): number {
    const tile = tileOf(polygon);
    const { starts, nets, exits, ports } = this.wirings[this.wiringAt[tile]!]!;
    const net = nets[starts[placeOf(this.network, conductor)]! + polygonOf(polygon)]!;
    const exit = exits[net]!;
    if (exit >= 0) return this.sets.find(this.memberOf(ports[exit]!, tile, ports[exit + 1]!));
    const closed = -1 - (polygon - polygonOf(polygon) + net);
    const member = this.labelled.size > 0 ? this.labelled.get(closed) : undefined;
    return member === undefined ? closed : this.sets.find(member);
  }

  private memberOf(conductor: number, tile: number, port: number): number {
    const { starts, owners } = this.owners[conductor]!;
    return this.starts[conductor]! + owners[starts[tile]! + port]!;
  }

  private joinWithinTiles(conductors: StitchedLayer[]): void {
    const [keys, pairKeys] = [new KeyTable(), new KeyTable()];
    const known: Int32Array[] = [];
    for (let tile = 0; tile < this.wiringAt.length; tile++) {
      const pairsOf = (a: number, b: number): Int32Array => {
        const [first, second] = [conductors[a]!.layer, conductors[b]!.layer];
        const key = pairKeys.of(first.ids[tile]!, second.ids[tile]!, a * conductors.length + b);
        return (known[key] ??= relate(first.pieceAt(tile), second.pieceAt(tile)).pairs);
      };
      for (const { layer } of conductors) keys.key.push(layer.ids[tile]!);
      const id = (this.wiringAt[tile] = keys.intern());
      const { ports, exits } = (this.wirings[id] ??= this.wiringOf(conductors, tile, pairsOf));
      for (let at = 0; at < ports.length; at += 3) {
        const exit = exits[ports[at + 2]!]!;
        if (exit === at) continue;
        this.sets.join(
          this.memberOf(ports[at]!, tile, ports[at + 1]!),
          this.memberOf(ports[exit]!, tile, ports[exit + 1]!),
        );
      }
    }
  }

  private wiringOf(
    conductors: StitchedLayer[],
    tile: number,
    pairsOf: (a: number, b: number) => Int32Array,
  ): Wiring {
    const pieces = conductors.map(({ layer }) => layer.pieceAt(tile));
    const { sets, starts } = connect(this.network, pieces, pairsOf);
    const { numbers: nets, count } = sets.number();
    const exits = new Int32Array(count).fill(-1);
    const ports: number[] = [];
    for (const [conductor, { borders, layer }] of conductors.entries()) {
      const { polygons } = borders[layer.ids[tile]!]!;
      for (let port = 0; port < polygons.length; port++) {
        const net = nets[starts[conductor]! + polygons[port]!]!;
        if (exits[net]! < 0) exits[net] = ports.length;
        ports.push(conductor, port, net);
      }
    }
    return { starts, nets, exits, ports: new Int32Array(ports) };
  }

  private joinLabels(conductors: StitchedLayer[], labels: NetLabel[]): void {
    const named = new Map<string, number>();
    const locators = conductors.map(({ layer }) => new Locator(layer));
    for (const { conductor, text, x, y } of labels) {
      const polygon = locators[placeOf(this.network, conductor)]!.handleAt(x, y);
      if (polygon < 0) continue;
      let net = this.of(conductor, polygon);
      if (net < 0) this.labelled.set(net, (net = this.sets.add()));
      named.set(text, this.sets.join(net, named.get(text) ?? net));
    }
  }
}
