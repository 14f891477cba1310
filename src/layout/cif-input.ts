import { DECIMAL_COMMA } from "./cif-commas.js";
import { quoted } from "./wording.js";

const code = (character: string): number => character.charCodeAt(0);
const [ZERO, NINE, A, Z] = [code("0"), code("9"), code("A"), code("Z")];
const [MINUS, DOT, OPEN, CLOSE, SEMICOLON] = [
  code("-"),
  code("."),
  code("("),
  code(")"),
  code(";"),
];

const isDigit = (c: number): boolean => c >= ZERO && c <= NINE;
const isCapital = (c: number): boolean => c >= A && c <= Z;

/** Dashes that editors put for a minus sign. As blanks, they would lose a number its sign. */
const isDash = (c: number): boolean => (c >= 0x2010 && c <= 0x2015) || c === 0x2212 || c === 0xff0d;

const [COMMA, SMALL_E] = [code(","), code("e")];

/** The marks that may close a quotation, by its opening one. Editors make straight ones curly. */
const QUOTES: Record<string, string> = {
  '"': '"',
  "'": "'",
  "\u201c": '\u201d\u201c"',
  "\u201d": '\u201d"',
  "\u201e": '\u201c\u201d"',
  "\u2018": "\u2019\u2018'",
  "\u2019": "\u2019'",
};

/**
 * The tokens of CIF. Every character but digits, capitals and `-();` is a blank, lower-case
 * letters too, so that "Box Length 25 Width 60 Center 80,40" is the same as "B 25 60 80 40".
 */
export class CifInput {
  /** Where the command at hand starts. */
  commandStart = 0;
  /** How many numbers the command has had. */
  numbers = 0;
  /**
   * The indexes of the numbers that a comma joins to the next, as in "2,5", which may be a decimal.
   */
  commas: number[] = [];
  /** Whether it has a comma that can only be a blank, as in "2,-5" or "2, 5". */
  commasAreBlanks = false;
  private at = 0;
  private afterComma = false;
  private counted = { position: 0, line: 1 };

  constructor(
    private readonly text: string,
    private readonly fail: (cause: string) => never,
    private readonly warn: (kind: string, message: () => string) => void,
  ) {}

  /** Finds a position's line. It resumes from the last call, so that all warnings cost one pass. */
  lineOf(position: number): number {
    if (position < this.counted.position) this.counted = { position: 0, line: 1 };
    const { counted } = this;
    for (; counted.position < position; counted.position++) {
      if (this.text[counted.position] === "\n") counted.line++;
    }
    return counted.line;
  }

  /** The first character of the next command, or "" at the end of the text. */
  command(): string {
    for (;;) {
      const from = this.at;
      const next = this.peek();
      this.refuseLowerCase(from);
      if (next !== SEMICOLON) {
        this.commandStart = Math.min(this.at, this.text.length - 1);
        this.numbers = 0;
        this.afterComma = this.commasAreBlanks = false;
        if (this.commas.length > 0) this.commas = [];
        return this.text.charAt(this.at++);
      }
      this.at++;
    }
  }

  /** The next capital, digit or sign within a command. */
  letter(): string {
    if (Number.isNaN(this.peek())) this.cutShort();
    return this.text.charAt(this.at++);
  }

  atEnd(): boolean {
    const next = this.peek();
    return Number.isNaN(next) ? this.cutShort() : next === SEMICOLON;
  }

  end(): void {
    if (!this.atEnd()) this.expected('";"');
    this.at++;
  }

  signed(): number {
    const { text } = this;
    let c = this.peek();
    // Capitals may stand between numbers. One that opens a line is a command after a lost ";".
    while (isCapital(c) && (!this.opensLine() || /[a-z]/.test(text.charAt(this.at + 1)))) {
      this.at++;
      c = this.peek();
    }
    const negative = c === MINUS;
    if (negative) c = text.charCodeAt(++this.at);
    if (!isDigit(c)) this.expected("a number");
    const from = this.at;
    let value = 0;
    for (; isDigit(c); c = text.charCodeAt(++this.at)) value = 10 * value + (c - ZERO);
    const goesOn = isDigit(text.charCodeAt(this.at + 1));
    // The full stop in "No.5" is not a decimal point.
    const afterPoint = text.charCodeAt(from - 1) === DOT && !/[a-z]/i.test(text.charAt(from - 2));
    if ((c === DOT && goesOn) || afterPoint) {
      this.fail("a number has a decimal point, but CIF has only whole numbers");
    }
    if (c === SMALL_E && /^[-+]?\d/.test(text.slice(this.at + 1, this.at + 3))) {
      this.fail("a number has an exponent, but CIF has only whole numbers written out");
    }
    if (c === COMMA && !goesOn) this.commasAreBlanks = true;
    this.noteComma(from, c === COMMA && goesOn);
    if (value > Number.MAX_SAFE_INTEGER) this.fail("a number is out of range");
    return negative ? 0 - value : value;
  }

  unsigned(): number {
    const value = this.signed();
    return value < 0 ? this.fail(`expected a number that is not negative, not ${value}`) : value;
  }

  layerName(): string {
    const from = this.at;
    const first = this.peek();
    if (!isCapital(first) && !isDigit(first)) {
      if (this.at >= this.text.length) this.cutShort();
      const word = /[a-z_]+/.exec(this.text.slice(from, this.at))?.[0];
      this.expected("a layer name in capitals", word);
    }
    const skipped = /\s([a-z_]+)$/.exec(this.text.slice(Math.max(from, this.at - 80), this.at));
    const name = this.match(/\w+/y)!;
    if (skipped) {
      const read = `layer ${quoted(skipped[1] + name)} is read as ${quoted(name)}`;
      this.warn(read, () => `${read}, since CIF skips lower-case letters before a name`);
    }
    return name;
  }

  /** The digits that follow at once, as in the number of an extension. */
  digits(): string {
    return this.match(/\d*/y)!;
  }

  /** In an extension, the next word or quoted string, if there is one. */
  word(): string | undefined {
    this.match(/\s*/y);
    const closing = QUOTES[this.text[this.at] ?? this.cutShort()];
    if (closing === undefined) return this.match(/[^\s;]+/y);
    let word = "";
    for (
      this.at++;
      !closing.includes(this.text[this.at] ?? this.cutShort());
      word += this.text[this.at++]
    ) {
      if (this.text[this.at] === "\\") this.at++;
      if (this.at >= this.text.length) this.cutShort();
    }
    this.at++;
    return word;
  }

  /** What remains of an extension, where parentheses are no comments. It is not consumed. */
  restOfCommand(): string {
    const end = this.text.indexOf(";", this.at);
    return end < 0 ? this.cutShort() : this.text.slice(this.at, end);
  }

  skipCommand(): void {
    this.at += this.restOfCommand().length + 1;
  }

  /** The text after the end command, without its comments. */
  tail(): string {
    return this.text.slice(this.at).replace(/^ND\b|\([^()]*\)/g, "");
  }

  expected(what: string, found = this.text.charAt(this.at)): never {
    if (found === "") this.cutShort();
    const doubt = this.commas.length > 0 ? `; ${DECIMAL_COMMA}` : "";
    return this.fail(`expected ${what}, not ${quoted(found)}${doubt}`);
  }

  /** Counts the number just read, which starts at `from`. A run such as "1,2,3" holds no decimal. */
  private noteComma(from: number, beforeComma: boolean): void {
    if (this.afterComma && this.text.charCodeAt(from) === ZERO && this.at > from + 1) {
      this.fail(DECIMAL_COMMA);
    }
    if (beforeComma && !this.afterComma) this.commas.push(this.numbers);
    else if (beforeComma && this.commas.at(-1) === this.numbers - 1) this.commas.pop();
    this.afterComma = beforeComma;
    this.numbers++;
  }

  /** As blanks, the letters of "b 4 4 0 0;" would leave an extension, and drop the box. */
  private refuseLowerCase(from: number): void {
    if (this.at === from || isCapital(this.text.charCodeAt(this.at))) return;
    const word = /^\s*[a-z]+/.exec(this.text.slice(from, this.at))?.[0];
    if (word === undefined) return;
    this.commandStart = from + word.length - 1;
    this.fail(`expected a command in capitals, not ${quoted(word.trim())}`);
  }

  private opensLine(): boolean {
    let before = this.at - 1;
    while (this.text[before] === " " || this.text[before] === "\t") before--;
    const isCommand = "BCLPRW".includes(this.text[this.at]!);
    // An indented capital may also be the name of a field, as X is.
    return (isCommand || before === this.at - 1) && /[\n\r]/.test(this.text.charAt(before));
  }

  private match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.text)?.[0];
    this.at += found?.length ?? 0;
    return found;
  }

  /** Skips blanks and comments, and returns the next character's code, or NaN at the end. */
  private peek(): number {
    const { text } = this;
    for (; this.at < text.length; this.at++) {
      const c = text.charCodeAt(this.at);
      if (isDigit(c) || isCapital(c) || c === SEMICOLON || c === MINUS || c === CLOSE) return c;
      if (c === OPEN) this.skipComment();
      else if (isDash(c) && isDigit(text.charCodeAt(this.at + 1))) {
        this.commandStart = this.at;
        this.fail(`a number has ${quoted(text.charAt(this.at))} for a minus sign: write "-"`);
      }
    }
    return NaN;
  }

  /** Stops on the closing parenthesis. */
  private skipComment(): void {
    const { text, at: from } = this;
    for (let depth = 0; this.at < text.length; this.at++) {
      const c = text.charCodeAt(this.at);
      if (c === OPEN) depth++;
      else if (c === CLOSE && --depth === 0) return;
    }
    this.commandStart = from;
    this.fail("a comment is not closed, or the file is cut short inside it");
  }

  private cutShort(): never {
    return this.fail("the file is cut short inside a command");
  }
}
