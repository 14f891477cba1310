// Reads a KLayout report database (.lyrdb), whether a generated or a hand-written deck wrote it.

import { createReadStream } from "node:fs";
import { SaxesParser } from "saxes";
import { boxAround } from "../../geometry/boxes.js";
import type { Bbox } from "../../ir/result.js";
import { transformOf, transformX, transformY, type Transform } from "../../layout/transform.js";

const NUMBER = String.raw`[-+]?[\d.]+(?:e[-+]?\d+)?`;
const POINT = new RegExp(`(${NUMBER}),(${NUMBER})`, "g");
const PLACEMENT = new RegExp(`^([rm])(${NUMBER})(?: \\*(${NUMBER}))? (${NUMBER}),(${NUMBER})$`);

export interface ReportDatabase {
  top: string;
  /** The description of each category, by name. */
  categories: Map<string, string>;
  /** In the top cell's coordinates. */
  markers: { category: string; bbox: Bbox }[];
  /** The categories that have an item without any shape. */
  unplaced: Set<string>;
}

/** `placements` says where the layout has its cells. The report's own references place any other. */
export async function readLyrdb(
  path: string,
  placements: (cell: string) => Transform[] | undefined = () => undefined,
): Promise<ReportDatabase> {
  const report: ReportDatabase = {
    top: "",
    categories: new Map(),
    markers: [],
    unplaced: new Set(),
  };
  const parents = new Map<string, { parent: string; transform: Transform }[]>();
  const inTop = (box: Bbox, name: string, depth = 0): Bbox[] => {
    const known = placements(name);
    if (known) return known.map((transform) => transformedBox(transform, box));
    const above = parents.get(name);
    if (!above || name === report.top || depth > parents.size) return [box];
    return above.flatMap((ref) => inTop(transformedBox(ref.transform, box), ref.parent, depth + 1));
  };

  // A report lists its cells before its items, and an item names its category and cell before its values.
  const parser = new SaxesParser();
  const open: string[] = [];
  let [text, category, cell, parent] = ["", "", "", ""];
  let markersBefore = 0;
  parser.on("opentag", ({ name }) => {
    if (open.length === 0 && name !== "report-database")
      throw new Error("it is no report database");
    if (name === "item") markersBefore = report.markers.length;
    open.push(name);
    text = "";
  });
  parser.on("text", (chunk) => (text += chunk));
  parser.on("closetag", () => {
    const element = open.slice(-2).join("/");
    if (element === "report-database/top-cell") report.top = text;
    if (element === "category/name") category = text;
    if (element === "category/description") report.categories.set(category, text);
    if (element === "cell/name" || element === "item/cell") cell = text;
    if (element === "cell/variant" && text) cell += `:${text}`;
    if (element === "ref/parent") parent = text;
    if (element === "ref/trans") {
      parents.set(cell, [...(parents.get(cell) ?? []), { parent, transform: transformIn(text) }]);
    }
    if (element === "item/category") category = categoryIn(text);
    if (element === "values/value") {
      for (const bbox of boxIn(text).flatMap((box) => inTop(box, cell)))
        report.markers.push({ category, bbox });
    }
    if (element === "items/item" && report.markers.length === markersBefore)
      report.unplaced.add(category);
    open.pop();
  });
  for await (const chunk of createReadStream(path, "utf8")) parser.write(chunk as string);
  parser.close();
  return report;
}

/** Dots separate the levels of a path, and a level may be quoted. */
function categoryIn(path: string): string {
  const levels = [...path.matchAll(/'((?:[^'\\]|\\.)*)'|"((?:[^"\\]|\\.)*)"|([^.]+)/g)];
  // KLayout escapes the bytes of UTF-8 one by one, in octal.
  const unescaped = (level: string): string =>
    !level.includes("\\")
      ? level
      : Buffer.from(
          Buffer.from(level)
            .toString("latin1")
            .replace(/\\([0-7]{3}|.)/g, (_, code: string) =>
              code.length > 1 ? String.fromCharCode(parseInt(code, 8)) : code,
            ),
          "latin1",
        ).toString();
  return levels.map(([, single, double, bare]) => bare ?? unescaped(single ?? double!)).join("/");
}

/** None for a value without a place, such as a number or a remark. */
function boxIn(value: string): Bbox[] {
  const [, kind, shape] = /^\s*(?:\[.*?\]\s*)?([\w-]+):(.*)$/s.exec(value) ?? [];
  if (!kind || !["polygon", "box", "edge", "edge-pair", "path", "label"].includes(kind)) return [];
  const unquoted = shape!.replace(/'(?:[^'\\]|\\.)*'/g, "");
  const points = [...unquoted.matchAll(POINT)].flatMap(([, x, y]) => [
    Number(x) + 0,
    Number(y) + 0,
  ]);
  return points.length > 0 ? [boxAround(points)] : [];
}

/** As "r90 *1 100,0". A mirror is given by the angle of its axis. */
function transformIn(text: string): Transform {
  const [, kind, angle, scale = "1", x, y] = PLACEMENT.exec(text.trim()) ?? [];
  if (!kind) throw new Error(`a cell has the placement "${text}"`);
  const mirror = kind === "m";
  const degrees = (((Number(angle) * (mirror ? 2 : 1)) % 360) + 360) % 360;
  return transformOf({
    x: Number(x),
    y: Number(y),
    mirror,
    angle: degrees,
    magnification: Number(scale),
  });
}

export function transformedBox(t: Transform, [left, bottom, right, top]: Bbox): Bbox {
  const corners = [
    [left, bottom],
    [left, top],
    [right, bottom],
    [right, top],
  ] as const;
  return boxAround(corners.flatMap(([x, y]) => [transformX(t, x, y), transformY(t, x, y)]));
}
