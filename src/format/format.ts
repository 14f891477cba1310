import { format } from "prettier";
import { CompileError } from "../language/diagnostics.js";
import * as plugin from "./plugin.js";

/** Runs Prettier with the plugin. Throws a CompileError for syntax errors. */
export async function formatSource(text: string, path: string): Promise<string> {
  try {
    return await format(text, {
      parser: "rulec",
      plugins: [plugin],
      filepath: path,
      endOfLine: "auto",
    });
  } catch (error) {
    throw error instanceof Error && error.cause instanceof CompileError ? error.cause : error;
  }
}
