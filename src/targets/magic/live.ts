// The rules that Magic can check while a layout is drawn: its own kinds of rule on paint, and others through derived layers.

import { describeRule } from "../../ir/describe.js";
import type { Check, Deck, NodeId } from "../../ir/types.js";
import type { Grid } from "./grid.js";
import { faultsOf } from "./live-faults.js";
import type { Plane, Planes } from "./planes.js";
import { Templayers } from "./templayers.js";
import { comment, techString } from "./text.js";

/** Magic keeps a corner's radius in 12 bits. */
const MAX_DISTANCE = 4095;
const MAX_GUARDS = 20;

type Paint = NonNullable<ReturnType<Planes["paintOf"]>>;

/** A statement without its message. */
interface Statement {
  text: string;
  /** Set if a stronger rule on the same edges would make Magic drop this one. */
  rivalry?: { key: string; plane: Plane; guarded: (guard: string) => string; checked: Plane };
}

export interface LiveRules {
  sections: { title: string; lines: string[] }[];
  /** Types that are never painted, as lines of the tech file. */
  guards: string[];
  /** The lines of each derived layer. */
  templayers: string[][];
  /** How many steps of the grid away an edit can change a derived layer. */
  reach: number;
}

export function liveRules(deck: Deck, planes: Planes, grid: Grid): LiveRules {
  const lowering = new LiveLowering(deck, planes, grid);
  const layers = new Templayers(deck, planes, grid);
  let reach = 0;
  const derived = (check: Check, id: string): Statement[] => {
    const faults = faultsOf(check, id, layers);
    if (!faults || faults.reach > 2 * MAX_DISTANCE || !layers.use(faults)) return [];
    reach = Math.max(reach, Math.ceil(faults.reach / 2) + 1);
    return [{ text: `cifmaxwidth ${faults.name} 0 bend_illegal` }];
  };
  const entries = deck.rules.flatMap((rule) =>
    rule.checks.flatMap((check) => {
      const message = techString(`${rule.id} ${describeRule({ ...rule, checks: [check] })}`);
      const native = lowering.statements(check);
      return (native.length > 0 ? native : derived(check, rule.id)).map((statement) => ({
        rule,
        message,
        ...statement,
      }));
    }),
  );
  const live: LiveRules = { sections: [], guards: [], templayers: layers.definitions(), reach };
  for (const { rule, message, text, rivalry } of entries) {
    let line = `${text} ${message}`;
    if (rivalry && entries.filter((other) => other.rivalry?.key === rivalry.key).length > 1) {
      // A corner type that no other rule has keeps a rule from being covered.
      if (live.guards.length === MAX_GUARDS) continue;
      const guard = `rulec:guard${live.guards.length + 1}`;
      live.guards.push(`${rivalry.plane.name} ${guard}`);
      line = `${rivalry.guarded(guard)} ${message} ${rivalry.checked.name}`;
    }
    const title = comment(rule.section ?? "Rules");
    if (live.sections.at(-1)?.title !== title) live.sections.push({ title, lines: [] });
    live.sections.at(-1)!.lines.push(line);
  }
  return live;
}

class LiveLowering {
  constructor(
    private readonly deck: Deck,
    private readonly planes: Planes,
    private readonly grid: Grid,
  ) {}

  statements(check: Check): Statement[] {
    switch (check.kind) {
      case "width":
        return this.lower([check.layer], [check.min], ([a], [d]) => [width(a!, d!)]);
      case "space":
        return this.lower([check.layer], [check.min], ([a], [d]) => [
          outwards(`spacing ${on(a!)} ${on(a!)} ${d} touching_ok`, a!, d!, a!, off(a!)),
        ]);
      case "separation":
        if (check.allow !== "nothing") return [];
        return this.lower([check.a, check.b], [check.min], ([a, b], [d]) => [
          outwards(`spacing ${on(a!)} ${on(b!)} ${d} touching_illegal`, a!, d!, b!, off(b!)),
        ]);
      case "enclosure":
        return this.lower([check.inner, check.outer], [check.min], ([a, b], [d]) => [
          outwards(`surround ${on(a!)} ${on(b!)} ${d} absence_illegal`, a!, d!, b!, on(b!)),
        ]);
      case "partSpace": {
        const part = this.deck.nodes[check.part]!;
        if (part.op !== "wider" || part.a !== check.layer) return [];
        // Magic passes a plate whose side is no longer than the distance.
        if (check.min > part.than) return [];
        return this.lower([check.layer], [part.than, check.min], ([a], [than, d]) => [
          { text: `widespacing ${on(a!)} ${than} ${on(a!)} ${d} touching_ok` },
        ]);
      }
      case "size":
        if (check.short !== check.long) return [];
        return this.lower([check.layer], [check.short], ([a], [d]) => [
          width(a!, d!),
          { text: `rectangle ${on(a!)} ${d} any` },
        ]);
      case "angle":
        return this.lower([check.layer], [], ([a]) => [
          { text: `angles ${on(a!)} ${check.degrees}` },
        ]);
      case "area": {
        // No polygon that is longer than its least area, in steps, can be too small.
        const area = this.grid.step.pow(-2).mul(check.area).ceil().valueOf();
        if (check.bound === "max" || area < 1) return [];
        return this.lower([check.layer], [], ([a]) => [
          { text: `area ${on(a!)} ${area} ${Math.min(area, MAX_DISTANCE)}` },
        ]);
      }
      default:
        return [];
    }
  }

  /** Nothing, unless each layer is paint on its own plane and Magic can measure each length. */
  private lower(
    nodes: NodeId[],
    lengths: number[],
    write: (paints: Paint[], steps: number[]) => Statement[],
  ): Statement[] {
    const paints = nodes.flatMap((id) => this.planes.paintOf(id) ?? []);
    const steps = lengths.map((length) => this.grid.step.inverse().mul(length).valueOf());
    const fits = steps.every((d) => Number.isInteger(d) && d > 0 && d <= MAX_DISTANCE);
    const planes = new Set(paints.map(({ plane }) => plane));
    return fits && planes.size === nodes.length ? write(paints, steps) : [];
  }
}

function on({ types }: Paint): string {
  return types.join();
}

function off({ plane, types }: Paint): string {
  return plane.types.filter((type) => !types.includes(type)).join();
}

function width(a: Paint, d: number): Statement {
  const guarded = (guard: string): string =>
    `edge4way ${off(a)} ${on(a)} ${d} ${on(a)} ${on(a)},${guard} ${d}`;
  const rivalry = { key: `into ${a.plane.name}`, plane: a.plane, guarded, checked: a.plane };
  return { text: `width ${on(a)} ${d}`, rivalry };
}

/** A rule that looks out of `a` at the plane of `b`, where only `allowed` may lie. */
function outwards(text: string, a: Paint, d: number, b: Paint, allowed: string): Statement {
  const guarded = (guard: string): string =>
    `edge4way ${on(a)} ${off(a)} ${d} ${allowed} ${off(a)},${guard} ${d}`;
  // A spacing rule looks out of both of its layers.
  const names = [a.plane.name, b.plane.name];
  const key = allowed.startsWith("space") ? `apart ${names.sort().join()}` : names.join();
  return { text, rivalry: { key, plane: a.plane, guarded, checked: b.plane } };
}
