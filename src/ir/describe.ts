import type { Rule } from "./types.js";

/** A rule on one line: its description, then its checks with their values. */
export function describeRule({ description, checks, severity }: Rule): string {
  const texts = checks.map(({ text }) => text).join("; ");
  return [severity === "warning" && "Warning", description, texts].filter(Boolean).join(": ");
}
