import Handlebars from "handlebars";
import { readTemplate } from "../support/templates.js";

const compiled = new Map<string, Handlebars.TemplateDelegate>();

/** Nothing is escaped here: a view holds text that is already safe in the page's language. */
export function render(path: string, view: object): string {
  if (!compiled.has(path)) {
    compiled.set(path, Handlebars.compile(readTemplate(path), { noEscape: true, strict: true }));
  }
  return compiled.get(path)!(view);
}
