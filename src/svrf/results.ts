// Reads Calibre's ASCII results database.

import { type Box, boxAround } from "../geometry/boxes.js";
import { UserError } from "../support/errors.js";

export interface Results {
  top: string;
  /** Database units in a micron. */
  precision: number;
  checks: CheckResults[];
}

export interface CheckResults {
  name: string;
  /** How many results the run found, which may be more than it kept. */
  found: number;
  /** The bounding box of each result, in database units of the top cell. */
  boxes: Box[];
}

/** From a cell to the top cell: m11, m21, m12, m22, dx and dy. */
type Matrix = [number, number, number, number, number, number];
const IDENTITY: Matrix = [1, 0, 0, 1, 0, 0];

/** Refuses a file that is cut short or damaged. `file` is for messages. */
export function readResults(text: string, file: string): Results {
  const lines = new Lines(text, file);
  const [, top, units] = lines.match(/^(\S.*?)\s+(\d+(?:\.\d+)?)$/, "a cell name and a precision");
  const precision = Number(units);
  if (precision === 0) lines.fail("the precision is 0");
  const checks: CheckResults[] = [];
  while (!lines.atEnd) checks.push(readCheck(lines));
  return { top: top!, precision, checks };
}

function readCheck(lines: Lines): CheckResults {
  const name = lines.next("the name of a check");
  const [, kept, found, texts] = lines.match(/^(\d+)\s+(\d+)\s+(\d+)(\s|$)/, "three counts");
  for (let left = Number(texts); left > 0; left--) lines.skipText();
  const boxes: Box[] = [];
  // A cell, once named, holds for the results that follow it.
  let matrix = IDENTITY;
  while (boxes.length < Number(kept)) {
    const [, type, count] = lines.match(/^([pe])\s+\d+\s+([1-9]\d*)$/i, `a result of ${name}`);
    while (/^[a-z]/i.test(lines.peek())) {
      const property = lines.next("a property");
      if (/^CN\s/.test(property)) matrix = matrixOf(property, lines);
    }
    const perLine = type!.toLowerCase() === "p" ? 2 : 4;
    const pattern = new RegExp(`^-?\\d+(\\s+-?\\d+){${perLine - 1}}$`);
    const [m11, m21, m12, m22, dx, dy] = matrix;
    const points: number[] = [];
    for (let left = Number(count); left > 0; left--) {
      const numbers = lines.match(pattern, `${perLine} coordinates`)[0].split(/\s+/).map(Number);
      for (let at = 0; at < perLine; at += 2) {
        const [x, y] = [numbers[at]!, numbers[at + 1]!];
        points.push(m11 * x + m12 * y + dx, m21 * x + m22 * y + dy);
      }
    }
    boxes.push(boxAround(points));
  }
  return { name, found: Number(found), boxes };
}

/** Without the "c", the coordinates are the top cell's already. */
function matrixOf(line: string, lines: Lines): Matrix {
  const [, own, numbers] =
    /^CN\s+\S+(\s+[cC])?((?:\s+-?\d+){6})?$/.exec(line) ?? lines.fail("this is no valid CN line");
  if (!own) return IDENTITY;
  if (!numbers) lines.fail("a result is in the coordinates of a cell whose place is not given");
  return numbers.trim().split(/\s+/).map(Number) as Matrix;
}

class Lines {
  private readonly lines: string[];
  private read = 0;

  constructor(
    text: string,
    private readonly file: string,
  ) {
    this.lines = text.split("\n");
    // A file cut off within its last number would otherwise seem complete.
    if (this.lines.pop()!.trim() === "") return;
    this.read = this.lines.length + 1;
    this.fail("the file ends in the middle of a line");
  }

  get atEnd(): boolean {
    return this.peek() === "";
  }

  /** The next line that is neither blank nor a comment, or "" at the end. */
  peek(): string {
    while (/^\s*($|\/\/)/.test(this.lines[this.read] ?? "end")) this.read++;
    return this.lines[this.read]?.trim() ?? "";
  }

  next(wanted: string): string {
    const line = this.peek();
    if (line === "") this.fail(`the file ends where it should have ${wanted}`);
    this.read++;
    return line;
  }

  match(pattern: RegExp, wanted: string): RegExpExecArray {
    return pattern.exec(this.next(wanted)) ?? this.fail(`this should be ${wanted}`);
  }

  skipText(): void {
    if (this.read === this.lines.length) this.fail("the file ends in the text of a check");
    this.read++;
  }

  fail(cause: string): never {
    throw new UserError(`${this.file}:${Math.max(1, this.read)}: ${cause}`);
  }
}
