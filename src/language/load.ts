import { existsSync, readdirSync, readFileSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, extname, isAbsolute, join, relative, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { reasonOf } from "../support/errors.js";
import { didYouMean } from "../support/suggest.js";
import { decodeText, listOf } from "../support/text.js";
import type { Statement, StatementOf } from "./ast.js";
import type { Diagnostics } from "./diagnostics.js";
import { grouped, LIMITS } from "./limits.js";
import { parseFile } from "./parse/parse.js";
import { SourceFile } from "./source.js";

const LANGUAGE_VERSION = 1;
const TOO_LONG = `past the limit of ${grouped(LIMITS.characters)} characters`;
const SHIPPED = fileURLToPath(new URL("../../tech", import.meta.url));

/** A source with the statements of its imports in place of its `import` lines. */
export interface Program {
  root: SourceFile;
  statements: Statement[];
  /** Of the source and all that it imports. */
  paths: string[];
}

/** An editor reads unsaved text, and keeps what it has parsed. */
export interface Reader {
  read: (path: string) => string;
  parse: (file: SourceFile, diagnostics: Diagnostics) => Statement[];
}

export const DISK: Reader = {
  read(path) {
    const stats = statSync(path);
    // A pipe or a device may never end.
    if (!stats.isFile() && !stats.isDirectory()) throw new Error("it is not a regular file");
    if (stats.size > 4 * LIMITS.characters) throw new Error(`it is ${TOO_LONG}`);
    return decodeText(readFileSync(path), "it");
  },
  parse: parseFile,
};

export function shippedTechnologies(): string[] {
  const files = readdirSync(SHIPPED).filter((file) => extname(file) === ".rules");
  return files.map((file) => basename(file, ".rules")).sort();
}

export function shippedPath(name: string): string | undefined {
  return shippedTechnologies().includes(name) ? join(SHIPPED, `${name}.rules`) : undefined;
}

/** Undefined if it names no shipped technology. */
export function importedPath({ path, shipped }: StatementOf<"import">): string | undefined {
  if (shipped) return shippedPath(path.text);
  return isAbsolute(path.text) ? path.text : join(dirname(path.at.file.path), path.text);
}

export function loadProgram(
  path: string,
  text: string,
  diagnostics: Diagnostics,
  reader = DISK,
): Program {
  const identity = (file: string): string => (existsSync(file) ? realpathSync(file) : file);
  const loaded = new Set<string>();
  let characters = text.length;

  const load = (file: SourceFile, importers: string[]): Statement[] => {
    const chain = [...importers, identity(file.path)];
    loaded.add(chain.at(-1)!);
    if (!versionIsKnown(file, diagnostics)) return [];
    return reader
      .parse(file, diagnostics)
      .flatMap((statement) => (statement.kind === "import" ? follow(statement, chain) : statement));
  };

  const follow = (statement: StatementOf<"import">, chain: string[]): Statement[] => {
    const { text: given, at } = statement.path;
    if (characters > LIMITS.characters) return [];
    const target = importedPath(statement);
    if (target === undefined) {
      const shipped = shippedTechnologies();
      const hint = didYouMean(given, shipped) ?? "a file's name goes in quotes";
      const message = `"${given}" is not shipped with rulec, which has ${listOf(shipped, "and")}`;
      diagnostics.error("import-failed", at, message, hint);
      return [];
    }
    if (chain.includes(identity(target))) {
      diagnostics.error("cycle", at, `"${given}" imports this file in turn`);
      return [];
    }
    if (loaded.has(identity(target))) return [];
    if (chain.length > LIMITS.importDepth) {
      diagnostics.error(
        "too-large",
        at,
        `imports are nested past the limit of ${LIMITS.importDepth} levels`,
      );
      return [];
    }
    let imported: string;
    try {
      imported = reader.read(target);
    } catch (error) {
      diagnostics.error("import-failed", at, `cannot read ${target}: ${reasonOf(error)}`);
      return [];
    }
    characters += imported.length;
    if (characters > LIMITS.characters) {
      diagnostics.error("too-large", at, `with this import, the source is ${TOO_LONG}`);
      return [];
    }
    const name = statement.shipped ? basename(target) : relative(dirname(path), target);
    return load(new SourceFile(target, name.replaceAll(sep, "/"), imported), chain);
  };

  const root = new SourceFile(path, basename(path), text);
  return { root, statements: load(root, []), paths: [...loaded] };
}

/** Read before parsing, since a newer source may not parse at all. */
export function versionIsKnown(file: SourceFile, diagnostics: Diagnostics): boolean {
  const line = /^[^\S\n]*language[^\S\n]+(\d+)/m.exec(file.text);
  if (!line || Number(line[1]) === LANGUAGE_VERSION) return true;
  const at = { file, start: line.index, end: line.index + line[0].length };
  const message = `this source needs language ${line[1]}, and this rulec reads ${LANGUAGE_VERSION}`;
  diagnostics.error("language-version", at, message, "upgrade rulec");
  return false;
}
