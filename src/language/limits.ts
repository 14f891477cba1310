// How large a source may be. docs/reference/language.md lists these; each is far above what a process needs.

export const LIMITS = {
  /** Of a source with its imports. */
  characters: 1_000_000,
  /** Of one statement with its blocks. Ohm takes up to 2 kB for each. */
  statementCharacters: 200_000,
  /** Blocks and parentheses within each other. */
  brackets: 50,
  /** Levels of one statement's tree, to which each operator of a chain and each `else if` adds. */
  treeDepth: 500,
  /** Levels of an expression, counted through the definitions that it uses. */
  valueDepth: 1_000,
  importDepth: 50,
  templateDepth: 50,
  /** Once loops and templates are unfolded. */
  statements: 200_000,
  /** Of computing one variant. */
  steps: 1_000_000,
  /** Each of layers, variants, and `connect` and `label` statements together. */
  declarations: 2_000,
  digits: 60,
  /** Of a name, an id or a string. */
  textCharacters: 10_000,
  errors: 200,
} as const;

/** A number as messages show it. */
export function grouped(number: number): string {
  return String(number).replace(/\B(?=(\d{3})+$)/g, ",");
}
