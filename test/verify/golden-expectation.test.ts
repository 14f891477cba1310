import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { parseExpectation } from "../../src/verify/golden/expectation.js";
import { placeTexts, readPlace } from "../../src/verify/golden/places.js";
import { fuzzYaml } from "../support/damage.js";

const parse = (text: string) => parseExpectation(text, "a.yaml");
const withPlace = (place: string) => `version: 1\nexpect:\n  7.2:\n    - (0, 0)\n    - ${place}\n`;

describe("an expectation", () => {
  it("of version 1 means what it meant", () => {
    const { places, ...fields } = parse(
      readFileSync(new URL("../formats/v1/golden.yaml", import.meta.url), "utf8"),
    );
    expect(fields).toMatchObject({
      draft: true,
      layout: "../cells/array.gds.gz",
      top: "007",
      technology: "sample",
      variants: ["FAST.*", "SLOW"],
      options: { lambda: "0.20um", antenna_ratio: "unset" },
      only: ["7.1", "7.10"],
    });
    const array = [
      [1, 1, 2, 2],
      [1, -2, 2, -1],
      [1.1, 1, 2.1, 2],
      [1.1, -2, 2.1, -1],
    ];
    expect([...places]).toEqual([
      ["7.1", [[[-1.5, 2, -1.5, 2]]]],
      ["7.10", [[[0, 0, 0.1, 1]], array]],
    ]);
  });

  it("may have tabs, no-break spaces, curly quotes, a minus sign and µm", () => {
    const { places } = parse("version:\u00a01\nexpect:\n\t“7.2”:\n\t\t-\u00a0(−1,\u00a02) µm\n");
    expect([...places]).toEqual([["7.2", [[[-1, 2, -1, 2]]]]]);
  });

  it.each([
    ["", /^a.yaml:1: this is no expectation/],
    ["expect: clean", /^a.yaml:1: "version" is missing/],
    ["version: 1", /^a.yaml:1: "expect" is missing/],
    ["# new\nversion: 2\nshape: x", /^a.yaml:2: this is version 2.*upgrade rulec/],
    ["version: 1\nexpect: clean\nvariant: A", /^a.yaml:3: .*"variant"; did you mean "variants"/],
    ["version: 1\nexpect: dirty", /^a.yaml:2: "expect" takes "clean", or rule ids/],
    ["version: 1\nexpect:", /^a.yaml:2: "expect" takes/],
    ["version: 1\nexpect: {}", /^a.yaml:2: "expect" takes/],
    ["version: 1\nexpect:\n  7.2:", /^a.yaml:3: "expect" takes/],
    ["version: 1\nexpect:\n  7.2: []", /^a.yaml:3: "expect" takes/],
    ["version: 1\ndraft: yes\nexpect: clean", /^a.yaml:2: "draft" takes true or false/],
    ["version: 1\nonly: []\nexpect: clean", /^a.yaml:2: "only" takes/],
    ["version: 1\nonly: 7.1\nexpect:\n  7.10: (0, 0)", /^a.yaml:4: "only" leaves out rule 7.10/],
    ["version: 1\nexpect:\n  7.2: (0, 0)\n  7.2: (1, 1)", /^a.yaml:4: .*unique/],
    ["version: 1\nexpect: clean\n---\nversion: 1", /^a.yaml:3: a file holds one expectation/],
    ["version: 1\nvariants: *.C5\nexpect: clean", /^a.yaml:2: .*quotes/],
    ["version: 1\noptions:\n  lambda: 0,2um\nexpect: clean", /^a.yaml:3: .*decimal point/],
    ["version: 1\noptions: {lambda: 0,2um}\nexpect: clean", /^a.yaml:2: "options" takes/],
    [withPlace("(1,5, 2,5)"), /^a.yaml:5: "1,5" may hold a decimal comma/],
    [withPlace("(1,5)"), /^a.yaml:5: "1,5" may hold a decimal comma/],
    [withPlace("[1,5, 2,5]"), /^a.yaml:5: "expect" takes/],
    [withPlace("(1, 2) nm"), /^a.yaml:5: cannot read "\(1, 2\) nm"/],
    [withPlace("(1, 2), 0 times every (1, 0)"), /^a.yaml:5: a place repeats/],
    [withPlace("(1, 2), 9999 times every (1, 0), 9999 times every (0, 1)"), /a place repeats/],
  ])("%j is refused with its line and cause", (text, message) => {
    expect(() => parse(text)).toThrow(message);
  });
});

describe("written places", () => {
  it("make one line of an array, and two of a mirrored one", () => {
    const array = (xs: number[]) =>
      xs.flatMap((x) => [0, 6.4, 12.8].map((y) => [x, y, x + 0.4, y + 1]));
    expect(placeTexts(array([0.1, 0.8, 1.5, 2.2]))).toEqual([
      "(0.1, 0) to (0.5, 1), 4 times every (0.7, 0), 3 times every (0, 6.4)",
    ]);
    expect(placeTexts(array([1, 9, 11, 19, 21, 29]))).toEqual([
      "(1, 0) to (1.4, 1), 3 times every (10, 0), 3 times every (0, 6.4)",
      "(9, 0) to (9.4, 1), 3 times every (10, 0), 3 times every (0, 6.4)",
    ]);
  });

  it("read back as the same boxes", () => {
    const small = fc.integer({ min: -4, max: 4 });
    const box = fc
      .tuple(small, small, fc.nat(1))
      .map(([x, y, size]) => [x, y, x + size, y].map((value) => (value * 25) / 10_000));
    const distinct = (boxes) => [...new Set(boxes.map(String))].sort();
    fc.assert(
      fc.property(fc.array(box, { maxLength: 120, size: "max" }), (boxes) => {
        expect(distinct(placeTexts(boxes).flatMap(readPlace))).toEqual(distinct(boxes));
      }),
      { seed: 1, numRuns: 60 },
    );
  });
});

it("reads a mutated expectation or refuses it by name", () => {
  fuzzYaml("golden.yaml", "a.yaml", (text) =>
    [...parse(text).places.values()].flat(3).every(Number.isFinite),
  );
});
