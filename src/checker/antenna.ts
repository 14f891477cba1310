// The antenna check: on each net, the area of a layer divided by the area of the gates.

import { type Box, joinedBox, movedBox } from "../geometry/boxes.js";
import type { CheckOf } from "../ir/types.js";
import type { Context } from "./context.js";
import type { Marker } from "./markers.js";

/** Gives one marker for each failing net, around all of the net's polygons on the layer. */
export function checkAntenna(check: CheckOf<"antenna">, context: Context): Marker[] {
  const { layers, engine } = context;
  const [gates, layer] = [layers.get(check.gate), layers.get(check.layer)];
  const nets = context.nets(check.network);

  const totals = new Map<number, { gate: bigint; antenna: bigint; box?: Box }>();
  for (const { region, first } of engine.parts(gates)) {
    for (let polygon = 0; polygon < region.polygonCount; polygon++) {
      const net = nets.of(check.gate, first + polygon);
      const total = totals.get(net) ?? { gate: 0n, antenna: 0n };
      total.gate += BigInt(region.doubleAreaOf(polygon));
      totals.set(net, total);
    }
  }
  for (const { region, first, x, y } of engine.parts(layer)) {
    for (let polygon = 0; polygon < region.polygonCount; polygon++) {
      const total = totals.get(nets.of(check.layer, first + polygon));
      if (!total) continue;
      total.antenna += BigInt(region.doubleAreaOf(polygon));
      total.box = joinedBox(total.box, movedBox(region.boundsOf(polygon), x, y));
    }
  }

  const { numerator, denominator } = check.ratio;
  return [...totals.values()].flatMap(({ gate, antenna, box }) =>
    box && antenna * BigInt(denominator) > gate * BigInt(numerator)
      ? { box, measured: Number(antenna) / Number(gate) }
      : [],
  );
}
