import { toJson } from "./json.js";
import { toLyrdb } from "./lyrdb.js";
import type { Report } from "./report.js";
import { toText } from "./text.js";

const WRITERS = { text: toText, json: toJson, lyrdb: toLyrdb };

export type Format = keyof typeof WRITERS;

export const FORMATS = Object.keys(WRITERS) as Format[];

export function formatReport(report: Report, format: Format): string {
  return WRITERS[format](report);
}
