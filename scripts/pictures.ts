// Draws the pictures of docs/reference/checks.md from that page's own snippets. `npm run pictures`
// writes them, through test/pictures.test.ts. An entry of the page has three parts:
//
// 1. A fenced block marked `check` or `layer`, with one check or layer expression a line. It may use
//    the drawn layers a, b, c and d, and its numbers are microns. Statements that those lines need,
//    such as `connect`, go first and end with a blank line.
// 2. An image, whose path names the file to write. It gets a row of panels for each line.
// 3. An HTML comment with a drawing. For a layer it holds the `draw` statements of the operands. For a
//    check it is optional, and holds `example` blocks to show in place of the derived patterns. Blank lines part
//    it into a drawing for each line. A slanted drawing for a layer also draws the layer `result`.

import { nodesUnder, operandsOf } from "../src/ir/graph.js";
import { isEdges } from "../src/ir/operations.js";
import type { Deck, Node, Rule } from "../src/ir/types.js";
import { compile } from "../src/language/compile.js";
import { CompileError, formatDiagnostic } from "../src/language/diagnostics.js";
import { Completer } from "../src/patterns/complete.js";
import { derive } from "../src/patterns/derive.js";
import { drawingOf } from "../src/patterns/drawing.js";
import { examplePattern } from "../src/patterns/examples.js";
import type { Pattern } from "../src/patterns/pattern.js";
import { boxesOf } from "../src/patterns/sketch/area.js";
import { around, boundsOf, cornersOf } from "../src/patterns/sketch/boxes.js";
import { sketchOf } from "../src/patterns/sketch/sketch.js";
import { xmlText } from "../src/support/text.js";

/** One snippet of the page. `image` is a path from the page. */
export interface Entry {
  form: "check" | "layer";
  setup: string;
  lines: string[];
  image: string;
  drawing: string;
}

/** One line of a snippet, compiled. */
export interface Row {
  line: string;
  /** Its one rule is the check or, for a layer, forbids any difference from the result as drawn. */
  deck: Deck;
  /** The kinds of check, or the operations, that the line has in the IR. */
  kinds: string[];
  /** Layouts with their verdicts under that rule. */
  patterns: Pattern[];
  panels: { caption: string; svg: string }[];
}

const ENTRY = /```(check|layer)\n([^`]*)\n```(?:\s*!\[.*\]\((.+)\))?(?:\s*<!--([^]*?)-->)?/g;

/** The grid is coarse, so that one step past a limit can be seen. */
const HEADING = `
  manufacturing grid 1um
  layer a gds 1 shown 0x2860f0 hatched
  layer b gds 2 shown 0xe08a00 hatched
  layer c gds 3 shown 0x555555 solid
  layer d gds 4 shown 0x9a40c8 hatched
  layer result gds 5 shown 0x109648 solid`;

const MOST_FAILING = 3;
/** In pixels. A panel is narrower than its drawing, whose legend has room for longer names. */
const PANEL = { width: 250, height: 185, margin: 10 };

export function entriesOf(page: string): Entry[] {
  return [...page.matchAll(ENTRY)].map(([, form, snippet, image, drawing = ""]) => {
    if (!image) throw new Error(`no image follows the snippet "${snippet}"`);
    const blocks = snippet!.split("\n\n");
    const lines = blocks.pop()!.split("\n");
    return { form: form as Entry["form"], setup: blocks.join("\n"), lines, image, drawing };
  });
}

export function rowsOf(entry: Entry): Row[] {
  const drawings = entry.drawing.split("\n\n");
  return entry.lines.map((line, at) => {
    const own = { ...entry, drawing: drawings[at] ?? drawings[0]! };
    return (entry.form === "check" ? checkRow : layerRow)(own, line);
  });
}

function deckOf({ setup, image }: Entry, body: string): Deck {
  const source = `${HEADING}\nsection "Picture" in um {\n${setup}\n${body}\n}`;
  try {
    return compile(source, image.replace(/svg$/, "rules"), {}).decks[0]!;
  } catch (error) {
    if (!(error instanceof CompileError)) throw error;
    throw new Error(error.diagnostics.map(formatDiagnostic).join("\n"), { cause: error });
  }
}

function checkRow(entry: Entry, line: string): Row {
  const deck = deckOf(entry, `rule 1 "Picture" ${line}\n${entry.drawing}`);
  const rule = deck.rules[0]!;
  const patterns = patternsFor(deck, rule);
  const panels = atOneScale(patterns).map((pattern) => ({
    caption: `${pattern.fires ? "Fails" : "Passes"}: ${pattern.name}`,
    svg: drawingOf(deck, pattern),
  }));
  return { line, deck, kinds: rule.checks.map(({ kind }) => kind), patterns, panels };
}

/** The rule's examples or, without any, its first passing pattern and its first failing ones. */
function patternsFor(deck: Deck, rule: Rule): Pattern[] {
  const completer = new Completer(deck);
  if (rule.examples?.length) return rule.examples.map((e) => examplePattern(completer, rule, e));
  const all = rule.checks.flatMap((check) => derive(completer, rule, check, "hard"));
  return [
    ...all.filter(({ fires }) => !fires).slice(0, 1),
    ...all.filter(({ fires }) => fires).slice(0, MOST_FAILING),
  ];
}

/** A drawing fits its shapes, so each pattern gets two points without area that span the largest. */
function atOneScale(patterns: Pattern[]): Pattern[] {
  const boxes = patterns.map(({ shapes, spot }) =>
    around([spot, ...shapes.map(({ points }) => boundsOf(points))]),
  );
  const halfWidth = Math.max(...boxes.map((box) => box[2] - box[0])) / 2;
  const halfHeight = Math.max(...boxes.map((box) => box[3] - box[1])) / 2;
  return patterns.map((pattern, index) => {
    const [left, bottom, right, top] = boxes[index]!;
    const corners = [-1, 1].map((side) => {
      const [x, y] = [
        (left + right) / 2 + side * halfWidth,
        (bottom + top) / 2 + side * halfHeight,
      ];
      return { layer: pattern.shapes[0]!.layer, points: cornersOf([x, y, x, y]) };
    });
    return { ...pattern, shapes: [...pattern.shapes, ...corners] };
  });
}

/** Edges and corners are too thin to see, so they are shown as lines and dots. */
function visible(node: Node): string {
  if (isEdges(node)) return "strips of shown inward 0.283";
  return node.op === "corners" ? "shown grown 0.3" : "shown";
}

function layerRow(entry: Entry, line: string): Row {
  const deckWith = (seen: string): Deck =>
    deckOf(
      entry,
      `let shown = ${line}
       rule 1 "Picture" forbid ((${seen}) ^ result)
       example "the result" passes {\n${entry.drawing}\n}`,
    );
  const { nodes } = deckOf(entry, `let shown = ${line}\nrule 1 "Picture" forbid shown`);
  const shown = nodes.find(({ name }) => name === "shown")!;
  const deck = deckWith(visible(shown));
  const layer = deck.layers.findIndex(({ name }) => name === "result");
  const drawn = deck.rules[0]!.examples![0]!.shapes;
  const operands = drawn.filter((shape) => shape.layer !== layer);
  const difference = sketchOf(deck, drawn)?.at(operandsOf(deck.rules[0]!.checks[0]!)[0]!) ?? [];
  const shapes = [
    ...drawn,
    ...boxesOf(difference).map((box) => ({ layer, points: cornersOf(box) })),
  ];

  const spot = around(shapes.map(({ points }) => boundsOf(points)));
  const after: Pattern = {
    rule: "1",
    name: line,
    fires: false,
    origin: "example",
    shapes,
    spot,
    also: [],
  };
  // Beside the result, the operands fade to outlines.
  const faded = deck.layers.map((each, id) =>
    id === layer ? each : { ...each, style: { colour: "#b4b4b4", pattern: "hollow" as const } },
  );
  const panels = [
    { caption: "Drawn", svg: drawingOf(deck, { ...after, shapes: operands }) },
    { caption: "Result", svg: drawingOf({ ...deck, layers: faded }, after) },
  ];
  return {
    line,
    deck,
    kinds: nodesUnder(deck, [deck.nodes.findIndex(({ name }) => name === "shown")]).map(
      (id) => deck.nodes[id]!.op,
    ),
    patterns: [after],
    panels,
  };
}

/** The picture has its own white ground, so that it can be read on a dark page too. */
export function pictureOf(rows: Row[]): string {
  const width = PANEL.margin + PANEL.width * Math.max(...rows.map(({ panels }) => panels.length));
  const height = PANEL.height * rows.length;
  const parts = rows.flatMap(({ line, panels }, row) => [
    `<text x="${PANEL.margin}" y="${row * PANEL.height + 18}" font-family="monospace" font-size="13" font-weight="bold">${xmlText(line)}</text>`,
    ...panels.map(({ caption, svg }, column) => {
      const place = `${PANEL.margin + column * PANEL.width} ${row * PANEL.height + 28}`;
      return `<g transform="translate(${place})">${svg}<text y="146">${xmlText(caption)}</text></g>`;
    }),
  ]);
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" color="#000" font-family="sans-serif" font-size="11">`,
    `<rect width="${width}" height="${height}" fill="#fff"/>`,
    ...parts,
    "</svg>\n",
  ].join("\n");
}
