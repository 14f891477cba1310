// Gives the built-in checker and the outside tools one interface, and chooses which of them run.

import { accessSync, constants, statSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { checkLayout } from "../checker/check.js";
import { writeGds } from "../layout/gds-writer.js";
import { readLayout } from "../layout/read.js";
import { chooseTop } from "../layout/top.js";
import { UserError } from "../support/errors.js";
import { inScratchFolder } from "../targets/process.js";
import { loadTool, type ToolName } from "../targets/registry.js";
import type { Engine, NotRun } from "./types.js";

export type EngineName = "builtin" | ToolName;

const DEFAULTS: EngineName[] = ["builtin", "klayout", "magic", "calibre-sim"];
const PROGRAMS: EngineName[] = ["klayout", "magic", "calibre"];

export function engineNamed(name: EngineName): Engine {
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

/** A tool that is not installed is reported as not run. If it was asked for, that is an error. */
export function chooseTools(asked?: EngineName[]): { tools: EngineName[]; notRun: NotRun[] } {
  const wanted = [...new Set(asked ?? DEFAULTS)];
  const absent = wanted.filter((tool) => PROGRAMS.includes(tool) && !isOnPath(tool));
  if (asked && absent[0]) throw new UserError(`cannot run ${absent[0]}: it is not on the PATH`);
  return {
    tools: wanted.filter((tool) => !absent.includes(tool)),
    notRun: absent.map((tool) => ({ tool, reason: "it is not on the PATH" })),
  };
}

function isOnPath(program: string): boolean {
  return (process.env.PATH ?? "").split(delimiter).some((folder) => {
    try {
      accessSync(join(folder, program), constants.X_OK);
      return statSync(join(folder, program)).isFile();
    } catch {
      return false;
    }
  });
}
