import * as fs from "node:fs";
import { extname, join } from "node:path";
import { buffer } from "node:stream/consumers";
import type { Command } from "commander";
import { CompileError, formatDiagnostic } from "../language/diagnostics.js";
import { attempt, UserError } from "../support/errors.js";
import { countOf } from "../support/text.js";
import { EXIT, say, warn } from "./console.js";
import { entriesOf, writeTogether } from "./files.js";

const STANDARD_INPUT = "-";

export function addFmt(program: Command): void {
  program
    .command("fmt")
    .description("lay out rule sources: indentation, blanks and aligned tables")
    .argument("<paths...>", "sources, folders of .rules files, or - for standard input")
    .option("--check", "write nothing; list the files that would change, and exit with 1 if any")
    .addHelpText("after", "\nExamples:\n  rulec fmt house.rules\n  rulec fmt --check tech")
    .action(fmt);
}

async function fmt(paths: string[], { check = false }: { check?: boolean }): Promise<void> {
  if (paths.includes(STANDARD_INPUT)) {
    if (paths.length > 1) throw new UserError("- stands for standard input, and goes alone");
    const bytes = await buffer(process.stdin);
    const result = await formatted(bytes, "standard input");
    if (!check) process.stdout.write(result);
    else if (!result.equals(bytes)) reportChange("standard input");
    return;
  }

  let failures = 0;
  for (const [real, path] of new Map(paths.flatMap(sourcesAt))) {
    try {
      const bytes = attempt(`read ${path}`, () => fs.readFileSync(real));
      const result = await formatted(bytes, path);
      if (result.equals(bytes)) continue;
      if (check) {
        reportChange(path);
        continue;
      }
      // A rename would replace even a read-only file.
      attempt(`write ${path}`, () => fs.accessSync(real, fs.constants.W_OK));
      writeTogether(new Map([[real, result]]));
      say(`formatted ${path}`);
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      failures++;
      if (!(error instanceof CompileError)) warn(`rulec: ${error.message}`);
      else for (const diagnostic of error.diagnostics) warn(`${formatDiagnostic(diagnostic)}\n`);
    }
  }
  if (failures > 0) throw new UserError(`${countOf(failures, "file")} could not be formatted`);
}

function reportChange(path: string): void {
  say(`would format ${path}`);
  process.exitCode = EXIT.errorsFound;
}

async function formatted(bytes: Buffer, path: string): Promise<Buffer> {
  const { openText } = await import("../format/encoding.js");
  const { formatSource } = await import("../format/format.js");
  const { text, save } = openText(bytes, path);
  return save(await formatSource(text, path));
}

/** The real path and the given path of each source that an argument names. */
function sourcesAt(path: string): [string, string][] {
  const stats = attempt(`read ${path}`, () => fs.statSync(path));
  if (!stats.isDirectory() && !stats.isFile()) throw new UserError(`${path} is not a file`);
  const found = stats.isFile() ? [path] : sourcesUnder(path);
  if (found.length === 0) throw new UserError(`there is no .rules file in ${path}`);
  return found.map((each) => [fs.realpathSync(each), each]);
}

/** Links are not followed, as they may lead to what belongs to others. */
function sourcesUnder(folder: string): string[] {
  return entriesOf(folder).flatMap((name) => {
    if (name.startsWith(".") || name === "node_modules") return [];
    const path = join(folder, name);
    const stats = attempt(`read ${path}`, () => fs.lstatSync(path));
    if (stats.isDirectory()) return sourcesUnder(path);
    return stats.isFile() && extname(name) === ".rules" ? [path] : [];
  });
}
