import type { Target } from "./target.js";

/** Each target loads on demand, so that a command pays only for those it uses. */
const TARGETS = {
  klayout: () => import("./klayout/target.js"),
  ir: () => import("./ir/target.js"),
} satisfies Record<string, () => Promise<{ target: Target }>>;

export type TargetName = keyof typeof TARGETS;

export const TARGET_NAMES = Object.keys(TARGETS) as TargetName[];

export async function loadTarget(name: TargetName): Promise<Target> {
  return (await TARGETS[name]()).target;
}
