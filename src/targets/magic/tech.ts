import { createHash } from "node:crypto";
import type { Deck, GdsNumber, Layer, LayerId } from "../../ir/types.js";
import { render } from "../templates.js";
import type { Grid } from "./grid.js";
import { liveRules } from "./live.js";
import { compositionOf, type Planes } from "./planes.js";
import { remarksOf } from "./remarks.js";
import { searchesOf, WORK_PLANE, WORK_TYPES } from "./searches.js";
import { displayStyles } from "./styles.js";
import { isReadable, slantNumber } from "./support.js";
import { comment, techString } from "./text.js";

/** Magic checks in squares of this side. Small ones are slow, and a finer grid multiplies it. */
const SEARCH_STEP = 2_000_000;

/** The version is a digest of the rest, by which the script knows its own tech file. */
export function emitTech(
  deck: Deck,
  planes: Planes,
  grid: Grid,
): { text: string; version: string } {
  const live = liveRules(deck, planes, grid);
  const all = [...planes.planes, { name: WORK_PLANE, layers: [], types: WORK_TYPES }];
  const kept = [...deck.layers.keys()].filter((id) => !planes.leftOut.includes(id));
  const styles = displayStyles(deck);
  const { angstroms } = grid;
  const view = {
    title: comment(deck.title),
    technology: deck.technology,
    variant: deck.variant,
    description: techString(`${deck.title} (${deck.variant})`),
    remarks: remarksOf(deck, planes),
    planes: [...all.map(({ name }) => name), "rulec:scale", "rulec:marks"],
    types: [
      ...all.flatMap(({ name, types }) => types.slice(1).map((type) => `${name} ${type}`)),
      "rulec:scale rulec:unit",
      "rulec:marks rulec:slant",
      ...live.guards,
    ],
    styles: kept.flatMap((id) => planes.typesOf(id).map((type) => `${type} ${styles[id]}`)),
    compose: all.flatMap(compositionOf),
    scale: angstroms % 10 === 0 ? `${angstroms / 10} nanometers` : `${angstroms} angstroms`,
    outputs: kept.map((id) => outputOf(deck, id, planes.typesOf(id))),
    inputs: kept.map((id) => inputOf(deck, id, planes)),
    slantNumber: slantNumber(deck).join(" "),
    live: live.sections,
    templayers: live.templayers,
    reach: live.reach,
    searches: searchesOf(deck, grid).map((search) => ({ ...search, step: SEARCH_STEP })),
  };
  const version = createHash("sha256").update(JSON.stringify(view)).digest("hex").slice(0, 12);
  return { text: render("magic/deck.tech.hbs", { ...view, version }), version };
}

function outputOf(deck: Deck, id: LayerId, types: string[]): string[] {
  const layer = deck.layers[id]!;
  const [number] = layer.gds;
  return [
    `layer ${cifNames(layer)[0]} ${types.join()}`,
    `  labels ${types[0]}`,
    // Without this line, Magic 8.3.357 and later write no label that is a port.
    `  labels ${types[0]} port`,
    ...(number && isReadable(number) ? [`  calma ${number.layer} ${number.datatype ?? 0}`] : []),
  ];
}

function inputOf(deck: Deck, id: LayerId, planes: Planes): string[] {
  const layer = deck.layers[id]!;
  const names = cifNames(layer).slice(0, planes.readsCifSynonyms ? undefined : 1);
  const numbers = layer.gds.filter(isReadable);
  return [
    `layer ${planes.typesOf(id)[0]} ${names.join()}`,
    `  labels ${names.join()}${isForTexts(deck, id) ? " text" : ""}`,
    ...numbers.map((number) => `calma ${names[0]} ${number.layer} ${number.datatype ?? "*"}`),
  ];
}

/** "text" keeps a label on a layer with no paint under it, but gives each shape there a label too. */
function isForTexts({ labels, nodes }: Deck, id: LayerId): boolean {
  const isMeasured = nodes.some((node) => node.op === "drawn" && node.layer === id);
  return !isMeasured && labels.some(({ texts }) => texts === id);
}

/** A layer without a CIF name gets one that other tools read as its GDS numbers. */
function cifNames({ cif, gds }: Layer): string[] {
  const spelled = ({ layer, datatype = 0 }: GdsNumber): string => `L${layer}D${datatype}`;
  return cif.length > 0 ? cif : gds.slice(0, 1).map(spelled);
}
