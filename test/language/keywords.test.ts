// No word is reserved, so a new keyword must not break a source that has it as a name.

import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { ROOT } from "../support/cli.js";
import { deckOf } from "../support/compile.js";

const terminals = readFileSync(`${ROOT}grammar/rules.ohm`, "utf8").matchAll(
  /(?<!\\)"([a-z]{2,})"/g,
);
const KEYWORDS = [...new Set([...terminals].map(([, word]) => word!))];

const HEAD = "layer A gds 1/0; layer B gds 2/0\n";
const AS_LAYER = `
  connect @, A by B; connect A, @; label @; boundary layer @
  conductor @ thickness 1um
  let L = @
  for M in @, A { rule F.{M} "{@}" forbid M }
  rule 1 "" {
    width @ >= 1um; space @ >= 1um; space @ to @ >= 1um; space A to @ >= 1um between nets
    space A to other @ >= 1um; enclosure @ by A >= 1um; enclosure A by @ >= 1um
    extension @ past A >= 1um; overlap @ with A >= 1um; overlap A with @ + B >= 1um
    area @ >= 1um2; density @ >= 1% in 9um excluding @; antenna @ to A <= 9; antenna A to @ <= 9
    grid @ on 5nm; angle @ in steps of 45; rectangle @; size @ == 1um x 1um
    forbid @ - A; forbid A + @; forbid @ & (@); forbid holes of @
    forbid @ inside A; forbid @ not inside A; forbid A inside @; forbid A interacting @ count > 1
    forbid @ grown 1um; forbid @ wider 1um; forbid @ with area > 1um2
    width @ >= 1um where run > 1um; length edges of @ >= 1um; area @ <= 1um2 per @; density @ >= 1% per @
    distance @ to @ <= 1um within @ step 1um; forbid @ in array 2 x 2 spaced < 1um; forbid @ facing @ < 1um
    antenna sides of @ to A <= 9; forbid gaps from @ to @ < 1um; forbid @ labelled "t" on @
  }
  rule 2 "" forbid @ severity warning
  rule 3 "" forbid @ when true
    example "" fails { draw @ (0um, 0um) to (1um, 1um) }`;
const AS_VALUE = `
  rule 1 "{@}" {
    width A >= @; space A to B >= @ allow abutting; enclosure A by B >= @ on opposite sides
    size A == @ x @; density A >= 1% in @ step @; forbid A grown @ shrunk @; width A >= 2 * @ - @
    space A >= @ where run > @; forbid ends of A narrower @ at least @ long; forbid strips of (edges of A) outward @
  } when @ > 1nm
  rule 2 "" width A >= @ severity warning
  override 2 >= @ + @`;
const AS_CONDITION = `
  if @ { rule 1 "" forbid A when @ }
  if not @ or @ and @ { columns (@, not @) { rule 2 "" width A >= 1um | 2um } }
  require @ "Needed"`;

const ROLES: Record<string, string> = {
  layer: `layer @ gds 3/0${AS_LAYER}`,
  let: `let @ = 2um${AS_VALUE}`,
  option: `option @: flag = false\nvariants @ { V true }${AS_CONDITION}`,
  choice: `option O: @ | C = @\nvariants O { V @ }${AS_CONDITION}`,
  function: 'let @(P) = P - B\nrule 1 "" { forbid @(A); space A to @(A) + B >= 1um }',
  template: 'template @(P) { rule @ "" forbid P }\nuse @(A)\ndisable @ ""',
};

/** The few words that have always had a meaning of their own in these roles. Never add a new keyword. */
const HIDING: Record<string, string[]> = {
  extent: ["function", "layer", "let", "option", "choice"],
  lambda: ["let"],
  // "to other(A)" is the clause.
  other: ["function"],
  limit: ["layer", "let", "function"],
  not: ["layer", "let", "option", "choice"],
};

/** The IR, without what holds the name itself or depends on its length. */
function meaningOf(source: string, name: string): string {
  const deck = deckOf(HEAD + source.replaceAll("@", name));
  const shown = ["source", "text", "name", "id", "description", "options"];
  return JSON.stringify(deck, (key, value) => (shown.includes(key) ? undefined : value));
}

it.each(Object.entries(ROLES))("every keyword can name any %s", (role, source) => {
  const wanted = meaningOf(source, "PLAIN");
  const broken = KEYWORDS.filter((word) => !HIDING[word]?.includes(role)).flatMap((word) => {
    try {
      return meaningOf(source, word) === wanted ? [] : `${word} changes the meaning`;
    } catch (error) {
      return `${word}: ${(error as Error).message.split("\n", 2).join("\n")}`;
    }
  });
  expect(broken).toEqual([]);
});
