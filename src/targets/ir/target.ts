import { IR_SCHEMA } from "../../ir/schema.js";
import type { Target } from "../target.js";

export const target: Target = {
  emit: (deck) => [
    { name: `${deck.technology}.ir.json`, text: rowPerItem(deck) },
    { name: "ir.schema.json", text: `${JSON.stringify(IR_SCHEMA, null, 2)}\n` },
  ],
};

/** JSON with one layer, node or rule a line, so that a diff shows what changed. */
function rowPerItem(document: object): string {
  const fields = Object.entries(document).map(([key, value]: [string, unknown]) => {
    const items = Array.isArray(value) ? value.map((item) => `    ${JSON.stringify(item)}`) : [];
    const text = items.length > 0 ? `[\n${items.join(",\n")}\n  ]` : JSON.stringify(value);
    return `  ${JSON.stringify(key)}: ${text}`;
  });
  return `{\n${fields.join(",\n")}\n}\n`;
}
