import type { Colours } from "../support/colour.js";
import { reasonOf, UserError } from "../support/errors.js";
import type { StyledLayout } from "./html/view.js";
import { libraryJson, toJson } from "./json.js";
import { libraryText } from "./library-text.js";
import type { Library } from "./library.js";
import { libraryJunit, toJunit } from "./junit.js";
import { libraryLyrdb, toLyrdb } from "./lyrdb.js";
import type { Report } from "./report.js";
import { requireRoomToList } from "./room.js";
import { toText } from "./text.js";

export interface Extras {
  /** For text. */
  colours: Colours;
  /** For HTML. */
  picture: () => Promise<StyledLayout>;
}

type Text = string | Iterable<string>;

const WRITERS = {
  text: (report, { colours }) => toText(report, colours),
  json: toJson,
  lyrdb: toLyrdb,
  // Loading Handlebars takes long, so only this format pays for it.
  html: async (report, { picture }) =>
    (await import("./html/page.js")).toHtml(report, await picture()),
  junit: toJunit,
} satisfies Record<string, (report: Report, extras: Extras) => Text | Promise<Text>>;

interface LibraryExtras<R> {
  colours: Colours;
  pictureOf: (report: R) => Promise<StyledLayout>;
}

export type Format = keyof typeof WRITERS;

export const FORMATS = Object.keys(WRITERS) as Format[];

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
  return written([report], format, () => WRITERS[format](report, extras));
}

/** One report on several cells. */
export async function formatLibrary<R extends Report>(
  library: Library<R>,
  format: Format,
  { colours, pictureOf }: LibraryExtras<R>,
): Promise<Iterable<string>> {
  const writers: Record<Format, () => Text | Promise<Text>> = {
    text: () => libraryText(library, colours),
    json: () => libraryJson(library),
    lyrdb: () => libraryLyrdb(library),
    html: async () => (await import("./library-page.js")).libraryPage(library, pictureOf),
    junit: () => libraryJunit(library),
  };
  return written(library.reports, format, writers[format]);
}

async function written(
  reports: Report[],
  format: Format,
  write: () => Text | Promise<Text>,
): Promise<Iterable<string>> {
  const bytes = BYTES_PER_MARKER[format];
  if (bytes) requireRoomToList(reports, bytes);
  try {
    const text = await write();
    return typeof text === "string" ? [text] : inChunks(text);
  } catch (error) {
    if (!/invalid string length|string longer than/i.test(reasonOf(error))) throw error;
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
