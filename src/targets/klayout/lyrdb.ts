import { createReadStream } from "node:fs";
import { SaxesParser } from "saxes";
import type { Bbox } from "../../ir/result.js";

export interface ReportDatabase {
  top: string;
  /** The description of each category, by name. */
  categories: Map<string, string>;
  markers: { category: string; bbox: Bbox }[];
}

/** Reads a report whose markers are all in its top cell, as the generated deck writes them. */
export async function readLyrdb(path: string): Promise<ReportDatabase> {
  const report: ReportDatabase = { top: "", categories: new Map(), markers: [] };
  const parser = new SaxesParser();
  const open: string[] = [];
  let text = "";
  let category = "";
  parser.on("opentag", ({ name }) => {
    open.push(name);
    text = "";
  });
  parser.on("text", (chunk) => (text += chunk));
  parser.on("closetag", () => {
    switch (open.slice(-2).join("/")) {
      case "report-database/top-cell":
        report.top = text;
        break;
      case "category/name":
        category = text;
        break;
      case "category/description":
        report.categories.set(category, text);
        break;
      case "item/category":
        // A name that holds a dot is quoted, since dots separate the levels of a path.
        category = text.replace(/^'(.*)'$/, "$1");
        break;
      case "values/value":
        report.markers.push({ category, bbox: boundsOf(text) });
    }
    open.pop();
  });
  for await (const chunk of createReadStream(path, "utf8")) parser.write(chunk as string);
  parser.close();
  return report;
}

/** Every kind of shape is written as a list of "x,y" points. */
function boundsOf(shape: string): Bbox {
  const bbox: Bbox = [Infinity, Infinity, -Infinity, -Infinity];
  for (const point of shape.matchAll(/([-+.\de]+),([-+.\de]+)/g)) {
    const [x, y] = [Number(point[1]) + 0, Number(point[2]) + 0];
    bbox[0] = Math.min(bbox[0], x);
    bbox[1] = Math.min(bbox[1], y);
    bbox[2] = Math.max(bbox[2], x);
    bbox[3] = Math.max(bbox[3], y);
  }
  if (!bbox.every(Number.isFinite)) throw new Error(`a marker has no place: ${shape.slice(0, 80)}`);
  return bbox;
}
