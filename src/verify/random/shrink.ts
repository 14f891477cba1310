// Makes clips smaller for as long as the engines still disagree in the same way. A round tries
// many smaller versions of every clip on one sheet, so the tools start only a few times.

import { boxAround } from "../../geometry/boxes.js";
import type { Deck } from "../../ir/types.js";
import { outlineOf } from "../boxes.js";
import type { Engine } from "../types.js";
import { flattened, type Clip } from "./clip.js";
import { compare, kindOf } from "./compare.js";
import { Rng } from "./rng.js";

/** Random subsets in a round, which let it drop several shapes at once. */
const SUBSETS = 40;

export interface Counterexample {
  clip: Clip;
  /** As `kindOf` gives it. */
  kind: string;
}

/** The smallest clip found for each counterexample. No single shape of it can be left out. */
export async function shrink(
  deck: Deck,
  engines: Engine[],
  examples: Counterexample[],
): Promise<Clip[]> {
  const best = examples.map(({ clip }) => clip);
  let open = [...examples.keys()];
  for (let round = 0; ; round++) {
    const candidates = open.flatMap((owner) =>
      smallerThan(best[owner]!, new Rng(round, owner)).map((clip) => ({ owner, clip })),
    );
    if (candidates.length === 0) return best;
    const clips = candidates.map(({ clip }) => clip);
    const { disputes } = await compare(deck, engines, clips);
    const improved = new Set<number>();
    for (const dispute of disputes) {
      const { owner, clip } = candidates[dispute.clip]!;
      if (kindOf(dispute) !== examples[owner]!.kind || sizeOf(clip) >= sizeOf(best[owner]!))
        continue;
      best[owner] = clip;
      improved.add(owner);
    }
    open = [...improved];
  }
}

/** Counts coordinates. Placing a shape in a cell costs as much as one more vertex. */
function sizeOf(clip: Clip): number {
  return clip.reduce(
    (sum, { points, cell }) => sum + (cell ? cell.copies * (points.length + 2) : points.length),
    0,
  );
}

function smallerThan(clip: Clip, rng: Rng): Clip[] {
  const flat = flattened(clip);
  const replaced = clip.flatMap((piece, index) => {
    const boxed = { ...piece, points: outlineOf(boxAround(piece.points)) };
    const choices = [[], flattened([piece]), [boxed]];
    return choices.map((choice) => clip.toSpliced(index, 1, ...choice));
  });
  const subsets = Array.from({ length: SUBSETS }, (_, k) => {
    const odds = 2 + (k % 3);
    return (k % 2 ? flat : clip).filter(() => !rng.oneIn(odds));
  });
  const candidates = [flat, ...replaced, ...subsets].filter(
    (candidate) =>
      sizeOf(candidate) < sizeOf(clip) && candidate.some(({ label, text }) => !label && !text),
  );
  return [
    ...new Map(candidates.map((candidate) => [JSON.stringify(candidate), candidate])).values(),
  ];
}
