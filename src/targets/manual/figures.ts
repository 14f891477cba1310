import { layersUnder, operandsOf } from "../../ir/graph.js";
import type { Deck, Rule } from "../../ir/types.js";
import { drawingOf } from "../../patterns/drawing.js";
import type { Pattern } from "../../patterns/pattern.js";
import { picturesOf } from "../../patterns/pictures.js";
import { sketchOf } from "../../patterns/sketch/sketch.js";
import { listOf } from "../../support/text.js";
import { HTML } from "./markup.js";

export type Figures = (rule: Rule) => { svg: string; caption: string }[];

export function figuresOf(deck: Deck): Figures {
  const pictures = picturesOf(deck);
  return (rule) => {
    const subject = layersUnder(deck, rule.checks.flatMap(operandsOf));
    return pictures(rule).map((pattern) => ({
      svg: drawingOf(deck, pattern, subject),
      caption: captionOf(deck, pattern),
    }));
  };
}

/** The verdict of the drawing's own rule, and then any other rule that the drawing breaks. */
function captionOf(deck: Deck, { rule, name, fires, shapes, also }: Pattern): string {
  const verdict = `<b class="${fires ? "fails" : "passes"}">${fires ? "Fails" : "Passes"} ${HTML.text(rule)}:</b>`;
  // No sketch can judge slanted shapes, and `also` then lists every rule that might fire.
  const others = also.length > 0 && sketchOf(deck, shapes) ? listOf(also, "and") : "";
  const rest = others && `. It ${fires ? "also fails" : "does not meet"} ${others}`;
  return `${verdict} ${HTML.text(name.replace(/^check \d+: /, "") + rest)}`;
}
