// Writes dist/language: the grammar with Ohm, and the trees of the shipped sources. See src/language/built.ts.

import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { build } from "esbuild";

const common = { bundle: true, platform: "node", target: "node20", logLevel: "error" };
const PACKER = "dist/language/packer.js";

await Promise.all([
  build({
    ...common,
    entryPoints: ["grammar/rules.ohm-bundle.js"],
    outfile: "dist/language/grammar.cjs",
  }),
  build({
    ...common,
    entryPoints: ["src/language/parse/stored.ts"],
    outfile: PACKER,
    format: "esm",
  }),
]);
const { packedPieces } = await import(`../${PACKER}`);
rmSync(PACKER);

const sources = readdirSync("tech", { recursive: true }).filter((name) => name.endsWith(".rules"));
const trees = sources.sort().flatMap((name) => packedPieces(readFileSync(`tech/${name}`, "utf8")));
writeFileSync("dist/language/trees.json", JSON.stringify(trees));
