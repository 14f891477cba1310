// Records where a run spends its time and memory, for `rulec check --profile`.

import type { Plan } from "../ir/plan.js";

export interface Cost {
  kind: "rule" | "layer" | "nets";
  /** A rule's id, or the number of a node or a network in `Profile.plan`. */
  name: string | number;
  /** CPU seconds, without those of the layers and nets that it was the first to need. */
  seconds: number;
  /** The most that the process held when it was done. */
  bytes: number;
}

function cpuSeconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

export class Profile {
  /** The plan that was run. */
  plan?: Plan;
  private readonly costs = new Map<string, Cost>();
  /** The seconds of all that has been measured so far. */
  private counted = 0;

  measure<T>(kind: Cost["kind"], name: Cost["name"], work: () => T): T {
    const start = cpuSeconds() - this.counted;
    try {
      return work();
    } finally {
      const seconds = cpuSeconds() - this.counted - start;
      this.counted += seconds;
      const cost = this.costs.get(`${kind} ${name}`) ?? { kind, name, seconds: 0, bytes: 0 };
      cost.seconds += seconds;
      cost.bytes = Math.max(cost.bytes, process.memoryUsage.rss());
      this.costs.set(`${kind} ${name}`, cost);
    }
  }

  /** The slowest first. */
  list(): Cost[] {
    return [...this.costs.values()].sort((a, b) => b.seconds - a.seconds);
  }
}

export function measured<T>(
  profile: Profile | undefined,
  kind: Cost["kind"],
  name: Cost["name"],
  work: () => T,
): T {
  return profile ? profile.measure(kind, name, work) : work();
}
