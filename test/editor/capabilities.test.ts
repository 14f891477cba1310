import { spawn } from "node:child_process";
import { once } from "node:events";
import { expect, it } from "vitest";
import { CompletionItemKind, DiagnosticTag, SymbolKind } from "vscode-languageserver-protocol";
import { scratchFolder } from "../support/scratch.js";
import { startClient } from "./client.js";

const scratch = scratchFolder();
const path = scratch.path("main.rules");
const SOURCE = `option kind: OLD | NEW
variants kind {
  A OLD
}
layer m gds 1
let spare = m
section "Metal" { rule 1 "Width" width m‸ >= 1um when kind == OLD }
`;

it("sends only the basic forms to a client that names no others", async () => {
  const client = await startClient({});
  const source = await client.edit(path, SOURCE);
  expect(await source.hover()).toMatch(/^layer m gds 1\n[^`|]*$/);
  const outline = await source.outline();
  expect(outline.filter((symbol) => symbol.children || symbol.kind > SymbolKind.Array)).toEqual([]);
  expect(outline.at(-1)).toMatchObject({
    name: "1",
    containerName: "Metal",
    location: { uri: source.uri },
  });
  const typing = await client.edit(path, `${SOURCE.replace("‸", "")}let x = ‸`);
  const choice = (await typing.completions()).find(({ label }) => label === "OLD");
  expect(choice?.kind).toBe(CompletionItemKind.Value);

  scratch.write("faulty.rules", 'rule 1 "" forbid nothing\n');
  const [problem] = await (await client.edit(path, 'import "faulty.rules"\n')).diagnostics();
  expect(problem.message).toContain("faulty.rules:1:");
  expect(problem).not.toHaveProperty("relatedInformation");
  await client.stop();
});

it("follows the client's order of formats, and tags what is unused if it may", async () => {
  const client = await startClient({
    textDocument: {
      hover: { contentFormat: ["plaintext", "markdown"] },
      publishDiagnostics: { tagSupport: { valueSet: [DiagnosticTag.Unnecessary] } },
    },
  });
  const source = await client.edit(path, SOURCE);
  expect(await source.hover()).not.toContain("```");
  expect(await source.diagnostics()).toMatchObject([
    { code: "unused", tags: [DiagnosticTag.Unnecessary] },
  ]);

  const hidden = await client.edit(path, 'layer m‸ gds 1\n# a\u2028rule 1 "" forbid m\n');
  expect(await hidden.diagnostics()).toMatchObject([
    { code: "syntax", range: { start: { line: 1, character: 3 } } },
  ]);
  expect(await hidden.hover()).toContain("layer m gds 1");
  await client.stop();
});

it("ends when the process of --clientProcessId does", async () => {
  const editor = spawn(process.execPath, ["-e", "process.stdin.resume()"]);
  const clients = await Promise.all([
    startClient({}, `--clientProcessId=${editor.pid}`),
    startClient({}, "--clientProcessId", `${editor.pid}`),
  ]);
  const exits = clients.map(({ child }) => once(child, "exit"));
  editor.stdin.end();
  // The protocol gives 1 to a server that ends without a shutdown request.
  expect((await Promise.all(exits)).map(([status]) => status)).toEqual([1, 1]);
  for (const { connection } of clients) connection.dispose();
}, 20_000);
