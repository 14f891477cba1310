/** "10,000" */
export function grouped(count: number): string {
  return count.toLocaleString("en-US");
}

/** A name from a file, in quotes, with control characters spelled out for the terminal's sake. */
export function quoted(name: string): string {
  return JSON.stringify(name);
}
