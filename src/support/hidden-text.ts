// Characters that make an editor show a line otherwise than a parser reads it.

/** Some editors start a new line at these. No parser here does, nor does the Language Server Protocol. */
// eslint-disable-next-line no-control-regex -- they are what it looks for
const BREAKS = /[\v\f\x1c-\x1e\x85\u2028\u2029]+[\s\x85]*/g;
const DIRECTION_CONTROLS = /[\u202a-\u202e\u2066-\u2069]/g;
const DIRECTION_ENDS = "\u202c\u2069";

export interface Disguise {
  index: number;
  message: string;
  hint: string;
}

/** The first character that only looks like a line end and is followed by text that `isCode` accepts. */
export function falseLineEnd(
  text: string,
  isCode: (rest: string) => boolean,
): Disguise | undefined {
  for (const { 0: found, index } of text.matchAll(BREAKS)) {
    const after = index + found.length;
    if (!isCode(text.slice(after, after + 80))) continue;
    const message = `${nameAt(text, index)} may show as a line end, but is none, so the text after it would be ignored`;
    return { index, message, hint: "put a plain line end or a blank in its place" };
  }
  return undefined;
}

/** After a false line end in a comment, anything but more comment looks like code. */
export function isUncommented(rest: string): boolean {
  return /^[^#]/.test(rest);
}

/** A change of the writing direction that is never ended, and so reorders the rest of its line. */
export function openDirection(text: string): Disguise | undefined {
  const open: number[] = [];
  for (const { 0: found, index } of text.matchAll(DIRECTION_CONTROLS)) {
    if (DIRECTION_ENDS.includes(found)) open.pop();
    else open.push(index);
  }
  const [index] = open;
  if (index === undefined || text.slice(index + 1).trim() === "") return undefined;
  const message = `${nameAt(text, index)} changes the order in which the rest of the line is shown`;
  return { index, message, hint: "delete it" };
}

/** The same in YAML, where a comment or a value would take in the key or the item after it. */
export function yamlDisguise(text: string): Disguise | undefined {
  for (const { 0: line, index: start } of text.matchAll(/[^\n]+/g)) {
    const comment = line.search(/(?<!\S)#/);
    const inComment = comment >= 0 && falseLineEnd(line.slice(comment), isUncommented);
    const found = inComment || falseLineEnd(line, (rest) => /^(?:-|[\w.]+:)\s/.test(rest));
    if (found) return { ...found, index: start + (inComment ? comment : 0) + found.index };
  }
  return undefined;
}

function nameAt(text: string, index: number): string {
  return `U+${text.charCodeAt(index).toString(16).toUpperCase().padStart(4, "0")}`;
}
