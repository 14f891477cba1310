// Writes dist/types: the declarations of the library, and of nothing else.

import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname } from "node:path";

// An import would first scan all nine megabytes for the names of exports.
const ts = createRequire(import.meta.url)("typescript");

for (const name of ["index", "api/types", "api/error", "report/published"]) {
  const fileName = `src/${name}.ts`;
  const { outputText, diagnostics } = ts.transpileDeclaration(readFileSync(fileName, "utf8"), {
    fileName,
    reportDiagnostics: true,
  });
  for (const { messageText } of diagnostics) {
    throw new Error(`${fileName}: ${ts.flattenDiagnosticMessageText(messageText, "\n")}`);
  }
  const path = `dist/types/${name}.d.ts`;
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, outputText);
}
