// Pairs the markers of a layout with those that its waived cells have by themselves, copy by copy.

import { boxIndex } from "../../geometry/box-index.js";
import { type Box, joinedBox } from "../../geometry/boxes.js";
import { IntList, sortRecords } from "../../geometry/records.js";
import type { Violations } from "../../ir/result.js";
import type { Rule } from "../../ir/types.js";
import type { CellIndex, Layout } from "../../layout/model.js";
import { boxOf } from "./boxes.js";
import { forEachCopy, isManhattan } from "./cells.js";
import { isSameMarker, type Marker, markerOf, mayShare, placed } from "./marker.js";
import type { Waiver } from "./waiver.js";

/** The markers that a waived cell has when it is checked alone, and the waivers that cover each. */
export interface WaivedCell {
  cell: CellIndex;
  own: Violations;
  waiversOf: (marker: Marker) => Waiver[];
}

/**
 * How far a waiver got: its cell has a marker that it covers, the cell also has a Manhattan copy,
 * or that copy's marker also touches a marker of the layout.
 */
export type MatchLevel = "cell" | "copy" | "marker";

/** A cell's own marker in one of its copies. */
interface Part extends Pick<Marker, "box" | "area"> {
  waivers: Waiver[];
}

const float = new Float64Array(4);
const halves = new Int32Array(float.buffer);

/** There may be millions of pairs, so they are kept as numbers. */
export class Matches {
  /** A waiver is absent if its cell has no marker that it covers. */
  readonly levels = new Map<Waiver, MatchLevel>();
  /**
   * Four numbers a pair: the layout's marker, the waived cell, its marker, and where that marker's
   * box starts in `boxes`, or -1 if the two markers are equal.
   */
  private readonly pairs = new IntList();
  private readonly boxes = new IntList();
  private at = 0;

  constructor(
    rule: Rule,
    found: Violations | undefined,
    private readonly waivedCells: WaivedCell[],
    { layout, top }: { layout: Layout; top: CellIndex },
    slack: number,
  ) {
    const count = waivedCells.length > 0 && found ? found.length : 0;
    const markersAt = boxIndex(count, (k) => boxOf(found!.shapeAt(k).bbox));
    for (const [cellNumber, { cell, own, waiversOf }] of waivedCells.entries()) {
      const chosen = new IntList();
      const meant = new Set<Waiver>();
      let all: Box | undefined;
      for (let k = 0; k < own.length; k++) {
        const marker = markerOf(own.shapeAt(k));
        const waivers = waiversOf(marker);
        if (waivers.length === 0) continue;
        for (const waiver of waivers) meant.add(waiver);
        chosen.push(k);
        all = joinedBox(all, marker.box);
      }
      if (!all) continue;

      let level: MatchLevel = "cell";
      const touches = new Uint8Array(own.length);
      forEachCopy(layout, top, cell, (transform) => {
        if (!isManhattan(transform)) return;
        level = "copy";
        if (chosen.length > 1 && markersAt(placed({ box: all }, transform).box).length === 0)
          return;
        for (let at = 0; at < chosen.length; at++) {
          const k = chosen.data[at]!;
          const part = placed(markerOf(own.shapeAt(k)), transform);
          for (const index of markersAt(part.box)) {
            touches[k] = 1;
            const marker = markerOf(found!.shapeAt(index));
            if (isSameMarker(marker, part, slack)) this.pairs.push4(index, cellNumber, k, -1);
            else if (mayShare(rule, marker, part)) {
              this.pairs.push4(index, cellNumber, k, this.boxes.length);
              float.set(part.box);
              this.boxes.append(halves);
            }
          }
        }
      });
      for (const waiver of meant) this.levels.set(waiver, level);
      for (let k = 0; k < own.length; k++) {
        if (!touches[k]) continue;
        for (const each of waiversOf(markerOf(own.shapeAt(k)))) this.levels.set(each, "marker");
      }
    }
    sortRecords(this.pairs.view(), 4, 1);
  }

  /** What is paired with a marker of the layout. Markers must be asked for in their order. */
  next(index: number): { equals: Pick<Part, "waivers">[]; parts: Part[] } {
    const [equals, parts]: [Part[], Part[]] = [[], []];
    const { data, length } = this.pairs;
    for (; this.at < length && data[this.at] === index; this.at += 4) {
      const { own, waiversOf } = this.waivedCells[data[this.at + 1]!]!;
      const marker = markerOf(own.shapeAt(data[this.at + 2]!));
      const part = { box: marker.box, area: marker.area, waivers: waiversOf(marker) };
      const start = data[this.at + 3]!;
      if (start >= 0) {
        for (let k = 0; k < halves.length; k++) halves[k] = this.boxes.data[start + k]!;
        part.box = [float[0]!, float[1]!, float[2]!, float[3]!];
      }
      (start < 0 ? equals : parts).push(part);
    }
    return { equals, parts };
  }
}
