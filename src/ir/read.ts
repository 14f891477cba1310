import { reasonOf, UserError } from "../support/errors.js";
import { checkOf, fieldsOf, valuesOf } from "./describe.js";
import { DEEPEST_NODE, depthOf, networksOf, operandsOf } from "./graph.js";
import { isEdges, operationOf } from "./operations.js";
import { IR_VERSION, type Check, type Deck, type Operation } from "./types.js";
import { upgrade, validatorOf } from "./upgrade.js";

/** Reads an IR file's text. `path` is for the messages. */
export function readIr(text: string, path: string): Deck {
  let data: Partial<Record<keyof Deck, unknown>> | null;
  try {
    data = JSON.parse(text) as object | null;
  } catch (error) {
    throw new UserError(`${path} is not valid JSON: ${reasonOf(error)}`);
  }
  if (data?.format !== "rulec-ir") {
    throw new UserError(`${path} is JSON, but not an IR file: its "format" is not "rulec-ir"`);
  }
  if (typeof data.version === "number" && data.version > IR_VERSION) {
    const versions = `IR version ${data.version}, and this rulec reads up to ${IR_VERSION}`;
    throw new UserError(`${path} has ${versions}: upgrade rulec`);
  }
  const isReleased = Number.isInteger(data.version) && (data.version as number) > 0;
  const matchesSchema = validatorOf(isReleased ? (data.version as number) : IR_VERSION);
  if (!matchesSchema(data)) {
    const { instancePath, message, params } = matchesSchema.errors![0]!;
    const detail: unknown = params.additionalProperty ?? params.allowedValues;
    const fault = `${instancePath || "/"} ${message}${detail ? `: ${JSON.stringify(detail)}` : ""}`;
    throw new UserError(`${path} is not valid IR: ${fault}`);
  }
  const deck = upgrade(data);
  const [fault] = faultsOf(deck);
  if (fault) throw new UserError(`${path} is not valid IR: ${fault}`);
  return deck;
}

/** What a schema cannot express. */
function* faultsOf(deck: Deck): Generator<string> {
  const isNode = (id: number | undefined): boolean =>
    id === undefined || (id < deck.nodes.length && !isEdges(deck.nodes[id]!));
  const depths: number[] = [];
  for (const [id, node] of deck.nodes.entries()) {
    depths.push(depthOf(node, depths));
    if (depths[id]! > DEEPEST_NODE)
      yield `/nodes/${id} is past the limit of ${DEEPEST_NODE} operations in a row`;
    if (operandsOf(node).some((operand) => operand >= id))
      yield `/nodes/${id} must use earlier nodes`;
    if (!valuesOf(node, "layer").every((layer) => deck.layers[layer]))
      yield `/nodes/${id} names no layer`;
    const fault = operationOf(node).fault?.(node) || shapesFault(deck, node);
    if (fault) yield `/nodes/${id} ${fault}`;
  }
  if (!isNode(deck.boundary)) yield "/boundary names no node";
  for (const [index, { lower, upper, cut }] of deck.connections.entries()) {
    if (![lower, upper, cut].every(isNode)) yield `/connections/${index} names no node`;
  }
  for (const [index, { conductor, texts }] of deck.labels.entries()) {
    if (!isNode(conductor) || !deck.layers[texts]) yield `/labels/${index} names no layer`;
  }
  for (const [index, film] of deck.stack.entries()) {
    if ("layer" in film && !deck.layers[film.layer]) yield `/stack/${index} names no layer`;
  }
  for (const [index, { conductors, links, labels }] of deck.networks.entries()) {
    const used = [...links.flat(), ...labels.map(({ conductor }) => conductor)];
    if (!conductors.every(isNode)) yield `/networks/${index} names no node`;
    if (!used.every((id) => conductors.includes(id))) yield `/networks/${index} omits a conductor`;
    if (!labels.every(({ texts }) => deck.layers[texts])) yield `/networks/${index} names no layer`;
  }
  yield* repeats(
    "/layers",
    deck.layers.map(({ name }) => name),
  );
  yield* repeats(
    "/rules",
    deck.rules.map(({ id }) => id),
  );
  for (const [index, { checks, examples = [] }] of deck.rules.entries()) {
    for (const [place, { shapes }] of examples.entries()) {
      const path = `/rules/${index}/examples/${place}`;
      if (!shapes.every(({ layer }) => deck.layers[layer])) yield `${path} names no layer`;
      if (shapes.some(({ points }) => points.length % 2 > 0)) yield `${path} has an x without a y`;
    }
    for (const [place, check] of checks.entries()) {
      const fault = operandsOf(check).every((id) => deck.nodes[id])
        ? faultOf(deck, check)
        : "names no node";
      if (fault) yield `/rules/${index}/checks/${place} ${fault}`;
    }
  }
}

function* repeats(path: string, names: string[]): Generator<string> {
  const seen = new Set<string>();
  for (const [index, name] of names.entries()) {
    if (seen.has(name)) yield `${path}/${index} repeats "${name}"`;
    seen.add(name);
  }
}

function shapesFault({ nodes }: Deck, item: Operation | Check): string | undefined {
  const wrong = fieldsOf(item).find(({ field, value }) => {
    const read = field.kind === "node" && field.shapes !== "any" ? [value as number].flat() : [];
    return read.some((id) => nodes[id] && isEdges(nodes[id]) !== (field.shapes === "edges"));
  });
  return wrong && `needs a layer of ${wrong.field.shapes ?? "polygons"} as "${wrong.name}"`;
}

function faultOf(deck: Deck, check: Check): string | undefined {
  const fault = checkOf(check).fault?.(check) || shapesFault(deck, check);
  if (fault) return fault;
  if (!valuesOf(check, "network").every((id) => deck.networks[id])) return "names no network";
  for (const [stage, { labels, conductors }] of networksOf(deck, check).entries()) {
    if ("gate" in check && labels.length > 0) return "has a network with labels";
    // Each of an antenna's layers has a network of its own.
    const read = operandsOf(
      check.kind === "gateAntenna" ? { ...check, layers: [check.layers[stage]!] } : check,
    );
    if (!read.every((id) => conductors.includes(id)))
      return "measures a layer that is not in its network";
  }
  return undefined;
}
