import { readFileSync } from "node:fs";

export function readTemplate(path: string): string {
  return readFileSync(new URL(`../../templates/${path}`, import.meta.url), "utf8");
}
