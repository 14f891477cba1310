// Defines a clip: a small random layout of a few shapes near the origin, in the deck's database
// units.

import type { LayerId } from "../../ir/types.js";
import { moved } from "../pieces.js";

/** Each style has sheets of its own, since one slanted edge makes a tool give up a rule. */
export const STYLES = ["manhattan", "off-grid", "slanted"] as const;
export type Style = (typeof STYLES)[number];

export interface ClipShape {
  layer: LayerId;
  /** x and y of each vertex where it ends up, or of a label's one point. */
  points: number[];
  /** If set, this is a label. Equal labels name one net within a clip, but never across clips. */
  label?: string;
  /** If set, this is a text that is written as it is. */
  text?: string;
  /** Puts it in a cell of its own, placed like this, `copies` times at a pitch along x. */
  cell?: { orientation: number; copies: number; pitch: number };
}

export type Clip = ClipShape[];

/** The same shapes without cells. */
export function flattened(clip: Clip): Clip {
  return clip.flatMap(({ cell, ...piece }) =>
    Array.from({ length: cell?.copies ?? 1 }, (_, copy) => ({
      ...piece,
      points: moved(piece.points, 0, copy * (cell?.pitch ?? 0), 0),
    })),
  );
}
