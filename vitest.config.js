import { defineConfig } from "vitest/config";

export default defineConfig({
  // The limits only catch a hang: suites that start KLayout take seconds, and no test times itself.
  test: { include: ["test/**/*.test.ts"], testTimeout: 300_000, hookTimeout: 300_000 },
});
