import { getHeapStatistics } from "node:v8";
import { grouped } from "../layout/wording.js";
import { UserError } from "../support/errors.js";
import { listedIn, MAX_MARKERS, type Report } from "./report.js";

/** Refuses to put a report together in memory if its markers, at so many bytes each, would fill the heap. */
export function requireRoomToList(reports: Report[], bytes: number): void {
  const listed = listedIn(reports.flatMap(({ findings, waived }) => [...findings, ...waived]));
  if (listed <= MAX_MARKERS) return;
  const room = Math.floor(getHeapStatistics().total_available_size / bytes);
  if (listed <= room) return;
  throw new UserError(
    `the report would list ${grouped(listed)} markers, and the memory has room for about ` +
      `${grouped(Number(room.toPrecision(2)))}: list fewer with --max-markers`,
  );
}
