import type { Deck, Rule } from "../../ir/types.js";
import { drawingOf } from "../../patterns/drawing.js";
import { picturesOf } from "../../patterns/pictures.js";
import { HTML } from "./markup.js";

export type Figures = (rule: Rule) => { svg: string; caption: string }[];

export function figuresOf(deck: Deck): Figures {
  const pictures = picturesOf(deck);
  return (rule) =>
    pictures(rule).map((pattern) => {
      const name = pattern.name.replace(/^check \d+: /, "");
      const caption = HTML.text(`${pattern.fires ? "Fails" : "Passes"}: ${name}`);
      return { svg: drawingOf(deck, pattern), caption };
    });
}
