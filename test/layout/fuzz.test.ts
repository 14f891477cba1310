import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { flatten, flatTotals } from "../../src/layout/flatten.js";
import { shapeCount } from "../../src/layout/model.js";
import { topCells } from "../../src/layout/top.js";
import { UserError } from "../../src/support/errors.js";
import { read } from "./reading.js";
import { CIF, GDS, OASIS, OASIS_IN_BLOCKS } from "./samples.js";

const RUNS = Number(process.env.FUZZ_RUNS ?? 800);
const SEED = Number(process.env.FUZZ_SEED ?? 1);
/** A damaged count can make a valid layout that is merely slow to flatten. */
const FLAT_SHAPES = 100_000;

const byte = fc.oneof(fc.nat(255), fc.nat(40), fc.constantFrom(0x7f, 0x80, 0xff, 0x39, 0x3b));
const edit = fc.tuple(fc.nat(4), fc.nat(), fc.nat(), fc.nat(24), byte);

function damage(original: Buffer, edits: number[][]) {
  let bytes = Buffer.from(original);
  for (const [kind, here, there, length, value] of edits) {
    const [at, from] = [here % bytes.length, there % bytes.length];
    const splice = (added: Buffer, removed: number) =>
      Buffer.concat([bytes.subarray(0, at), added, bytes.subarray(at + removed)]);
    if (kind === 0) bytes[at] = value;
    else if (kind === 1) bytes[at] ^= 1 << (length % 8);
    else if (kind === 2) bytes = splice(Buffer.alloc(0), length);
    else if (kind === 3) bytes = splice(bytes.subarray(from, from + length), length * (value % 2));
    else bytes = splice(Buffer.alloc(1 + (length % 10), value), 0);
  }
  return bytes;
}

/** Whether the file was accepted. Anything but a refusal that names the file is thrown on. */
function accepts(bytes: Buffer) {
  try {
    const layout = read(bytes);
    const own = (cell: number) =>
      [...layout.cells[cell].shapes.values()].reduce((sum, shapes) => sum + shapeCount(shapes), 0);
    for (const top of topCells(layout)) {
      if (flatTotals(layout, top, own)[top] > FLAT_SHAPES) continue;
      flatten(layout, top, [...layout.layers.keys()]);
    }
    return true;
  } catch (error) {
    if (error instanceof UserError && error.message.startsWith("chip")) return false;
    throw error;
  }
}

describe("damaged files", { timeout: 300_000 + 10 * RUNS }, () => {
  const files = { GDS, OASIS, OASIS_IN_BLOCKS, CIF: Buffer.from(CIF), gzip: gzipSync(CIF) };

  it.each(Object.entries(files))("%s is read or refused, and never crashes", (_, original) => {
    let refused = 0;
    const property = fc.property(fc.array(edit, { minLength: 1, maxLength: 3 }), (edits) => {
      if (!accepts(damage(original, edits))) refused++;
    });
    fc.assert(property, { seed: SEED, numRuns: RUNS, unbiased: true });
    expect(refused).toBeGreaterThan(0);
  });
});
