import { format } from "prettier";
import type { Measure } from "./measure.js";

/** A heading and a table, whose first row is its head. */
export function section(title: string, rows: string[][]): Promise<string> {
  const [head, ...body] = rows.map((row) => row.map((cell) => cell.replaceAll("|", "\\|")));
  const lines = [head!, head!.map(() => "-"), ...body].map((row) => `| ${row.join(" | ")} |`);
  return format(`### ${title}\n\n${lines.join("\n")}`, { parser: "markdown" });
}

export function count(value: number | undefined): string {
  return value?.toLocaleString("en-US") ?? "";
}

export function time({ seconds, late, fault }: Measure): string {
  if (fault) return late ? `over ${Math.floor(seconds)} s` : "failed";
  return `${seconds.toFixed(seconds < 10 ? 2 : 1)} s`;
}

export function memory({ megabytes, fault }: Measure): string {
  return fault ? "" : `${count(Math.round(megabytes))} MB`;
}

/** How many times as long one run took as another. */
export function ratio(run: Measure | undefined, base: Measure | undefined): string {
  if (!run || !base || run.fault || base.fault) return "";
  const value = run.seconds / base.seconds;
  return value.toFixed(value < 3 ? 2 : 1);
}
