// The `connect` statements, read as a stack of drawn layers.

import type { Deck, Film, LayerId, NodeId } from "../../ir/types.js";
import { materialsOf } from "./scene.js";

/** A cut between two conductors. */
export interface Joint {
  lower: LayerId;
  cut: LayerId;
  upper: LayerId;
  /** Every layer that is drawn there, such as the implant of a diffusion. */
  drawn: LayerId[];
}

export interface WiringLayer {
  layer: LayerId;
  /** A masterslice lies under the lowest cut, and carries no wires. */
  role: "masterslice" | "cut" | "routing";
}

export interface Wiring {
  /** From the bottom. */
  layers: WiringLayer[];
  joints: Joint[];
}

export function lefName({ layers }: Deck, layer: LayerId): string {
  return layers[layer]!.lef ?? layers[layer]!.name;
}

export function filmOf(
  { stack }: Deck,
  layer: LayerId,
): Extract<Film, { kind: "conductor" }> | undefined {
  return stack.filter((film) => film.kind === "conductor").find((film) => film.layer === layer);
}

export function wiringOf(deck: Deck): Wiring {
  const all = jointsOf(deck);
  const lowersOf = (cut: LayerId): LayerId[] => [
    ...new Set(all.filter((joint) => joint.cut === cut).map(({ lower }) => lower)),
  ];
  const routing = new Set(all.map(({ upper }) => upper));
  for (const { cut, lower } of all) if (lowersOf(cut).length === 1) routing.add(lower);
  // A cut that also lands on a capacitor's plate is, to a router, only a cut between two wires.
  const joints = all.filter(
    ({ cut, lower }) => routing.has(lower) || !lowersOf(cut).some((other) => routing.has(other)),
  );

  const heights = new Map<LayerId, number>();
  const raise = (layer: LayerId, below?: LayerId): void => {
    const least = below === undefined ? 0 : heights.get(below)! + 1;
    heights.set(layer, Math.max(heights.get(layer) ?? 0, least));
  };
  // Enough passes for joints in any order, and an end even if they form a ring.
  for (let pass = 0; pass < joints.length; pass++) {
    for (const { lower, cut, upper } of joints) {
      raise(lower);
      raise(cut, lower);
      raise(upper, cut);
    }
  }
  const cuts = new Set(joints.map(({ cut }) => cut));
  const layers = [...heights]
    .sort(([a, first], [b, second]) => first - second || a - b)
    .map(([layer]): WiringLayer => {
      if (cuts.has(layer)) return { layer, role: "cut" };
      return { layer, role: routing.has(layer) ? "routing" : "masterslice" };
    });
  return { layers, joints };
}

function jointsOf(deck: Deck): Joint[] {
  const materials = materialsOf(deck);
  const conducting = new Set(
    deck.connections.flatMap(({ lower, upper }) => [...materials[lower]!, ...materials[upper]!]),
  );
  const films = new Set(deck.stack.flatMap((film) => ("layer" in film ? film.layer : [])));
  const conductor = (id: NodeId): LayerId | undefined =>
    materials[id]!.find((layer) => films.has(layer)) ?? materials[id]![0];

  return deck.connections.flatMap((connection) => {
    if (connection.cut === undefined) return [];
    const [lower, upper] = [conductor(connection.lower), conductor(connection.upper)];
    // A tap joins two conductors too, but is a part of the upper one, and its implant is no cut.
    const parts = materials[connection.cut]!;
    const cut = parts[0] === upper ? undefined : parts.find((layer) => !conducting.has(layer));
    if (cut === undefined || lower === undefined || upper === undefined || lower === upper)
      return [];
    const drawn = [connection.lower, connection.cut, connection.upper].flatMap(
      (id) => materials[id]!,
    );
    return { lower, cut, upper, drawn };
  });
}
