// Bundles the command line, since loading some 150 modules one by one would be a fifth of a build's time.

import { existsSync, rmSync } from "node:fs";
import { build } from "esbuild";

const ENTRIES = {
  main: "src/cli/main.ts",
  index: "src/index.ts",
  worker: "src/checker/worker.ts",
  "prettier-plugin": "src/format/plugin.ts",
};

rmSync("dist", { recursive: true, force: true });
await build({
  entryPoints: Object.fromEntries(Object.entries(ENTRIES).filter(([, path]) => existsSync(path))),
  external: ["prettier"],
  // As deep as the sources that find tech/ and templates/ by relative URLs.
  outdir: "dist/cli",
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20",
  banner: { js: 'const require = (await import("node:module")).createRequire(import.meta.url);' },
  logLevel: "error",
});
await import("./language.js");
