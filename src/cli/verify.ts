import type { Command } from "commander";

/** Not offered yet. */
export function addVerify(_program: Command): void {}
