import type { GdsNumber, Layer } from "../../ir/types.js";

/** The numbers to write: a layer that takes all datatypes is written on 0. */
export function written({ layer, datatype = 0 }: GdsNumber): [string, string] {
  return [String(layer), String(datatype)];
}

/** A name in KLayout's layer syntax, where one that starts with a digit would be a number. */
export function klayoutName(name: string): string {
  return /^\d/.test(name) ? `'${name}'` : name;
}

/** Where KLayout holds a layer's shapes: on its numbers or, without any, under its CIF name. */
export function klayoutSources({ gds, cif }: Layer): string[] {
  if (gds.length === 0) return cif.slice(0, 1).map(klayoutName);
  return gds.map((number) => written(number).join("/"));
}

/** A string in KLayout's syntax. */
export function quoted(text: string): string {
  return `'${text.replace(/['\\]/g, "\\$&")}'`;
}
