import * as lsp from "vscode-languageserver";
import type { Statement } from "../language/ast.js";
import type { Diagnostic } from "../language/diagnostics.js";
import { importedPath } from "../language/load.js";
import { positionOf, type Span } from "../language/source.js";
import type { View } from "./analysis.js";
import { locationOf, rangeOf } from "./places.js";

/** The errors and warnings of a document. Those of an imported file stand at the import. */
export function problemsOf(view: View): lsp.Diagnostic[] {
  const imports = importsOf(view);
  return view.analysis.diagnostics().flatMap((diagnostic) => {
    const { at, message } = diagnostic;
    if (at.file.path === view.file.path) return problem(diagnostic, at, "");
    const through = imports.get(at.file.path);
    if (!through) return [];
    const { file, line, column } = positionOf(at);
    const relatedInformation = [{ location: locationOf(at), message }];
    return { ...problem(diagnostic, through, `${file}:${line}:${column}: `), relatedInformation };
  });
}

function problem(
  { severity, code, message, hint }: Diagnostic,
  at: Span,
  prefix: string,
): lsp.Diagnostic {
  return {
    range: rangeOf(at),
    severity: severity === "error" ? lsp.DiagnosticSeverity.Error : lsp.DiagnosticSeverity.Warning,
    code,
    source: "rulec",
    // A problem in an imported file stands at the import, which is not what is unused.
    ...(code === "unused" && !prefix && { tags: [lsp.DiagnosticTag.Unnecessary] }),
    message: prefix + message + (hint ? `\n${hint}` : ""),
  };
}

/** For each file that the document imports, however indirectly, its first import that leads there. */
function importsOf({ analysis, statements }: View): Map<string, Span> {
  const found = new Map<string, Span>();
  const follow = (list: Statement[], through?: Span): void => {
    for (const statement of list) {
      if (statement.kind !== "import") continue;
      const path = importedPath(statement);
      if (path === undefined || found.has(path)) continue;
      found.set(path, through ?? statement.path.at);
      const parsed = analysis.files.slice(1).find(({ file }) => file.path === path);
      follow(parsed?.statements ?? [], found.get(path));
    }
  };
  follow(statements);
  return found;
}
