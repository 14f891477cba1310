// What differs outside the rules: the layer map, the grid, the connections and the stack.

import type { Deck, Film, GdsNumber, Layer, NodeId, Routing } from "../types.js";
import { microns } from "../units.js";
import { boundaryOf, layerCauses, type Side, type Sides } from "./causes.js";
import type { Key } from "./meaning.js";
import type { Detail } from "./rules.js";

export interface TechnologyChange extends Detail {
  what: "layer" | "grid" | "boundary" | "connection" | "label" | "stack" | "parameter";
  change: "added" | "removed" | "changed";
}

/** Something to compare: `id` finds it in the other deck, and `key` tells whether it is the same. */
interface Item {
  id: string;
  key: Key | string;
  text: string;
  /** The layers that it is about. */
  nodes?: NodeId[];
}

/** Each layer of `after` by its name in `before`. A new name on the same numbers is the same layer. */
export function earlierNames(before: Deck, after: Deck): string[] {
  const [were, are] = [before, after].map(({ layers }) => new Set(layers.map(({ name }) => name)));
  const numbersOf = ({ gds, cif }: Layer): string =>
    synonyms(gds.length > 0 ? gds.map(gdsText) : cif);
  const gone = new Map(
    before.layers.flatMap((layer) =>
      are!.has(layer.name) ? [] : [[numbersOf(layer), layer.name]],
    ),
  );
  return after.layers.map(
    (layer) => (were!.has(layer.name) ? undefined : gone.get(numbersOf(layer))) ?? layer.name,
  );
}

export function technologyChanges(sides: Sides): TechnologyChange[] {
  const compare = (
    what: TechnologyChange["what"],
    itemsOf: (side: Side) => Item[],
  ): TechnologyChange[] =>
    changesOf(sides, itemsOf(sides[0]), itemsOf(sides[1])).map((change) => ({ what, ...change }));
  const single = (text: string, key: Item["key"] = text): Item[] => [{ id: "", key, text }];
  // A grid of one database unit holds a layout to nothing.
  const hasGrid = sides.some(({ deck }) => deck.grid > 1);
  return [
    ...compare("layer", ({ deck, meaning }) =>
      deck.layers.map((layer, id) => ({
        id: String(meaning.layer(id)),
        key: layerText(layer),
        text: layerText(layer),
      })),
    ),
    ...compare("grid", ({ deck }) =>
      hasGrid ? single(`manufacturing grid ${microns(deck, deck.grid)} um`) : [],
    ),
    ...compare("boundary", ({ deck, meaning, words }) =>
      single(
        `boundary ${boundaryOf(deck, words)}`,
        deck.boundary === undefined ? "" : meaning.node(deck.boundary),
      ),
    ),
    ...compare("connection", ({ deck, meaning, words }) =>
      deck.connections.map(({ lower, upper, cut }) => {
        const by = cut === undefined ? "" : ` by ${words.label(cut)}`;
        const text = `connect ${words.label(lower)}, ${words.label(upper)}${by}`;
        const nodes = [lower, upper, ...(cut === undefined ? [] : [cut])];
        return { id: text, key: nodes.map((id) => meaning.node(id)).join(), text, nodes };
      }),
    ),
    ...compare("label", ({ deck, meaning, words }) =>
      deck.labels.map((label) => {
        const text = `label ${words.label(label.conductor)} with ${deck.layers[label.texts]!.name}`;
        return { id: text, key: meaning.label(label), text, nodes: [label.conductor] };
      }),
    ),
    ...compare("stack", stackOf),
    ...compare("parameter", ({ deck }) =>
      Object.entries(deck.parameters ?? {}).map(([id, value]) => ({
        id,
        key: `${id} ${value}`,
        text: `parameter ${id} = ${value}`,
      })),
    ),
  ];
}

function changesOf(sides: Sides, were: Item[], are: Item[]): Omit<TechnologyChange, "what">[] {
  const own = (items: Item[], others: Item[]): Map<string, Item> => {
    const shared = new Set(others.map(({ key }) => key));
    return new Map(items.filter(({ key }) => !shared.has(key)).map((item) => [item.id, item]));
  };
  const [lost, gained] = [own(were, are), own(are, were)];
  const changes = [...gained.values()].map(
    ({ id, text: after, nodes = [] }): Omit<TechnologyChange, "what"> => {
      const was = lost.get(id);
      if (!was) return { change: "added", after };
      const causes = layerCauses(sides, was.nodes ?? [], nodes);
      return { change: "changed", before: was.text, after, ...(causes.length > 0 && { causes }) };
    },
  );
  const removed = [...lost.values()].filter(({ id }) => !gained.has(id));
  return [...changes, ...removed.map(({ text }) => ({ change: "removed" as const, before: text }))];
}

function gdsText({ layer, datatype }: GdsNumber): string {
  return datatype === undefined ? `${layer}` : `${layer}/${datatype}`;
}

/** The first is the one that is written; the order of the rest does not count. */
function synonyms([first = "", ...rest]: string[]): string {
  return rest.length > 0 ? `${first} also ${rest.sort().join(", ")}` : first;
}

function layerText({ name, gds, purpose, cif, drc, lvs, lef, mask }: Layer): string {
  const parts = {
    layer: name,
    gds: synonyms(gds.map(gdsText)),
    purpose: purpose && `${purpose.name} of ${purpose.of}`,
    cif: synonyms(cif),
    drc,
    lvs,
    lef,
  };
  const given = Object.entries(parts).flatMap(([word, text]) => (text ? `${word} ${text}` : []));
  return [...given, ...(mask ? [] : ["marker"])].join(" ");
}

/** Each film with the one under it, so that a change of order shows. */
function stackOf({ deck, meaning }: Side): Item[] {
  const nameOf = (film: Film): string =>
    film.kind === "conductor" ? deck.layers[film.layer]!.name : film.name;
  const idOf = (film: Film): string =>
    film.kind === "conductor" ? String(meaning.layer(film.layer)) : film.name;
  return deck.stack.map((film, index) => {
    const [property, value] =
      film.kind === "conductor"
        ? ["resistance", film.resistance]
        : ["permittivity", film.permittivity];
    const values = `thickness ${film.thickness} um${value === undefined ? "" : ` ${property} ${value}`}${film.kind === "conductor" ? routingText(deck, film) : ""}`;
    const under = deck.stack[index - 1];
    const text = `${film.kind} ${nameOf(film)} ${values}${under ? `, on ${nameOf(under)}` : ""}`;
    return { id: idOf(film), key: [idOf(film), values, under && idOf(under)].join(), text };
  });
}

function routingText(deck: Deck, routing: Routing): string {
  const lengths = (["pitch", "offset", "window"] as const).map((name) =>
    routing[name] === undefined ? "" : ` ${name} ${microns(deck, routing[name])} um`,
  );
  return (routing.direction ? ` ${routing.direction}` : "") + lengths.join("");
}
