import type { Colours } from "../support/colour.js";
import { UserError } from "../support/errors.js";
import type { Picture } from "./html/view.js";
import type { Report } from "./report.js";
import { requireRoomToList } from "./room.js";

export const FORMATS = ["text", "json", "lyrdb", "html", "junit"] as const;

export type Format = (typeof FORMATS)[number];

export interface Extras {
  /** For text. */
  colours: Colours;
  /** For HTML. */
  picture: () => Promise<Picture>;
}

/** Bytes of heap for each marker that is listed, in the formats that are put together in memory. */
const BYTES_PER_MARKER: Partial<Record<Format, number>> = { text: 1600, junit: 1600, html: 800 };
/** Characters. Writing each line by itself would take longer than making it. */
const CHUNK = 1 << 16;

/** The report's text in chunks. Those of JSON and lyrdb are made as they are read. */
export async function formatReport(
  report: Report,
  format: Format,
  extras: Extras,
): Promise<Iterable<string>> {
  const bytes = BYTES_PER_MARKER[format];
  if (bytes) requireRoomToList(report, bytes);
  try {
    const text = await write(report, format, extras);
    return typeof text === "string" ? [text] : inChunks(text);
  } catch (error) {
    if (!(
      error instanceof Error && /invalid string length|string longer than/i.test(error.message)
    )) {
      throw error;
    }
    throw new UserError("the report is too long to write: list fewer markers with --max-markers");
  }
}

function* inChunks(pieces: Iterable<string>): Iterable<string> {
  let chunk = "";
  for (const piece of pieces) {
    chunk += piece;
    if (chunk.length < CHUNK) continue;
    yield chunk;
    chunk = "";
  }
  yield chunk;
}

async function write(
  report: Report,
  format: Format,
  extras: Extras,
): Promise<string | Iterable<string>> {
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
