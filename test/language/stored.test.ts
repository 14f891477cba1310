import { readFileSync } from "node:fs";
import { expect, test, vi } from "vitest";
import { Diagnostics } from "../../src/language/diagnostics.js";
import { match, treeOf } from "../../src/language/parse/match.js";
import { parseFile } from "../../src/language/parse/parse.js";
import { SourceFile } from "../../src/language/source.js";
import { ROOT } from "../support/cli.js";

vi.mock("../../src/language/parse/match.js", { spy: true });

/** The tree, and the texts that Ohm saw for it. */
function parsed(text: string) {
  vi.mocked(match).mockClear();
  const file = new SourceFile("x.rules", "x.rules", text);
  const tree = parseFile(file, new Diagnostics());
  return { file, tree, seen: vi.mocked(match).mock.calls.map(([piece]) => piece) };
}
const plain = (tree: unknown) =>
  JSON.stringify(tree, (key, value) => (key === "file" ? value.path : (value ?? "undefined")));
const inOneMatch = (file: SourceFile) => treeOf(match(file.text), { file, offset: 0 });

test.each(["scmos.rules", "saed90.rules", "gf180mcu.rules", "sg13g2/layers.rules"])(
  "%s needs no Ohm, and an edited copy only for the edit",
  (name) => {
    const text = readFileSync(`${ROOT}tech/${name}`, "utf8");
    expect(parsed(text).seen).toEqual([]);

    const { file, tree, seen } = parsed(text.replace(/^layer \w+/m, "$&_edited"));
    expect(seen).toEqual([expect.stringMatching(/^layer \w+_edited/)]);
    expect(plain(tree)).toBe(plain(inOneMatch(file)));
  },
);

test("statements that go on in an unindented line are parsed whole", () => {
  const { file, tree } = parsed(
    'let a =\nb +\nc +\n# why\nd\nif a {\nlet e = 1\n}\nelse {}\nrule 1 "{"\nwidth a >= 1\nnote "n"\n"m"\nlet elsewhere = 1',
  );
  expect(tree.map(({ kind }) => kind)).toEqual(["let", "if", "rule", "let"]);
  expect(plain(tree)).toBe(plain(inOneMatch(file)));
});
