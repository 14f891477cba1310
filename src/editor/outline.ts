import { SymbolKind, type DocumentSymbol } from "vscode-languageserver";
import type { Statement, Text } from "../language/ast.js";
import { textOf, type Span } from "../language/source.js";
import { rangeOf } from "./places.js";

/** Sections and what they define. Conditions and loops add no level. */
export function outlineOf(statements: Statement[]): DocumentSymbol[] {
  return statements.flatMap((statement): DocumentSymbol | DocumentSymbol[] => {
    const symbol = (kind: SymbolKind, at: Span, more?: Partial<DocumentSymbol>): DocumentSymbol => {
      const range = rangeOf(statement.at);
      return { name: textOf(at), kind, range, selectionRange: rangeOf(at), ...more };
    };
    switch (statement.kind) {
      case "section": {
        const { title, body } = statement;
        if (!title) return outlineOf(body);
        // Clients refuse an empty name.
        const name = unquoted(title)!.trim() || "section";
        return symbol(SymbolKind.Namespace, title.at, { name, children: outlineOf(body) });
      }
      case "template":
        return symbol(SymbolKind.Function, statement.name.at, {
          children: outlineOf(statement.body),
        });
      case "rule":
        return symbol(SymbolKind.Method, statement.id.at, {
          detail: unquoted(statement.description),
        });
      case "amend":
        return symbol(SymbolKind.Method, statement.id.at, {
          detail: statement.disabled ? "disable" : "override",
        });
      case "layer":
      case "option": {
        const kind = statement.kind === "layer" ? SymbolKind.Class : SymbolKind.Property;
        return symbol(kind, statement.name.at, { detail: unquoted(statement.description) });
      }
      case "let":
        return symbol(SymbolKind.Variable, statement.name.at);
      case "variants": {
        const children = statement.rows.map(({ name }) =>
          symbol(SymbolKind.EnumMember, name.at, { range: rangeOf(name.at) }),
        );
        return symbol(SymbolKind.Enum, statement.options[0]!.at, { name: "variants", children });
      }
      case "if":
        return outlineOf([...statement.then, ...statement.otherwise]);
      case "forRange":
      case "forList":
        return outlineOf(statement.body);
      default:
        return [];
    }
  });
}

function unquoted(text: Text | undefined): string | undefined {
  return text && textOf(text.at).slice(1, -1);
}
