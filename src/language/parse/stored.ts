// The build stores the tree of each piece of the shipped sources. A piece's tree depends on its text
// alone, so a copy of such a source needs Ohm only for the pieces that were edited.

import type { Statement } from "../ast.js";
import { storedTrees } from "../built.js";
import { SourceFile, type Span } from "../source.js";
import { match, treeOf } from "./match.js";
import { outlineOf, withPlainBlanks } from "./pieces.js";
import type { Origin } from "./tree.js";

/** For the build: the text and the tree of each piece that is whole. */
export function packedPieces(source: string): [string, string][] {
  const text = withPlainBlanks(source);
  const { cuts } = outlineOf(text);
  return cuts.slice(1).flatMap((end, index): [string, string][] => {
    const piece = text.slice(cuts[index], end);
    const matched = match(piece);
    if (matched.failed()) return [];
    const tree = treeOf(matched, { file: new SourceFile("", "", piece), offset: 0 });
    return [[piece, JSON.stringify(tree, packed)]];
  });
}

function packed(key: string, value: unknown): unknown {
  return key === "at" ? [(value as Span).start, (value as Span).end] : (value ?? null);
}

export function storedTree(piece: string, { file, offset }: Origin): Statement[] | undefined {
  const json = storedTrees().get(piece);
  if (json === undefined) return undefined;
  // In place, which is several times faster than a reviver.
  const unpack = (node: Record<string, unknown>): void => {
    for (const key in node) {
      const value = node[key];
      if (key === "at") {
        const span = value as [number, number];
        node.at = { file, start: offset + span[0], end: offset + span[1] };
      } else if (value === null) node[key] = undefined;
      else if (typeof value === "object") unpack(value as Record<string, unknown>);
    }
  };
  const tree: unknown = JSON.parse(json);
  unpack(tree as Record<string, unknown>);
  return tree as Statement[];
}
