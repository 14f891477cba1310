// Reads the report database of a hand-written KLayout deck.

import { boundsUnder } from "../checker/bounds.js";
import type { Bbox } from "../ir/result.js";
import { flatTotals, walk } from "../layout/flatten.js";
import type { Transform } from "../layout/transform.js";
import { quoted } from "../layout/wording.js";
import { reasonOf, UserError } from "../support/errors.js";
import { readLyrdb } from "../targets/klayout/lyrdb.js";
import type { DeckRunner, Findings, Subject } from "./runner.js";

/** Stands in for the run that wrote a report. */
export function savedReport(path: string): DeckRunner {
  return async (subject) => {
    const { top, ...findings } = await readReport(path, subject);
    const { name } = subject.layout.cells[subject.top]!;
    if (top !== "" && top !== name)
      throw new UserError(`it is a report on the cell ${quoted(top)}, not on ${quoted(name)}`);
    return findings;
  };
}

/** An item without a shape, as a density check writes, becomes a marker of the whole cell. */
export async function readReport(
  path: string,
  subject: Subject,
): Promise<Findings & { top: string }> {
  const report = await readLyrdb(path, placementsIn(subject)).catch((error: unknown) => {
    throw new UserError(`cannot read the report: ${reasonOf(error)}`);
  });
  const whole = [...report.unplaced].map((category) => ({ category, bbox: extentOf(subject) }));
  const markers = [...report.markers, ...whole];
  const categories = [...report.categories.keys()];
  return { top: report.top, markers, categories, unchecked: [], notes: [] };
}

/** In microns. */
export function extentOf({ layout, top }: Subject): Bbox {
  const box = boundsUnder(layout, top, [...layout.layers.keys()]) ?? [0, 0, 0, 0];
  return box.map((value) => value / layout.unitsPerMicron) as Bbox;
}

/** A hierarchical report places only one copy of each cell, so the layout says where all are. */
function placementsIn({ layout, top }: Subject): (name: string) => Transform[] | undefined {
  const cells = new Map(layout.cells.map(({ name }, cell) => [name, cell]));
  const known = new Map<string, Transform[]>();
  const { unitsPerMicron } = layout;
  return (name) => {
    const cell = cells.get(name);
    if (cell === undefined || known.has(name)) return known.get(name);
    const copies = flatTotals(layout, top, (each) => Number(each === cell));
    if (copies[top] === 0) return undefined;
    const transforms: Transform[] = [];
    walk(
      layout,
      top,
      (each) => copies[each]! > 0,
      (each, t) => {
        if (each === cell)
          transforms.push({ ...t, x: t.x / unitsPerMicron, y: t.y / unitsPerMicron });
      },
    );
    known.set(name, transforms);
    return transforms;
  };
}
