// To CIF a comma is a blank, so "2,5" is two numbers. Writers join the x and y of a point that way.

export const DECIMAL_COMMA =
  "a comma between digits looks like a decimal or thousands mark, but CIF has only whole numbers: " +
  "scale the symbol with DS, or put a space for the comma";

/** The numbers and commas of a command, as `CifInput` counts them. */
interface Separators {
  numbers: number;
  commas: number[];
  commasAreBlanks: boolean;
}

/**
 * Whether a command seems to use decimal commas. That is so if a comma stands anywhere but between
 * the x and y of a point, or if the command would also be complete with its commas read as
 * decimals.
 */
export function hasDecimalComma(
  command: string,
  { numbers, commas, commasAreBlanks }: Separators,
): boolean {
  if (commas.length === 0 || commasAreBlanks) return false;
  // As decimals, an odd number of commas would leave half a point.
  if ("PW".includes(command) && commas.length % 2 !== 0) return false;
  // A width, a diameter or a symbol's number stands before the first point.
  const first = "BP".includes(command) ? 0 : 1;
  if (commas.some((index) => index % 2 !== first)) return true;
  const asDecimals = numbers - commas.length;
  // "B 25 60 80,40 0,1" is a centre and a direction, which the reader judges.
  if (command === "B") return asDecimals === 4 && commas[0] === 0;
  const points = (numbers - first) / 2;
  return "PW".includes(command) && commas.length < points;
}
