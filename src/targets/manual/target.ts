import type { Target } from "../target.js";
import { render } from "../templates.js";
import { toolsFor } from "./coverage.js";
import { figuresOf } from "./figures.js";
import { HTML, MARKDOWN } from "./markup.js";
import { manualView } from "./view.js";

export const target: Target = {
  async emit(deck) {
    const tools = await toolsFor(deck);
    const pages = {
      md: manualView(deck, tools, MARKDOWN),
      html: manualView(deck, tools, HTML, figuresOf(deck)),
    };
    return Object.entries(pages).map(([suffix, view]) => ({
      name: `${deck.technology}.${suffix}`,
      text: render(`manual/manual.${suffix}.hbs`, view),
    }));
  },
};
