// Runs a hand-written KLayout deck on a layout, and reads the markers that it wrote.

import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { boxAround, boxAt } from "../geometry/boxes.js";
import type { Bbox } from "../ir/result.js";
import { flatten } from "../layout/flatten.js";
import { writeGds } from "../layout/gds-writer.js";
import { layerLabel, type Layout } from "../layout/model.js";
import { readLayout } from "../layout/read.js";
import { layoutUnder, topCells } from "../layout/top.js";
import { UserError } from "../support/errors.js";
import { readTemplate } from "../support/templates.js";
import { causeOf } from "../targets/klayout/complaint.js";
import { debianTool, inScratchFolder, runTool } from "../targets/process.js";
import { readReport } from "./report.js";
import {
  uncheckedIn,
  type DeckRunner,
  type Definitions,
  type Findings,
  type Subject,
} from "./runner.js";

const KLAYOUT = debianTool("KLayout", "klayout");

/** The variables through which existing decks commonly get their files and their top cell. */
const USUAL = {
  input: "{input}",
  in_gds: "{input}",
  report: "{report}",
  report_file: "{report}",
  output: "{output}",
  topcell: "{top}",
  top_cell: "{top}",
  top: "{top}",
  cell: "{top}",
};

export function klayoutRunner(path: string, definitions: Definitions): DeckRunner {
  return (subject) =>
    inScratchFolder(async (folder) => {
      const { layout, top } = subject;
      // A deck that ignores the name of the top cell must find no other in its input.
      const isAlone = topCells(layout).every((cell) => cell === top);
      const original = isAlone ? subject.path : undefined;
      const places: Record<string, string> = {
        input: original === undefined ? join(folder, "sheet.gds") : resolve(original),
        report: join(folder, "report.lyrdb"),
        output: join(folder, "output.lyrdb"),
        top: layout.cells[top]!.name,
      };
      const prelude = join(folder, "prelude.rb");
      if (original === undefined) writeFileSync(places.input!, writeGds(layoutUnder(layout, top)));
      writeFileSync(prelude, readTemplate("handwritten/klayout.rb"));
      const variables = [...new Map([...Object.entries(USUAL), ...definitions])].flatMap(
        ([name, value]) => [
          "-rd",
          `${name}=${value.replace(/\{(input|report|output|top)\}/g, (_, key: string) => places[key]!)}`,
        ],
      );
      const finished = await runTool(KLAYOUT, [
        ...["-b", "-rd", `rulec_folder=${folder}`, ...variables],
        // The layout is also opened, for a deck that names no source.
        ...["-rm", prelude, "-r", resolve(path), places.input!],
      ]);
      if (finished.failure || /^ERROR: /m.test(finished.stderr)) {
        const line = /^\s+.*?drc:(\d+):in /m.exec(finished.stderr)?.[1];
        const place = line ? ` (line ${line} of the script)` : "";
        throw new UserError(`KLayout failed: ${causeOf(finished)}${place}`);
      }
      return {
        ...(await collect(folder, subject)),
        unchecked: uncheckedIn(finished.stdout),
        notes: [],
      };
    });
}

/** Reads the markers from the deck's reports or, if it wrote none, from the layouts that it wrote. */
async function collect(
  folder: string,
  subject: Subject,
): Promise<Pick<Findings, "markers" | "categories">> {
  const files = readdirSync(folder).sort();
  const reports = files
    .filter((name) => name.endsWith(".lyrdb"))
    .map((name) => join(folder, name))
    .filter((path) => readFileSync(path, "utf8").includes("<report-database"));
  const targets = files.filter((name) => /^found\d+\.gds$/.test(name));
  if (reports.length + targets.length === 0) {
    throw new UserError(
      "it wrote no report: it must call report() or target(), or write to $report",
    );
  }
  if (reports.length === 0) {
    const markers = targets.flatMap((name) => shapesOf(readLayout(join(folder, name))));
    return { markers, categories: [] };
  }
  const read = await Promise.all(reports.map((path) => readReport(path, subject)));
  return {
    markers: read.flatMap(({ markers }) => markers),
    categories: read.flatMap(({ categories }) => categories),
  };
}

/** Each layer of a written layout is a category. */
function shapesOf(found: Layout): Findings["markers"] {
  return topCells(found).flatMap((top) =>
    found.layers.flatMap((layer, index) => {
      const { boxes, points, starts } = flatten(found, top, [index]);
      return [
        ...Array.from({ length: boxes.length / 4 }, (_, k) => boxAt(boxes, k)),
        ...Array.from(starts.subarray(1), (end, k) => boxAround(points.subarray(starts[k], end))),
      ].map((box) => {
        const bbox = box.map((value) => value / found.unitsPerMicron) as Bbox;
        return { category: `layer ${layerLabel(layer)}`, bbox };
      });
    }),
  );
}
