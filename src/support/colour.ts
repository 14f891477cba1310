/** The codes that start and end each style. */
const STYLES = {
  bold: [1, 22],
  dim: [2, 22],
  red: [31, 39],
  green: [32, 39],
  yellow: [33, 39],
  cyan: [36, 39],
} as const;

export type Colours = Record<keyof typeof STYLES, (text: string) => string>;

function palette(paint: (text: string, start: number, end: number) => string): Colours {
  const styles = Object.entries(STYLES).map(([name, [start, end]]) => [
    name,
    (text: string) => paint(text, start, end),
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
