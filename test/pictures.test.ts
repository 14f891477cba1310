// Holds the pictures of docs/reference/checks.md to their snippets. `npm run pictures` redraws them.

import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { describe, expect, it } from "vitest";
import { entriesOf, pictureOf, rowsOf } from "../scripts/pictures.js";
import { checkLayout } from "../src/checker/check.js";
import { IR_SCHEMA } from "../src/ir/schema.js";
import type { Deck, Shape } from "../src/ir/types.js";
import { parseLayout } from "../src/layout/read.js";
import { chooseTop } from "../src/layout/top.js";
import { ROOT } from "./support/cli.js";

const FOLDER = join(ROOT, "docs/reference");
const entries = entriesOf(readFileSync(join(FOLDER, "checks.md"), "utf8")).map((entry) => ({
  image: entry.image,
  rows: rowsOf(entry),
}));

function breaksRule(deck: Deck, shapes: Shape[]) {
  const polygons = shapes.map(
    ({ layer, points, text }) =>
      `L L${deck.layers[layer]!.gds[0]!.layer}D0; ${text ? `94 ${text}` : "P"} ${points.join(" ")};`,
  );
  const layout = parseLayout(Buffer.from(`DS 1 1 10; ${polygons.join("\n")} DF; E`), "picture.cif");
  const { violations, unchecked } = checkLayout(deck, layout, chooseTop(layout));
  expect(unchecked).toEqual([]);
  return violations.length > 0;
}

describe.each(entries)("$image", ({ image, rows }) => {
  it("is what `npm run pictures` draws", async () => {
    await expect(pictureOf(rows)).toMatchFileSnapshot(join(FOLDER, image));
  });

  it("shows what the built-in checker finds", () => {
    for (const { line, deck, patterns } of rows) {
      expect(patterns, line).not.toEqual([]);
      for (const { name, shapes, fires } of patterns) {
        expect(breaksRule(deck, shapes), `${line}: ${name}`).toBe(fires);
      }
    }
  });
});

it("every kind of check and every layer operation that a source can write has an entry", () => {
  const { check, node } = JSON.parse(JSON.stringify(IR_SCHEMA)).definitions;
  const kinds: string[] = [...check.properties.kind.enum, ...node.properties.op.enum];
  const shown = entries.flatMap(({ rows }) => rows.flatMap((row) => row.kinds));
  expect(kinds.filter((kind) => !shown.includes(kind))).toEqual(["nearest"]);
});

it("no picture is left over, and no two entries share one", () => {
  const names = entries.map(({ image }) => basename(image));
  const files = readdirSync(join(ROOT, "docs/images/checks"));
  expect(files.filter((file) => !names.includes(file))).toEqual([]);
  expect(names).toEqual([...new Set(names)]);
});
