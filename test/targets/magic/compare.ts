import { checkLayout } from "../../../src/checker/check.js";
import type { Deck } from "../../../src/ir/types.js";
import type { Layout } from "../../../src/layout/model.js";
import { chooseTop } from "../../../src/layout/top.js";
import { run } from "../../../src/targets/magic/run.js";
import { disagreements } from "../../../src/verify/golden/agreement.js";
import type { scratchFolder } from "../../support/scratch.js";

/** For a long run: SEED=7 EFFORT=10 npx vitest run test/targets/magic */
export const SEED = Number(process.env.SEED ?? 1);
export const EFFORT = Number(process.env.EFFORT ?? 1);

export const isManhattan = ({ xy }: { xy: number[] }) =>
  xy.every((x, at) => at % 2 === 1 || x === xy.at(at - 2) || xy[at + 1] === xy.at(at - 1));

export async function bothResults(
  deck: Deck,
  layout: Layout,
  scratch: ReturnType<typeof scratchFolder>,
) {
  const magic = await run(deck, scratch.gds(layout));
  return { magic, checker: checkLayout(deck, layout, chooseTop(layout)) };
}

/** The markers that only one engine has, and the rules that only one leaves unchecked. */
export function differences(
  deck: Deck,
  { checker, magic }: Awaited<ReturnType<typeof bothResults>>,
) {
  const [ours, theirs] = [checker, magic].map(({ unchecked }) => unchecked.map(({ rule }) => rule));
  const gaps = [...ours, ...theirs].filter((id) => !ours.includes(id) || !theirs.includes(id));
  return [
    ...disagreements(deck, checker, magic).map((each) => ({
      ...each,
      only: each.only === "first" ? "checker" : "Magic",
    })),
    ...gaps.map((rule) => ({ rule, only: "unchecked" })),
  ];
}
