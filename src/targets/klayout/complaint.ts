import type { Finished } from "../process.js";

/** A message goes on over several lines, up to the next message or the Ruby backtrace. */
const FIRST_ERROR = /^ERROR: (?:In .*?drc: )?(.*(?:\n(?!ERROR: |\s+.*:\d+:in ).*)*)/m;

/** Why a KLayout run failed: all of its first complaint, without the backtrace. */
export function causeOf({ failure, stderr }: Finished): string {
  const complaint = FIRST_ERROR.exec(stderr)?.[1];
  if (complaint) {
    return complaint.trim().replace(/ in (Layout::read|Executable::execute)$| for #<DRC::.*>/g, "");
  }
  const said = stderr.trim().split("\n").at(-1);
  return `it ${failure ?? "stopped before the end of the deck"}${said ? `: ${said}` : ""}`;
}
