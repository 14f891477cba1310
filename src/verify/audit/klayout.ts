// Runs an audited KLayout deck on a layout, and reads the markers that it wrote.

import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { boxAround } from "../../geometry/boxes.js";
import { writeGds } from "../../layout/gds-writer.js";
import { layerLabel, type Layout } from "../../layout/model.js";
import { readLayout } from "../../layout/read.js";
import { identity, transformOf, type Transform } from "../../layout/transform.js";
import { reasonOf, UserError } from "../../support/errors.js";
import { causeOf } from "../../targets/klayout/complaint.js";
import { readLyrdb, transformedBox } from "../../targets/klayout/lyrdb.js";
import { debianTool, inScratchFolder, runTool } from "../../targets/process.js";
import { readTemplate } from "../../support/templates.js";
import { inMicrons, outlinesOf } from "../boxes.js";
import { uncheckedIn, type DeckRunner, type Definitions, type Findings } from "./runner.js";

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
  return (layout) =>
    inScratchFolder(async (folder) => {
      const places: Record<string, string> = {
        input: join(folder, "sheet.gds"),
        report: join(folder, "report.lyrdb"),
        output: join(folder, "output.lyrdb"),
        top: layout.cells.at(-1)!.name,
      };
      const prelude = join(folder, "prelude.rb");
      writeFileSync(places.input!, writeGds(layout));
      writeFileSync(prelude, readTemplate("verify/klayout.rb"));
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
      const markers = await collect(folder, layout);
      return { markers, unchecked: uncheckedIn(finished.stdout), notes: [] };
    });
}

/** Reads the markers from the deck's reports or, if it wrote none, from the layouts that it wrote. */
async function collect(folder: string, layout: Layout): Promise<Findings["markers"]> {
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
  const placements = placementsOf(layout);
  try {
    const read = await Promise.all(reports.map((path) => readLyrdb(path, placements)));
    if (read.length > 0) return read.flatMap(({ markers }) => markers);
    return targets.flatMap((name) => shapesOf(readLayout(join(folder, name)), placements));
  } catch (error) {
    throw new UserError(`cannot read its report: ${reasonOf(error)}`);
  }
}

/** A sheet's cells are each placed once, at the origin of its top cell. */
function placementsOf({ cells }: Layout): Map<string, Transform> {
  const top = cells.at(-1)!;
  const below = top.instances.map((instance) => [
    cells[instance.cell]!.name,
    transformOf(instance),
  ]);
  return new Map([[top.name, identity()], ...below] as [string, Transform][]);
}

/** Each layer of a written layout is a category. */
function shapesOf(found: Layout, placements: Map<string, Transform>): Findings["markers"] {
  return found.cells.flatMap(({ name, shapes }) =>
    [...shapes].flatMap(([layer, ofLayer]) => {
      const category = `layer ${layerLabel(found.layers[layer]!)}`;
      const transform = placements.get(name) ?? identity();
      return outlinesOf(ofLayer).map((outline) => {
        const box = inMicrons(boxAround(outline), found.unitsPerMicron);
        return { category, bbox: transformedBox(transform, box) };
      });
    }),
  );
}
