import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

export default defineConfig(({ mode }) => ({
  test: {
    include: ["test/**/*.test.ts"],
    // A suite that needs an outside tool carries its name: see test/support/tools.ts.
    tags: ["KLayout", "Magic", "Chromium", "Ruby", "Tcl"].map((name) => ({ name })),
    globalSetup: mode === "quick" ? ["test/support/no-tools.ts"] : [],
    // The default leaves a core idle, which on two cores doubles the time.
    maxWorkers: availableParallelism(),
    // These only catch a hang: suites that start KLayout take seconds, and no test times itself.
    testTimeout: 300_000,
    hookTimeout: 300_000,
  },
}));
