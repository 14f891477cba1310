import type { Command } from "commander";

/** Not offered yet. */
export function addFmt(_program: Command): void {}
