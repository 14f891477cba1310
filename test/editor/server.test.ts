import { readFileSync } from "node:fs";
import { basename } from "node:path";
import fc from "fast-check";
import { afterAll, afterEach, beforeAll, describe, expect, it } from "vitest";
import { DidChangeWatchedFilesNotification, Range } from "vscode-languageserver-protocol";
import { ROOT } from "../support/cli.js";
import { scratchFolder } from "../support/scratch.js";
import { startClient } from "./client.js";

const scratch = scratchFolder();
let client: Awaited<ReturnType<typeof startClient>>;
beforeAll(async () => void (client = await startClient()));
afterEach(async () => {
  await client.closeAll();
  expect(client.faults).toEqual([]);
});
afterAll(async () => expect(await client.stop()).toBe(0));

const BASE = `option family: OLD | NEW
option lambda: length
option top: 1 .. 2
variants family | lambda | top {
  A OLD | 0.5um | 1
  B OLD | 0.5um | 2
  C NEW | 0.2um | 2
}
layer metal1 gds 1 "First"
layer metal2 gds 2/3 cif CM2
for n in 1 .. top { let wide{n} = metal{n} wider 2 lambda }
template narrow(m, w) { rule w.{m} "Narrow" width m >= w }
section "Metal" in lambda, columns (OLD, NEW) {
  let pitch = 4 lambda | 6 lambda
  rule 7.1 "Width" width metal1 >= 2 | 3
    note "No <b>bold</b>."
  if top == 2 { rule 7.2 "Space" space metal2 to wide2 >= pitch }
  use narrow(metal1, 1)
}
`;
scratch.write("base.rules", BASE);
const main = (text: string) => client.edit(scratch.path("main.rules"), text);
const house = (text: string) => main(`import "base.rules"\n${text}`);
/** The base with the cursor where `marked` has it. */
const inBase = (marked: string) => main(BASE.replace(marked.replace("‸", ""), marked));

describe("diagnostics", () => {
  it("come while typing, in UTF-16 columns, and go when the fault is mended", async () => {
    const faulty = await house('\r\nrule 1 "😀 é" forbid metl1\r\n');
    expect(await faulty.diagnostics()).toEqual([
      {
        range: Range.create(2, 21, 2, 26),
        severity: 1,
        code: "unknown-name",
        source: "rulec",
        message: 'no layer named "metl1"\ndid you mean "metal1"?',
      },
    ]);
    expect(await (await house('rule 1 "" forbid metal1\n')).diagnostics()).toEqual([]);
  });

  it("are of the syntax alone while there is a syntax error", async () => {
    const found = await (await house('let a = = 1\nrule 1 "" forbid a\n')).diagnostics();
    expect(found.map(({ code, range }) => [code, range.start])).toEqual([
      ["syntax", { line: 1, character: 8 }],
    ]);
  });

  it("name the variants if only some have the error", async () => {
    const [first, second] = await (
      await house('rule 1 "" forbid wide2\nrequire OLD "too new"\n')
    ).diagnostics();
    expect(first!.message).toMatch(/^no layer named "wide2" \(in variant A\)/);
    expect(second!.message).toMatch(/^too new \(in variant C\)/);
  });

  it("follow an import's unsaved text, then the disk, and stand at the import", async () => {
    scratch.write("middle.rules", 'import "deep.rules"\n');
    const deep = scratch.write("deep.rules", "layer a gds 1\n");
    const document = await main('\nimport "middle.rules"\nrule 1 "" forbid a\n');
    expect(await document.diagnostics()).toEqual([]);

    const buffer = await client.edit(deep, "layer a gds 1\nlet b = = 2\n");
    expect(await document.diagnostics()).toMatchObject([
      {
        range: Range.create(1, 7, 1, 21),
        message: expect.stringMatching(/^deep\.rules:2:9: /),
        relatedInformation: [
          { location: { uri: buffer.uri, range: { start: { line: 1, character: 8 } } } },
        ],
      },
    ]);
    await buffer.close();
    expect(await document.diagnostics()).toEqual([]);

    scratch.write("deep.rules", "layer b gds 1\n");
    await client.connection.sendNotification(DidChangeWatchedFilesNotification.type, {
      changes: [],
    });
    expect(await document.diagnostics()).toMatchObject([{ code: "unknown-name" }]);
  });

  it("judge a fragment as part of the open source that imports it", async () => {
    const part = await client.edit(scratch.path("part.rules"), 'rule 1 "" forbid a & c\n');
    expect(await part.diagnostics()).toHaveLength(2);
    await main('layer a gds 1\nimport "part.rules"\n');
    expect(await part.diagnostics()).toMatchObject([{ message: expect.stringContaining('"c"') }]);
  });

  it("work in a document that was never saved, on a shipped technology", async () => {
    const document = await client.edit(
      "untitled:Untitled-1",
      "import scmos\noverride 7.‸2 severity warning\nlet spare = 1\n",
    );
    expect(await document.diagnostics()).toMatchObject([{ code: "unused", severity: 2 }]);
    // The manual's 7.2 is 3 lambda under SUBM, and lambda is 0.15 um on TSMC025.
    expect(await document.hover()).toMatch(
      />= 3 lambda \(0\.45 um\) severity warning` \| SCN5M_SUBM\.TSMC025 \|/,
    );
  });

  it("name a limit that the source passes", async () => {
    const found = await (await main("for n in 1 .. 999999999 { }\n")).diagnostics();
    expect(found).toMatchObject([{ code: "too-large" }]);
  });

  it("wait until typing rests", async () => {
    const before = client.published.length;
    const edits = await Promise.all([1, 2, 3, 4, 5, 6].map((n) => main(`let a${n} = `)));
    await edits.at(-1)!.diagnostics();
    expect(client.published.slice(before).filter(({ version }) => version).length).toBeLessThan(
      edits.length,
    );
  });
});

describe("hover", () => {
  it("groups the variants in which a rule has the same value", async () => {
    expect(await (await inBase('"Width" wi‸dth')).hover()).toBe(
      [
        '```rulec\nrule 7.1 "Width"\n```\n',
        "| Value | Variants |",
        "| --- | --- |",
        "| `width metal1 >= 2 lambda (1 um)` | A, B |",
        "| `width metal1 >= 3 lambda (0.6 um)` | C |\n",
        "No \\<b\\>bold\\</b\\>.",
      ].join("\n"),
    );
  });

  it.each([
    ["rule 7.‸2", ["4 lambda (2 um)` | B |", "6 lambda (1.2 um)` | C |", "In A: no such rule."]],
    [
      ">= pit‸ch",
      [
        "let pitch = 4 lambda | 6 lambda",
        "| `4 lambda (2 um)` | A, B |",
        "| `6 lambda (1.2 um)` | C |",
      ],
    ],
    ["option lam‸bda", ["| `0.5 um` | A, B |", "| `0.2 um` | C |"]],
    ["(OLD, N‸EW", ["| `false` | A, B |", "| `true` | C |"]],
    ["space met‸al2", ["| `gds 2/3  cif CM2` | all |"]],
    [
      "let wi‸de{n}",
      ["| wide1 | `metal1 wider 2 lambda` | all |", "| wide2 | `metal2 wider 2 lambda` | B, C |"],
    ],
    ["metal{‸n}", ["for n in 1 .. top\n", "| `1` | all |", "| `2` | B, C |"]],
    ["use nar‸row", ["template narrow(m, w)\n"]],
  ])("at %s", async (marked, parts) => {
    const hover = await (await inBase(marked)).hover();
    for (const part of parts) expect(hover).toContain(part);
  });

  it("shows the value after an override, also above a line that does not parse", async () => {
    const hover = await (await house("override ‸7.1 >= 5um\nrule 9 \n")).hover();
    expect(hover).toContain("| `width metal1 >= 5 um` | all |");
  });

  it("has nothing to say of a comment", async () => {
    expect(await (await house("# met‸al1\n")).hover()).toBeUndefined();
  });
});

describe("go to definition", () => {
  it.each([
    ["let a = met‸al2", ["base.rules:10:7"]],
    ["let a = wi‸de1", ["base.rules:11:25"]],
    ["let a = N‸EW", ["base.rules:1:22"]],
    ["let a = met‸al{top - top + 1}", ["base.rules:9:7"]],
    ["for n in 1 .. 2 { label met‸al{n} }", ["base.rules:9:7", "base.rules:10:7"]],
    ["for n in 1 .. 2 { label metal{‸n} }", ["main.rules:2:5"]],
    ["use nar‸row(metal2, 1um)", ["base.rules:12:10"]],
    ["template idle(metal1) { label met‸al1 }", ["main.rules:2:15"]],
    ["if false { label met‸al{top} }", ["base.rules:9:7", "base.rules:10:7"]],
    ['rule 1 "" { let pitch = 1um; width metal1 >= pit‸ch }', ["main.rules:2:17"]],
    ["override let pitch = 1um\nlet a = pit‸ch", ["main.rules:2:14"]],
    ["override let pit‸ch = 1um", ["base.rules:14:7"]],
    ['disable w.met‸al1 "no"', ["base.rules:12:30"]],
    ["default variant ‸B", ["base.rules:6:3"]],
    ['import "ba‸se.rules"', ["base.rules:1:1"]],
    ["let a = noth‸ing", []],
  ])("from %s", async (text, wanted) => {
    const found = await (await house(text)).definitions();
    const places = found.map(
      ({ uri, range: { start } }) => `${basename(uri)}:${start.line + 1}:${start.character + 1}`,
    );
    expect(places).toEqual(wanted);
  });
});

describe("completion", () => {
  it.each([
    ["ru‸", ["rule", "import", "layer"], ["width", "metal1", "draw"]],
    ['section "S" {\n  ‸\n}', ["rule", "let"], ["import", "option"]],
    ['rule 1 "" { width metal1 >= 1um; ‸', ["space", "for"], ["rule", "layer"]],
    ['rule 1 "a"\n  en‸', ["enclosure"], ["rule", "metal1"]],
    ['rule 1 "" space me‸', ["metal1", "wide1", "limit"], ["m", "n", "narrow", "to"]],
    ['rule 1 "" space metal1 ‸', ["to", "wider", "interacting"], ["by", "metal1"]],
    ['rule 1 "" space metal1 >= 3 ‸', ["um", "between", "when"], ["by"]],
    ['rule 1 "" forbid metal1 group beol\nrule 2 "" forbid metal1 group ‸', ["beol"], ["metal1"]],
    ["let near(shape, reach) = ‸", ["shape", "reach", "metal1"], ["rule"]],
    ['columns V in (LV, MV) {\n  rule 1 "" forbid ‸\n}', ["V", "metal1"], ["rule"]],
    ['rule 1 "" { forbid metal1 } ‸', ["severity", "when"], ["rule"]],
    ['example "e" for 7.1 fails {\n‸', ["draw"], ["rule", "width"]],
    [
      "template t(first, second) {\n  let local = 1\n  for k in 1 .. 2 { label ‸\n}",
      ["first", "second", "k", "local"],
      ["w"],
    ],
    ["let a = metal1 &\n  ‸", ["metal2"], ["rule"]],
    ["let a = metal{t‸", ["top"], ["rule"]],
    ['rule 1 "On {t‸', ["top"], ["rule"]],
    ["use ‸", ["narrow"], ["metal1"]],
    ["override 7.‸", ["7.1", "w.metal1", "rule"], ["metal1"]],
    ["default variant ‸", ["A", "C"], ["metal1"]],
    ["import ‸", ["scmos"], ["metal1"]],
    ["layer x gds 5 shown 0x102030 ‸", ["hatched"], ["metal1"]],
  ])("after %j", async (text, offered, withheld) => {
    await house("");
    const labels = (await (await house(text)).completions()).map(({ label }) => label);
    expect(labels).toEqual(expect.arrayContaining(offered));
    expect(labels.filter((label) => withheld.includes(label))).toEqual([]);
  });

  it.each(["# me‸", 'rule 1 "me‸', "let ‸", "let a = 1‸"])(
    "offers nothing after %j",
    async (text) => {
      expect(await (await house(text)).completions()).toEqual([]);
    },
  );

  it("replaces all of a dotted id", async () => {
    const items = await (await house("disable 7.‸")).completions();
    expect(items.find(({ label }) => label === "7.1")!.textEdit).toEqual({
      range: Range.create(1, 8, 1, 10),
      newText: "7.1",
    });
  });
});

it("outlines a source, leaving out a line that does not parse", async () => {
  const outline = await (
    await main(BASE.replace("  let pitch", "  rule 7.0\n  let pitch"))
  ).outline();
  expect(
    outline.map(({ name, children }) =>
      [name, ...(children ?? []).map(({ name }) => name)].join(" "),
    ),
  ).toEqual([
    "family",
    "lambda",
    "top",
    "variants A B C",
    "metal1",
    "metal2",
    "wide{n}",
    "narrow w.{m}",
    "Metal pitch 7.1 7.2",
  ]);
});

it("formats a document with its own line ends, unless it has a syntax error", async () => {
  expect(await (await main("let a=1\r\nlet bc=2")).format()).toEqual([
    { range: Range.create(0, 0, 1, 8), newText: "let a  = 1\r\nlet bc = 2\r\n" },
  ]);
  expect(await (await main("let a = 1\n")).format()).toEqual([]);
  expect(await (await main("let a = \n")).format()).toBeNull();
});

it("answers every request on broken text", async () => {
  const sources = [BASE, readFileSync(`${ROOT}test/formats/v1/sample.rules`, "utf8")];
  const slips = fc.constantFrom(
    "",
    "{",
    "}",
    "(",
    '"',
    "\n",
    "#",
    "\0",
    "\ud83d",
    "|",
    " rule ",
    "\r",
    "\\",
    "language 2\n",
  );
  const damage = fc.tuple(fc.constantFrom(...sources), fc.nat(), fc.nat(40), slips, fc.nat());
  const numRuns = Number(process.env.EDITOR_RUNS ?? 20);
  const texts = fc
    .sample(fc.noBias(damage), { seed: 8, numRuns })
    .map(([source, at, lost, slip, cursor]) => {
      const text =
        source.slice(0, at % source.length) + slip + source.slice((at % source.length) + lost);
      return `${text.slice(0, cursor % text.length)}‸${text.slice(cursor % text.length)}`;
    });
  const extremes = [
    "",
    `let a = ${"(".repeat(5000)}‸`,
    `let a = ‸b${" + b".repeat(1000)}`,
    'import "main.rules"‸',
    'import "."',
  ];
  for (const text of [...texts, ...extremes]) {
    const { hover, definitions, completions, outline, format } = await main(text);
    const answers = Promise.all([hover(), definitions(), completions(), outline(), format()]);
    await expect(answers, text).resolves.toHaveLength(5);
  }
  expect(
    client.published.flatMap(({ diagnostics }) => diagnostics.filter(({ code }) => !code)),
  ).toEqual([]);
});
