import type { Target } from "../target.js";
import { render } from "../templates.js";
import { toolsFor } from "./coverage.js";
import { HTML, MARKDOWN } from "./markup.js";
import { manualView } from "./view.js";

export const target: Target = {
  async emit(deck) {
    const tools = await toolsFor(deck);
    return Object.entries({ md: MARKDOWN, html: HTML }).map(([suffix, markup]) => ({
      name: `${deck.technology}.${suffix}`,
      text: render(`manual/manual.${suffix}.hbs`, manualView(deck, tools, markup)),
    }));
  },
};
