import type { Rule } from "./types.js";

/** A rule on one line: its description, then its checks with their values. */
export function describeRule({ description, checks }: Rule): string {
  const texts = checks.map(({ text }) => text).join("; ");
  return [description, texts].filter(Boolean).join(": ");
}
