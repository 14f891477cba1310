// Writes dist/types: the declarations of the library, and of nothing else.

import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";

// An import would first scan all nine megabytes for the names of exports.
const ts = createRequire(import.meta.url)("typescript");

mkdirSync("dist/types/api", { recursive: true });
for (const name of ["index", "api/types", "api/error"]) {
  const fileName = `src/${name}.ts`;
  const { outputText, diagnostics } = ts.transpileDeclaration(readFileSync(fileName, "utf8"), {
    fileName,
    reportDiagnostics: true,
  });
  for (const { messageText } of diagnostics) {
    throw new Error(`${fileName}: ${ts.flattenDiagnosticMessageText(messageText, "\n")}`);
  }
  writeFileSync(`dist/types/${name}.d.ts`, outputText);
}
