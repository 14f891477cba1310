import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { readAtMost } from "../../src/support/read.js";
import { decodeText, encodingNote } from "../../src/support/text.js";
import { BIN, rulec } from "../support/cli.js";
import { scratchFolder } from "../support/scratch.js";

const scratch = scratchFolder();
const RULES = 'layer m cif M\nrule A "Width" width m >= 1um\n';
const rules = scratch.write("demo.rules", RULES);
const layout = scratch.write("clean.cif", "L M; B 100 100 50 50; E");
const shell = (script: string, ...args: string[]) =>
  spawnSync("sh", ["-c", script, "sh", process.execPath, BIN, rules, layout, ...args], {
    encoding: "utf8",
  });

it("says which imported source was read as Windows-1252", () => {
  scratch.write("old.rules", Buffer.from(RULES.replace("Width", "Gr\xf6\xdfe"), "latin1"));
  const { status, stderr } = rulec(["variants", scratch.write("new.rules", 'import "old.rules"')]);
  expect(status).toBe(0);
  expect(stderr).toMatch(/^note: .*old\.rules:2: this is not UTF-8, .*Größe.*as UTF-8\n$/);
});

it("guesses only at the stray bytes of a file that is marked as UTF-8", () => {
  const bytes = Buffer.concat([Buffer.from("\ufeff1 µm\r\n"), Buffer.from("café", "latin1")]);
  expect(decodeText(bytes, "a")).toBe("1 µm\ncafé");
  expect(encodingNote(bytes, "a")).toMatch(/^a:2: .* "café"/);
  expect(encodingNote(Buffer.from("café"), "a")).toBeUndefined();
});

it("stops reading a file that never ends", () => {
  expect(() => readAtMost("/dev/zero", 1, "a test")).toThrow(
    "is over the limit of 1 MB for a test",
  );
});

it("says that another tool cannot read a layout from a pipe", () => {
  expect(shell('cat "$4" | "$1" "$2" check "$3" /dev/stdin --tool klayout')).toMatchObject({
    status: 2,
    stderr: "rulec: /dev/stdin is a pipe, but klayout needs the layout in a file\n",
  });
});

it("keeps the log that --output /dev/stdout is appended to", () => {
  const log = scratch.write("log", "earlier\n");
  expect(shell('"$1" "$2" check "$3" "$4" --output /dev/stdout >> "$5"', log).status).toBe(0);
  expect(readFileSync(log, "utf8")).toMatch(/^earlier\n[^]*0 errors/);
});
