import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { readIr } from "../../src/ir/read.js";
import { formatDiagnostic } from "../../src/language/diagnostics.js";
import { LIMITS, grouped } from "../../src/language/limits.js";
import { decodeText } from "../../src/support/text.js";
import { BIN, ROOT } from "../support/cli.js";
import { deckOf, diagnosticsOf } from "../support/compile.js";
import { scratchFolder } from "../support/scratch.js";

const scratch = scratchFolder();
const told = (text: string, set?: string[]) =>
  diagnosticsOf(text, { set }, scratch.path("t.rules")).map(formatDiagnostic).join("\n");
const repeat = (count: number, line: (i: number) => string) =>
  Array.from({ length: count }, (_, i) => line(i)).join("");

describe("a source as people save it", () => {
  const CLEAN = `language 1\nlet lambda = 0.2 um # a comment\nlayer a gds 1\nrule 1 "A width" width a >= 3 lambda - 1nm\nrule 2 "Size" size a == 1um x 2um\n`;
  const meaning = (text: string) =>
    JSON.stringify(deckOf(text), (key, value) => (key === "column" ? 0 : value));
  const utf16 = (text: string) => Buffer.from(text, "utf16le");

  test.each([
    ["a byte-order mark", Buffer.from(`\ufeff${CLEAN}`)],
    ["UTF-16", utf16(`\ufeff${CLEAN.replaceAll("\n", "\r\n")}`)],
    ["big-endian UTF-16 without a mark", utf16(CLEAN).swap16()],
    ["Latin-1", Buffer.from(CLEAN.replaceAll("um", "µm").replaceAll(" ", "\u00a0"), "latin1")],
    ["CR", Buffer.from(CLEAN.replaceAll("\n", "\r"))],
    ["tabs", Buffer.from(CLEAN.replaceAll(" ", "\t"))],
    [
      "signs from a manual",
      Buffer.from(CLEAN.replace(">= 3 lambda -", "≥ 3λ −").replace("um x", "μm ×")),
    ],
    ["curly quotes", Buffer.from(CLEAN.replace(/"(.*)"/g, "“$1”"))],
  ])("gives the same IR with %s", (_, bytes) => {
    expect(meaning(decodeText(bytes, "it"))).toBe(meaning(CLEAN));
  });

  test("is refused if nothing is left in it", () => {
    expect(told("# nothing\n")).toContain("this source is empty");
  });

  test("gives the same IR if its text comes undecoded from a program", () => {
    expect(meaning(`\ufeff${CLEAN.replaceAll("\n", "\r")}`)).toBe(meaning(CLEAN));
  });

  test.each([
    ["- 1nm", "– 1nm", '"–" (U+2013) is a dash'],
    ["width a", "width\u200b a", "U+200B is an invisible character"],
    ["0.2 um", "0.2 Âµm", "wrong encoding"],
    ["0.2 um", "0.2 \ufffdm", "an earlier conversion lost"],
    ["3 lambda", "3 ?", "this file's encoding lacks"],
    ['"Size"', "„Size“", '"double quotes"'],
    ['"Size"', '"Size”', "no closing quote"],
    ["language 1", "language\u00a02", "needs language 2"],
  ])("names the cause if %j is %j", (clean, typed, cause) => {
    expect(told(CLEAN.replace(clean, typed))).toContain(cause);
  });
});

describe("a decimal comma", () => {
  const HEAD =
    'layer a gds 1 marker\ntemplate one(x) { let y = x; require y == y "" }\ntemplate two(x, y) { use one(x); use one(y) }\n';
  test.each([
    ["let x = 0,5um", "error"],
    ["let x = (0,5um)", "error"],
    ['rule 1 "" density a >= 12,5% in 10um', "error"],
    ["option w: length\nvariants w { X 0,35um }", "error"],
    ["use one(1,5)", "error"],
    ["use two(0,5um)", "warning"],
    ["use two(1,05)", "warning"],
    ["for w in 1,5, 2 { use one(w) }", "warning"],
    ["for w in 0,5um,1,5um { use one(w) }", "warning"],
    ["for w in 1,5 { use one(w) }", "warning"],
    ["use two(1,5)", "warning"],
  ])("is named in %s", (text, severity) => {
    expect(told(HEAD + text)).toMatch(
      new RegExp(`${severity} .*\n.*\n.*the decimal mark is a point`),
    );
  });

  test("is named in --set", () => {
    expect(told("option w: length", ["w=0,5um"])).toContain("the decimal mark is a point");
  });

  test("is not seen in plain lists", () => {
    const lists =
      "for w in 1,2,3 { use two(w,1); use two(1, 5); use two(1.5,2); use two(1um,2um) }";
    expect(told(`${HEAD}layer b gds 2 also 3,4 marker\n${lists}`)).toBe("");
  });
});

describe("a source past a limit", () => {
  const A = "layer a gds 1\n";

  test.each([
    ["blocks", "if true {".repeat(51) + "}".repeat(51), "limit of 50 levels"],
    ["operators", `let x = 1${" + 1".repeat(600)}`, "limit is 500 levels"],
    ["signs", `let x = ${"-".repeat(20_000)}1`, "limit is 500 levels"],
    [
      "definitions",
      "for i in 1 .. 2000 { let x{i} = x{i + 1} }\nlet x2001 = 1",
      "limit of 1,000 levels",
    ],
    [
      "derived layers",
      `${A}let x0 = a\nfor i in 1 .. 2000 { let x{i} = x{i - 1} grown 1nm }`,
      "limit of 1,000 operations",
    ],
    ["layers", "for i in 1 .. 2001 { layer m{i} gds {i} }", "limit of 2,000 layers"],
    ["templates", "template t() { use t(); use t() }\nuse t()", "limit of 50 levels"],
    ["digits", `let x = ${"9".repeat(61)}`, "limit of 60 digits"],
    ["sums", "let x0 = 1\nfor i in 1 .. 200 { let x{i} = x{i - 1} + 1 / i }", "limit of 60 digits"],
    ["errors", repeat(300, (i) => `let x${i} = y\n`), "limit of 200 errors"],
  ])("of %s is refused", (_, text, limit) => {
    expect(told(text)).toContain(limit);
  });

  test("of imports is refused", () => {
    for (let i = 0; i < 60; i++) scratch.write(`${i}.rules`, `import "${i + 1}.rules"`);
    expect(told('import "0.rules"')).toContain("imports are nested past the limit of 50 levels");
    scratch.write("long.rules", "#".repeat(LIMITS.characters));
    expect(told('import "long.rules"')).toContain("limit of 1,000,000 characters");
  });

  test("is not one that stays just within", () => {
    const chain = `${A}let x0 = a${" + a".repeat(450)}\nfor i in 1 .. 500 { let x{i} = x{i - 1} grown 1nm }`;
    const deck = deckOf(`${chain}\nrule 1 "" forbid ${"(".repeat(50)}x500${")".repeat(50)}`);
    expect(readIr(JSON.stringify(deck), "x.json").nodes).toHaveLength(951);
    const [, ...derived] = deck.nodes;
    const longer = [...deck.nodes, ...derived.map((node, i) => ({ ...node, a: 950 + i }))];
    expect(() => readIr(JSON.stringify({ ...deck, nodes: longer }), "x.json")).toThrow(
      "limit of 1000",
    );
  });

  test.each([
    ["a long file", "let x = 1\n".repeat(2_000_000), "1,000,000 characters"],
    ["a long block", `if true {\n${"let x = a + a\n".repeat(60_000)}}`, "200,000 characters"],
    ["parentheses", `let x = ${"(".repeat(400_000)}`, "50 levels"],
    [
      "nested loops",
      "for i in 1 .. 999999 { for j in 1 .. 999999 { let x{i}_{j} = 1 } }",
      "200,000 statements",
    ],
    [
      "doubling templates",
      "template t(n) { if n > 0 { use t(n - 1); use t(n - 1) } }\nuse t(45)",
      "limit of",
    ],
    [
      "much arithmetic",
      `for i in 1 .. 50000 { if true${" and true".repeat(400)} {} }`,
      "1,000,000 steps",
    ],
  ])("with %s is refused within a cap on memory and time", (_, text, limit) => {
    const script = 'ulimit -d 700000 && ulimit -t 20 && exec "$@"';
    const command = [process.execPath, BIN, "variants", scratch.write("large.rules", text)];
    const { status, stderr } = spawnSync("sh", ["-c", script, "sh", ...command], {
      encoding: "utf8",
    });
    expect([status, stderr]).toEqual([2, expect.stringContaining(limit)]);
  });

  test("is one that the manual states", () => {
    const [, section] = readFileSync(`${ROOT}docs/reference/language.md`, "utf8").split(
      "## Limits",
    );
    expect(
      Object.values(LIMITS).filter((limit) => !section!.includes(`| ${grouped(limit)} `)),
    ).toEqual([]);
  });
});
