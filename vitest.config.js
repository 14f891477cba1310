import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    // A suite that needs an outside tool carries its name: see test/support/tools.ts.
    tags: [{ name: "KLayout" }, { name: "Magic" }, { name: "Chromium" }],
    // The default leaves a core idle, which on two cores doubles the time.
    maxWorkers: availableParallelism(),
    // These only catch a hang: suites that start KLayout take seconds, and no test times itself.
    testTimeout: 300_000,
    hookTimeout: 300_000,
  },
});
