// CIF leaves commands that start with a digit to each tool. Some draw, place arrays or include files.

/** Plotted texts (2, 2A, 2B, ...), and a cell's frame, an instance's name or a signal's name (4A, 4B, 4N). */
const ANNOTATION = /^(?:2[ABCLR]?\s*"|4[ABN]\s)/;

/** Whether an extension that rulec does not read, given from its number on, might add to a mask. */
export function mayDraw(extension: string): boolean {
  if (ANNOTATION.test(extension)) return false;
  // Vectors, arrays and included files are all forms of 0. Other geometry would need a number.
  return /^0|[\s,]-?\d+(?![^\s,])|\b(?:array|include)\b|\.cif\b/i.test(extension);
}

/** Whether what follows the fields of an extension looks like the next command, after a lost ";". */
export function holdsCommand(rest: string): boolean {
  return /[\n\r][^\S\n\r]*[A-Z][a-z]*[\s\d]|\s(?:[BPWR]\s*\d+(?:[\s,]+-?\d+){2}|[CL]\s+\w+\s*(?:$|[TMR]))/.test(
    rest,
  );
}
