// The antenna statements of a LAYER.

import type { Check, CheckOf, LayerId, NodeId } from "../../ir/types.js";
import { microns } from "../../ir/units.js";
import type { Source } from "./limits.js";
import { plain, type Plan, quotient, type Statement } from "./statement.js";

/** LEF has no word for "no limit" where another area of diffusion has one. */
const ANY_RATIO = 1e9;

type Antenna = Omit<CheckOf<"gateAntenna">, "kind" | "networks">;
type Rule = Source & { antenna: Antenna };

export function antennaStatements(plan: Plan, layer: LayerId): Statement[] {
  const rules = plan.limits.sources.flatMap((source): Rule | [] => {
    const antenna = antennaOf(source.check);
    return antenna && isStated(plan, antenna, layer) ? { ...source, antenna } : [];
  });
  const statements = ["", "CUM"].flatMap((sum) =>
    ["AREA", "SIDEAREA"].flatMap((area) => {
      const own = rules.filter(
        ({ antenna: { layers, thicknesses } }) =>
          layers.length > 1 === (sum === "CUM") && !thicknesses === (area === "AREA"),
      );
      if (own.length === 0) return [];
      // Without the second statement a net with a diffusion would pass, but the rules still apply.
      return [
        { lines: [`ANTENNA${sum}${area}RATIO ${ratioAt(own, 0)}`], sources: own },
        plain(`ANTENNA${sum}DIFF${area}RATIO ${ratioByDiffusion(plan, own)}`),
      ];
    }),
  );
  // One factor serves all ratios of the layer, and the least is the strictest.
  const weights = rules.map(({ antenna: { weight } }) => (weight ? quotient(weight) : 0));
  const least = Math.min(...weights);
  if (rules.length === 0 || least === 0) return statements;
  const remark = weights.some((weight) => weight > least)
    ? "The least factor of these rules."
    : undefined;
  return [...statements, plain(`ANTENNAGATEPLUSDIFF ${least}`, remark)];
}

function antennaOf(check: Check): Antenna | undefined {
  if (check.kind === "antenna") return { ...check, layers: [check.layer] };
  return check.kind === "gateAntenna" ? check : undefined;
}

/** LEF adds up wires and cuts apart, knows no side walls of cuts, and protects only the gates of cells. */
function isStated(plan: Plan, { layers, gate, thicknesses }: Antenna, layer: LayerId): boolean {
  const { wiring, limits } = plan;
  const { role } = wiring.layers.find((each) => each.layer === layer)!;
  const peers = wiring.layers.flatMap((each) => (each.role === role ? each.layer : []));
  const covers = (node: NodeId, peer: LayerId): boolean =>
    role === "routing"
      ? limits.scene([peer])(node, peer)
      : wiring.joints.every(({ cut, drawn }) => cut !== peer || limits.scene(drawn)(node, cut));
  const drawn = layers.map((node) => peers.find((peer) => covers(node, peer)));
  return (
    drawn.includes(layer) &&
    drawn.every(
      (peer, k) => peer !== undefined && peers.indexOf(peer) > peers.indexOf(drawn[k - 1] ?? -1),
    ) &&
    (role === "routing" || !thicknesses) &&
    wiring.layers.some((each) => limits.materials[gate]!.includes(each.layer))
  );
}

/** For a net with this area of diffusion. */
function ratioAt(rules: Rule[], area: number): number {
  const ratios = rules.map(({ antenna: { ratio, compare, protection = 0 } }) =>
    !compare || area < protection === (compare === "<") ? quotient(ratio) : ANY_RATIO,
  );
  return Math.min(...ratios);
}

/** LEF interpolates, so each step is as steep as the database unit allows. */
function ratioByDiffusion({ deck }: Plan, rules: Rule[]): string {
  const steps = rules.flatMap(({ antenna }) => antenna.protection ?? []);
  if (steps.length === 0) return String(ratioAt(rules, 0));
  const areas = new Set([0, ...steps.flatMap((step) => [step - 1, step]), 2 * Math.max(...steps)]);
  const points = [...areas]
    .sort((a, b) => a - b)
    .map((area) => `( ${microns(deck, area, 2)} ${ratioAt(rules, area)} )`);
  return `PWL ( ${points.join(" ")} )`;
}
