import { lstatSync } from "node:fs";
import { join } from "node:path";
import type { Command } from "commander";
import { UserError } from "../support/errors.js";
import { readTemplate } from "../support/templates.js";
import { listOf } from "../support/text.js";
import { say } from "./console.js";
import { writeTogether } from "./files.js";

const SOURCE = "demo.rules";
const GOLDEN = "golden";
const FILES = [
  SOURCE,
  ...["clean.cif", "clean.yaml", "faulty.cif", "faulty.yaml"].map((name) => `${GOLDEN}/${name}`),
];

export function addInit(program: Command): void {
  program
    .command("init")
    .description("start a small technology with golden layouts")
    .argument("[dir]", "the folder to write to, which need not exist", ".")
    .addHelpText("after", "\nExample:\n  rulec init my-pdk")
    .action(init);
}

function init(folder: string): void {
  const files = new Map(FILES.map((name) => [join(folder, name), readTemplate(`init/${name}`)]));
  const taken = [...files.keys()].filter(isTaken);
  if (taken.length > 0) {
    throw new UserError(
      `init would overwrite ${listOf(taken, "and")}, so it wrote nothing: name another folder`,
    );
  }
  writeTogether(files);
  for (const path of files.keys()) say(`wrote ${path}`);
  say(`\nNext${folder === "." ? "" : `, in ${folder}`}: rulec verify ${SOURCE} ${GOLDEN}`);
}

/** A dangling link counts as taken. If a path cannot be reached, writing it reports why. */
function isTaken(path: string): boolean {
  try {
    lstatSync(path);
    return true;
  } catch {
    return false;
  }
}
