// For `npm run test:quick`: puts stand-ins for the outside tools first on the PATH, and fails the run if
// a test starts one. Such a test belongs in a suite of tools.ts.

import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";

const PROGRAMS = ["klayout", "magic", "chromium", "ruby", "tclsh"];
const STAND_IN = `#!/bin/sh
echo "\${0##*/} $*" >> "\${0%/*}/started"
echo "a test without a tool's tag started \${0##*/}" >&2
exit 127
`;

export default function setup() {
  const folder = mkdtempSync(join(tmpdir(), "rulec-no-tools-"));
  for (const program of PROGRAMS) writeFileSync(join(folder, program), STAND_IN, { mode: 0o755 });
  process.env.PATH = `${folder}${delimiter}${process.env.PATH}`;
  return () => {
    const log = join(folder, "started");
    if (existsSync(log)) {
      process.stderr.write(`Tests without a tool's tag started:\n${readFileSync(log, "utf8")}`);
      process.exitCode = 1;
    }
    rmSync(folder, { recursive: true });
  };
}
