// Characters that word processors, PDF manuals and wrong encodings leave in a source.

const STRAYS: [pattern: RegExp, what: string, hint: string][] = [
  [
    /Â|Î»|â[€‰ˆ]|Ã—|ï»¿/u,
    "is part of a character that was saved in the wrong encoding",
    "type it again, and save the file as UTF-8",
  ],
  [/\ufffd/u, "stands for a character that an earlier conversion lost", "type it again"],
  [
    /(?<=\d ?)\?|\?(?= +\d)/u,
    "may stand for a character that this file's encoding lacks",
    'write "lambda", ">=" or "<=", or save the file as UTF-8',
  ],
  [/[\u2010-\u2015]/u, "is a dash", 'write "-"'],
  [/[„‟«»‘’‚'`″]/u, "starts no text", 'a text stands in "double quotes"'],
  [/[⩾⩽≧≦≠]/u, "is no comparison", 'write ">=", "<=" or "!="'],
  [/…/u, "is an ellipsis", 'a range is written with ".."'],
  [/[\uff01-\uff5e]/u, "is a full-width character", "type the plain one"],
  [/(?!\n)[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/u, "is an invisible character", "delete it"],
];

/** The first such character in a line of code without its strings and comments. */
export function strayCharacter(
  code: string,
): { index: number; message: string; hint: string } | undefined {
  for (const [pattern, what, hint] of STRAYS) {
    const found = pattern.exec(code);
    if (!found) continue;
    const point = found[0].codePointAt(0)!;
    const number = `U+${point.toString(16).toUpperCase().padStart(4, "0")}`;
    const name = /[\p{C}\p{Z}]/u.test(found[0])
      ? number
      : `"${String.fromCodePoint(point)}" (${number})`;
    return { index: found.index, message: `${name} ${what}`, hint };
  }
  return undefined;
}
