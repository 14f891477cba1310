#!/usr/bin/env node
import { existsSync } from "node:fs";

const main = new URL("../dist/cli/main.js", import.meta.url);
if (existsSync(main)) {
  await import(main.href);
} else {
  console.error('rulec: this checkout is not built yet: run "npm ci" in it');
  process.exitCode = 2;
}
