import { boundaryWarnings } from "../checker/boundary.js";
import type { Result } from "../ir/result.js";
import type { Deck } from "../ir/types.js";
import { layerLabel, type CellIndex, type Layout } from "../layout/model.js";
import { matchLayers } from "../layout/ownership.js";
import { readLayout } from "../layout/read.js";
import { chooseTop } from "../layout/top.js";
import { UserError } from "../support/errors.js";
import { listOf } from "../support/text.js";
import { loadTool, type ToolName } from "../targets/registry.js";
import { progressBar } from "./console.js";

interface Choice {
  tool: "builtin" | ToolName;
  top?: string;
}

/**
 * Runs a deck with any engine. rulec always reads the layout too, since other readers pass over
 * faults in silence. `warnings` are about the layout as a whole.
 */
export async function runEngine(
  deck: Deck,
  path: string,
  { tool, top: asked }: Choice,
): Promise<{ result: Result; warnings: string[] }> {
  const layout = readLayout(path);
  const top = chooseTop(layout, asked);
  const { name } = layout.cells[top]!;
  const { owners, counts } = matchLayers(deck, layout, top);

  const result =
    tool === "builtin"
      ? await builtin(deck, layout, top)
      : await (
          await loadTool(tool)
        )(deck, path, { top: asked });
  if (result.top !== name && layout.cells.some((cell) => cell.name === result.top)) {
    throw new UserError(
      `${path}: ${tool} took "${result.top}" for the top cell, which is "${name}"`,
    );
  }

  // Another technology's numbers may all fall on marker layers, which few rules read.
  const drawn = [...owners.keys()].filter((index) => counts[index]! > 0);
  const hasMask = drawn.some((index) => deck.layers[owners[index]!]?.mask);
  if (!hasMask && deck.layers.some(({ mask }) => mask) && result.violations.length === 0) {
    const labels = listOf(
      drawn.map((index) => layerLabel(layout.layers[index]!)),
      "and",
    );
    throw new UserError(
      `${path}: cell "${name}" has no polygon on any mask layer of ${deck.technology}: it has ${labels}`,
    );
  }
  return { result, warnings: [...layout.warnings, ...boundaryWarnings(deck, layout, top, owners)] };
}

async function builtin(deck: Deck, layout: Layout, top: CellIndex): Promise<Result> {
  const { checkLayout } = await import("../checker/check.js");
  const bar = progressBar();
  try {
    return checkLayout(deck, layout, top, { onProgress: bar.update });
  } finally {
    bar.end();
  }
}
