import { spawnSync } from "node:child_process";
import { gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { BIN } from "../support/cli.js";
import { scratchFolder } from "../support/scratch.js";
import * as g from "./gds-bytes.js";
import * as o from "./oasis-bytes.js";

const scratch = scratchFolder();
const MEGABYTE = 2 ** 20;

/** A run that passes 700 MB of data or 20 seconds of CPU time dies, and gives no refusal. */
function capped(...args: string[]) {
  const script = 'ulimit -d 700000 && ulimit -t 20 && exec "$@"';
  return spawnSync("sh", ["-c", script, "sh", process.execPath, BIN, ...args], {
    encoding: "utf8",
  });
}

/** Gzip data that unpacks to `start` and then two gibibytes of `filler`. */
const bomb = (start: Buffer | string, filler: Buffer | string | number) =>
  Buffer.concat([
    gzipSync(start),
    ...Array(512).fill(gzipSync(Buffer.alloc(4 * MEGABYTE, filler))),
  ]);

/** Cells over one square of metal, of which each places the one before it. */
const levels = (count: number, place: (child: string) => g.Bytes) =>
  g.library(
    g.cell("c0", g.square(49, 200)),
    Array.from({ length: count }, (_, i) => g.cell(`c${i + 1}`, place(`c${i}`))),
  );
/** Slanted, so that no engine can check one copy for all. */
const array = (count: number) => (child: string) =>
  g.aref(child, [count, count], [0, 0, 401 * count, count, count, 403 * count], { angle: 30 });

/** A block that holds one long property string. */
const block = o.encode(o.block(9, "a".repeat(4 * MEGABYTE)));
const UNPACKED = "more than the limit of [\\d,]+ bytes for a file of its size";
const INSPECT = ["inspect"];
const CHECK = ["check", "scmos"];

describe("a layout past a limit is refused within a cap on memory and time", () => {
  // The commands share the readers, and each expands cells in its own way.
  it.each([
    ["gzipped zeros", INSPECT, "is not a layout", () => bomb("", 0)],
    ["gzipped GDSII records", CHECK, UNPACKED, () => bomb(g.header(), g.int16(0, 600))],
    ["blanks in CIF gzipped twice", INSPECT, UNPACKED, () => gzipSync(bomb("(a);", " "))],
    ["OASIS blocks", INSPECT, UNPACKED, () => o.file(Array(512).fill(block))],
    [
      "an OASIS repetition",
      INSPECT,
      "limit of 200,000,000 vertices",
      () => o.file(o.cell("a", o.rectangle("SWRDL", 49, 0, 200, [1, 1e5, 1e5, 400, 400]))),
    ],
    ["nested cells", INSPECT, "limit of 10,000 levels", () => levels(10_000, g.sref)],
    ["an array", INSPECT, "more than the limit", () => levels(1, array(32_767))],
    ["an array", CHECK, "more than the limit", () => levels(1, array(32_767))],
    ["nested arrays", CHECK, "more than the limit", () => levels(3, array(1000))],
    [
      "cells that double at each level",
      CHECK,
      "more than the limit",
      () => levels(100, (child) => [g.sref(child), g.sref(child, 1, 1)]),
    ],
  ])("%s, by %j", (name, command, cause, content) => {
    const { status, stdout, stderr } = capped(...command, scratch.write(name, content()));
    expect(stderr).toMatch(new RegExp(`^rulec: .*${cause}.*\\n$`));
    expect([status, stdout]).toEqual([2, ""]);
  });
});
