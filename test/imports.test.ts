import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, it } from "vitest";

/** Static, dynamic and type-only imports, and exports from another file. */
const IMPORT = /(?:\bfrom |\bimport ?\(?)"(\.[^"]+)\.js"/g;

/** One circle for each import that leads back to a file whose imports are still being followed. */
function circlesIn(graph: Map<string, string[]>): string[] {
  const done = new Set<string>();
  const visit = (file: string, path: string[]): string[] => {
    if (path.includes(file)) return [[...path.slice(path.indexOf(file)), file].join(" > ")];
    if (done.has(file)) return [];
    done.add(file);
    return (graph.get(file) ?? []).flatMap((next) => visit(next, [...path, file]));
  };
  return [...graph.keys()].flatMap((file) => visit(file, []));
}

const graph = new Map(
  readdirSync("src", { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(".ts"))
    .map((name): [string, string[]] => {
      const found = [...readFileSync(join("src", name), "utf8").matchAll(IMPORT)];
      return [name, found.map(([, path]) => join(dirname(name), `${path}.ts`))];
    }),
);

it("tells a circle from a diamond", () => {
  const diamond = { a: ["b", "c"], b: ["d"], c: ["d"] };
  expect(circlesIn(new Map(Object.entries(diamond)))).toEqual([]);
  expect(circlesIn(new Map(Object.entries({ ...diamond, d: ["b"] })))).toEqual(["b > d > b"]);
});

it("has no circle of imports in src", () => {
  expect(graph.get("index.ts")).toContain(join("driver", "check-file.ts"));
  expect(circlesIn(graph)).toEqual([]);
});

it("imports the command line from nowhere else", () => {
  const isCli = (file: string): boolean => dirname(file) === "cli";
  expect([...graph].filter(([file, imports]) => !isCli(file) && imports.some(isCli))).toEqual([]);
});
