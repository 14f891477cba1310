import { describe, expect, it } from "vitest";
import { deckOf, diagnosticsOf } from "../support/compile.js";

const codesOf = (source: string) => diagnosticsOf(source).map(({ code }) => code);

describe("limit(ID)", () => {
  const source = (...lines: string[]) =>
    [
      "layer a gds 1/0",
      "let halo = a grown limit(1.10)",
      'rule 0 "" width halo >= 1um',
      'section "" in um { rule 1.1 "" width a >= 7; rule 1.10 "" width a >= 2 }',
      ...lines,
    ].join("\n");

  it.each([
    ["", 2000],
    ["override 1.10 >= 3um", 3000],
    ['disable 1.10 "no"', 2000],
    ['override rule 1.10 "" width a >= 4um', 4000],
    ['override rule 1.10 "" area a >= 4um2', 2000],
    ['override rule 1.10 "" permitted', 2000],
  ])("is a later rule's value after %j", (line, by) => {
    expect(deckOf(source(line)).nodes.find(({ op }) => op === "grow")).toMatchObject({ by });
  });

  it.each([
    ['rule 2 "" width a >= limit(9)', "unknown-rule"],
    ['rule 2 "" width a >= limit(2)', "cycle"],
    ['rule 2 "" width a >= limit(1.1, 0)', "wrong-arguments"],
    ['rule B "" forbid a; rule 2 "" width a >= limit(B)', "ambiguous"],
    ['if limit(1.1) > 1um { rule 2 "" forbid a }', "misplaced"],
    ['rule 2 "" forbid a when limit(1.1) > 1um', "misplaced"],
  ])("refuses %s", (line, code) => {
    expect(codesOf(source(line))).toEqual([code]);
  });
});

describe("disconnect", () => {
  const LAYERS = "layer a gds 1/0; layer m gds 2/0; layer block gds 3/0\n";

  it.each([
    ["space m >= 1um between nets", true],
    ["space a >= 1um between nets", false],
    ["antenna m to a <= 10", false],
  ])("parts the nets of %s: %s", (check, isParted) => {
    const { nodes, networks } = deckOf(
      `${LAYERS}connect a, m; disconnect a under block; rule 1 "" ${check}`,
    );
    expect(networks[0]!.links.flat().some((id) => nodes[id]!.op === "not")).toBe(isParted);
  });

  it("needs a conductor", () => {
    expect(codesOf(`${LAYERS}disconnect a under block; rule 1 "" forbid m`)).toEqual([
      "not-connected",
    ]);
  });
});
