// How users' text stays text in each kind of page.

import { oneLine, xmlText } from "../../support/text.js";

export interface Markup {
  text: (text: string) => string;
  code: (text: string) => string;
}

export const HTML: Markup = {
  text: (text) => xmlText(oneLine(text)),
  code: (text) => (text ? `<code>${HTML.text(text)}</code>` : ""),
};

/** Both are meant for the cells of a table, where even code must escape its bars. */
export const MARKDOWN: Markup = {
  // An underscore within a word starts no emphasis.
  text: (text) => oneLine(text).replace(/[\\`*[\]<>|&#~$]|(?<![a-z\d])_|_(?![a-z\d])/gi, "\\$&"),
  code: (text) => {
    if (/[`\\]/.test(text)) return MARKDOWN.text(text);
    return text ? `\`${oneLine(text).replaceAll("|", "\\|")}\`` : "";
  },
};
