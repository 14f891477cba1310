import { patternsOf } from "../../src/patterns/patterns.js";
import type { Entry } from "../../src/verify/matrix.js";
import { deckOf } from "../support/compile.js";

/** Two metals and a via, with one rule of each kind that hand-written decks get wrong. */
export const MINI = `technology mini
let lambda = 0.2um
manufacturing grid 0.5 lambda
layer m1  gds 49/0
layer via gds 50/0
layer m2  gds 51/0
layer m3  gds 62/0
connect m1, m2 by via
section "Metals" in lambda {
  rule 1.W "Width"      width m1 >= 3
  rule 1.S "Space"      space m1 >= 3
  rule V.X "Size"       size via == 2 x 2
  rule V.S "Space"      space via >= 3
  rule V.1 "Under"      enclosure via by m1 >= 1
  rule V.2 "Over"       enclosure via by m2 >= 1
  rule 2.W "Width"      width m2 >= 3
  rule 2.S "Space"      space m2 >= 4
  rule 2.N "Other nets" space m2 >= 9 between nets
  rule 3.W "Width"      width m3 >= 5
  rule 3.S "Space"      space m3 >= 3
  rule 3.B "Wide"       space (m3 wider 10) to m3 >= 6
}
`;

export const deck = deckOf(MINI);
export const patterns = patternsOf(deck);

/** The status of each rule that does not agree. */
export function faults(entries: Pick<Entry, "rule" | "status">[]) {
  return Object.fromEntries(
    entries.flatMap(({ rule, status }) => (status === "agrees" ? [] : [[rule, status]])),
  );
}
