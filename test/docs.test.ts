import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, it } from "vitest";
import { ROOT, rulec } from "./support/cli.js";
import { diagnosticsOf } from "./support/compile.js";

const DOCS = readdirSync(join(ROOT, "docs"), { recursive: true, encoding: "utf8" }).filter((name) =>
  name.endsWith(".md"),
);
const PAGES = ["README.md", ...DOCS.map((name) => `docs/${name}`)];
const read = (page: string) => readFileSync(join(ROOT, page), "utf8");

it("the README's example finds the three marked mistakes, and prints what the README shows", () => {
  const [, command, shown] = /```console\n\$ npx rulec (.*)\n([^`]*)```/.exec(read("README.md"))!;
  const { status, stdout } = rulec(command.split(" "));
  const marked = [...read("examples/inverter.cif").matchAll(/ERROR (\d\S*):/g)].map(
    (match) => match[1],
  );
  const found = [...stdout.matchAll(/^ {2}(\S+) +\d+ (?:error|warning)/gm)].map(
    (match) => match[1],
  );
  expect([status, found]).toEqual([1, marked.sort()]);
  for (const part of shown.split("...\n")) expect(stdout).toContain(part);
});

it("the complete sources in the language manual compile cleanly", () => {
  const sources = [...read("docs/reference/language.md").matchAll(/```rules\n([^`]*)```/g)].map(
    (match) => match[1],
  );
  expect(sources.map((source) => diagnosticsOf(source).map(({ message }) => message))).toEqual([
    [],
    [],
    [],
  ]);
});

it("links between pages lead to files that exist", () => {
  const broken = PAGES.flatMap((page) =>
    [...read(page).matchAll(/\]\((?!https?:)([^)#]+)/g)]
      .map((match) => join(dirname(page), match[1]))
      .filter((path) => !existsSync(join(ROOT, path))),
  );
  expect(broken).toEqual([]);
});
