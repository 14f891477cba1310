// Any KLayout report, whose markers may lie in lower cells.

import { SaxesParser } from "saxes";
import { boxAround } from "../../geometry/boxes.js";
import type { Bbox } from "../../ir/result.js";
import { transformOf, transformX, transformY, type Transform } from "../../layout/transform.js";
import type { Findings } from "./types.js";

const NUMBER = String.raw`[-+]?[\d.]+(?:e[-+]?\d+)?`;
const POINT = new RegExp(`(${NUMBER}),(${NUMBER})`, "g");
const PLACEMENT = new RegExp(`^([rm])(${NUMBER})(?: \\*(${NUMBER}))? (${NUMBER}),(${NUMBER})$`);

/**
 * The markers in the top cell's coordinates. `placements` says where the layout has each of its
 * cells; the report's own references serve for any other.
 */
export function markersOf(xml: string, placements: Map<string, Transform>): Findings["markers"] {
  const parents = new Map<string, { parent: string; transform: Transform }[]>();
  const items: Item[] = [];
  const parser = new SaxesParser();
  const open: string[] = [];
  let [text, cell, parent, top] = ["", "", "", ""];
  parser.on("opentag", ({ name }) => {
    open.push(name);
    text = "";
    if (name === "item") items.push({ category: "", cell: "", boxes: [] });
  });
  parser.on("text", (chunk) => (text += chunk));
  parser.on("closetag", () => {
    const item = items.at(-1)!;
    const path = open.slice(-2).join("/");
    if (path === "report-database/top-cell") top = text;
    if (path === "cell/name") cell = text;
    if (path === "cell/variant" && text) cell += `:${text}`;
    if (path === "ref/parent") parent = text;
    if (path === "ref/trans") {
      parents.set(cell, [...(parents.get(cell) ?? []), { parent, transform: transformIn(text) }]);
    }
    if (path === "item/category") item.category = categoryIn(text);
    if (path === "item/cell") item.cell = text;
    if (path === "values/value") item.boxes.push(...boxIn(text));
    open.pop();
  });
  parser.write(xml).close();

  const inTop = (box: Bbox, name: string, depth = 0): Bbox[] => {
    const known = placements.get(name.replace(/(\$VAR\d+|\$\d+|:.*)+$/, ""));
    if (known) return [applied(known, box)];
    if (name === top || depth > parents.size) return [box];
    const above = parents.get(name);
    if (!above) return [box];
    return above.flatMap((ref) => inTop(applied(ref.transform, box), ref.parent, depth + 1));
  };
  return items.flatMap(({ category, cell: name, boxes }) =>
    boxes.flatMap((box) => inTop(box, name)).map((bbox) => ({ category, bbox })),
  );
}

interface Item {
  category: string;
  cell: string;
  boxes: Bbox[];
}

/** Dots separate the levels of a path, and a level may be quoted. */
function categoryIn(path: string): string {
  const levels = [...path.matchAll(/'((?:[^'\\]|\\.)*)'|"((?:[^"\\]|\\.)*)"|([^.]+)/g)];
  const unescaped = (level: string): string =>
    Buffer.from(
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
  const points = [...unquoted.matchAll(POINT)].flatMap(([, x, y]) => [Number(x), Number(y)]);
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

export function applied(t: Transform, [left, bottom, right, top]: Bbox): Bbox {
  const corners = [
    [left, bottom],
    [left, top],
    [right, bottom],
    [right, top],
  ] as const;
  return boxAround(corners.flatMap(([x, y]) => [transformX(t, x, y), transformY(t, x, y)]));
}
