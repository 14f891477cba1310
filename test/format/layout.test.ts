import { describe, expect, it } from "vitest";
import { layOut, saysTheSame } from "../../src/format/layout.js";
import { SourceFile } from "../../src/language/source.js";

const tidy = (text: string) => layOut(new SourceFile("a.rules", "a.rules", text));
const lines = (...rows: string[]) => `${rows.join("\n")}\n`;

/** The layout is a fixed point, and comes back when indentation and padding are taken away. */
function expectLayout(...rows: string[]) {
  expect(tidy(lines(...rows))).toBe(lines(...rows));
  expect(tidy(lines(...rows.map((row) => row.trim().replace(/ +/g, " "))))).toBe(lines(...rows));
}

describe("blanks", () => {
  it.each([
    ["let a=b&( c+d )", "let a = b & (c + d)"],
    ["let\ta =\u00a0m{ n+1 }x", "let a = m{n + 1}x"],
    ["let a = 2x2|n/a|n /a|3   um|4um", "let a = 2 x 2 | n/a | n / a | 3 um | 4um"],
    ["layer a gds {50+n} / 0 also 1,2", "layer a  gds {50 + n}/0 also 1, 2"],
    ["option n : 1..3=2", "option n: 1 .. 3 = 2"],
    ["template t ( a,b ) {use u (a ,(b))}", "template t(a, b) { use u(a, (b)) }"],
    ['section "A" in um ,columns(A,B){}', 'section "A" in um, columns (A, B) {}'],
    ["if a {;label a;;label b;};", "if a { label a; label b }"],
    ["draw a( - 1,2-1 )to(−x,0)", "draw a (-1, 2 - 1) to (−x, 0)"],
    ["variants A* mean B*", "variants A* mean B*"],
    ['rule {id}.1 "x" forbid a when not b', 'rule {id}.1 "x"  forbid a  when not b'],
  ])("%s becomes %s", (given, wanted) => expect(tidy(given)).toBe(`${wanted}\n`));

  it("keeps strings, comments and spellings letter for letter", () => {
    const text = 'rule 1 “a  \t{ x+1 } # b”  width a ≥ 3µm  #c  "d  {\n';
    expect(tidy(text)).toBe(text);
  });

  it("keeps one blank line between paragraphs, and none at the ends of a block", () => {
    expect(tidy("\n\n# a  \n\n\n\nif a {\n\n\nlabel a\n\n}\n\n\n")).toBe(
      "# a\n\nif a {\n  label a\n}\n",
    );
    expect(tidy(" \n\n")).toBe("");
  });

  it("gives the braces of a block that spans lines their own places", () => {
    expect(tidy("if a { for n in a { label n\n label b } } else { # c\nlabel d }")).toBe(
      lines(
        "if a {",
        "  for n in a {",
        "    label n",
        "    label b",
        "  }",
        "} else {  # c",
        "  label d",
        "}",
      ),
    );
  });

  it("indents notes, examples, comments and lines that go on", () => {
    expectLayout(
      'rule 1 "One"',
      "  # why",
      "  forbid a &",
      "  (",
      "    b +  # inside",
      "    c",
      "  )",
      "  # on the note",
      '  note "First"',
      '       "second"',
      '  example "Small" fails {',
      "    draw a    (0, 0) to (1, 1)",
      "    draw wide (0, 0), (1, 0),",
      "      (1, 1)",
      "    # last",
      "  }",
      'example "Apart" for 1 passes {}',
      "if a { label a }",
      "else { label b }",
    );
  });
});

describe("a comma between digits", () => {
  it.each([
    "use t(0,5um)",
    "if a { for n in 1,5 { label a } }",
    'rule 1 "" permitted; example "" fails { use t(1,05) }',
  ])("is refused in %s, where a blank would hide a decimal comma", (text) =>
    expect(() => tidy(text)).toThrow(
      expect.objectContaining({ diagnostics: [expect.objectContaining({ code: "ambiguous" })] }),
    ),
  );

  it("gets its blank where it can only part values", () => {
    expect(tidy("for n in 1,2,3 { draw a (0,5) to (1,6) }")).toBe(
      "for n in 1, 2, 3 { draw a (0, 5) to (1, 6) }\n",
    );
  });
});

describe("tables", () => {
  it("aligns all rules of a section, across notes and conditions", () => {
    expectLayout(
      'section "S" {',
      '  rule 1.9  "Width"     width a      >= 10 | 12 | 12  # one',
      '    note "A note."',
      '  rule 1.10 "Space"     space a to b >= 9  | 8  | 8   # two',
      "  if x {",
      '    rule 2 "Elsewise"   forbid a',
      "  }",
      '  rule 3    "Block" {',
      "    width a          >= 1",
      "    enclosure a by b >= 2",
      "  }",
      '  rule 4    "One line"  { forbid a; forbid b }',
      "}",
    );
  });

  it("lets one long row stick out alone", () => {
    expectLayout(
      'rule 1 "Width"  width a >= 1 | 2',
      'rule a.long.name "A description that goes on and on"  space a to (b + c + d + e) >= 1',
      'rule 2 "Area"   area a  >= 1',
    );
  });

  it("leaves limits beside checks that differ much in length, if no row has columns", () => {
    expectLayout("width a >= 1", "area a >= 1", "enclosure (a inside b) by c >= 1");
  });

  it("aligns variants under their options", () => {
    expectLayout(
      "variants       family | n {",
      "  A            X      | 1",
      "",
      "  # more",
      "  LONGER.NAME  Y      | 2",
      "}",
    );
  });

  it("aligns runs of layers, lets, options and connects, each up to a blank line", () => {
    expectLayout(
      'layer a     gds 1/0  cif A  "First"',
      'layer long  gds 22          "Second"',
      "let a   = 1  | 2  # c",
      "let abc = 10 | 2  # d",
      "",
      "let abcdef = 1",
      'option a:   flag = true  "A"',
      'option abc: X | Y        "B"',
      "connect a, b     by c",
      "connect long, bb by c",
    );
  });

  it("counts a wide character as two columns", () => {
    expectLayout('rule 1 "幅"   forbid a', 'rule 2 "abc"  forbid a');
  });
});

describe("the guard", () => {
  it("passes a change of layout", () => {
    expect(saysTheSame("label a;label  b #c ", "label a\nlabel b  #c\n")).toBe(true);
  });

  it.each([
    ["a lost comment", "label a # c", "label a"],
    ["blanks in a string", 'note "a  b"', 'note "a b"'],
    ["words that merge", "label a with b", "label awithb"],
    ["a division that becomes n/a", "let x = n / a", "let x = n/a"],
    ["code that a comment takes in", "# c\nlabel a", "# c label a"],
    ["text that no longer parses", "label a\nlabel b", "label a label b"],
  ])("notices %s", (_, before, after) => expect(saysTheSame(before, after)).toBe(false));
});
