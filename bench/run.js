// Bundles the benchmark, which shares TypeScript with src/, and runs it.

import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const bundle = new URL("../dist/bench/main.js", import.meta.url);
await build({
  entryPoints: [fileURLToPath(new URL("main.ts", import.meta.url))],
  outfile: fileURLToPath(bundle),
  bundle: true,
  packages: "external",
  format: "esm",
  platform: "node",
  logLevel: "error",
});
await import(bundle.href);
