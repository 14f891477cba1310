// Bundles the command line, since loading some 150 modules one by one would be a fifth of a build's time.

import { existsSync, rmSync, writeFileSync } from "node:fs";
import { build } from "esbuild";
import { licencesOf } from "./licences.js";

const ENTRIES = {
  main: "src/cli/main.ts",
  index: "src/index.ts",
  worker: "src/checker/worker.ts",
  "prettier-plugin": "src/format/plugin.ts",
};

/** For the bundled CommonJS packages. */
const REQUIRE = `import { createRequire as requireFrom } from "node:module";
const require = requireFrom(import.meta.url);`;

rmSync("dist", { recursive: true, force: true });
const { metafile } = await build({
  entryPoints: Object.fromEntries(Object.entries(ENTRIES).filter(([, path]) => existsSync(path))),
  // Prettier loads its own plugins, and saxes comes without the licence that a bundle must carry.
  external: ["prettier", "saxes"],
  // As deep as the sources that find tech/ and templates/ by relative URLs.
  outdir: "dist/cli",
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20",
  banner: { js: REQUIRE },
  metafile: true,
  logLevel: "error",
});
writeFileSync("dist/LICENCES.txt", licencesOf(Object.keys(metafile.inputs)));
await import("./language.js");
await import("./types.js");
