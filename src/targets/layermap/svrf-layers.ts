// A deck's drawn layers as SVRF statements.

import type { Deck } from "../../ir/types.js";

export interface SvrfLayer {
  /** No keyword, and unlike every other layer's name in any letter case. */
  name: string;
  /** Its LAYER MAP statements, then its LAYER. None if it has no GDS number. */
  statements: string[];
}

const PREFIX = "L_";
const LAST_NUMBER = 65535;

/** No open list of keywords is complete, so this one guards only the names that a source dictates. */
const KEYWORDS = new Set(
  `abut acute all also and angle area attach by cell coin coincident connect connected convex copy
  corner cut datatype density device donut drawn drc edge empty enc enclose enclosure erc expand ext
  extent extents external fill flag flatten good group grow holes include inside int interact internal
  label layer layout length lvs magnify map mask merge net no not notch offgrid opposite or outside
  overlap parallel path perimeter pex pins polygon port precision projecting rectangle rectangles
  region resolution rotate shift shrink singular size snap source space square stamp step text texttype
  title touch unit variable vertex width window with xor yes`.split(/\s+/),
);

/** One entry for each of `deck.layers`. */
export function svrfLayers(deck: Deck): SvrfLayer[] {
  const names = namesOf(deck);
  const spare = spareNumbers(deck);
  const readers = [...deck.labels, ...deck.nodes.filter((node) => node.op === "labelled")];
  const labelled = new Set(readers.map(({ texts }) => texts));
  return deck.layers.map(({ gds }, id) => {
    const name = names[id]!;
    // LAYER takes every datatype of a number, so a single datatype goes by way of a spare number.
    const numbers = gds.flatMap(({ layer, datatype }) => (datatype === undefined ? layer : []));
    const typed = gds.filter(({ datatype }) => datatype !== undefined);
    if (typed.length > 0) numbers.push(spare.next().value as number);
    const kinds = labelled.has(id) ? ["DATATYPE", "TEXTTYPE"] : ["DATATYPE"];
    const maps = typed.flatMap(({ layer, datatype }) =>
      kinds.map((kind) => `LAYER MAP ${layer} ${kind} ${datatype} ${numbers.at(-1)}`),
    );
    const statements = gds.length > 0 ? [...maps, `LAYER ${name} ${numbers.join(" ")}`] : [];
    return { name, statements };
  });
}

function namesOf({ layers }: Deck): string[] {
  const taken = new Set<string>();
  const claim = (base: string): string => {
    let name = base;
    for (let count = 2; taken.has(name.toLowerCase()); count++) name = `${base}_${count}`;
    taken.add(name.toLowerCase());
    return name;
  };
  // The foundry's names go first, so that none of them has to yield to a name of ours.
  const given = layers.map(({ drc }) =>
    drc && /^[a-z]/i.test(drc) && !KEYWORDS.has(drc.toLowerCase()) ? claim(drc) : undefined,
  );
  return layers.map(({ name, drc }, id) => given[id] ?? claim(PREFIX + (drc ?? name)));
}

/** From the next thousand above the numbers in use or, if those run out, from the gaps below. */
function* spareNumbers({ layers }: Deck): Generator<number> {
  const used = new Set(layers.flatMap(({ gds }) => gds.map(({ layer }) => layer)));
  const first = (Math.floor(Math.max(0, ...used) / 1000) + 1) * 1000;
  for (let number = first; number <= LAST_NUMBER; number++) yield number;
  for (let number = Math.min(first - 1, LAST_NUMBER); number >= 0; number--) {
    if (!used.has(number)) yield number;
  }
}
