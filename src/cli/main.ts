import { readFileSync } from "node:fs";
import { Command, CommanderError } from "commander";
import { errorCode, reasonOf, UserError } from "../support/errors.js";
import { addBuild } from "./build.js";
import { addCheck } from "./check.js";
import { addCompare } from "./compare.js";
import { EXIT } from "./console.js";
import { addDiff } from "./diff.js";
import { addExplain } from "./explain.js";
import { showFailure } from "./failure.js";
import { addFmt } from "./fmt.js";
import { addInit } from "./init.js";
import { addInspect } from "./inspect.js";
import { addLsp } from "./lsp.js";
import { refuseRepeatedOptions } from "./repeated-options.js";
import { addTimeout } from "./timeout.js";
import { addVariants } from "./variants.js";
import { addVerify } from "./verify.js";

const manifest = readFileSync(new URL("../../package.json", import.meta.url), "utf8");
const { version, description } = JSON.parse(manifest) as { version: string; description: string };

const program = new Command("rulec")
  .description(description)
  .version(version)
  .exitOverride()
  .addHelpText("after", "\nExit status: 0 no errors, 1 errors found, 2 could not run.");

addBuild(program);
addCheck(program);
addCompare(program);
addVerify(program);
addInit(program);
addExplain(program);
addVariants(program);
addDiff(program);
addInspect(program);
addFmt(program);
addLsp(program);
program.commands
  .filter((command) => ["check", "compare", "verify"].includes(command.name()))
  .forEach(addTimeout);
program.commands.forEach(refuseRepeatedOptions);

function fail(error: unknown): void {
  // Commander has printed its own message, or the help that was asked for.
  if (error instanceof CommanderError && error.exitCode === 0) return;
  process.exitCode = EXIT.couldNotRun;
  if (!(error instanceof CommanderError)) showFailure(error);
}

// A reader that has seen enough, such as `head`, is no failure.
process.stdout.on("error", (error) => {
  if (errorCode(error) !== "EPIPE")
    fail(new UserError(`cannot write the output: ${reasonOf(error)}`));
});

await program.parseAsync().catch(fail);
