import type { Command } from "commander";

export function addLsp(program: Command): void {
  program
    .command("lsp")
    .description("serve an editor through the Language Server Protocol")
    .option("--stdio", "talk over standard input and output, as it does anyway")
    // The protocol's library finds this in the process's arguments, and does the watching.
    .option("--clientProcessId <pid>", "end when this process does")
    .addHelpText("after", "\nExample, as the command that an editor starts:\n  rulec lsp --stdio")
    .action(async () => (await import("../editor/server.js")).serve(program.version()));
}
