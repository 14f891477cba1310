import type { Command } from "commander";

/** Not offered yet. */
export function addInit(_program: Command): void {}
