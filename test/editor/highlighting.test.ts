import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { describe, expect, it } from "vitest";
import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";
import { ROOT } from "../support/cli.js";

const read = (path: string) => readFileSync(ROOT + path, "utf8");
const manifest = JSON.parse(read("editors/vscode/package.json"));
const [{ path, scopeName }] = manifest.contributes.grammars;
const definition = read(`editors/vscode/${path}`);

await oniguruma.loadWASM(
  readFileSync(createRequire(import.meta.url).resolve("vscode-oniguruma/release/onig.wasm")),
);
const grammar = (await new textmate.Registry({
  onigLib: Promise.resolve(oniguruma),
  loadGrammar: async () => textmate.parseRawGrammar(definition, path),
}).loadGrammar(scopeName))!;

/** Each token that has a scope, with its innermost one. */
function scopesOf(line: string) {
  const { tokens } = grammar.tokenizeLine(line, textmate.INITIAL);
  return tokens.flatMap(({ startIndex, endIndex, scopes }) =>
    scopes.length > 1
      ? `${line.slice(startIndex, endIndex)} ${scopes.at(-1)!.replace(".rulec", "")}`
      : [],
  );
}

describe("keywords", () => {
  const terminals = read("grammar/rules.ohm").matchAll(/(?<!\\)"([a-z]{2,})"/g);
  const predefined = ["true", "false", "unset"];
  const wanted = [...new Set([...terminals].map(([, word]) => word!)), ...predefined].sort();

  it("of the TextMate grammar are those of the language", () => {
    const lists = [...definition.matchAll(/"match": "\\\\b\(([a-z|/]+)\)/g)];
    const words = lists.flatMap(([, list]) => list!.split("|")).filter((word) => word !== "n/a");
    expect(words.sort()).toEqual(wanted);
    for (const word of wanted)
      expect(scopesOf(word)).toEqual([expect.not.stringContaining("variable")]);
  });

  it("of the Vim syntax are those of the language", () => {
    const lists = [
      ...read("editors/neovim/syntax/rulec.vim").matchAll(/^syntax keyword \w+ (.*)/gm),
    ];
    expect(lists.flatMap(([, list]) => list!.split(" ")).sort()).toEqual(wanted);
  });
});

describe("the TextMate grammar", () => {
  it("takes a rule apart", () => {
    expect(scopesOf('rule 5.2.b "A # b" space size2 to other m >= 1.5um | n/a # "c"')).toEqual([
      "rule storage.type",
      "5.2.b entity.name.tag",
      '" string.quoted.double',
      "A # b string.quoted.double",
      '" string.quoted.double',
      "space support.function.check",
      "size2 variable.other",
      "to keyword.other",
      "other keyword.other",
      "m variable.other",
      ">= keyword.operator",
      "1.5 constant.numeric",
      "um keyword.other.unit",
      "| keyword.operator",
      "n/a constant.language",
      '# "c" comment.line.number-sign',
    ]);
  });

  it.each([
    [
      'note "a {top - 1} \\" b"',
      ["top variable.other", '\\" constant.character.escape', " b string.quoted.double"],
    ],
    ["note “# a”", ["# a string.quoted.double"]],
    [
      "override let step = 4 λ²",
      ["override keyword.control", "step entity.name.type", "λ² keyword.other.unit"],
    ],
    ["if a { rule M{n}.W.1", ["M entity.name.tag", "n variable.other", ".W.1 entity.name.tag"]],
    ["override 7.2 >= 15%", ["7.2 entity.name.tag", "% keyword.other.unit"]],
    ["override database unit 1nm", ["database storage.type"]],
    ["use mask(a)", ["mask entity.name.function"]],
    ["shown 0x2860f0 hatched", ["0x2860f0 constant.other.color"]],
    ["default variant 1P9M", ["1P9M variable.other"]],
  ])("scopes %s", (line, scopes) => expect(scopesOf(line)).toEqual(expect.arrayContaining(scopes)));

  it("ends an unclosed string with its line", () => {
    const { ruleStack } = grammar.tokenizeLine('note "open', textmate.INITIAL);
    expect(grammar.tokenizeLine("let", ruleStack).tokens[0]!.scopes).toEqual([
      scopeName,
      "storage.type.rulec",
    ]);
  });
});
