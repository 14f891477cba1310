import type { Command } from "commander";

/** Not offered yet. */
export function addDiff(_program: Command): void {}
