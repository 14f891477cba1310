import { describe, expect, test } from "vitest";
import { readIr } from "../../src/ir/read.js";
import { deckOf, diagnosticsOf } from "../support/compile.js";
import { scratchFolder } from "../support/scratch.js";

const scratch = scratchFolder();
const HEAD = `option dense: flag = false
option gap: length
let lambda = 100nm
manufacturing grid 0.5 lambda
layer a gds 1 marker; layer b gds 2 marker
let both = a & b
`;
const source = (body: string) =>
  `${HEAD}section "S" in lambda, columns (not dense, dense) {\n${body}\n}\n`;
const examples = (text: string, set: string[] = []) =>
  deckOf(text, { set })
    .rules.flatMap((rule) => rule.examples ?? [])
    .map(({ name, fires, shapes }) => [
      name,
      fires,
      ...shapes.map(({ layer, points }) => `${layer}: ${points.join(" ")}`),
    ]);
const WIRE = 'example "Wire" at limit { draw a (0, 0) to (limit, 9) }';
const wire = (at: number, past: number) => [
  ["Wire, at the limit", false, `0: 0 0 ${at} 0 ${at} 900 0 900`],
  ["Wire, one step past", true, `0: 0 0 ${past} 0 ${past} 900 0 900`],
];

describe("examples", () => {
  test.each([
    ["width a >= 3", 300, 250],
    ["width a <= 3", 300, 350],
    ["size a == 2 x 2", 200, 250],
    ["{ area a >= 9; grid a on 1; width a >= 4; space a >= 5 }", 400, 350],
  ])("at limit steps to the side on which %s fires", (check, at, past) => {
    expect(examples(source(`rule 1 "R" ${check}\n${WIRE}`))).toEqual(wire(at, past));
  });

  test("draws polygons, negative values, columns, loops and templates", () => {
    const text = source(`template square(on, x) { draw on (x + 1, 1) to (x, 0) }
      rule 1 "R" width a >= 3
        example "P" passes { let h = 2 | 4; draw b (-6,0), (−limit, 0),
          (0, -(h + 1)), (-6, 0) }
        note "Still the rule's."
        example "F" fails { for i in 0 .. 2 { if i != 1 { use square(b, 2 * i) } } }`);
    expect(examples(text, ["dense=true"])).toEqual([
      ["P", false, "1: -600 0 -300 0 0 -500"],
      ["F", true, "1: 0 0 100 0 100 100 0 100", "1: 400 0 500 0 500 100 400 100"],
    ]);
    const deck = deckOf(text);
    expect(deck.rules[0]!.note).toBe("Still the rule's.");
    expect(readIr(JSON.stringify(deck), "x.json")).toEqual(deck);
  });

  test("follows an override, and can be added to an earlier rule", () => {
    const rule = 'rule 1 "R" width a >= 3';
    expect(examples(source(`${rule}\n${WIRE}\noverride 1 >= 5`))).toEqual(wire(500, 450));
    expect(examples(source(`${rule}\noverride 1 >= 5\n${WIRE}`))).toEqual(wire(500, 450));
    const added = `${rule}\nrule 2 "R" width b >= 7\n${WIRE.replace("at", "for 1 at")}`;
    expect(examples(source(added))).toEqual(wire(300, 250));
  });

  test.each([
    `rule 1 "R" width a >= 3\n${WIRE}\noverride rule 1 "Q" width a >= 3`,
    `rule 1 "R" width a >= 3\n${WIRE}\ndisable 1 "no"`,
    `rule 1 "R" width a >= n/a | 3\n${WIRE}`,
    `rule 1 "R" { width a >= n/a | 3; forbid b }\n${WIRE}`,
    `rule 1 "R" width a >= 3 when dense\n${WIRE}`,
    `rule 1 "R" width a >= 3 when dense\n${WIRE.replace("at", "for 1 at")}`,
    `rule 1 "R" { width a >= gap; space a >= 3 }\n${WIRE}`,
    'rule 1 "R" width a >= 3\nexample "E" fails { if dense { draw a (0, 0) to (1, 1) } }',
    'rule 1 "R" width a >= 3\nexample "E" fails { draw a (0, 0) to (1, 1); draw b (0, 0) to (1, n/a | 1) }',
  ])("is absent from %s", (body) => {
    expect(deckOf(source(body)).rules.filter((rule) => "examples" in rule)).toEqual([]);
  });

  const drawing = (draw: string) => `rule 1 "R" width a >= 3\nexample "E" at limit { ${draw} }`;
  test.each([
    [drawing("draw a (0, 0) to (1,5, 2)"), "syntax", "a number cannot hold a comma"],
    [drawing("draw a (0, 0) to (2, 1,5)"), "syntax", "a number cannot hold a comma"],
    [drawing("draw a (0, 0), (1, 1)"), "syntax", "not complete"],
    [drawing("draw both (0, 0) to (1, 1)"), "wrong-type", '"both" is a derived layer'],
    [drawing("draw a (0, 0) to (1, -b)"), "wrong-type", "a number is needed"],
    [drawing("draw a (0, 0) to (1, limit / 4)"), "not-whole", 'in "E, one step past", 62.5 nm'],
    [drawing("draw a (0, 0) to (1, limit - 3)"), "bad-value", "has no area"],
    [drawing("draw a (0, 0) to (1, 2000mm)"), "bad-value", "too large"],
    [drawing("forbid a"), "misplaced", 'only "draw"'],
    [drawing(""), "no-value", "draws nothing"],
    [`rule 1 "R" area a >= 3\n${WIRE}`, "no-value", "limit is a length"],
    [`rule 1 "R" width a >= 3\n${WIRE}\n${WIRE}`, "duplicate-name", "already has an example"],
    [`rule 1 "R" { width a >= 3; ${WIRE} }`, "misplaced", "after its rule's block"],
    [WIRE, "misplaced", "right after its rule"],
    [WIRE.replace("at", "for 9 at"), "unknown-rule", 'no rule "9"'],
    ["draw a (0, 0) to (1, 1)", "misplaced", "inside the block of an example"],
  ])("refuses %s", (body, code, message) => {
    expect(
      diagnosticsOf(source(body)).filter(({ severity }) => severity === "error"),
    ).toMatchObject([{ code, message: expect.stringContaining(message) }]);
  });

  test("an override that spoils an imported example leaves it out, with a warning", () => {
    scratch.write("base.rules", source(drawing("draw a (0, 0) to (1, limit / 2)")));
    const house = [
      'import "base.rules"\noverride 1 >= 301nm',
      {},
      scratch.path("house.rules"),
    ] as const;
    expect(diagnosticsOf(...house)).toMatchObject([{ severity: "warning", code: "not-whole" }]);
    expect(deckOf(...house).rules[0]).not.toHaveProperty("examples");
  });
});
