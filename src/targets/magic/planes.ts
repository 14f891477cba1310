// Magic has fewer planes than a technology may have layers. Layers that share a plane stay
// separable, because each combination of them is a type of its own.

import { nodesRead } from "../../ir/graph.js";
import type { Deck, LayerId, NodeId } from "../../ir/types.js";

/** Magic's 58, less the three that the script uses. */
const MAX_PLANES = 55;
/** Magic's 245, less the script's and those that keep live rules apart. */
const MAX_TYPES = 220;
/** Magic's 255, less the script's one. */
const MAX_CIF_NAMES = 254;
/** Magic reads a cell's type names into a buffer of 50 bytes. */
const MAX_NAME = 40;
/** Magic's own types, and words with a meaning where a type's name can stand. */
const RESERVED =
  /^(\d.*|space|check(paint|subcell)|error(s|_p|_s|_ps)|magnet|fence|rotate|subcell|labels|connect|properties|elements|end|include|styletype|mag|[fr]|C[PS]|E(P|S|PS))$/;

export interface Plane {
  name: string;
  layers: LayerId[];
  /** By the bits of the layers that it holds. The first is empty space. */
  types: string[];
}

export class Planes {
  readonly planes: Plane[];
  /** Layers for which there is no room, unread markers first. */
  readonly leftOut: LayerId[];
  /** False if Magic has room for only the first CIF name of each layer. */
  readonly readsCifSynonyms: boolean;
  private readonly homes = new Map<LayerId, Plane>();

  constructor(private readonly deck: Deck) {
    const ranked = byImportance(deck);
    const uses = usesOf(deck);
    const needed = [...ranked].sort((a, b) => uses[b]! - uses[a]!);
    const groupsOf = (count: number): LayerId[][] => {
      const chosen = new Set(needed.slice(0, count));
      return grouped(
        deck,
        ranked.filter((id) => chosen.has(id)),
      );
    };
    let kept = Math.min(ranked.length, MAX_TYPES);
    let groups = groupsOf(kept);
    while (groups.reduce((sum, { length }) => sum + 2 ** length - 1, 0) > MAX_TYPES) {
      groups = groupsOf(--kept);
    }
    this.leftOut = needed.slice(kept).sort((a, b) => a - b);
    const cifNames = groups.flat().map((id) => Math.max(1, deck.layers[id]!.cif.length));
    this.readsCifSynonyms = cifNames.reduce((sum, count) => sum + count, 0) <= MAX_CIF_NAMES;
    this.planes = groups.map((layers) => this.planeOf(layers));
    for (const plane of this.planes) for (const id of plane.layers) this.homes.set(id, plane);
  }

  /** The types that hold a layer, its own first. None if it is left out. */
  typesOf(layer: LayerId): string[] {
    const plane = this.homes.get(layer);
    return plane?.types.filter((_, bits) => bits & (1 << plane.layers.indexOf(layer))) ?? [];
  }

  /** A node as types of one plane, if it is a drawn layer or a union of those on one plane. */
  paintOf(id: NodeId): { plane: Plane; types: string[] } | undefined {
    const node = this.deck.nodes[id]!;
    if (node.op === "drawn") {
      const plane = this.homes.get(node.layer);
      return plane && { plane, types: this.typesOf(node.layer) };
    }
    if (node.op !== "or") return undefined;
    const [a, b] = [this.paintOf(node.a), this.paintOf(node.b)];
    if (!a || a.plane !== b?.plane) return undefined;
    return { plane: a.plane, types: [...new Set([...a.types, ...b.types])] };
  }

  /** Commands take "+" and "-" in a name for operators, and the toolbar cannot take a dot. */
  private planeOf(layers: LayerId[]): Plane {
    const nameOf = (members: LayerId[]): string => {
      const name = members.map((id) => this.deck.layers[id]!.name).join("&");
      if (name.length > MAX_NAME) return `layer:${members.join("&")}`;
      return RESERVED.test(name) ? `layer:${name}` : name;
    };
    const types = Array.from({ length: 2 ** layers.length }, (_, bits) =>
      bits === 0 ? "space" : nameOf(layers.filter((_, k) => bits & (1 << k))),
    );
    return { name: `plane:${types[1]}`, layers, types };
  }
}

/** The paint and erase results that differ from Magic's defaults. */
export function compositionOf({ types }: Plane): string[] {
  const all = [...types.keys()].slice(1);
  return all.flatMap((have) =>
    all.flatMap((brush) => {
      const line = (verb: string, result: number): string =>
        `${verb} ${types[have]} ${types[brush]} ${types[result]}`;
      return [
        ...((have | brush) === brush ? [] : [line("paint", have | brush)]),
        ...(have === brush || !(have & brush) ? [] : [line("erase", have & ~brush)]),
      ];
    }),
  );
}

function byImportance({ layers, nodes, labels }: Deck): LayerId[] {
  const read = new Set(nodes.flatMap((node) => (node.op === "drawn" ? node.layer : [])));
  const named = new Set(labels.map(({ texts }) => texts));
  const weight = (id: LayerId): number =>
    4 * Number(read.has(id)) + 2 * Number(layers[id]!.mask) + Number(named.has(id));
  return [...layers.keys()].sort((a, b) => weight(b) - weight(a) || a - b);
}

/** How much the rules need each layer. A rule that reads many layers counts less for each of them. */
function usesOf(deck: Deck): number[] {
  const uses = deck.layers.map(() => 0);
  for (const { checks } of deck.rules) {
    const nodes = nodesRead(deck, checks).map((id) => deck.nodes[id]!);
    const layers = nodes.flatMap((node) => (node.op === "drawn" ? node.layer : []));
    for (const layer of layers) uses[layer]! += 1 / layers.length;
  }
  return uses;
}

/** Shares planes only as far as it must: first between layers measured as one, then the least used. */
function grouped(deck: Deck, ranked: LayerId[]): LayerId[][] {
  let groups = ranked.map((id) => [id]);
  const share = (a: LayerId[], b: LayerId[]): void => {
    groups = groups.flatMap((group) => (group === b ? [] : [group === a ? [...a, ...b] : group]));
  };
  for (const pair of measuredUnions(deck)) {
    const [a, b] = pair.map((id) => groups.find((group) => group.join() === String(id)));
    if (a && b && groups.length > MAX_PLANES) share(a, b);
  }
  while (groups.length > MAX_PLANES) {
    const [b, a] = [...groups].reverse().sort((one, other) => one.length - other.length);
    share(a!, b!);
  }
  return groups.map((group) => group.sort((a, b) => a - b)).sort((a, b) => a[0]! - b[0]!);
}

/** Pairs of drawn layers whose union has a width rule, such as a metal and its fill. */
function measuredUnions({ rules, nodes }: Deck): LayerId[][] {
  return rules
    .flatMap((rule) => rule.checks)
    .flatMap((check) => {
      const node = check.kind === "width" ? nodes[check.layer]! : undefined;
      if (node?.op !== "or") return [];
      const [a, b] = [nodes[node.a]!, nodes[node.b]!];
      return a.op === "drawn" && b.op === "drawn" && a !== b ? [[a.layer, b.layer]] : [];
    });
}
