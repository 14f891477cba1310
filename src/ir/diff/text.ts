import type { Colours } from "../../support/colour.js";
import { countOf, oneLine } from "../../support/text.js";
import type { Difference } from "./diff.js";
import type { Detail } from "./rules.js";

const COLOURS = {
  added: "green",
  removed: "red",
  tighter: "cyan",
  looser: "yellow",
  changed: "yellow",
} as const;
const INDENT = " ".repeat("changed  ".length);

export function differenceText(
  { same, summary, rules, technology }: Difference,
  colours: Colours,
): string[] {
  if (same) return [`no difference in meaning: ${countOf(summary.unchanged, "rule")}`];
  const entry = (change: keyof typeof COLOURS, heading: string, details: Detail[]): string[] => [
    colours[COLOURS[change]](change.padEnd(INDENT.length)) + colours.bold(oneLine(heading)),
    ...linesOf(details).map((line) => INDENT + oneLine(line)),
  ];
  const counts = Object.entries(summary).map(([change, count]) => `${count} ${change}`);
  const others = technology.length > 0 ? `; ${countOf(technology.length, "other change")}` : "";
  return [
    ...technology.flatMap(({ what, change, ...detail }) => entry(change, what, [detail])),
    ...rules.flatMap(({ rule, change, description, details }) =>
      entry(change, `rule ${rule}  ${description}`, details),
    ),
    "",
    `rules: ${counts.join(", ")}${others}`,
  ];
}

/** Each cause once, after all that it explains. */
function linesOf(details: Detail[]): string[] {
  const lines = details.flatMap(({ before, after }) =>
    before === after
      ? `~ ${after}`
      : [...(before ? [`- ${before}`] : []), ...(after ? [`+ ${after}`] : [])],
  );
  const causes = new Set(details.flatMap(({ causes = [] }) => causes));
  return [...lines, ...[...causes].map((cause) => `  because ${cause}`)];
}
