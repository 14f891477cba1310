// The text of `rulec check --profile`.

import type { Cost, Profile } from "../checker/profile.js";
import { table } from "../support/text.js";
import { layerNames } from "../targets/layer-names.js";

const MOST_ROWS = 20;

export function profileText(profile: Profile): string {
  const names = profile.plan ? layerNames(profile.plan) : [];
  const nameOf = ({ kind, name }: Cost): string =>
    kind === "layer" ? names[name as number]! : kind === "nets" ? `network ${name}` : `${name}`;
  const costs = profile.list();
  const sections = [
    ["Rules", costs.filter(({ kind }) => kind === "rule")],
    ["Layers and nets", costs.filter(({ kind }) => kind !== "rule")],
  ] as const;
  const rows = sections.flatMap(([title, own]) => {
    const total = own.reduce((sum, { seconds }) => sum + seconds, 0);
    const slowest = own
      .slice(0, MOST_ROWS)
      .map((cost) => [
        `  ${nameOf(cost)}`,
        `${cost.seconds.toFixed(2)} s`,
        `${Math.round(cost.bytes / 2 ** 20)} MB`,
      ]);
    return [[`${title}, ${own.length} in all`, `${total.toFixed(2)} s`], ...slowest];
  });
  return table(rows);
}
