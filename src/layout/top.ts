import { UserError } from "../support/errors.js";
import { closestTo } from "../support/suggest.js";
import { listOf } from "../support/text.js";
import type { CellIndex, Layout } from "./model.js";
import { grouped, quoted } from "./wording.js";

const LISTED = 20;

/** The cells that no cell places, in order of name. */
export function topCells({ cells }: Layout): CellIndex[] {
  const placed = new Uint8Array(cells.length);
  for (const { instances } of cells) for (const { cell } of instances) placed[cell] = 1;
  const tops = [...cells.keys()].filter((cell) => !placed[cell]);
  return tops.sort((a, b) => (cells[a]!.name < cells[b]!.name ? -1 : 1));
}

/**
 * Finds the named cell, which need not be a top cell. Without a name, it takes the cell that the
 * file itself names as its top, or else the only top cell.
 */
export function chooseTop(layout: Layout, name?: string): CellIndex {
  const named = layout.cells.findIndex((cell) => cell.name === (name ?? layout.topName));
  if (named >= 0) return named;
  const tops = topCells(layout);
  if (tops.length === 0) throw new UserError(`${layout.name} has no cells`);
  if (name === undefined && tops.length === 1) return tops[0]!;

  const names = tops.slice(0, LISTED).map((cell) => quoted(layout.cells[cell]!.name));
  if (tops.length > LISTED) names.push(`${grouped(tops.length - LISTED)} more`);
  const list = listOf(names, "and");
  if (name === undefined) {
    const count = grouped(tops.length);
    throw new UserError(`${layout.name} has ${count} top cells: ${list}. Choose one with --top`);
  }
  const near = closestTo(
    name,
    layout.cells.map((cell) => cell.name),
  );
  throw new UserError(
    `${layout.name} has no cell named ${quoted(name)}. ` +
      (near === undefined ? "" : `Did you mean ${quoted(near)}? `) +
      `Its top ${tops.length === 1 ? "cell is" : "cells are"} ${list}`,
  );
}

/** These cells and all that they place, at any depth. */
export function cellsUnder({ cells }: Layout, tops: CellIndex[]): Set<CellIndex> {
  const reached = new Set(tops);
  for (const index of reached) for (const { cell } of cells[index]!.instances) reached.add(cell);
  return reached;
}

/** A layout that has only this cell, as its last, and all that it places. */
export function layoutUnder(layout: Layout, top: CellIndex): Layout {
  const kept = [...cellsUnder(layout, [top])].sort((a, b) => a - b);
  const places = new Map(kept.map((cell, place) => [cell, place]));
  const cells = kept.map((index) => {
    const cell = layout.cells[index]!;
    const instances = cell.instances.map((each) => ({ ...each, cell: places.get(each.cell)! }));
    return { ...cell, instances };
  });
  return { ...layout, cells, flaws: [] };
}
