import { describe, expect, it } from "vitest";
import { loadProgram } from "../../src/svrf/program.js";
import { HEAD, load } from "./harness.js";

describe("a rule file", () => {
  it("may ignore case and line ends, and hold comments and quoted keywords", () => {
    const { checks, settings } = load(`
      /* x { COPY nothing } */ precision 2000 "Area" = A and
        B  // y { COPY nothing }
      First.1 { @ Any text: } "// /*
        t = not a b  external T < 0.1 abut<90 singular }
      second { t = COPY 'AREA' COPY t }`);
    expect(checks).toEqual(["First.1", "second"]);
    expect(settings.get("PRECISION")).toBe("2000");
    expect(settings.get("LAYOUT PRIMARY")).toBe("top");
  });

  it.each([
    ["x { COPY c }", 'run:3: no layer "c" is defined'],
    ["c = COPY d\nd = COPY a", 'run:3: no layer "d" is defined'],
    ["x { t = COPY a COPY t }\ny { COPY t }", 'run:4: no layer "t"'],
    ["A = COPY b", 'layer "A" is defined twice'],
    ["x { B = COPY a COPY a }", 'layer "B" is defined twice'],
    ["x { t = COPY a T = COPY b COPY t }", 'layer "T" is defined twice'],
    ["x { COPY a }\nX { COPY b }", 'run:4: check "X" is defined twice'],
    ["x { t = COPY a }", "has no output"],
    ["LAYER area 3", '"area" is a keyword'],
    ["Size = COPY a", '"Size" is a keyword'],
    ["net { COPY a }", '"net" is a keyword'],
    ['LAYOUT PRIMARY "other"', "LAYOUT PRIMARY is given twice"],
    ['INCLUDE "gone"', 'there is no file "gone"'],
    ['INCLUDE "run"', "included twice"],
    ["e = LENGTH a > 0 x { AND e b }", 'AND takes polygon layers here, and "e" is of type edge'],
    ["e = EXT a < 1 x { NOT e b }", '"e" is of type error'],
    ["e = EXT a < 1 x { COPY e }", '"e" is of type error'],
    ["e = LENGTH a > 0 x { EXT e b < 1 SINGULAR }", '"e" is of type edge'],
    ["e = LENGTH a > 0 CONNECT e b", "CONNECT takes polygon layers"],
    ["x { EXT a < 1 NOT CONNECTED }", '"a" is in no earlier CONNECT'],
    ["CONNECT a b c = COPY a x { NET AREA c < 1 }", '"c" is in no earlier CONNECT'],
    ["CONNECT a b c = NET AREA a < 1 CONNECT c b", "needs DRC INCREMENTAL CONNECT YES"],
    ["CONNECT a b ATTACH a b", '"a" is no TEXT LAYER'],
    ["x { a AND A }", 'run:3: AND has the layer "A" as both of its operands'],
    ["x { EXT a a < 1 }", "both of its operands"],
    ["x { ENC [b] b < 1 }", "both of its operands"],
    ["CONNECT a a", "both of its operands"],
    ["c = COPY a POLYGON 0 0 1 1 c", "takes no POLYGON"],
    ["x { ENC a < 1 }", "ENCLOSURE takes two layers"],
    ["x { EXT a > 1 }", 'takes "<"'],
    ["x { EXT a < 1 SINGULAR SINGULAR }", "given twice"],
    ["x { EXT a < 1 REGION }", "REGION needs OPPOSITE and PARALLEL ONLY"],
    ["x { EXT a b < 1 PROJECTING > 1 }", "PROJECTING needs OPPOSITE"],
    ["x { EXT a b <= 1 }", '"a" is of type polygon'],
    ["x { INT a < 1 ABUT==90 INTERSECTING ONLY }", "one layer in brackets"],
    ["e = LENGTH b > 0 x { a INSIDE EDGE e }", '"e" is of type edge'],
    ['c = COPY b x { a WITH TEXT "n" c CASE SENSITIVE }', "has no texts"],
    ["CONNECT a b c = COPY b x { NET AREA RATIO a b > 1 ACCUMULATE c }", '"c" has no sums'],
  ])("is refused for %j", (rules, message) => {
    expect(() => load(rules)).toThrow(message);
  });

  it.each([
    "c = a AND b OR a",
    "c = (a AND b)",
    "x { }",
    "x { EXT a < 1 SQUARE }",
    "x { EXT a < 1e3 }",
    "7.2 { COPY a }",
    "x-1 { COPY a }",
    "COPY a",
    "x { COPY a",
    "/* x { COPY a }",
  ])("does not parse with %j", (rules) => {
    expect(() => load(rules)).toThrow(/^run:3: .* does not fit the SVRF subset/);
  });

  it("needs a layout, and names an included file in its messages", () => {
    expect(() => loadProgram(new Map([["run", "LAYER a 1"]]), "run")).toThrow("no LAYOUT SYSTEM");
    const files = new Map([
      ["run", `${HEAD}INCLUDE "Rules"`],
      ["Rules", "\nx { COPY c }"],
    ]);
    expect(() => loadProgram(files, "run")).toThrow('Rules:2: no layer "c"');
  });
});
