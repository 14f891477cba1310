// Finds why a check differs when its own text need not: the definition or connection that changed.

import { checkOf } from "../describe.js";
import { operationOf } from "../operations.js";
import { networksOf, operandsOf } from "../graph.js";
import type { Check, Deck, NodeId } from "../types.js";
import { layersOf } from "./demands.js";
import type { Meaning } from "./meaning.js";

/** Puts a deck's layers in the words of the rule language. */
export interface Wording {
  /** A layer's name or, if it has none, its expression. */
  label(id: NodeId): string;
  /** The definitions that name a layer. */
  named(id: NodeId): { name: string; expression: string }[];
}

export interface Side {
  deck: Deck;
  meaning: Meaning;
  words: Wording;
}

export type Sides = [before: Side, after: Side];
type Pair = [before: NodeId, after: NodeId];

const MOST_CAUSES = 10;

export function causesOf(sides: Sides, before: Check, after: Check): string[] {
  const [a, b] = sides;
  const [were, are] = [layersOf(before, a.meaning), layersOf(after, b.meaning)];
  const causes = new Set<string>();
  if ([before, after].every((check) => checkOf(check).marks === "window")) {
    const [was, is] = sides.map(({ deck, words }) => boundaryOf(deck, words));
    if (was !== is) causes.add(`the boundary was ${was}, and is ${is}`);
  }
  if (were.length === are.length) {
    for (const pair of paired(sides, were, are, checkOf(after).symmetric))
      trace(sides, pair, causes);
  }
  traceNets(sides, before, after, causes);
  return listed(causes);
}

/** For two lists of layers that stand in the same places. */
export function layerCauses(sides: Sides, were: NodeId[], are: NodeId[]): string[] {
  const causes = new Set<string>();
  if (were.length !== are.length) return [];
  for (const pair of paired(sides, were, are)) trace(sides, pair, causes);
  return listed(causes);
}

function listed(causes: Set<string>): string[] {
  const all = [...causes];
  const more = all.length - MOST_CAUSES;
  return more > 0 ? [...all.slice(0, MOST_CAUSES), `of ${more} more changes`] : all;
}

export function boundaryOf({ boundary }: Deck, words: Wording): string {
  return boundary === undefined ? "the extent" : words.label(boundary);
}

/** In order; or crosswise, if order does not count and that matches more. */
function paired(
  [a, b]: Sides,
  were: readonly NodeId[],
  are: readonly NodeId[],
  symmetric = false,
): Pair[] {
  const zipped = (others: readonly NodeId[]): Pair[] =>
    were.map((id, index) => [id, others[index]!]);
  const isAlike = ([x, y]: Pair): boolean =>
    a.meaning.node(x) === b.meaning.node(y) || a.words.label(x) === b.words.label(y);
  const [straight, crossed] = [zipped(are), zipped(are.toReversed())];
  const crosses = symmetric && crossed.filter(isAlike).length > straight.filter(isAlike).length;
  return crosses ? crossed : straight;
}

/** Goes down two layers while they are built alike, and names the definitions in which they part. */
function trace(sides: Sides, start: Pair, causes: Set<string>): void {
  const [a, b] = sides;
  const seen = new Set<string>();
  const work: { pair: Pair; within: string | undefined }[] = [{ pair: start, within: undefined }];
  for (const { pair, within: outer } of work) {
    const [x, y] = pair;
    if (a.meaning.node(x) === b.meaning.node(y) || seen.has(pair.join())) continue;
    seen.add(pair.join());
    const [was, is] = [a.deck.nodes[x]!, b.deck.nodes[y]!];
    const within = redefinition(sides, pair) ?? outer;
    if (a.meaning.step(was) !== b.meaning.step(is)) {
      if (within) causes.add(within);
      continue;
    }
    const operands = paired(sides, operandsOf(was), operandsOf(is), operationOf(is).symmetric);
    work.push(...operands.map((pair) => ({ pair, within })));
  }
}

/** If the two are one definition in two versions, what became of it. */
function redefinition([a, b]: Sides, [x, y]: Pair): string | undefined {
  const versions = (side: Side, id: NodeId): Map<string, string> => {
    const node = side.deck.nodes[id]!;
    const drawn = node.op === "drawn" ? [side.words.label(id)] : [];
    const own = drawn.map((name): [string, string] => [name, "a drawn layer"]);
    const definitions = side.words.named(id);
    const { expression: meant } = definitions[0] ?? {};
    return new Map([...own, ...definitions.map(({ name }): [string, string] => [name, meant!])]);
  };
  const [were, are] = [versions(a, x), versions(b, y)];
  for (const [name, was] of were) {
    const is = are.get(name);
    if (is !== undefined) return `${name} was ${was}, and is ${is}${newcomers(b, y, was)}`;
  }
  const [was, is] = [a.words.named(x)[0], b.words.named(y)[0]];
  // With a name that the other deck has too, this is another layer and not a renamed one.
  const isKnown = ({ deck }: Side, name: string): boolean =>
    deck.nodes.some((node) => node.name === name || node.aliases?.includes(name));
  if (!was || !is || isKnown(b, was.name) || isKnown(a, is.name)) return undefined;
  return `${was.name} = ${was.expression} became ${is.name} = ${is.expression}`;
}

/** Equal layers share a node, so an operand may go by a name from elsewhere in the source. */
function newcomers({ deck, words }: Side, id: NodeId, was: string): string {
  const known = was.split(/\W+/);
  const operands = operandsOf(deck.nodes[id]!).filter((each) => deck.nodes[each]!.op !== "drawn");
  const fresh = operands
    .flatMap((each) => words.named(each)[0] ?? [])
    .filter(({ name }) => !known.includes(name));
  return fresh.map(({ name, expression }) => `, with ${name} = ${expression}`).join("");
}

function traceNets(sides: Sides, before: Check, after: Check, causes: Set<string>): void {
  const [a, b] = sides;
  const [was, is] = [networksOf(a.deck, before).at(-1), networksOf(b.deck, after).at(-1)];
  if (!was || !is) return;
  const linksOf = (side: Side, check: Check, other: Set<number>): Map<string, Pair> => {
    const links = side.meaning.links(networksOf(side.deck, check).at(-1)!, operandsOf(check));
    const own = [...links].filter(([key]) => !other.has(key)).map(([, link]) => link);
    return new Map(
      own.map((link) => [
        link
          .map((id) => side.words.label(id))
          .sort()
          .join(" and "),
        link,
      ]),
    );
  };
  const lost = linksOf(a, before, new Set(b.meaning.links(is, operandsOf(after)).keys()));
  const gained = linksOf(b, after, new Set(a.meaning.links(was, operandsOf(before)).keys()));
  for (const [names, link] of lost) {
    const now = gained.get(names);
    if (!now) causes.add(`${names} no longer connect`);
    else for (const pair of paired(sides, link, now, true)) trace(sides, pair, causes);
  }
  for (const names of gained.keys()) if (!lost.has(names)) causes.add(`${names} now connect`);

  const [had, has] = [was, is].map(({ labels }, index) => {
    const { deck, words } = sides[index]!;
    const texts = labels.map(({ conductor, texts }) =>
      [...new Set([words.label(conductor), deck.layers[texts]!.name])].join(" with "),
    );
    return [...new Set(texts)].sort().join(", ") || "no layer";
  });
  if (had !== has) causes.add(`labels joined nets on ${had}, and now do on ${has}`);
}
