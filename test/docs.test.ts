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
  expect(sources.length).toBeGreaterThan(5);
  expect(sources.flatMap((source) => diagnosticsOf(source).map(({ message }) => message))).toEqual(
    [],
  );
});

function linksOf(page: string) {
  return [...read(page).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]+))?\)/g)].map(
    ([, to, anchor]) => ({
      page,
      path: to ? join(dirname(page), to) : page,
      anchor,
    }),
  );
}

/** As GitHub makes them from headings. */
function anchorsOf(page: string) {
  return [...read(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );
}

it("links lead to files and headings that exist", () => {
  const broken = PAGES.flatMap(linksOf).filter(
    ({ path, anchor }) =>
      !existsSync(join(ROOT, path)) || (anchor && !anchorsOf(path).includes(anchor)),
  );
  expect(broken).toEqual([]);
});

it("every page is linked from another", () => {
  const linked = PAGES.flatMap(linksOf).filter(({ page, path }) => page !== path);
  expect(PAGES.filter((page) => !linked.some(({ path }) => path === page))).toEqual(["README.md"]);
});

it("the guide and the reference never send a user to the internals", () => {
  const links = PAGES.filter((page) => /^docs\/(guide|reference)/.test(page)).flatMap(linksOf);
  expect(links.filter(({ path }) => path.startsWith("docs/internals"))).toEqual([]);
});
