// Makes clips smaller for as long as the engines still disagree in the same way. A round tries
// many smaller versions of every clip on one sheet, so the tools start only a few times.

import { boxAround } from "../../geometry/boxes.js";
import type { Deck } from "../../ir/types.js";
import { outlineOf } from "../boxes.js";
import type { Engine } from "../types.js";
import { flattened, type Clip } from "./clip.js";
import { compare, kindOf } from "./compare.js";
import { Dice } from "./dice.js";

/** Random subsets in a round, which let it drop several shapes at once. */
const SUBSETS = 40;

export interface Suspect {
  clip: Clip;
  /** As `kindOf` gives it. */
  kind: string;
}

/** The smallest clip found for each suspect. No single shape of it can be left out. */
export async function shrink(deck: Deck, engines: Engine[], suspects: Suspect[]): Promise<Clip[]> {
  const best = suspects.map(({ clip }) => clip);
  let open = [...suspects.keys()];
  for (let round = 0; ; round++) {
    const trials = open.flatMap((owner) =>
      smallerThan(best[owner]!, new Dice(round, owner)).map((clip) => ({ owner, clip })),
    );
    if (trials.length === 0) return best;
    const clips = trials.map(({ clip }) => clip);
    const { disputes } = await compare(deck, engines, clips);
    const improved = new Set<number>();
    for (const dispute of disputes) {
      const { owner, clip } = trials[dispute.clip]!;
      if (kindOf(dispute) !== suspects[owner]!.kind || sizeOf(clip) >= sizeOf(best[owner]!))
        continue;
      best[owner] = clip;
      improved.add(owner);
    }
    open = [...improved];
  }
}

/** Vertices, with a cell as dear as one more. */
function sizeOf(clip: Clip): number {
  return clip.reduce(
    (sum, { points, cell }) => sum + (cell ? cell.copies * (points.length + 2) : points.length),
    0,
  );
}

function smallerThan(clip: Clip, dice: Dice): Clip[] {
  const flat = flattened(clip);
  const replaced = clip.flatMap((piece, index) => {
    const boxed = { ...piece, points: outlineOf(boxAround(piece.points)) };
    const choices = [[], flattened([piece]), [boxed]];
    return choices.map((choice) => clip.toSpliced(index, 1, ...choice));
  });
  const subsets = Array.from({ length: SUBSETS }, (_, k) => {
    const odds = 2 + (k % 3);
    return (k % 2 ? flat : clip).filter(() => !dice.oneIn(odds));
  });
  const trials = [flat, ...replaced, ...subsets].filter(
    (trial) => sizeOf(trial) < sizeOf(clip) && trial.some(({ label }) => !label),
  );
  return [...new Map(trials.map((trial) => [JSON.stringify(trial), trial])).values()];
}
