// The checker alone, on layouts that grow.

import type { Bench } from "../bench.js";
import type { SampleName } from "../layouts/samples.js";
import { count, memory, ratio, section, time } from "../markdown.js";

/** Makes the flat block ten million shapes. */
const TEN_MILLION = 43;

async function growth(
  bench: Bench,
  title: string,
  kinds: SampleName[],
  times: number,
): Promise<string> {
  const rows = [["Layout", "Flat shapes", "Time", "Peak memory", "Time to that at scale 1"]];
  for (const kind of kinds) {
    const base = await bench.run(bench.sample(kind), "builtin");
    const subject = bench.sample(kind, times);
    const run = await bench.run(subject, "builtin");
    rows.push([subject.name, count(subject.shapes), time(run), memory(run), ratio(run, base)]);
  }
  return section(title, rows);
}

export const scaling = (bench: Bench): Promise<string> =>
  growth(bench, "Ten times the layout", ["routed", "flat"], 10);
export const large = (bench: Bench): Promise<string> =>
  growth(bench, "A large flat layout", ["flat"], TEN_MILLION);
export const array = (bench: Bench): Promise<string> =>
  growth(bench, "A large array", ["memory"], 256);

interface Report {
  summary: { errors: number; unlisted?: number };
  violations: unknown[];
}

export async function violations(bench: Bench): Promise<string> {
  const subject = bench.sample("violations");
  const { report, ...run } = await bench.check<Report>(subject, []);
  const counted = report && report.violations.length + (report.summary.unlisted ?? 0);
  if (!report) bench.faults.push(`violations: ${run.fault}`);
  else if (counted !== subject.shapes || report.summary.errors !== counted) {
    bench.faults.push(
      `violations: ${subject.shapes} are drawn, and ${report.summary.errors} counted`,
    );
  }
  return section("Many violations", [
    ["Drawn", "Counted", "Listed", "Time", "Peak memory"],
    [
      count(subject.shapes),
      count(report?.summary.errors),
      count(report?.violations.length),
      time(run),
      memory(run),
    ],
  ]);
}
