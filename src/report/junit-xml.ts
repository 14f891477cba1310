// JUnit XML as CI servers read it. It holds no times, so equal results give equal bytes.

import { oneLine, xmlText } from "../support/text.js";

/** `message` is one line. `details` may be many, and is a passed case's output. */
export type TestCase = { name: string; details?: string } & (
  { status: "passed" } | { status: "failed" | "skipped"; message: string }
);

export interface TestSuite {
  name: string;
  cases: TestCase[];
  properties?: Record<string, string>;
}

export function junitXml(name: string, suites: TestSuite[]): string {
  const totals = countsOf(suites.flatMap(({ cases }) => cases));
  return [
    '<?xml version="1.0" encoding="utf-8"?>',
    `<testsuites${attributes({ name, ...totals })}>`,
    ...suites.flatMap(suiteLines),
    "</testsuites>\n",
  ].join("\n");
}

function suiteLines({ name, cases, properties = {} }: TestSuite): string[] {
  const settings = Object.entries(properties).map(
    ([key, value]) => `      <property${attributes({ name: key, value })}/>`,
  );
  return [
    `  <testsuite${attributes({ name, ...countsOf(cases) })}>`,
    ...(settings.length > 0 ? ["    <properties>", ...settings, "    </properties>"] : []),
    ...cases.map((test) => {
      const start = `    <testcase${attributes({ classname: name, name: test.name })}`;
      const body = bodyOf(test);
      return body ? `${start}>\n      ${body}\n    </testcase>` : `${start}/>`;
    }),
    "  </testsuite>",
  ];
}

function bodyOf(test: TestCase): string {
  const details = xmlText(test.details ?? "");
  if (test.status === "passed") return details && `<system-out>${details}</system-out>`;
  const tag = test.status === "failed" ? "failure" : "skipped";
  return `<${tag}${attributes({ message: test.message })}>${details}</${tag}>`;
}

function countsOf(cases: TestCase[]): Record<string, number> {
  const count = (wanted: TestCase["status"]): number =>
    cases.filter(({ status }) => status === wanted).length;
  return { tests: cases.length, failures: count("failed"), errors: 0, skipped: count("skipped") };
}

function attributes(values: Record<string, string | number>): string {
  return Object.entries(values)
    .map(([key, value]) => ` ${key}="${xmlText(oneLine(`${value}`)).replaceAll('"', "&quot;")}"`)
    .join("");
}
