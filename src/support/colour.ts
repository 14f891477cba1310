import { inspect } from "node:util";

const STYLES = ["bold", "dim", "red", "green", "yellow", "cyan"] as const;

export type Colours = Record<(typeof STYLES)[number], (text: string) => string>;

/** `paint` gets the codes that start and end a style. */
function palette(paint: (text: string, start: number, end: number) => string): Colours {
  const styles = STYLES.map((name) => [
    name,
    (text: string) => paint(text, ...inspect.colors[name]!),
  ]);
  return Object.fromEntries(styles) as Colours;
}

/** For files, and for streams that take no colour. */
export const PLAIN = palette((text) => text);

const ANSI = palette((text, start, end) => text && `\x1b[${start}m${text}\x1b[${end}m`);

/** FORCE_COLOR decides if it is set, as in Node. Else a terminal has colour, unless NO_COLOR is set. */
export function coloursFor(stream: { isTTY?: boolean }, env = process.env): Colours {
  if (env.FORCE_COLOR) return ["0", "false"].includes(env.FORCE_COLOR) ? PLAIN : ANSI;
  return stream.isTTY && !env.NO_COLOR && env.TERM !== "dumb" ? ANSI : PLAIN;
}
