import type { Colours } from "../support/colour.js";
import { UserError } from "../support/errors.js";
import type { Picture } from "./html/view.js";
import type { Report } from "./report.js";

export const FORMATS = ["text", "json", "lyrdb", "html", "junit"] as const;

export type Format = (typeof FORMATS)[number];

export interface Extras {
  /** For text. */
  colours: Colours;
  /** For HTML. */
  picture: () => Promise<Picture>;
}

export async function formatReport(
  report: Report,
  format: Format,
  extras: Extras,
): Promise<string> {
  try {
    return await write(report, format, extras);
  } catch (error) {
    if (!(
      error instanceof Error && /invalid string length|string longer than/i.test(error.message)
    )) {
      throw error;
    }
    throw new UserError("the report is too long to write: list fewer markers with --max-markers");
  }
}

async function write(report: Report, format: Format, extras: Extras): Promise<string> {
  switch (format) {
    case "text":
      return (await import("./text.js")).toText(report, extras.colours);
    case "json":
      return (await import("./json.js")).toJson(report);
    case "lyrdb":
      return (await import("./lyrdb.js")).toLyrdb(report);
    case "html":
      return (await import("./html/page.js")).toHtml(report, await extras.picture());
    case "junit":
      return (await import("./junit.js")).toJunit(report);
  }
}
