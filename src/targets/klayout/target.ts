import type { Target } from "../target.js";
import { emit } from "./emit.js";

export const target: Target = {
  emit,
  run: async (deck, layout, options) => (await import("./run.js")).run(deck, layout, options),
};
