// V8 aborts a process whose heap is full, and the system kills one that takes all memory. Only another
// process can then say what happened, so a check that might get there runs as a child of this one.

import { statSync } from "node:fs";

/**
 * Below both limits a check needs little memory, and starting a second process would dominate its
 * time.
 */
const FEW_BYTES = 250_000;
const FEW_VERTICES = 100_000;
/** About how much a gzipped layout grows. */
const INFLATION = 8;

/**
 * Whether a check of these files is sure to be small. An unreadable file counts, as it fails at
 * once.
 */
export async function isSmallCheck(paths: string[], waivers?: string): Promise<boolean> {
  try {
    const bytesOf = (file: string): number => {
      const stats = statSync(file);
      // A pipe can be read only once.
      return stats.isFIFO() || stats.isSocket() ? Infinity : stats.size;
    };
    const bytes = paths.reduce(
      (sum, path) => sum + bytesOf(path) * (/\.gz$/i.test(path) ? INFLATION : 1),
      0,
    );
    if (bytes + (waivers === undefined ? 0 : bytesOf(waivers)) > FEW_BYTES) return false;
    const [{ readLayout }, { flatTotals }] = await Promise.all([
      import("../layout/read.js"),
      import("../layout/flatten.js"),
    ]);
    return paths.every((path) => {
      const layout = readLayout(path);
      const vertices = flatTotals(layout, layout.cells.length - 1, (cell) =>
        [...layout.cells[cell]!.shapes.values()].reduce(
          (sum, { boxes, points }) => sum + boxes.length + points.length / 2,
          0,
        ),
      );
      return vertices.every((count) => count <= FEW_VERTICES);
    });
  } catch {
    return true;
  }
}
