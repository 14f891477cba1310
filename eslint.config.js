import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import ts from "typescript-eslint";

/** What each folder of src/ may import from the others, so that imports go one way. */
const mayImport = {
  support: [],
  ir: ["support"],
  geometry: [],
  language: ["support", "ir"],
  layout: ["support", "geometry"],
  checker: ["support", "ir", "geometry", "layout"],
  svrf: ["support", "geometry", "layout"],
  patterns: ["support", "ir"],
  targets: ["support", "ir", "geometry", "layout", "svrf", "patterns"],
  report: ["support", "ir", "geometry", "layout"],
  format: ["support", "language"],
  editor: ["support", "ir", "language", "format"],
  handwritten: ["support", "ir", "geometry", "layout", "checker", "targets"],
  verify: [
    "support",
    "ir",
    "geometry",
    "layout",
    "checker",
    "patterns",
    "targets",
    "handwritten",
    "report",
  ],
  driver: ["support", "ir", "language", "layout", "checker", "targets", "report"],
  compare: [
    "support",
    "ir",
    "geometry",
    "layout",
    "checker",
    "targets",
    "handwritten",
    "report",
    "driver",
  ],
  api: ["support", "language", "report"],
};
const UNUSED = { argsIgnorePattern: "^_", ignoreRestSiblings: true };
const folders = [...Object.keys(mayImport), "cli"];

const oneWayImports = Object.entries(mayImport).map(([folder, allowed]) => {
  const banned = folders.filter((other) => other !== folder && !allowed.includes(other));
  const pattern = {
    regex: `^(\\.\\./)+(${banned.join("|")})/`,
    message: "See the import table in docs/internals/architecture.md.",
  };
  return {
    files: [`src/${folder}/**`],
    rules: { "no-restricted-imports": ["error", { patterns: [pattern] }] },
  };
});

export default defineConfig(
  { ignores: ["dist", "out", "grammar/*.ohm-bundle.*"] },
  js.configs.recommended,
  ts.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: { "@typescript-eslint/no-unused-vars": ["error", UNUSED] },
  },
  {
    files: ["src/**/*.ts"],
    extends: [ts.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      "@typescript-eslint/no-unused-vars": ["error", UNUSED],
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/switch-exhaustiveness-check": [
        "error",
        { considerDefaultExhaustiveForUnions: true },
      ],
    },
  },
  oneWayImports,
  {
    files: ["src/index.ts"],
    rules: { "no-restricted-imports": ["error", { patterns: ["./cli/*"] }] },
  },
);
