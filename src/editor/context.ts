// Where the cursor stands, judged from the text before it, which need not parse.

export interface Context {
  /** The heads of the blocks around it, outermost first, such as `for n in 1 .. 3`. */
  blocks: string[];
  /** Its statement up to the cursor. In a hole, only the hole's text. */
  statement: string;
  isHole: boolean;
}

const PIECES = /"(?:[^"\\\n]|\\.?)*"?|“(?:[^”\\\n]|\\.?)*”?|#.*|[{};\n]|[^"“#{};\n]+/g;
const BLOCK_HEAD =
  /^\s*(override\s+)?(rule\s.*["”]\s*$|(section|columns|group|if|else|for|template|variants|example)\b)/;
const GOES_ON =
  /[-+*/&^|,(=]\s*$|\b(and|or)\s*$|^\s*(override\s+)?rule\s.*["”]\s*$|^\s*draw\b.*\bto\s*$/;

/** Undefined in a comment, and in a string outside its holes. */
export function contextAfter(text: string): Context | undefined {
  const open: { head: string; start: number; isHole: boolean }[] = [];
  let statement = "";
  let last = "";
  for (const { 0: piece, index } of text.matchAll(PIECES)) {
    last = piece;
    if (piece === "{") {
      const isHole = /[\w.}-]$/.test(statement) || !BLOCK_HEAD.test(statement);
      open.push({ head: statement, start: index, isHole });
      statement = "";
    } else if (piece === "}") {
      const { head = "", start = index } = open.pop() ?? {};
      const inner = text.slice(start, index + 1);
      statement = head + (inner.includes("\n") ? "{}" : inner);
    } else if (piece === "\n") {
      // A brace that is still open at the end of its line starts a block, or is a typing mistake.
      const brace = open.at(-1);
      if (brace?.isHole && statement.trim() !== "") open.pop();
      else if (brace) brace.isHole = false;
      statement = goesOn(statement) ? `${statement} ` : "";
    } else if (piece === ";") statement = "";
    else if (!piece.startsWith("#")) statement += piece;
  }

  const blocks = open.filter(({ isHole }) => !isHole).map(({ head }) => head.trim());
  if (last.startsWith("#")) return undefined;
  if (/^["“]/.test(last) && !/^.(?:[^\\]|\\.)*["”]$/.test(last)) {
    const hole = /(?<!\\)\{([^{}]*)$/.exec(last);
    return hole ? { blocks, statement: hole[1]!, isHole: true } : undefined;
  }
  return { blocks, statement: statement.trimStart(), isHole: open.at(-1)?.isHole ?? false };
}

function goesOn(statement: string): boolean {
  // A rule goes on after its description but ends after `unchecked "Reason"`. In `variants`, a last
  // star is a wildcard.
  return GOES_ON.test(statement) && !/\bunchecked\s*["“]|^\s*variants\b/.test(statement);
}
