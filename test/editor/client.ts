import { spawn } from "node:child_process";
import { once } from "node:events";
import { pathToFileURL } from "node:url";
import * as lsp from "vscode-languageserver-protocol/node";
import { BIN } from "../support/cli.js";

/** Marks the cursor in a test's text. */
const CURSOR = "‸";

const RICH: lsp.ClientCapabilities = {
  textDocument: {
    hover: { contentFormat: ["markdown", "plaintext"] },
    publishDiagnostics: { relatedInformation: true },
    completion: { completionItemKind: { valueSet: [lsp.CompletionItemKind.EnumMember] } },
    documentSymbol: {
      hierarchicalDocumentSymbolSupport: true,
      symbolKind: { valueSet: [lsp.SymbolKind.EnumMember] },
    },
  },
};

/** A protocol client of the built command. Any stray byte on standard output lands in `faults`. */
export async function startClient(can = RICH, ...args: string[]) {
  const child = spawn(process.execPath, [BIN, "lsp", "--stdio", ...args]);
  const connection = lsp.createProtocolConnection(child.stdout, child.stdin);
  const faults: string[] = [];
  child.stderr.on("data", (data) => faults.push(String(data)));
  connection.onError(([error]) => faults.push(error.message));

  const published: lsp.PublishDiagnosticsParams[] = [];
  let onPublish = () => {};
  connection.onNotification(lsp.PublishDiagnosticsNotification.type, (params) => {
    published.push(params);
    onPublish();
  });
  connection.listen();
  const initial = { processId: null, rootUri: null, capabilities: can };
  const { capabilities } = await connection.sendRequest(lsp.InitializeRequest.type, initial);
  await connection.sendNotification(lsp.InitializedNotification.type, {});

  const versions = new Map<string, number>();
  const close = async (uri: string) => {
    versions.delete(uri);
    await connection.sendNotification(lsp.DidCloseTextDocumentNotification.type, {
      textDocument: { uri },
    });
  };

  /** Opens a document or replaces its text, and gives the requests that can be made at its cursor. */
  async function edit(path: string, marked: string) {
    const uri = path.startsWith("untitled:") ? path : pathToFileURL(path).href;
    const text = marked.replace(CURSOR, "");
    const lines = marked.split(CURSOR)[0]!.split("\n");
    const at = {
      textDocument: { uri },
      position: { line: lines.length - 1, character: lines.at(-1)!.length },
    };
    const version = (versions.get(uri) ?? 0) + 1;
    versions.set(uri, version);
    let seen = published.length;
    if (version === 1) {
      const textDocument = { uri, version, text, languageId: "rulec" };
      await connection.sendNotification(lsp.DidOpenTextDocumentNotification.type, { textDocument });
    } else {
      const change = { textDocument: { uri, version }, contentChanges: [{ text }] };
      await connection.sendNotification(lsp.DidChangeTextDocumentNotification.type, change);
    }
    return {
      uri,
      close: () => close(uri),
      /** The next that are published for this version. */
      async diagnostics() {
        for (;;) {
          const next = published[seen];
          if (!next) await new Promise<void>((resolve) => (onPublish = resolve));
          else if (++seen && next.uri === uri && next.version === version) return next.diagnostics;
        }
      },
      async hover() {
        const hover = await connection.sendRequest(lsp.HoverRequest.type, at);
        return (hover?.contents as lsp.MarkupContent | undefined)?.value;
      },
      definitions: async () =>
        (await connection.sendRequest(lsp.DefinitionRequest.type, at)) as lsp.Location[],
      completions: async () =>
        (await connection.sendRequest(lsp.CompletionRequest.type, at)) as lsp.CompletionItem[],
      outline: async () =>
        (await connection.sendRequest(lsp.DocumentSymbolRequest.type, at)) as lsp.DocumentSymbol[],
      format: () =>
        connection.sendRequest(lsp.DocumentFormattingRequest.type, {
          ...at,
          options: { tabSize: 8, insertSpaces: false },
        }),
    };
  }

  return {
    capabilities,
    child,
    connection,
    faults,
    published,
    edit,
    closeAll: () => Promise.all([...versions.keys()].map(close)),
    /** The exit status. */
    async stop() {
      const exited = once(child, "exit");
      await connection.sendRequest(lsp.ShutdownRequest.type);
      await connection.sendNotification(lsp.ExitNotification.type);
      const [status] = await exited;
      connection.dispose();
      return status;
    },
  };
}
