import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect } from "vitest";
import { flatten } from "../../src/layout/flatten.js";
import { writeGds } from "../../src/layout/gds-writer.js";
import { layerLabel, type Layout } from "../../src/layout/model.js";
import { parseLayout } from "../../src/layout/read.js";
import { topCells } from "../../src/layout/top.js";

type Files = Record<string, Uint8Array | string>;

export interface Comparison {
  layout: Layout;
  klayout: {
    error?: string;
    micronsPerUnit: number;
    cells: string[];
    tops: string[];
    texts: string[];
    /** A line for each top cell and layer whose XOR is not empty. */
    differences: string[];
    /** How many flat shapes KLayout found. */
    compared: number;
  };
}

function inFolder<T>(work: (folder: string) => T): T {
  const folder = mkdtempSync(join(tmpdir(), "rulec-layout-"));
  try {
    return work(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function runKLayout(folder: string, jobs: object[]) {
  const list = join(folder, "jobs.json");
  writeFileSync(list, JSON.stringify(jobs));
  const script = fileURLToPath(new URL("oracle.py", import.meta.url));
  execFileSync("klayout", ["-b", "-r", script, "-rd", `jobs_file=${list}`], { maxBuffer: 1e9 });
  return JSON.parse(readFileSync(`${list}.out`, "utf8"));
}

/** KLayout's conversions of a file, each with its own SaveLayoutOptions. */
export function convert(bytes: Uint8Array, targets: Record<string, object>): Files {
  return inFolder((folder) => {
    const from = join(folder, "source");
    writeFileSync(from, bytes);
    const names = Object.keys(targets);
    const jobs = names.map((name) => ({ from, to: join(folder, name), options: targets[name] }));
    expect(runKLayout(folder, jobs).filter(Boolean)).toEqual([]);
    return Object.fromEntries(names.map((name) => [name, readFileSync(join(folder, name))]));
  });
}

/** Reads each file with rulec and with KLayout, which XORs the two, all in one run. */
export function compare(files: Files): Record<string, Comparison> {
  return inFolder((folder) => {
    const layouts = Object.entries(files).map(([name, content]) => {
      writeFileSync(join(folder, name), content);
      return parseLayout(Buffer.from(content), name);
    });
    const jobs = layouts.map((layout) => {
      const file = join(folder, layout.name);
      writeFileSync(`${file}.flat`, writeGds(flatTops(layout)));
      return { file, flat: `${file}.flat`, layers: layout.layers.map(layerLabel) };
    });
    const results = runKLayout(folder, jobs);
    return Object.fromEntries(
      layouts.map((layout, i) => [layout.name, { layout, klayout: results[i] }]),
    );
  });
}

/** Each top cell flattened, with layer i on GDS layer i. */
function flatTops(layout: Layout): Layout {
  return {
    ...layout,
    layers: layout.layers.map((_, layer) => ({ gds: { layer, datatype: 0 } })),
    cells: topCells(layout).map((top) => ({
      name: layout.cells[top].name,
      shapes: new Map(layout.layers.map((_, layer) => [layer, flatten(layout, top, [layer])])),
      texts: [],
      instances: [],
    })),
  };
}

export function expectAgreement({ layout, klayout }: Comparison) {
  const texts = layout.cells.flatMap(({ name, texts }) =>
    texts.map((t) => `${name} ${layerLabel(layout.layers[t.layer])} ${t.text} ${t.x} ${t.y}`),
  );
  expect(klayout.error).toBeUndefined();
  expect(klayout.differences).toEqual([]);
  expect(layout.unitsPerMicron * klayout.micronsPerUnit).toBeCloseTo(1, 12);
  expect(layout.cells.map(({ name }) => name).sort()).toEqual(klayout.cells.sort());
  expect(topCells(layout).map((top) => layout.cells[top].name)).toEqual(klayout.tops.sort());
  expect([...new Set(texts)].sort()).toEqual(klayout.texts.sort());
}
