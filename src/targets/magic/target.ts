import type { Deck } from "../../ir/types.js";
import { listOf } from "../../support/text.js";
import type { Target } from "../target.js";
import { emit } from "./emit.js";
import { Planes } from "./planes.js";
import { unsupported } from "./support.js";

function remarks(deck: Deck): string[] {
  const names = new Planes(deck).leftOut.map((id) => deck.layers[id]!.name);
  return names.length > 0 ? [`has no planes left for ${listOf(names, "and")}`] : [];
}

export const target: Target = { emit: (deck) => emit(deck), unsupported, remarks };
