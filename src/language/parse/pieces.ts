// Ohm's memo table is far larger than its text, and cheap only if it dies young. So a file is matched
// in pieces, each a statement with its blocks.

/** Strings and comments, which hide their brackets and keywords. */
export const QUOTED = /"(?:[^"\\\n]|\\[^\n])*"|“(?:[^”\\\n]|\\[^\n])*”|#[^\n]*/g;

const LANDMARKS = new RegExp(`${QUOTED.source}|[(){}]|\\n(?= *(?!else\\b)[a-z])`, "g");

export interface Outline {
  /** Offsets from 0 to the text's length. A statement may still go on past one of them. */
  cuts: number[];
  /** The most brackets that are open at once, and where. */
  deepest: { depth: number; offset: number };
}

/** Keeps the text's length, and so its offsets. */
export function withPlainBlanks(text: string): string {
  return text.replace(/[\t\u00a0\u1680\u2000-\u200a\u202f\u205f\u3000]/g, " ");
}

export function outlineOf(text: string): Outline {
  const cuts = [0];
  let deepest = { depth: 0, offset: 0 };
  let depth = 0;
  for (const { 0: mark, index } of text.matchAll(LANDMARKS)) {
    if (mark === "(" || mark === "{") depth++;
    else if (mark === ")" || mark === "}") depth = Math.max(0, depth - 1);
    else if (mark === "\n" && depth === 0) cuts.push(index + 1);
    if (depth > deepest.depth) deepest = { depth, offset: index };
  }
  return { cuts: [...cuts, text.length], deepest };
}
