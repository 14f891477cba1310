// Reads the layouts of a run one after another, and finds the cells that `--top` or `--all-tops` ask for.

import type { CellIndex, Layout } from "../layout/model.js";
import { readLayout } from "../layout/read.js";
import { chooseTop, topCells } from "../layout/top.js";
import { quoted } from "../layout/wording.js";
import { UserError } from "../support/errors.js";
import { matchesGlob } from "../support/glob.js";
import { listOf } from "../support/text.js";

export interface TopChoice {
  /** Names of cells, or patterns in which "*" and "?" are wildcards. */
  top?: readonly string[] | undefined;
  allTops?: boolean | undefined;
}

export interface SelectedCells {
  layout: Layout;
  /** `isNamed` is false for a cell that only a pattern or `--all-tops` took in. */
  cells: { top: CellIndex; isNamed: boolean }[];
}

/**
 * Each layout must have a cell to check, and each name or pattern must find a cell in some layout,
 * since a typo would otherwise pass as clean.
 */
export function* selectCells(
  paths: readonly string[],
  { top: wanted = [], allTops }: TopChoice,
): Iterable<SelectedCells> {
  const files = [...new Set(paths)];
  const unmatched = new Set(wanted);
  for (const path of files) {
    const layout = readLayout(path);
    const names = layout.cells.map(({ name }) => name);
    const isNamed = new Map<CellIndex, boolean>();
    if (allTops) for (const cell of topCells(layout)) isNamed.set(cell, false);
    for (const text of wanted) {
      // A cell's name may itself hold a wildcard.
      const exact = names.indexOf(text);
      const matching =
        exact >= 0 ? [exact] : [...names.keys()].filter((cell) => matchesGlob(names[cell]!, text));
      matching.sort((a, b) => (names[a]! < names[b]! ? -1 : 1));
      for (const cell of matching) isNamed.set(cell, exact >= 0 || (isNamed.get(cell) ?? false));
      if (matching.length > 0) unmatched.delete(text);
      else if (files.length === 1 && !/[*?]/.test(text)) chooseTop(layout, text);
    }
    if (wanted.length > 0 && isNamed.size === 0) throw noMatch(path, wanted);
    if (isNamed.size === 0) isNamed.set(chooseTop(layout), true);
    if (path === files.at(-1) && unmatched.size > 0)
      throw noMatch(files.length > 1 ? undefined : path, [...unmatched]);
    yield { layout, cells: [...isNamed].map(([top, isNamed]) => ({ top, isNamed })) };
  }
}

function noMatch(path: string | undefined, wanted: readonly string[]): UserError {
  const subject = path === undefined ? "no layout has a" : `${path} has no`;
  return new UserError(`${subject} cell that matches ${listOf(wanted.map(quoted), "or")}`);
}
