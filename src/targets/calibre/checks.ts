// What the rule file supports: each check as SVRF statements.

import type { CheckTable } from "../../ir/plan.js";
import type { CheckOf } from "../../ir/types.js";
import type { Body } from "./body.js";
import { MEASURES } from "./operations.js";
import { ratioText } from "./scale.js";
import { coverage, gateAntenna, totalArea } from "./sums.js";

/** Without these, edges and corners that touch would pass. */
const TOUCHING = "ABUT<90 SINGULAR";

export const CHECKS: CheckTable<Body, void> = {
  width: ({ layer, min }, body) =>
    body.say(`INT ${body.layers.of(layer)} ${body.under(min)} ${TOUCHING}`),
  space: ({ layer, min }, body) =>
    body.say(`EXT ${body.layers.of(layer)} ${body.under(min)} ${TOUCHING}`),
  maxLength({ layer, max }, body) {
    // Half a unit more, which allows for the growth of the joined layer.
    const most = `<= ${body.scale.length(max, 5)}`;
    body.say(
      `NOT RECTANGLE ${body.layers.joined(body.layers.of(layer))} ${most} BY ${most} MEASURE EXTENTS`,
    );
  },
  separation,
  partSpace,
  netSpace,
  enclosure(check, body) {
    const [inner, outer] = body.named(check.inner, check.outer);
    if (check.min > 0) body.say(`ENC ${inner} ${outer} ${body.under(check.min)} ${TOUCHING}`);
    body.say(`NOT ${inner} ${outer}`);
  },
  oppositeEnclosure,
  extension,
  size({ layer, short, long }, body) {
    const sides = ` == ${body.scale.length(short)} BY == ${body.scale.length(long)}`;
    rectangle(body.layers.of(layer), sides, body);
  },
  rectangle: ({ layer }, body) => rectangle(body.layers.of(layer), "", body),
  density,
  antenna({ layer, gate, ratio, network }, body) {
    const pair = body.onNets(body.layers.circuit(network), layer, gate);
    const most = ratioText(ratio.numerator, ratio.denominator, "max");
    body.say(`NET AREA RATIO ${pair.join(" ")} > ${most}`);
  },
  grid: ({ layer, step }, body) =>
    body.say(`OFFGRID ${body.layers.of(layer)} ${body.scale.inSteps(step)}`),
  angle({ layer, degrees }, body) {
    const ranges = degrees === 90 ? ["> 0 < 90"] : ["> 0 < 45", "> 45 < 90"];
    body.say(...ranges.map((range) => `ANGLE ${body.layers.of(layer)} ${range}`));
  },
  empty: ({ layer }, body) => body.say(`COPY ${body.layers.of(layer)}`),
  measure,
  nearest,
  coverage,
  totalArea,
  gateAntenna,
};

function separation({ allow, min, ...check }: CheckOf<"separation">, body: Body): void {
  const [a, b] = body.named(check.a, check.b);
  if (allow === "nothing") {
    return body.say(`EXT ${a} ${b} ${body.under(min)} ${TOUCHING}`, `AND ${a} ${b}`);
  }
  if (allow === "abutting") body.say(`AND ${a} ${b}`);
  const measured = (own: string, other: string): string => {
    if (allow !== "crossing") return body.let("free", `${own} OUTSIDE EDGE ${other}`);
    const alone = body.let("alone", `${own} NOT ${other}`);
    return body.let("free", `${own} COINCIDENT EDGE ${alone}`);
  };
  body.say(`EXT ${measured(a, b)} ${measured(b, a)} ${body.under(min)} ABUT<90`);
  body.touchingCorners(`${a} ${b}`);
}

/** On edge layers, since Calibre may skip the edges of a polygon that lies within the other. */
function partSpace(check: CheckOf<"partSpace">, body: Body): void {
  const { scale } = body;
  const [part, layer] = body.named(check.part, check.layer);
  const limit = `${body.under(check.min)} ABUT<90`;
  body.say("// Only edges beside a narrow space count, so that solid material is no error:");
  const tight = body.let("tight", `EXT [${layer}] ${limit}`);
  body.say(`EXT ${body.edgesOf(part, "part")} ${tight} ${limit}`);
  body.say("// Opposed edges that meet end to end:");
  const outer = body.let("outer", `${part} COINCIDENT EDGE ${layer}`);
  const core = body.let("core", `SIZE ${layer} BY ${scale.steps(-1)}`);
  body.say(`EXT ${outer} ${body.edgesOf(core, "core")} < ${scale.steps(5)}`);
}

/**
 * No operation asks whether two given polygons touch. Nets tell it if one of the two meets at most one
 * polygon of the other layer, since no chain can then pass through it.
 */
function otherSpace({ a, b, min }: CheckOf<"netSpace">, body: Body): void {
  const { layers } = body;
  const [first, second] = body.named(a, b);
  const [[singleA, hubsA], [singleB, hubsB]] = [
    layers.byPartners(first, second),
    layers.byPartners(second, first),
  ];
  const limit = `${body.under(min)} ABUT<90`;
  const hubs = layers.linked(hubsA, hubsB);
  for (const pair of [layers.linked(singleA, second), layers.linked(hubsA, singleB), hubs]) {
    body.say(`EXT ${pair} ${limit} NOT CONNECTED`);
  }
  body.doubts.set(
    `EXT ${hubs} ${limit} CONNECTED`,
    "two close polygons each meet several of the other layer, and may or may not touch each other",
  );
}

function netSpace(check: CheckOf<"netSpace">, body: Body): void {
  if (check.direct) return otherSpace(check, body);
  const { a, b, min, network } = check;
  const { layers } = body;
  const circuit = layers.circuit(network);
  const limit = `${body.under(min)} ABUT<90 NOT CONNECTED`;
  // Polygons of one layer that touch are on one net, and so are those of two that are linked.
  if (a === b) return body.say(`EXT ${layers.onNets(circuit, a)} ${limit}`);
  const [first, second] = body.onNets(circuit, a, b).map((name) => body.edgesOf(name, "net"));
  body.say(`EXT ${first} ${second} ${limit}`);
  const { links } = body.deck.networks[network]!;
  if (links.some((link) => link.includes(a) && link.includes(b))) return;
  body.say(`AND ${circuit.carriers.get(a)} ${circuit.carriers.get(b)} NOT CONNECTED`);
}

function measure({ side, min, run, ...check }: CheckOf<"measure">, body: Body): void {
  const { scale } = body;
  const [a, b] = body.named(check.a, check.b);
  const plain = `${MEASURES[side]} ${a} ${b} ${body.under(min)}`;
  if (run !== undefined) {
    return body.say(`${plain} ABUT==0 OPPOSITE PARALLEL ONLY PROJECTING > ${scale.length(run)}`);
  }
  body.say(`${plain} ABUT<90`);
  if (side === "overhang") return;
  body.say("// Opposed edges that meet end to end:");
  const [back, keyword] = side === "space" ? ["INSIDE", "ENC"] : ["OUTSIDE", "INT"];
  const behind = body.let("behind", `EXPAND EDGE ${b} ${back} BY ${scale.steps(2)}`);
  body.say(`${keyword} ${a} ${body.edgesOf(behind, "behind")} < ${scale.steps(3)} PARALLEL ONLY`);
}

function nearest({ max, within, ...check }: CheckOf<"nearest">, body: Body): void {
  const { layers, scale } = body;
  const pair = body.named(check.a, check.b);
  // On layers of edges, which nothing hides from each other.
  const [a, b] = pair.map((layer) =>
    body.edgesOf(within === undefined ? layer : layers.grouped(layers.of(within), layer), "all"),
  );
  const limit = `<= ${scale.length(max)}${within === undefined ? "" : " CONNECTED"}`;
  const near = body.let("near", `EXT [${a}] ${b} ${limit}`);
  const marks = body.let("marks", `EXPAND EDGE ${near} INSIDE BY ${scale.steps(1)}`);
  body.say(`NOT INTERACT ${layers.joined(pair[0])} ${marks}`);
}

function oppositeEnclosure(check: CheckOf<"oppositeEnclosure">, body: Body): void {
  const [inner, outer] = body.named(check.inner, check.outer);
  body.say(`NOT ${inner} ${outer}`);
  const shortOn = (axis: string, angles: string): string => {
    const sides = body.let(`sides_${axis}`, `ANGLE ${inner} ${angles}`);
    const measured = `ENC [${sides}] ${outer} ${body.under(check.min)} OPPOSITE ABUT<90`;
    const short = body.let(`short_${axis}`, measured);
    return body.let(`marks_${axis}`, `EXPAND EDGE ${short} INSIDE BY ${body.scale.steps(1)}`);
  };
  const [x, y] = [shortOn("x", "> 0"), shortOn("y", "< 90")];
  const failing = body.let("fails_x", `${body.layers.joined(inner)} INTERACT ${x}`);
  body.say(`INTERACT ${failing} ${y}`);
}

function extension(check: CheckOf<"extension">, body: Body): void {
  const [a, b] = body.named(check.layer, check.past);
  const steps = (count: number): string => body.scale.steps(count);
  const overlap = body.let("overlap", `${a} AND ${b}`);
  const exits = body.let("exits", `${overlap} COINCIDENT EDGE ${b}`);
  body.say(`ENC ${exits} ${a} ${body.under(check.min)} OPPOSITE ABUT<90`);
  body.say("// An overlap that has a corner inside the second layer, and does not divide it:");
  const grown = body.let("grown", `SIZE ${overlap} BY ${steps(3)}`);
  const flanks = body.let("flanks", `${body.let("near", `${grown} AND ${b}`)} NOT ${a}`);
  const strips = body.let("strips", `EXPAND EDGE ${overlap} OUTSIDE BY ${steps(4)}`);
  const corners = body.let("corners", `${flanks} NOT ${strips}`);
  const core = body.let("core", `SIZE ${b} BY ${steps(-1)}`);
  const ends = body.let("ends", `${corners} INSIDE ${core}`);
  const ending = body.let("ending", `${grown} INTERACT ${ends}`);
  const sides = body.let("sides", `SIZE ${flanks} BY ${steps(1)}`);
  body.say(`INTERACT ${ending} ${sides} == 1`);
}

function rectangle(layer: string, sides: string, body: Body): void {
  body.say(`NOT RECTANGLE ${layer}${sides} ORTHOGONAL ONLY`);
  body.touchingCorners(layer);
}

function density(
  { bound, ratio, window, step, exclude, ...check }: CheckOf<"density">,
  body: Body,
): void {
  const { layers, scale } = body;
  const [layer, boundary] = [layers.of(check.layer), layers.boundary()];
  // This leaves the box as it is if a window fits into it, and otherwise nothing.
  const fitting = `SIZE ${boundary} BY ${scale.length(window / 2, -1)} UNDEROVER`;
  const box = layers.shared(`D_fits_${scale.length(window).replace(".", "_")}`, fitting);
  body.doubts.set(
    `NOT ${boundary} ${box}`,
    `the layout is smaller than the window of ${scale.length(window)} um`,
  );
  const windows = `WINDOW ${scale.length(window)} STEP ${scale.length(step)} BACKUP INSIDE OF LAYER ${box}`;
  if (exclude === undefined) {
    const limit = ratioText(ratio.numerator, ratio.denominator, bound);
    return body.say(`DENSITY ${layer} ${bound === "min" ? "<" : ">"} ${limit} ${windows}`);
  }
  const covered = body.let("covered", `${layer} NOT ${layers.besides(layer, layers.of(exclude))}`);
  const counted = body.let("counted", `${box} NOT ${layers.of(exclude)}`);
  // A difference, since a window that is all excluded would make a ratio divide by 0.
  const terms = [`${ratio.denominator}*AREA(${covered})`, `${ratio.numerator}*AREA(${counted})`];
  if (bound === "min") terms.reverse();
  body.say(`DENSITY ${covered} ${counted} [${terms.join(" - ")}] > 0 ${windows}`);
}
