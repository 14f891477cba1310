// Checks any number of cells in any number of layouts with one deck.

import type { Deck } from "../ir/types.js";
import { NothingToCheck } from "../layout/ownership.js";
import type { Library } from "../report/library.js";
import { poolWaivers } from "../report/waivers/pool.js";
import {
  type CellReport,
  checkCell,
  type CheckedCell,
  type CheckRequest,
  reportOn,
  setUp,
} from "./check-file.js";
import { selectCells, type TopChoice } from "./select-cells.js";

export interface LibraryRequest extends CheckRequest, TopChoice {
  /** Counts the rules of a single cell, or else the cells of each layout. */
  onProgress?: (done: number, total: number, what?: string) => void;
}

export interface CheckedLibrary extends Library<CellReport> {
  /** Whether the arguments could mean only one cell. It does not depend on what a pattern finds. */
  isSingle: boolean;
}

export async function checkLibrary(
  whole: Deck,
  paths: readonly string[],
  request: LibraryRequest,
): Promise<CheckedLibrary> {
  const setup = await setUp(whole, request);
  const quiet = { ...setup, request: { ...request, onProgress: undefined } };
  const checked: CheckedCell[] = [];
  const notChecked: Library["notChecked"] = [];
  let isSingle = paths.length === 1;
  for (const { layout, cells } of selectCells(paths, request)) {
    isSingle &&= cells.length === 1 && cells[0]!.isNamed;
    let refused = 0;
    for (const [done, { top, isNamed }] of cells.entries()) {
      if (cells.length > 1) request.onProgress?.(done, cells.length, "cells");
      try {
        checked.push(await checkCell(cells.length > 1 ? quiet : setup, layout, top));
      } catch (error) {
        // A library may hold an empty cell, but a layout with only such cells is another technology's.
        if (!(error instanceof NothingToCheck) || isNamed || ++refused === cells.length)
          throw error;
        notChecked.push({
          layout: layout.name,
          top: layout.cells[top]!.name,
          reason: error.message,
        });
      }
    }
  }
  const pooled =
    setup.waivers &&
    poolWaivers(checked.map((cell) => ({ ...cell.subject, ...cell.waiverResult! })));
  const reports = checked.map((cell, k) => reportOn(setup, { ...cell, waiverResult: pooled?.[k] }));
  return { reports, notChecked, isSingle };
}
