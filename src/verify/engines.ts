import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { checkLayout } from "../checker/check.js";
import { writeGds } from "../layout/gds-writer.js";
import { readLayout } from "../layout/read.js";
import { chooseTop } from "../layout/top.js";
import { inScratchFolder } from "../targets/process.js";
import { loadTool, type ToolName } from "../targets/registry.js";
import type { Engine } from "./types.js";

export function engineNamed(name: "builtin" | ToolName): Engine {
  return {
    name,
    async run(deck, layout) {
      if (name === "builtin") {
        if (!("path" in layout)) return checkLayout(deck, layout, layout.cells.length - 1);
        const read = readLayout(layout.path);
        return checkLayout(deck, read, chooseTop(read, layout.top));
      }
      const run = await loadTool(name);
      if ("path" in layout) return run(deck, layout.path, { top: layout.top });
      return inScratchFolder((folder) => {
        const path = join(folder, "layout.gds");
        writeFileSync(path, writeGds(layout));
        return run(deck, path, {});
      });
    },
  };
}
