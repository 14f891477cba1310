// Damaged copies of a YAML sample. FUZZ_RUNS and FUZZ_SEED give a longer run.

import { readFileSync } from "node:fs";
import fc from "fast-check";
import { UserError } from "../../src/support/errors.js";
import { ROOT } from "./cli.js";

const PIECES = [
  ..."[]{}(),.:-#\"'|>?!%09\n\t ",
  ...["", "&a ", "*a", "*proven", "\n---\n", "__proto__", "!!set ", "1e999", "99999999", " to "],
];

/** `isSound` reads each copy. It must accept what it read, or throw an error that starts with `name`. */
export function fuzzYaml(sample: string, name: string, isSound: (text: string) => boolean): void {
  const whole = readFileSync(`${ROOT}test/formats/v1/${sample}`, "utf8");
  const edit = fc.tuple(fc.nat(whole.length), fc.nat(12), fc.constantFrom(...PIECES));
  fc.assert(
    fc.property(fc.array(edit, { minLength: 1, maxLength: 4 }), (edits) => {
      const text = edits.reduce(
        (t, [at, cut, put]) => t.slice(0, at) + put + t.slice(at + cut),
        whole,
      );
      try {
        return isSound(text);
      } catch (error) {
        return error instanceof UserError && error.message.startsWith(`${name}:`);
      }
    }),
    { seed: Number(process.env.FUZZ_SEED ?? 1), numRuns: Number(process.env.FUZZ_RUNS ?? 500) },
  );
}
