// A name's value in words: in the source's unit and, as a check's text does, in microns.

import type { Deck, Layer } from "../ir/types.js";
import type { Binding } from "../language/resolve/scope.js";
import { decimal, NANOMETRES, written, type Quantity } from "../language/resolve/values.js";

/** Undefined if there is nothing to say, as after an error. */
export function showBinding(deck: Deck, { kind, name, value }: Binding): string | undefined {
  switch (value?.type) {
    case undefined:
    case "error":
    case "template":
      return undefined;
    case "absent":
      return "n/a";
    case "unset":
      return kind === "option" ? "no value" : `no value, as ${value.option} has none`;
    case "quantity":
      return showQuantity(deck, value);
    case "size":
      return value.sides.map((side) => showQuantity(deck, side)).join(" x ");
    case "choice":
      return String(value.selected ?? value.name);
    case "layer": {
      const drawn = kind === "layer" && deck.layers.find((layer) => layer.name === name);
      if (drawn) return numbersOf(drawn);
      return (kind === "let" && value.meaning) || value.label;
    }
    case "function":
      return kind === "let" ? undefined : value.name;
    case "text":
    case "flag":
    case "percent":
      return written(value);
  }
}

function showQuantity(deck: Deck, quantity: Quantity): string | undefined {
  const { value, dimension, unit } = quantity;
  const lambda = deck.lambda && (deck.lambda * NANOMETRES.um) / deck.unitsPerMicron;
  const scale = unit === "lambda" ? lambda : unit && NANOMETRES[unit];
  // A bare number may yet be a count, so it is shown bare.
  if (!scale || (dimension !== 1 && dimension !== 2)) return written(quantity);
  const inUnit = (name: string, size: number): string =>
    `${decimal(value.div(size ** dimension))} ${name}${dimension === 2 ? "2" : ""}`;
  const microns = inUnit("um", NANOMETRES.um);
  return unit === "um" ? microns : `${inUnit(unit!, scale)} (${microns})`;
}

function numbersOf({ gds, cif }: Layer): string {
  const numbers = gds.map(({ layer, datatype }) => [layer, datatype ?? []].flat().join("/"));
  const parts = Object.entries({ gds: numbers, cif }).filter(([, list]) => list.length > 0);
  return parts.map(([word, list]) => `${word} ${list.join(", ")}`).join("  ");
}
