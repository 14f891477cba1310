// Everything here loads on demand, so that a command pays only for what it uses.

import { DRC_TARGETS } from "./drc-targets.js";
import type { Runner, Target } from "./target.js";

const TARGETS = {
  ...DRC_TARGETS,
  layermap: () => import("./layermap/target.js"),
  lef: () => import("./lef/target.js"),
  manual: () => import("./manual/target.js"),
  ir: () => import("./ir/target.js"),
} satisfies Record<string, () => Promise<{ target: Target }>>;

const TOOLS = {
  klayout: () => import("./klayout/run.js"),
  magic: () => import("./magic/run.js"),
  "calibre-sim": () => import("./calibre/simulate.js"),
  calibre: () => import("./calibre/run.js"),
} satisfies Record<string, () => Promise<{ run: Runner }>>;

export type TargetName = keyof typeof TARGETS;
export type ToolName = keyof typeof TOOLS;

export const TARGET_NAMES = Object.keys(TARGETS) as TargetName[];
export const TOOL_NAMES = Object.keys(TOOLS) as ToolName[];

export async function loadTarget(name: TargetName): Promise<Target> {
  return (await TARGETS[name]()).target;
}

export async function loadTool(name: ToolName): Promise<Runner> {
  return (await TOOLS[name]()).run;
}
