import { schemaOf, storedForm } from "../../ir/upgrade.js";
import { rowPerItem } from "../../support/text.js";
import type { Target } from "../target.js";

export const target: Target = {
  emit(deck) {
    const stored = storedForm(deck);
    return [
      { name: `${deck.technology}.ir.json`, text: rowPerItem(stored) },
      { name: "ir.schema.json", text: `${JSON.stringify(schemaOf(stored.version), null, 2)}\n` },
    ];
  },
};
