import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { afterAll } from "vitest";
import { writeGds } from "../../src/layout/gds-writer.js";
import type { Layout } from "../../src/layout/model.js";

/** A folder for one test file, removed after it. Call it at the file's top level. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "rulec-test-"));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  let count = 0;
  const path = (name: string) => join(folder, name);
  const write = (name: string, content: string | Uint8Array) => {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), content);
    return path(name);
  };
  return { path, write, gds: (layout: Layout) => write(`layout${count++}.gds`, writeGds(layout)) };
}
