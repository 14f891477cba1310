// Which engines a run has.

import { accessSync, constants, statSync } from "node:fs";
import { delimiter, join } from "node:path";
import { UserError } from "../support/errors.js";
import type { ToolName } from "../targets/registry.js";
import type { Verification } from "./matrix.js";

export type EngineName = "builtin" | ToolName;

const DEFAULTS: EngineName[] = ["builtin", "klayout", "magic", "calibre-sim"];
const PROGRAMS: EngineName[] = ["klayout", "magic", "calibre"];

/** An absent tool is left out and named, unless it was asked for. */
export function chooseTools(asked?: EngineName[]): {
  tools: EngineName[];
  notRun: Verification["notRun"];
} {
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
