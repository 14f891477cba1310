import { IR_SCHEMA } from "../../ir/schema.js";
import { rowPerItem } from "../../support/text.js";
import type { Target } from "../target.js";

export const target: Target = {
  emit: (deck) => [
    { name: `${deck.technology}.ir.json`, text: rowPerItem(deck) },
    { name: "ir.schema.json", text: `${JSON.stringify(IR_SCHEMA, null, 2)}\n` },
  ],
};
