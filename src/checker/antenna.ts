import { type Box, boxAround } from "../geometry/boxes.js";
import type { CheckOf, Context, Marker } from "./context.js";

/** One marker for each net that fails, around all that it has on the layer. */
export function checkAntenna(check: CheckOf<"antenna">, context: Context): Marker[] {
  const { layers } = context;
  if (layers.anyEmpty(check.gate, check.layer)) return [];
  const [gates, layer] = [layers.get(check.gate), layers.get(check.layer)];
  const nets = context.nets(check.network);

  const totals = new Map<number, { gate: bigint; antenna: bigint; box?: Box }>();
  for (let polygon = 0; polygon < gates.polygonCount; polygon++) {
    const net = nets.of(check.gate, polygon);
    const total = totals.get(net) ?? { gate: 0n, antenna: 0n };
    total.gate += BigInt(gates.doubleAreaOf(polygon));
    totals.set(net, total);
  }
  for (let polygon = 0; polygon < layer.polygonCount; polygon++) {
    const total = totals.get(nets.of(check.layer, polygon));
    if (!total) continue;
    total.antenna += BigInt(layer.doubleAreaOf(polygon));
    total.box = boxAround([...(total.box ?? []), ...layer.boundsOf(polygon)]);
  }

  const { numerator, denominator } = check.ratio;
  return [...totals.values()].flatMap(({ gate, antenna, box }) =>
    box && antenna * BigInt(denominator) > gate * BigInt(numerator)
      ? { box, measured: Number(antenna) / Number(gate) }
      : [],
  );
}
