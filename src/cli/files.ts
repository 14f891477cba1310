import { randomUUID } from "node:crypto";
import * as fs from "node:fs";
import { basename, dirname, isAbsolute, join, normalize, relative, resolve, sep } from "node:path";
import { attempt, errorCode, reasonOf, UserError } from "../support/errors.js";
import { onInterrupt } from "../support/interrupt.js";
import { print } from "./console.js";

/** A file's text, or undefined if there is no such file. */
export function contentOf(path: string): string | undefined {
  try {
    return fs.readFileSync(path, "utf8");
  } catch (error) {
    if (["ENOENT", "ENOTDIR", "EISDIR"].includes(errorCode(error) ?? "")) return undefined;
    throw new UserError(`cannot read ${path}: ${reasonOf(error)}`);
  }
}

/** The names in a folder, sorted; none if there is no such folder. */
export function entriesOf(folder: string): string[] {
  try {
    return fs.readdirSync(folder).sort();
  } catch (error) {
    if (["ENOENT", "ENOTDIR"].includes(errorCode(error) ?? "")) return [];
    throw new UserError(`cannot read ${folder}: ${reasonOf(error)}`);
  }
}

/**
 * Refuses a path that leads out of `root`, by its name or through a link to a folder. A link in a
 * file's own place leads nowhere, as `writeTogether` replaces the link.
 */
export function requireWithin(root: string, paths: Iterable<string>): void {
  const real = (path: string): string =>
    fs.existsSync(path) ? fs.realpathSync(path) : join(real(dirname(path)), basename(path));
  for (const path of paths) {
    const place = join(real(dirname(path)), basename(path));
    const way = relative(real(normalize(root)), place);
    if (way.split(sep)[0] === ".." || isAbsolute(way)) {
      throw new UserError(`cannot write ${path}: it leads to ${place}, which is outside ${root}`);
    }
  }
}

/** A file's bytes, or its text, which may come in chunks. */
type Content = Uint8Array | string | Iterable<string>;

function writeContent(path: string, content: Content, flag = "w"): void {
  const isWhole = typeof content === "string" || content instanceof Uint8Array;
  const file = fs.openSync(path, flag);
  try {
    for (const chunk of isWhole ? [content] : content) fs.writeFileSync(file, chunk);
  } finally {
    fs.closeSync(file);
  }
}

/** Replaces all of the files or, if any cannot be written, none. A file keeps its permissions. */
export function writeTogether(files: ReadonlyMap<string, Content>): void {
  const staged = new Map<string, string>();
  const madeFolders: string[] = [];
  // With a handler in place a signal waits for this function, which never yields.
  const release = onInterrupt(() => {});
  let current = "";
  try {
    for (const [path, text] of files) {
      current = path;
      const made = fs.mkdirSync(dirname(path), { recursive: true });
      if (made) madeFolders.push(made);
      const existing = fs.statSync(path, { throwIfNoEntry: false });
      if (existing?.isDirectory()) throw new Error("it is a folder");
      const draft = join(dirname(path), `.${randomUUID()}.tmp`);
      staged.set(path, draft);
      writeContent(draft, text, "wx");
      if (existing?.isFile()) fs.chmodSync(draft, existing.mode & 0o777);
    }
    madeFolders.length = 0;
    for (const [path, draft] of staged) fs.renameSync(draft, (current = path));
  } catch (error) {
    for (const path of [...staged.values(), ...madeFolders])
      fs.rmSync(path, { recursive: true, force: true });
    throw new UserError(`cannot write ${current}: ${reasonOf(error)}`);
  } finally {
    release();
  }
}

/** Refuses, before a long run starts, an output that cannot be written or that is one of the inputs. */
export function requireOutput(
  path: string | undefined,
  inputs: (string | undefined)[],
  ifInput: string,
): void {
  if (path === undefined) return;
  if (inputs.some((input) => input && isSameFile(path, input))) throw new UserError(ifInput);
  requireWritable(path);
}

function requireWritable(path: string): void {
  if (path === "") throw new UserError("cannot write the report: its path is empty");
  attempt(`write ${path}`, () => {
    const existing = fs.statSync(path, { throwIfNoEntry: false });
    if (existing?.isDirectory() || path.endsWith(sep)) throw new Error("it is a folder");
    if (existing && !existing.isFile()) return;
    let folder = dirname(existing ? fs.realpathSync(path) : resolve(path));
    while (!fs.existsSync(folder) && folder !== dirname(folder)) folder = dirname(folder);
    fs.accessSync(folder, fs.constants.W_OK);
  });
}

/** Writes a report whole or not at all. Without a path it goes to standard output. */
export async function writeReport(path: string | undefined, text: Iterable<string>): Promise<void> {
  if (path === undefined) return print(text);
  requireWritable(path);
  const existing = fs.statSync(path, { throwIfNoEntry: false });
  // Standard output may be a log that is being appended to, and must not be replaced.
  if (path === "/dev/stdout") return print(text);
  if (!existing || existing.isFile()) {
    return writeTogether(new Map([[existing ? fs.realpathSync(path) : path, text]]));
  }
  // A device or a pipe.
  attempt(`write ${path}`, () => writeContent(path, text));
}

export function isPipe(path: string): boolean {
  return fs.existsSync(path) && fs.statSync(path).isFIFO();
}

function isSameFile(a: string, b: string): boolean {
  const [first, second] = [a, b].map((path) =>
    fs.existsSync(path) ? fs.statSync(path) : undefined,
  );
  return !!first?.isFile() && first.dev === second?.dev && first.ino === second.ino;
}
