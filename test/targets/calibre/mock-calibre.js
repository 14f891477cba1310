// Stands in for Calibre. It answers each check of the run with no results, but R_width with one,
// and then spoils the run as MOCK_FAULT says.

import { copyFileSync, readFileSync, writeFileSync } from "node:fs";

const [mode, runFile] = process.argv.slice(2);
if (mode !== "-drc") process.exit(64);
const run = readFileSync(runFile, "utf8");
const named = (statement) => new RegExp(`^${statement} "(.*?)"`, "m").exec(run)[1];
const rules = readFileSync(named("INCLUDE"), "utf8");
copyFileSync(named("LAYOUT PATH"), process.env.MOCK_COPY);

const found = "1 1 0 today\ne 1 2\n0 0 0 5000\n900 5000 900 0\n";
const checks = [...rules.matchAll(/^(\S+) \{$/gm)].map(
  ([, name]) => `${name}\n${name === "R_width" ? found : "0 0 0 today\n"}`,
);
const whole = `${named("LAYOUT PRIMARY")} ${/^PRECISION (\d+)/m.exec(rules)[1]}\n${checks.join("")}`;

const fault = process.env.MOCK_FAULT;
const text = {
  empty: "",
  cut: whole.slice(0, whole.indexOf("900")),
  missing: whole.slice(0, whole.indexOf("R_space")),
  capped: whole.replace("1 1 0", "1 7 0"),
  cell: whole.replace(/^\S+/, "other"),
  precision: whole.replace(" 10000", " 1000"),
  twice: whole + checks[1],
  foreign: `${whole}other\n${found}`,
}[fault];
if (fault !== "silent") writeFileSync(named("DRC RESULTS DATABASE"), text ?? whole);
if (fault === "error") console.log("ERROR: no licence");
if (fault === "status") process.exitCode = 3;
if (fault === "signal") process.kill(process.pid, "SIGKILL");
