import { existsSync, realpathSync } from "node:fs";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { DISK } from "../language/load.js";
import { Analysis, type View } from "./analysis.js";

/** A document that was never saved imports from the server's folder. */
export function pathOf(uri: string): string {
  try {
    return fileURLToPath(uri);
  } catch {
    return resolve(uri.replace(/[^\w.-]/g, "_"));
  }
}

/** The text as the compiler would read it, with each character in its line and column. */
export function plainText(document: TextDocument): string {
  return document
    .getText()
    .replace(/\r\n?/g, "\n")
    .replace(/^\ufeff/, " ");
}

function identityOf(path: string): string {
  return existsSync(path) ? realpathSync(path) : path;
}

/** The open documents, each with an analysis that is renewed when it or an import has changed. */
export class Workspace {
  private readonly analyses = new Map<string, Analysis>();
  private readonly views = new Map<string, View>();

  constructor(private readonly open: () => TextDocument[]) {}

  forget(uri: string): void {
    this.analyses.delete(uri);
    this.views.delete(uri);
  }

  /** Reuses the last view, which saves parsing, as long as only the line at the offset has changed. */
  viewForTyping(document: TextDocument, offset: number): View {
    const text = plainText(document);
    const last = this.views.get(document.uri);
    const above = text.slice(0, text.slice(0, offset).lastIndexOf("\n") + 1);
    const below = text.slice(offset).replace(/^[^\n]*/, "");
    const old = last?.file.text;
    const isNear =
      old?.startsWith(above) &&
      old.endsWith(below) &&
      old.split("\n").length === text.split("\n").length;
    return isNear ? last! : this.viewOf(document);
  }

  analysisOf(document: TextDocument): Analysis {
    const text = plainText(document);
    const last = this.analyses.get(document.uri);
    const isKept = ([path, old]: [string, string | undefined]): boolean =>
      this.tryRead(path) === old;
    if (last?.text === text && [...last.imported].every(isKept)) return last;
    const analysis = new Analysis(pathOf(document.uri), text, (path) => this.read(path), last);
    this.analyses.set(document.uri, analysis);
    return analysis;
  }

  /** A file with unknown or unused names is seen as part of an open source that imports it, if any. */
  viewOf(document: TextDocument): View {
    const own = this.analysisOf(document);
    const identity = identityOf(own.path);
    const [outermost] = this.open()
      .filter((other) => other !== document)
      .flatMap((other) => {
        const analysis = this.analysisOf(other);
        const part = analysis.files.slice(1).find(({ file }) => identityOf(file.path) === identity);
        return part ? { analysis, ...part } : [];
      })
      .sort((a, b) => b.analysis.files.length - a.analysis.files.length);
    const isPart = (): boolean =>
      own
        .diagnostics()
        .some(({ code }) => ["unknown-name", "unknown-rule", "unused"].includes(code));
    const view = outermost && isPart() ? outermost : { analysis: own, ...own.files[0]! };
    this.views.set(document.uri, view);
    return view;
  }

  private read(path: string): string {
    const identity = identityOf(path);
    const document = this.open().find(({ uri }) => identityOf(pathOf(uri)) === identity);
    return document ? plainText(document) : DISK.read(path);
  }

  private tryRead(path: string): string | undefined {
    try {
      return this.read(path);
    } catch {
      return undefined;
    }
  }
}
