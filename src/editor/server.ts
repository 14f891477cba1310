import { setImmediate as pause } from "node:timers/promises";
import * as lsp from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import { formatSource } from "../format/format.js";
import { CompileError } from "../language/diagnostics.js";
import { reasonOf, UserError } from "../support/errors.js";
import type { View } from "./analysis.js";
import { Client } from "./client.js";
import { completionsAfter } from "./completion.js";
import { definitionsAt } from "./definition.js";
import { hoverAt } from "./hover.js";
import { outlineOf } from "./outline.js";
import { locationOf, offsetOf } from "./places.js";
import { problemsOf } from "./problems.js";
import { pathOf, plainText, Workspace } from "./workspace.js";

/** How long typing must rest before the documents are checked. */
const DEBOUNCE_MS = 200;

const CAPABILITIES: lsp.ServerCapabilities = {
  textDocumentSync: { openClose: true, change: lsp.TextDocumentSyncKind.Incremental, save: true },
  hoverProvider: true,
  definitionProvider: true,
  completionProvider: {},
  documentSymbolProvider: true,
  documentFormattingProvider: true,
};

/** Serves one client over standard input and output, until it says to exit or goes away. */
export function serve(version: string | undefined): void {
  const connection = lsp.createConnection(process.stdin, process.stdout);
  const documents = new lsp.TextDocuments(TextDocument);
  const workspace = new Workspace(() => documents.all());
  let client = new Client();
  const check = checker(connection, documents, workspace, (problem) => client.diagnostic(problem));

  let canWatch = false;
  connection.onInitialize(({ capabilities }) => {
    client = new Client(capabilities.textDocument);
    canWatch = capabilities.workspace?.didChangeWatchedFiles?.dynamicRegistration ?? false;
    return { capabilities: CAPABILITIES, serverInfo: { name: "rulec", version } };
  });
  connection.onInitialized(() => {
    if (!canWatch) return;
    connection.client
      .register(lsp.DidChangeWatchedFilesNotification.type, {
        watchers: [{ globPattern: "**/*.rules" }],
      })
      .catch((error) => connection.console.warn(`files are not watched: ${reasonOf(error)}`));
  });
  connection.onDidChangeWatchedFiles(check);
  documents.onDidChangeContent(check);
  documents.onDidSave(check);
  documents.onDidClose(({ document: { uri } }) => {
    workspace.forget(uri);
    void connection.sendDiagnostics({ uri, diagnostics: [] });
    check();
  });

  /** A request about a document that is not open has no answer. */
  const about =
    <P extends { textDocument: { uri: string } }, R>(
      answer: (document: TextDocument, params: P) => R,
    ) =>
    (params: P): R | null => {
      const document = documents.get(params.textDocument.uri);
      return document ? answer(document, params) : null;
    };
  const atCursor = <R>(
    answer: (view: View, offset: number, uri: string) => R,
  ): ((params: lsp.TextDocumentPositionParams) => R | null) =>
    about((document, { position }: lsp.TextDocumentPositionParams) => {
      const view = workspace.viewOf(document);
      return answer(view, offsetOf(view.file, position), document.uri);
    });

  connection.onHover(atCursor((view, offset) => hoverAt(view, offset, client.hoverFormat)));
  connection.onDefinition(
    atCursor((view, offset, uri) =>
      definitionsAt(view, offset).map((at) => ({
        ...locationOf(at),
        ...(at.file.path === view.file.path && { uri }),
      })),
    ),
  );
  connection.onCompletion(
    about((document, { position }: lsp.CompletionParams) => {
      const text = plainText(document);
      const offset = offsetOf({ text }, position);
      const view = workspace.viewForTyping(document, offset);
      return completionsAfter(view, text.slice(0, offset)).map((item) => client.completion(item));
    }),
  );
  connection.onDocumentSymbol(
    about((document) =>
      client.outline(outlineOf(workspace.analysisOf(document).files[0]!.statements), document.uri),
    ),
  );
  connection.onDocumentFormatting(about(formatted));

  documents.listen(connection);
  connection.listen();
}

/** Gives the function to call after any change: it may be to a file that others import. */
function checker(
  connection: lsp.Connection,
  documents: lsp.TextDocuments<TextDocument>,
  workspace: Workspace,
  fitted: (problem: lsp.Diagnostic) => lsp.Diagnostic,
): () => void {
  let timer: NodeJS.Timeout | undefined;
  let changes = 0;

  const checkAll = async (): Promise<void> => {
    const begun = changes;
    for (const document of documents.all()) {
      const { uri, version } = document;
      try {
        const analysis = workspace.analysisOf(document);
        // Requests and further typing get their turn between variants.
        do await pause();
        while (changes === begun && analysis.step());
        if (changes !== begun) return;
        await connection.sendDiagnostics({
          uri,
          version,
          diagnostics: problemsOf(workspace.viewOf(document)).map(fitted),
        });
      } catch (error) {
        // No diagnostics would pass for a clean file.
        const message =
          error instanceof UserError ? error.message : `internal error: ${reasonOf(error)}`;
        const range = lsp.Range.create(0, 0, 0, 0);
        const diagnostics = [
          { range, severity: lsp.DiagnosticSeverity.Error, source: "rulec", message },
        ];
        void connection.sendDiagnostics({ uri, version, diagnostics });
      }
      if (changes !== begun) return;
    }
  };
  return () => {
    changes++;
    clearTimeout(timer);
    timer = setTimeout(() => void checkAll(), DEBOUNCE_MS);
  };
}

/** A text with a syntax error, which the diagnostics show, is left alone. */
async function formatted(document: TextDocument): Promise<lsp.TextEdit[] | null> {
  const old = document.getText();
  const range = { start: document.positionAt(0), end: document.positionAt(old.length) };
  try {
    const newText = await formatSource(old, pathOf(document.uri));
    return newText === old ? [] : [{ range, newText }];
  } catch (error) {
    if (error instanceof CompileError) return null;
    throw error;
  }
}
