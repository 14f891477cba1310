import { existsSync } from "node:fs";
import { dirname, resolve, sep } from "node:path";
import { setTimeout } from "node:timers/promises";
import { watch } from "chokidar";
import { readRulesFile } from "../driver/compile-file.js";
import { Diagnostics } from "../language/diagnostics.js";
import { DISK, loadProgram } from "../language/load.js";
import { reasonOf, UserError } from "../support/errors.js";
import { onInterrupt } from "../support/interrupt.js";
import { countOf } from "../support/text.js";
import { warn } from "./console.js";
import { showFailure } from "./failure.js";

/** Milliseconds to wait after a change, since an editor saves a file in several steps. */
const SETTLE = 100;

/** Builds, and again whenever the source or an import changes, until a signal ends the process. */
export async function watchRules(rules: string, build: () => Promise<void>): Promise<never> {
  // A mistyped name is not worth waiting for.
  readRulesFile(rules);
  // Without a lasting handler, a signal that came while files were written would be lost.
  onInterrupt(() => {});
  let files = filesOf(rules);
  for (;;) {
    const { changed, close } = await watchFiles(files);
    // The imports are listed again once the watch has begun, since an earlier change would go
    // unseen.
    const watched = files;
    files = filesOf(rules);
    if (files.every((file) => watched.includes(file))) {
      await build().catch(showFailure);
      warn(`watching ${countOf(files.length, "file")} for changes; Ctrl-C stops`);
      await changed;
      await setTimeout(SETTLE);
    }
    await close();
  }
}

/** The source and all that it imports or tries to, however faulty it is. */
function filesOf(rules: string): string[] {
  const files = [rules];
  const read = (path: string): string => {
    files.push(path);
    return DISK.read(path);
  };
  try {
    const { path, text } = readRulesFile(rules);
    files[0] = path;
    const { paths: behindLinks } = loadProgram(path, text, new Diagnostics(), { ...DISK, read });
    files.push(...behindLinks);
  } catch {
    // The build meets the same fault, and shows it.
  }
  return [...new Set(files.map((file) => resolve(file)))];
}

interface Watch {
  changed: Promise<unknown>;
  close: () => Promise<void>;
}

/** Watches through the folders, since a file may be replaced, or be missing with its folder. */
async function watchFiles(files: string[]): Promise<Watch> {
  const existing = (path: string): string => (existsSync(path) ? path : existing(dirname(path)));
  const leadsToFile = (path: string): boolean =>
    files.some((file) => file === path || file.startsWith(path.endsWith(sep) ? path : path + sep));
  const watcher = watch([...new Set(files.map((file) => existing(dirname(file))))], {
    ignoreInitial: true,
    ignored: (path) => !leadsToFile(resolve(path)),
  });
  const changed = new Promise((resolve, reject) => {
    watcher.on("all", resolve).on("error", (error) => {
      reject(new UserError(`cannot watch for changes: ${reasonOf(error)}`));
      void watcher.close();
    });
  });
  await Promise.race([changed, new Promise<void>((resolve) => watcher.on("ready", resolve))]);
  return { changed, close: () => watcher.close() };
}
