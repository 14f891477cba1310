// Values in words: as the source gives them, and in microns where that is something else.

import { limitOf } from "../ir/limits.js";
import type { Check, Deck, Layer } from "../ir/types.js";
import { microns } from "../ir/units.js";
import type { Binding } from "../language/resolve/scope.js";
import { decimal, NANOMETRES, written, type Quantity } from "../language/resolve/values.js";

export interface Shown {
  value: string;
  microns: string;
}

const squared = (dimension: number): string => (dimension === 2 ? "²" : "");

export function showCheck(deck: Deck, check: Check): Shown {
  const { amounts, dimension } = limitOf(check) ?? {};
  if (!amounts || !dimension || check.unit === "um") return { value: check.text, microns: "" };
  const sides = amounts.map((units) => microns(deck, units, dimension));
  return { value: check.text, microns: `${sides.join(" × ")} µm${squared(dimension)}` };
}

/** Undefined if there is nothing to say, as after an error. */
export function showBinding(deck: Deck, { kind, name, value }: Binding): Shown | undefined {
  const plain = (value: string): Shown => ({ value, microns: "" });
  switch (value?.type) {
    case undefined:
    case "error":
    case "template":
      return undefined;
    case "absent":
      return plain("n/a");
    case "unset":
      return plain(kind === "option" ? "no value" : `no value, as ${value.option} has none`);
    case "quantity":
      return showQuantity(deck, value);
    case "size": {
      const [first, second] = value.sides.map((side) => showQuantity(deck, side)) as [Shown, Shown];
      const both = first.microns && second.microns && `${first.microns} × ${second.microns}`;
      return { value: `${first.value} x ${second.value}`, microns: both };
    }
    case "choice":
      return plain(String(value.selected ?? value.name));
    case "layer": {
      const drawn = kind === "layer" && deck.layers.find((layer) => layer.name === name);
      if (drawn) return plain(numbersOf(drawn));
      return plain((kind === "let" && value.meaning) || value.label);
    }
    case "flag":
    case "percent":
      return plain(written(value)!);
  }
}

function showQuantity(deck: Deck, quantity: Quantity): Shown {
  const { value, dimension, unit } = quantity;
  const lambda = deck.lambda && (deck.lambda * NANOMETRES.um) / deck.unitsPerMicron;
  const scale = unit === "lambda" ? lambda : unit && NANOMETRES[unit];
  // A bare number may yet be a count, so it is shown bare.
  if (!scale || (dimension !== 1 && dimension !== 2))
    return { value: written(quantity)!, microns: "" };
  const inUnit = (size: number): string => decimal(value.div(size ** dimension));
  return {
    value: `${inUnit(scale)} ${unit}${dimension === 2 ? "2" : ""}`,
    microns: unit === "um" ? "" : `${inUnit(NANOMETRES.um)} µm${squared(dimension)}`,
  };
}

function numbersOf({ gds, cif }: Layer): string {
  const numbers = gds.map(({ layer, datatype }) => [layer, datatype ?? []].flat().join("/"));
  const parts = [
    gds.length > 0 && `gds ${numbers.join(", ")}`,
    cif.length > 0 && `cif ${cif.join(", ")}`,
  ];
  return parts.filter(Boolean).join("  ");
}
