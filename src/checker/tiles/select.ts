// Selects whole polygons of a tiled layer. A polygon within one tile is decided once for each
// distinct piece. An open polygon, which touches a border, is decided from all its parts together.

import type { Region } from "../../geometry/region.js";
import { relate, type Relations } from "../../geometry/relations.js";
import type { Handle, Meetings, PolygonTest, Selection } from "../engine.js";
import { partnerCounts } from "../flat.js";
import { KeyTable } from "./keys.js";
import { forEachSeam } from "./borders.js";
import { HANDLES, requireCompatible, TiledLayer } from "./layer.js";
import type { StitchedLayer } from "./stitch.js";

/**
 * What equal tiles have in common. Only the `pending` polygons, which include the ports, must be
 * decided tile by tile.
 */
interface Case {
  pending: number[];
  keeps(polygon: number): boolean;
}

function decide(
  { layer }: StitchedLayer,
  caseAt: (tile: number) => number,
  cases: readonly Case[],
  keepsPending: (tile: number, polygon: number) => boolean,
): TiledLayer {
  const result = new TiledLayer(layer.grid);
  const keys = new KeyTable();
  const known: number[] = [];
  for (let tile = 0; tile < layer.ids.length; tile++) {
    if (layer.ids[tile] === 0) continue;
    const own = cases[caseAt(tile)]!;
    keys.key.push(caseAt(tile));
    for (const polygon of own.pending) keys.key.push(keepsPending(tile, polygon) ? 1 : 0);
    const key = keys.intern();
    known[key] ??= result.add(tile, kept(layer.pieceAt(tile), own, keys.listOf(key)));
    result.ids[tile] = known[key];
  }
  return result;
}

/** `key` holds the case's number, and then 1 for each pending polygon that is kept. */
function kept(piece: Region, own: Case, key: Int32Array): Region {
  const verdicts = new Int8Array(piece.polygonCount).fill(-1);
  for (const [k, polygon] of own.pending.entries()) verdicts[polygon] = key[k + 1]!;
  return piece.select((polygon) =>
    verdicts[polygon]! < 0 ? own.keeps(polygon) : verdicts[polygon] === 1,
  );
}

export function keepIn(a: StitchedLayer, test: PolygonTest<boolean>): TiledLayer {
  const open = a.openPolygons();
  const { ids, pieces } = a.layer;
  return decide(
    a,
    (tile) => ids[tile]!,
    pieces.map((piece, id) => ({ pending: a.borders[id]!.polygons, keeps: (k) => test(piece, k) })),
    (tile, polygon) => test(open, a.ownerOf(tile, a.borders[ids[tile]!]!.ports[polygon]!)),
  );
}

/** Relates each distinct pair of pieces once. `pairAt` gives each tile's pair. */
function relateTiles(
  a: TiledLayer,
  b: TiledLayer,
): { pairAt: Int32Array; pairs: (Relations & { tile: number })[] } {
  requireCompatible(a, b);
  const keys = new KeyTable();
  const pairs: (Relations & { tile: number })[] = [];
  const pairAt = new Int32Array(a.ids.length);
  for (let tile = 0; tile < pairAt.length; tile++) {
    pairAt[tile] = keys.of(a.ids[tile]!, a.ids[tile] === 0 ? 0 : b.ids[tile]!);
    pairs[pairAt[tile]!] ??= { ...relate(a.pieceAt(tile), b.pieceAt(tile)), tile };
  }
  return { pairAt, pairs };
}

export function selectByCover(
  a: StitchedLayer,
  b: TiledLayer,
  selection: Exclude<Selection, { by: "partners" }>,
): TiledLayer {
  const { pairAt, pairs } = relateTiles(a.layer, b);
  const { ids } = a.layer;
  const open = new Uint8Array(a.openCount);
  for (let tile = 0; tile < ids.length; tile++) {
    const flags = pairs[pairAt[tile]!]![selection.by];
    const { polygons } = a.borders[ids[tile]!]!;
    for (let port = 0; port < polygons.length; port++) {
      open[a.ownerOf(tile, port)]! |= flags[polygons[port]!]!;
    }
  }
  return decide(
    a,
    (tile) => pairAt[tile]!,
    pairs.map((pair) => ({
      pending: a.borders[ids[pair.tile]!]!.polygons,
      keeps: (polygon) => selection.keeps(pair[selection.by][polygon] === 1),
    })),
    (tile, polygon) =>
      selection.keeps(open[a.ownerOf(tile, a.borders[ids[tile]!]!.ports[polygon]!)] === 1),
  );
}

export function selectByPartners(
  a: StitchedLayer,
  b: StitchedLayer,
  selection: Extract<Selection, { by: "partners" }>,
): TiledLayer {
  const { pairAt, pairs } = relateTiles(a.layer, b.layer);
  const cases = pairs.map(({ pairs: all, tile }) => {
    const piece = a.layer.pieceAt(tile);
    const [aBorder, bBorder] = [a.borders[a.layer.ids[tile]!]!, b.borders[b.layer.ids[tile]!]!];
    // Two ports of b may be one polygon, so a polygon that touches both cannot be counted here.
    const openPartners = new Int32Array(piece.polygonCount);
    const pending = [...aBorder.polygons];
    for (let at = 0; at < all.length && selection.enough > 1; at += 2) {
      if (aBorder.ports[all[at]!]! >= 0 || bBorder.ports[all[at + 1]!]! < 0) continue;
      if (++openPartners[all[at]!]! === 2) pending.push(all[at]!);
    }
    const isPending = (k: number): boolean => aBorder.ports[k]! >= 0 || openPartners[k]! > 1;
    const counts = partnerCounts(piece, all);
    const keeps = (polygon: number): boolean => selection.keeps(counts[polygon]!);
    return { pending, keeps, links: all.filter((_, at) => isPending(all[at & ~1]!)) };
  });

  const partners = new PartnerCounts(a.openCount, selection.enough);
  for (let tile = 0; tile < pairAt.length; tile++) {
    const { links } = cases[pairAt[tile]!]!;
    const first = tile * HANDLES;
    for (let at = 0; at < links.length; at += 2) {
      partners.add(a.identityOf(first + links[at]!), b.identityOf(first + links[at + 1]!));
    }
  }
  const touch = (aTile: number, aPort: number, bTile: number, bPort: number): void =>
    partners.add(a.ownerOf(aTile, aPort), b.ownerOf(bTile, bPort));
  forEachSeam(a, b, touch);
  forEachSeam(b, a, (bTile, bPort, aTile, aPort) => touch(aTile, aPort, bTile, bPort));
  return decide(
    a,
    (tile) => pairAt[tile]!,
    cases,
    (tile, polygon) => selection.keeps(partners.countOf(a.identityOf(tile * HANDLES + polygon))),
  );
}

export function meetingsOf(a: StitchedLayer, b: StitchedLayer): Meetings {
  const keyOf = (first: Handle, second: Handle): string =>
    `${a.identityOf(first)} ${b.identityOf(second)}`;
  const known = new Set<string>();
  const { pairAt, pairs } = relateTiles(a.layer, b.layer);
  for (let tile = 0; tile < pairAt.length; tile++) {
    const [links, first] = [pairs[pairAt[tile]!]!.pairs, tile * HANDLES];
    for (let at = 0; at < links.length; at += 2) {
      known.add(keyOf(first + links[at]!, first + links[at + 1]!));
    }
  }
  const touch = (aTile: number, aPort: number, bTile: number, bPort: number): void => {
    known.add(`${a.ownerOf(aTile, aPort)} ${b.ownerOf(bTile, bPort)}`);
  };
  forEachSeam(a, b, touch);
  forEachSeam(b, a, (bTile, bPort, aTile, aPort) => touch(aTile, aPort, bTile, bPort));
  return (first, second) => known.has(keyOf(first, second));
}

/** Counts the distinct partners of polygons, by their identities, up to `enough`. */
class PartnerCounts {
  /** The first partner of each open polygon. Most have no other. */
  private readonly firsts: Float64Array;
  private readonly others = new Map<number, Set<number>>();

  constructor(
    openCount: number,
    private readonly enough: number,
  ) {
    this.firsts = new Float64Array(openCount).fill(NaN);
  }

  add(polygon: number, partner: number): void {
    if (polygon >= 0) {
      if (Number.isNaN(this.firsts[polygon])) this.firsts[polygon] = partner;
      if (this.firsts[polygon] === partner || this.enough === 1) return;
    }
    const others = this.others.get(polygon);
    if (!others) this.others.set(polygon, new Set([partner]));
    else if (others.size < this.enough) others.add(partner);
  }

  countOf(polygon: number): number {
    const first = polygon >= 0 && !Number.isNaN(this.firsts[polygon]) ? 1 : 0;
    return first + (this.others.get(polygon)?.size ?? 0);
  }
}
