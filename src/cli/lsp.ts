import type { Command } from "commander";

/** Not offered yet. */
export function addLsp(_program: Command): void {}
