// The checks that add up areas: over the whole layout, over a polygon or over a net.

import type { Bound, CheckOf, NodeId } from "../../ir/types.js";
import { microns } from "../../ir/units.js";
import type { Body } from "./body.js";
import { ratioText } from "./scale.js";

const FAILS: Record<Bound, string> = { min: "<", max: ">" };

export function coverage({ layer, bound, ratio, per }: CheckOf<"coverage">, body: Body): void {
  const limit = `${FAILS[bound]} ${ratioText(ratio.numerator, ratio.denominator, bound)}`;
  if (per === undefined) {
    const { layers } = body;
    return body.say(`DENSITY ${layers.of(layer)} ${limit} INSIDE OF LAYER ${layers.boundary()}`);
  }
  const [whole, covered] = perPolygon(layer, per, body);
  body.say(`NET AREA RATIO ${whole} ${covered} ${limit} [AREA(${covered})/AREA(${whole})]`);
}

export function totalArea({ layer, bound, area, per }: CheckOf<"totalArea">, body: Body): void {
  const { layers, deck } = body;
  const limit = `${FAILS[bound]} ${microns(deck, area, 2)}`;
  if (per !== undefined) {
    const [whole, covered] = perPolygon(layer, per, body);
    return body.say(`NET AREA RATIO ${whole} ${covered} ${limit} [AREA(${covered})]`);
  }
  // What lies outside the boundary counts too.
  const [name, boundary] = [layers.of(layer), layers.boundary()];
  const both = body.let("both", `${name} OR ${layers.besides(name, boundary)}`);
  const box = body.let("box", `EXTENT ${both}`);
  body.say(`DENSITY ${name} [AREA(${name})] ${limit} INSIDE OF LAYER ${box}`);
}

/** A layer with a net for each polygon, and what another layer has on it. */
function perPolygon(layer: NodeId, per: NodeId, body: Body): [whole: string, covered: string] {
  const { layers } = body;
  const [whole, other] = body.named(per, layer);
  const covered = layers.shared("D_covered", `${whole} AND ${other}`);
  return [layers.grouped(whole), layers.grouped(whole, covered)];
}

/**
 * ACCUMULATE gives the polygons of the gate, each with its sum so far. A sum needs one circuit that
 * grows layer by layer, so each stage is evaluated outside the check, between the CONNECT statements.
 */
export function gateAntenna(check: CheckOf<"gateAntenna">, body: Body): void {
  const { layers, scale, deck } = body;
  const { networks, thicknesses, ratio, weight, compare, protection } = check;
  const isSum = networks.length > 1;
  const circuit = isSum ? layers.newCircuit() : layers.circuit(networks[0]!);
  const define = (stem: string, operation: string): string =>
    isSum ? layers.define(`${circuit.prefix}_${stem}`, operation) : body.let(stem, operation);
  const most = ratioText(ratio.numerator, ratio.denominator, "max");
  let sum = "";
  for (const [stage, network] of networks.entries()) {
    if (isSum) layers.connect(circuit, network);
    const diodes = check.diode === undefined ? [] : [check.diode];
    const [gate, ...others] = body.onNets(circuit, check.gate, ...diodes, check.layers[stage]!);
    const [diode, layer] = [others[0], others.at(-1)];
    const exposed = thicknesses
      ? `PERIMETER(${layer})*${scale.length(thicknesses[stage]!)}`
      : `AREA(${layer})`;
    const factor = weight && [weight.numerator, weight.denominator].join("/").replace(/\/1$/, "");
    const gates = weight ? `(AREA(${gate}) + ${factor}*AREA(${diode}))` : `AREA(${gate})`;
    const operands = [layer, gate, ...(weight ? [diode] : [])].join(" ");
    const gatesWith = (limit: string): string =>
      `NET AREA RATIO ${operands} ${limit} [${exposed}/${gates}] ACCUMULATE ${sum}`.trim();

    const over = define("over", gatesWith(`> ${most}`));
    if (compare) {
      const limit = `${compare} ${microns(deck, protection!, 2)} [AREA(${diode})]`;
      body.say(`AND ${over} ${define("judged", `NET AREA RATIO ${gate} ${diode} ${limit}`)}`);
    } else body.say(`COPY ${over}`);
    if (stage < networks.length - 1) sum = define("sum", gatesWith(">= 0"));
  }
}
