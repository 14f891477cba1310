import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { CompileError, Diagnostics } from "../../src/language/diagnostics.js";
import { loadProgram, shippedPath } from "../../src/language/load.js";
import { readConfiguration, readSettings } from "../../src/language/resolve/options.js";
import { resolve } from "../../src/language/resolve/resolve.js";
import { diagnosticsOf, shippedDecks } from "../support/compile.js";
import { VARIANTS } from "./manuals-scmos.js";

const path = shippedPath("scmos")!;
const text = readFileSync(path, "utf8");
const errorsOf = (variant: string) =>
  diagnosticsOf(text, { variant }, path).map(({ severity, message }) => `${severity}: ${message}`);

it("takes an SCE code for the SCN one", () => {
  const [either, nwell] = ["SCE", "SCN"].map((base) =>
    shippedDecks("scmos", { variant: `${base}4M_SUBM.TSMC035` }),
  );
  expect(either).toEqual(nwell);
});

it("refuses an SCP code, and says why", () => {
  expect(errorsOf("SCP4M_SUBM.TSMC035")).toEqual([expect.stringMatching(/^error: .*p-well/)]);
});

it("needs a lambda for SCNPC", () => {
  expect(errorsOf("SCNPC")).toEqual([expect.stringMatching(/^error: .*lambda/)]);
});

it("compiles exactly the combinations of options that the manual lists", () => {
  // Hundreds of compilations are affordable only if they share one parse.
  const program = loadProgram(path, text, new Diagnostics());
  const configuration = readConfiguration(program.statements, new Diagnostics());
  const compiles = (set: string) => {
    const found = new Diagnostics();
    try {
      const settings = readSettings(set.split(" "), configuration, found);
      resolve(program, configuration, configuration.defaultVariant, settings, found);
    } catch (error) {
      if (!(error instanceof CompileError)) throw error;
    }
    if (found.failed) expect(found.list().map(({ code }) => code)).toContain("no-such-combination");
    return !found.failed;
  };

  const suffixes = { E: "electrode", A: "analog", LC: "linear_cap", PC: "poly_cap", M: "plain" };
  const listed = VARIANTS.map(({ family, process, metals, code }) => {
    const [, devices] = Object.entries(suffixes).find(([suffix]) => code.endsWith(suffix))!;
    return [
      `family=${family}`,
      `process=${process || "unlisted"}`,
      `metals=${metals}`,
      `devices=${devices}`,
    ];
  });
  const all = [0, 1, 2, 3]
    .map((option) => [...new Set(listed.map((row) => row[option]!))])
    .reduce((sets, values) => sets.flatMap((set) => values.map((value) => `${set} ${value}`)));
  expect(all).toHaveLength(3 * 8 * 5 * 5);
  const wanted = listed.map((row) => row.join(" "));
  // A seventh of the others keeps the test quick. EFFORT tries all.
  const tried = all.filter((set, k) => process.env.EFFORT || wanted.includes(set) || k % 7 === 0);
  expect(tried.filter(compiles).sort()).toEqual(wanted.sort());
});
