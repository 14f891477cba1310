import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

/** These replace a module, which works only in a process that has not loaded it yet. */
const MOCKING = ["test/targets/manual/manual.test.ts", "test/language/stored.test.ts"];

export default defineConfig(({ mode }) => {
  const shared = {
    // A suite that needs an outside tool carries its name: see test/support/tools.ts.
    tags: ["KLayout", "Magic", "Chromium", "Ruby", "Tcl"].map((name) => ({ name })),
    // These only catch a hang: suites that start KLayout take seconds, and no test times itself.
    testTimeout: 300_000,
    hookTimeout: 300_000,
  };
  const include = ["test/**/*.test.ts"];
  // The default leaves a core idle, which on two cores doubles the time.
  const maxWorkers = availableParallelism();
  if (mode !== "quick") return { test: { ...shared, include, maxWorkers } };

  // Files that share a process load and warm up the source only once.
  const projects = [
    { test: { ...shared, name: "together", include, exclude: MOCKING, isolate: false } },
    { test: { ...shared, name: "apart", include: MOCKING } },
  ];
  const globalSetup = ["test/support/no-tools.ts"];
  // One more worker uses the time in which tests of timeouts wait.
  return { test: { ...shared, projects, globalSetup, maxWorkers: maxWorkers + 1 } };
});
