import { readFileSync } from "node:fs";
import { Ajv } from "ajv";
import { describe, expect, test } from "vitest";
import { diffDecks } from "../../src/ir/diff/diff.js";
import { Expressions } from "../../src/targets/manual/expressions.js";
import { ROOT, rulec } from "../support/cli.js";
import { deckOf, shippedDecks } from "../support/compile.js";
import { scratchFolder } from "../support/scratch.js";

const scratch = scratchFolder();
const LAYERS = "layer a gds 1\nlayer b gds 2\nlayer c gds 3\nlayer d gds 4\n";
const words = (deck) => new Expressions(deck);
const sources = (before: string, after: string) => diffDecks(deckOf(before), deckOf(after), words);
const diff = (before: string, after: string) => sources(LAYERS + before, LAYERS + after);
const rule = (check: string) => `rule 1 "R" ${check}\n`;

describe("nothing changes", () => {
  test.each([
    ["forbid a & b", "forbid b & a"],
    ["forbid a + (b + c)", "forbid (c + a) + b"],
    ["forbid a - b - c", "forbid a - (c + b)"],
    ["forbid (a - b) & c", "forbid (c & a) - b"],
    ["forbid a not with area < 1um2", "forbid a with area >= 1000000nm2"],
    ["space a to b >= 1um", "space b to a >= 1000nm"],
    ["space a to b >= 0um", "forbid b & a"],
    ["size a == 1um x 2um", "size a == 2um x 1um"],
    ["{ width a >= 1um; space a >= 2um }", "{ space a >= 2um; width a >= 1um; width a >= 1nm }"],
  ])("from %s to %s", (before, after) => {
    expect(diff(rule(before), rule(after))).toMatchObject({
      same: true,
      summary: { unchanged: 1 },
    });
  });

  test("with names, order, words, units and the database unit", () => {
    const before = `${LAYERS}let x = (a grown 1um) & b\nconnect a, c\nconnect c, d
      rule 1 "R" area x >= 2um2\nrule 2 "S" space x >= 3um between nets`;
    const after = `database unit 0.5nm\nlet lambda = 0.5um\nconnect c, d\nconnect a, c # why
      rule 2 "Other" space y >= 6 lambda between nets\nnote "N"\nrule 1 "R" area y >= 8 lambda2
      let y = b & (a grown 2 lambda)\n${LAYERS.split("\n").reverse().join("\n")}`;
    const connected = (text: string, name: string) => `${text}\nconnect ${name}, d`;
    expect(sources(connected(before, "x"), connected(after, "y"))).toMatchObject({ same: true });
  });

  test("for one rule when another measures a part of its conductor", () => {
    const before = `connect a, b\n${rule("space a >= 1um between nets")}`;
    const after = `${before}rule 2 "S" space (a & c) >= 1um between nets`;
    expect(diff(before, after).rules).toMatchObject([{ rule: "2", change: "added" }]);
  });
});

describe("a rule", () => {
  test.each([
    ["width a >= 1um", "width a >= 1.001um"],
    ["width a <= 2um", "width a <= 1um"],
    ["length a <= 2um", "length a <= 1um"],
    ["area a >= 1um2", "area a >= 2um2"],
    ["area a <= 2um2", "area a <= 1um2"],
    ["space a to b >= 0um", "space a to b >= 1um"],
    ["enclosure a by b >= 0um on opposite sides", "enclosure a by b >= 1um on opposite sides"],
    ["density a >= 20% in 10um", "density a >= 30% in 10um"],
    ["density a <= 80% in 10um", "density a <= 70% in 10um"],
    ["antenna b to a <= 400", "antenna b to a <= 399.5"],
    ["grid a on 5nm", "grid a on 10nm"],
    ["angle a in steps of 45", "angle a in steps of 90"],
    ["width a >= 1um", "{ width a >= 1um; space a >= 1um }"],
    ["permitted", "forbid a"],
  ])("gets tighter from %s to %s, and looser back", (loose, tight) => {
    const [x, y] = [loose, tight].map((check) => `connect a, b\n${rule(check)}`);
    const changes = [diff(x!, y!), diff(y!, x!)].map(({ rules }) =>
      rules.map(({ change }) => change),
    );
    expect(changes).toEqual([["tighter"], ["looser"]]);
  });

  test.each([
    ["forbid a - b", "forbid b - a"],
    ["forbid a - b - c", "forbid a - (b - c)"],
    ["forbid a - b - c", "forbid a - (b & c)"],
    ["forbid a ^ b ^ b", "forbid a ^ b"],
    ["forbid a inside b", "forbid a not inside b"],
    ["forbid a interacting b", "forbid a interacting b count >= 2"],
    ["forbid a grown 1um", "forbid a grown 2um"],
    ["enclosure a by b >= 1um", "enclosure b by a >= 1um"],
    ["width a >= 1um", "width b >= 2um"],
    ["width a >= 1um", "width a <= 1um"],
    ["area a >= 1um2", "area a <= 1um2"],
    ["space a to b >= 1um", "space a to b >= 1um allow overlap"],
    ["size a == 1um x 1um", "size a == 1um x 2um"],
    ["grid a on 4nm", "grid a on 6nm"],
    ["density a >= 20% in 10um", "density a >= 20% in 10um step 1um"],
    ["density a >= 20% in 10um", "density a >= 20% in 10um excluding b"],
    ["forbid a", "forbid a severity warning"],
    ["forbid a", 'unchecked "why"'],
    ["{ width a >= 1um; space a >= 2um }", "{ width a >= 2um; space a >= 1um }"],
  ])("is changed from %s to %s", (before, after) => {
    expect(diff(rule(before), rule(after)).rules).toMatchObject([{ change: "changed" }]);
  });

  const causes = (before: string, after: string) =>
    diff(before, after).rules.map(({ details }) => details.flatMap((detail) => detail.causes));

  test("names the definition that changed under it, and not those between", () => {
    const rules = `${rule("width y >= 1um")}rule 2 "S" space d to x >= 1um\nrule 3 "T" forbid a\n`;
    const cause = ["x was a & b, and is a - b"];
    expect(
      causes(`let x = a & b\nlet y = x + c\n${rules}`, `let x = a - b\nlet y = c + x\n${rules}`),
    ).toEqual([cause, cause]);
    expect(
      causes(`let x = a & b\n${rule("forbid x")}`, `let z = a & c\n${rule("forbid z")}`),
    ).toEqual([["x = a & b became z = a & c"]]);
  });

  test("names the connection, label or boundary that changed", () => {
    const nets = `connect a, b\nlabel a\n${rule("space a >= 1um between nets")}`;
    expect(causes(nets, `${nets}connect b, c`)).toEqual([["b and c now connect"]]);
    expect(causes(nets, `${nets}join labels`)).toEqual([
      ["labels joined nets on no layer, and now do on a"],
    ]);
    const density = rule("density a >= 20% in 10um");
    expect(causes(density, `${density}boundary layer d`)).toEqual([
      ["the boundary was the extent, and is d"],
    ]);
  });
});

test("layers, the grid and the stack are reported apart from the rules", () => {
  const { rules, technology } = sources(
    `layer a gds 1 also 8, 9\nlayer b gds 2\nlayer c gds 3\nlayer d gds 4\nconductor a thickness 1um\n${rule("space b to c >= 1um")}`,
    `layer a gds 1 also 9, 8\nlayer b gds 2/5\nlayer e gds 3\nconductor a thickness 2um\nmanufacturing grid 5nm\n${rule("space b to e >= 1um")}`,
  );
  expect(rules).toEqual([]);
  expect(technology.map(({ before, after }) => [before, after])).toEqual([
    ["layer b gds 2", "layer b gds 2/5"],
    ["layer c gds 3", "layer e gds 3"],
    ["layer d gds 4", undefined],
    ["manufacturing grid 0.001 um", "manufacturing grid 0.005 um"],
    ["conductor a thickness 1 um", "conductor a thickness 2 um"],
  ]);
});

test.each(["scmos", "saed90"])("%s means the same in a finer database unit", (name) => {
  const finer = deckOf(`import ${name}\noverride database unit 0.1nm`);
  expect(diffDecks(shippedDecks(name, {})[0]!, finer, words)).toMatchObject({ same: true });
});

describe("rulec diff", () => {
  const text = `${LAYERS}option w: length\noption s: length = 1um\nvariants w {\nX 1um\nY 2um\n}
    ${rule("width a >= w")}rule 2 "S" space a >= s`;
  const path = scratch.write("t.rules", text);

  test("gives each side its variant and options, and exits with 1", () => {
    const args = [
      "diff",
      path,
      path,
      "--variant",
      "X",
      "--variant",
      "Y",
      "--set",
      "s=3um",
      "--set-after",
      "s=2um",
    ];
    const { status, stdout } = rulec(args);
    expect(status).toBe(1);
    expect(stdout).toContain(
      "tighter  rule 1  R\n         - width a >= 1 um\n         + width a >= 2 um\nlooser   rule 2  S\n",
    );

    const report = JSON.parse(rulec([...args, "--format", "json"]).stdout);
    const schema = JSON.parse(readFileSync(`${ROOT}schema/diff.schema.json`, "utf8"));
    expect(new Ajv().validate(schema, report)).toBe(true);
    expect(report.summary).toMatchObject({ tighter: 1, looser: 1, unchanged: 0 });
  });

  test("exits with 0 for a source and its IR, and with 2 if a side is faulty", () => {
    const ir = scratch.write("t.ir.json", JSON.stringify(deckOf(text)));
    expect(rulec(["diff", path, ir])).toMatchObject({
      status: 0,
      stdout: expect.stringContaining("no difference in meaning: 2 rules"),
    });
    expect(rulec(["diff", path, path, "--variant", "Z"])).toMatchObject({ status: 2, stdout: "" });
  });
});

describe("checks of edges, reach and sums", () => {
  const NETS = "connect a, b by c\n";
  const antenna = (tail: string) => `antenna area of c, b to a <= ${tail}`;

  test.each([
    ["size a >= 1um x 2um", "size a >= 1um x 3um", "tighter"],
    ["size a <= 1um x 2um", "size a <= 1um x 3um", "looser"],
    ["size a >= 2um x 3um", "size a >= 1um x 4um", "changed"],
    ["distance a to b <= 2um", "distance a to b <= 1um", "tighter"],
    ["distance a to b <= 2um", "distance a to b <= 2um within c", "changed"],
    ["space a >= 1um where run > 1um", "space a >= 2um where run > 1um", "tighter"],
    ["space a >= 1um where run > 1um", "space a >= 1um where run > 2um", "changed"],
    ["density a >= 30%", "density a >= 20%", "looser"],
    [antenna("20"), antenna("10"), "tighter"],
    [antenna("20"), antenna("20 where a - d < 1um2"), "changed"],
    ['forbid a labelled "x" on b', 'forbid a labelled "y" on b', "changed"],
    ["forbid (edges of a) + (edges of b)", "forbid (edges of b) + (edges of a)", "unchanged"],
  ])("from %s to %s is %s", (before, after, verdict) => {
    expect(diff(NETS + rule(before), NETS + rule(after)).summary).toMatchObject({ [verdict]: 1 });
  });
});
