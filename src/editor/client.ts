// Adapts the answers to the capabilities that the client declared. It is assumed to have no others.

import * as lsp from "vscode-languageserver";

/** Fits the server's answers to one client. */
export class Client {
  constructor(private readonly can: lsp.TextDocumentClientCapabilities = {}) {}

  /** The client lists formats in the order of its preference. */
  get hoverFormat(): lsp.MarkupKind {
    return this.can.hover?.contentFormat?.find(lsp.MarkupKind.is) ?? lsp.MarkupKind.PlainText;
  }

  diagnostic({ relatedInformation, tags, ...rest }: lsp.Diagnostic): lsp.Diagnostic {
    const can = this.can.publishDiagnostics;
    const known = tags?.filter((tag) => can?.tagSupport?.valueSet?.includes(tag));
    return {
      ...rest,
      ...(can?.relatedInformation && relatedInformation && { relatedInformation }),
      ...(known?.length && { tags: known }),
    };
  }

  completion(item: lsp.CompletionItem): lsp.CompletionItem {
    const { Reference, Value } = lsp.CompletionItemKind;
    const listed = this.can.completion?.completionItemKind?.valueSet;
    return { ...item, kind: item.kind && knownKind(item.kind, listed, Reference, Value) };
  }

  /** A tree or, for a client that shows none, a list in which each symbol names its container. */
  outline(
    symbols: lsp.DocumentSymbol[],
    uri: string,
  ): lsp.DocumentSymbol[] | lsp.SymbolInformation[] {
    const can = this.can.documentSymbol;
    const kindOf = (kind: lsp.SymbolKind): lsp.SymbolKind =>
      knownKind(kind, can?.symbolKind?.valueSet, lsp.SymbolKind.Array, lsp.SymbolKind.Constant);
    const tree = (symbol: lsp.DocumentSymbol): lsp.DocumentSymbol => ({
      ...symbol,
      kind: kindOf(symbol.kind),
      children: symbol.children?.map(tree),
    });
    const list = (level: lsp.DocumentSymbol[], containerName?: string): lsp.SymbolInformation[] =>
      level.flatMap(({ name, kind, range, children = [] }) => [
        { name, kind: kindOf(kind), location: { uri, range }, containerName },
        ...list(children, name),
      ]);
    return can?.hierarchicalDocumentSymbolSupport ? symbols.map(tree) : list(symbols);
  }
}

/** Every client copes with the kinds of the protocol's first version, which end at `lastBasic`. */
function knownKind<Kind extends number>(
  kind: Kind,
  listed: Kind[] | undefined,
  lastBasic: Kind,
  fallback: Kind,
): Kind {
  return kind <= lastBasic || listed?.includes(kind) ? kind : fallback;
}
