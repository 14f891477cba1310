import type { Command } from "commander";
import type { Bounds } from "../layout/model.js";
import type { Summary, TopSummary } from "../layout/summary.js";
import { countOf, oneLine, rowPerItem, table } from "../support/text.js";
import { say, warn } from "./console.js";
import { formatOption } from "./options.js";

export function addInspect(program: Command): void {
  program
    .command("inspect")
    .description("show a layout's top cells, layers, areas and extents")
    .argument("<layout>", "a GDSII, OASIS or CIF file, which may be gzipped")
    .addOption(formatOption())
    .addHelpText("after", "\nExample:\n  rulec inspect chip.gds")
    .action(inspect);
}

async function inspect(path: string, { format }: { format: string }): Promise<void> {
  const [{ readLayout }, { summarize }, { topCells }, { warningsUnder }] = await Promise.all([
    import("../layout/read.js"),
    import("../layout/summary.js"),
    import("../layout/top.js"),
    import("../layout/warnings.js"),
  ]);
  const layout = readLayout(path);
  const summary = summarize(layout);
  const notes = warningsUnder(layout, topCells(layout));
  for (const note of notes) warn(`warning: ${oneLine(note)}`);
  if (format === "text") return say(toText(path, summary));
  // schema/inspect.schema.json describes this. Later versions only add fields.
  const document = { format: "rulec-inspect", version: 1, layout: path, ...summary, notes };
  process.stdout.write(rowPerItem(document));
}

function toText(path: string, { databaseUnit, tops, cells }: Summary): string {
  const counts = `${countOf(cells.length, "cell")}, ${countOf(tops.length, "top cell")}`;
  const heading = oneLine(`${path}: ${counts}, database unit ${databaseUnit} um`);
  if (cells.length === 0) return heading;
  const rows = cells.map((cell) =>
    [cell.name, cell.shapes, cell.texts, cell.instances].map(String),
  );
  const list = table([["cell", "own shapes", "texts", "instances"], ...rows]);
  return [heading, ...tops.map(topText), list].join("\n\n");
}

function topText({ name, bbox, layers, texts }: TopSummary): string {
  const lines = [oneLine(`top cell ${name}: ${bbox ? `${extentText(bbox)} um` : "no shapes"}`)];
  const rows = layers.map(({ layer, name, shapes, area, bbox }) => [
    name === undefined ? layer : `${layer} ${name}`,
    String(shapes),
    String(area),
    extentText(bbox),
  ]);
  if (rows.length > 0)
    lines.push(table([["layer", "shapes", "area (um2)", "extent (um)"], ...rows]));
  const labelled = texts.map(({ layer, count }) => `${count} on ${layer}`);
  if (labelled.length > 0) lines.push(`texts: ${labelled.join(", ")}`);
  return lines.join("\n");
}

function extentText([left, bottom, right, top]: Bounds): string {
  return `(${left}, ${bottom}) to (${right}, ${top})`;
}
