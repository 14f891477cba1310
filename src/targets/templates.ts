import { readFileSync } from "node:fs";
import Handlebars from "handlebars";

const compiled = new Map<string, Handlebars.TemplateDelegate>();

export function readTemplate(path: string): string {
  return readFileSync(new URL(`../../templates/${path}`, import.meta.url), "utf8");
}

/** Nothing is escaped here: a view holds text that is already safe in the page's language. */
export function render(path: string, view: object): string {
  if (!compiled.has(path)) {
    compiled.set(path, Handlebars.compile(readTemplate(path), { noEscape: true, strict: true }));
  }
  return compiled.get(path)!(view);
}
