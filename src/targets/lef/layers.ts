// The statements of each LAYER.

import type { Check, Deck, Fraction, LayerId } from "../../ir/types.js";
import { microns } from "../../ir/units.js";
import { roundUp, type Limit, type Limits, type Source } from "./limits.js";
import type { Scene } from "./scene.js";
import type { Tracks, Via } from "./vias.js";
import type { Joint, Wiring } from "./wiring.js";

export interface Statement {
  /** Without the closing semicolon. */
  lines: string[];
  /** The checks that it stands for. */
  sources: Source[];
  remark?: string;
}

export interface Plan extends Tracks {
  deck: Deck;
  limits: Limits;
  wiring: Wiring;
  vias: Via[];
}

export const NO_WIDTH = "No rule gives a width.";

const plain = (line: string, remark?: string): Statement => ({
  lines: [line],
  sources: [],
  remark,
});

function stated(limit: Limit | undefined, line: (value: number) => string): Statement[] {
  return limit ? [{ lines: [line(limit.value)], sources: limit.sources }] : [];
}

export function routingStatements(plan: Plan, layer: LayerId): Statement[] {
  const { deck, limits } = plan;
  const wire = limits.scene([layer]);
  const widest = limits.strictest(
    (c) => c.kind === "maxWidth" && wire(c.layer, layer) && c.max,
    Math.min,
  );
  const hole = limits.strictest((c) => {
    if (c.kind !== "area" || c.bound !== "min") return false;
    const node = deck.nodes[c.layer]!;
    return node.op === "holes" && wire(node.a, layer) && c.area;
  });
  const film = deck.stack.find((film) => film.kind === "conductor" && film.layer === layer);
  const resistance = film?.kind === "conductor" ? film.resistance : undefined;
  return [
    ...tracks(plan, layer, wire),
    ...stated(widest, (value) => `MAXWIDTH ${microns(deck, value)}`),
    ...spacing(plan, layer, wire),
    ...stated(limits.area(wire, layer), (value) => `AREA ${microns(deck, value, 2)}`),
    ...stated(hole, (value) => `MINENCLOSEDAREA ${microns(deck, value, 2)}`),
    ...(film ? [plain(`THICKNESS ${film.thickness}`)] : []),
    ...(resistance ? [plain(`RESISTANCE RPERSQ ${resistance}`)] : []),
    ...density(plan, layer, wire),
    ...antenna(antennaRatio(limits, wire, layer)),
  ];
}

function tracks(plan: Plan, layer: LayerId, wire: Scene): Statement[] {
  const { deck, limits, grid } = plan;
  const across = 1 - plan.axisOf(layer);
  // How far each via's pad reaches from the middle of the track.
  const reaches = plan.vias.flatMap(({ corner, pads }) =>
    pads.flatMap((pad) => (pad.layer === layer ? pad.margin[across]! - corner[across]! : [])),
  );
  const least = limits.width(wire, layer);
  // A wire's edges are on the grid only if half of its width is.
  const width = roundUp(least?.value ?? 2 * Math.max(grid, ...reaches), 2 * grid);
  const space = limits.space(wire, layer)?.value ?? width;
  const pitch = roundUp(width / 2 + space + Math.max(width / 2, ...reaches), grid);
  const widthLine = `WIDTH ${microns(deck, width)}`;
  return [
    plain(`DIRECTION ${across === 1 ? "HORIZONTAL" : "VERTICAL"}`),
    plain(`PITCH ${microns(deck, pitch)}`),
    plain(`OFFSET ${microns(deck, roundUp(pitch / 2, grid))}`),
    ...(least?.value === width
      ? stated(least, () => widthLine)
      : [
          plain(widthLine, least ? "Rounded up to keep edges on the grid." : NO_WIDTH),
          ...stated(least, (value) => `MINWIDTH ${microns(deck, value)}`),
        ]),
  ];
}

function spacing({ deck, limits }: Plan, layer: LayerId, wire: Scene): Statement[] {
  const narrow = limits.space(wire, layer);
  const rows = [{ width: 0, space: narrow?.value ?? 0 }];
  const sources = [...(narrow?.sources ?? [])];
  let remark: string | undefined;
  for (const width of thresholdsOf(deck)) {
    const wide = limits.scene([layer], width + 1);
    const [toNarrow, toWide] = [limits.space(wide, layer, wire), limits.space(wide, layer)];
    const space = Math.max(toNarrow?.value ?? 0, toWide?.value ?? 0);
    sources.push(...(toNarrow?.sources ?? []), ...(toWide?.sources ?? []));
    if (space <= rows.at(-1)!.space) continue;
    rows.push({ width, space });
    if (space !== toNarrow?.value)
      remark = "Stricter than the rule: one wide shape is enough here.";
  }
  if (rows.length === 1) {
    return stated(narrow && { ...narrow, sources }, (value) => `SPACING ${microns(deck, value)}`);
  }
  const table = rows.map(
    (row) => `  WIDTH ${microns(deck, row.width)} ${microns(deck, row.space)}`,
  );
  return [{ lines: ["SPACINGTABLE", "  PARALLELRUNLENGTH 0", ...table], sources, remark }];
}

/**
 * LEF allows one density window for a layer. It also stands in for rules whose windows are
 * multiples of it, and is stricter than those.
 */
function density({ deck, limits }: Plan, layer: LayerId, wire: Scene): Statement[] {
  const checks = limits.sources.flatMap(({ check }) =>
    check.kind === "density" && wire(check.layer, layer) ? check : [],
  );
  const chosen = checks.find(({ bound }) => bound === "min") ?? checks[0];
  if (!chosen) return [];
  const { window, step } = chosen;
  const served = new Set<Check>(
    checks.filter((c) => c.window % window === 0 && c.step % step === 0),
  );
  const bound = (side: "min" | "max", keyword: string): Statement[] => {
    const limit = limits.strictest(
      (c) => c.kind === "density" && served.has(c) && c.bound === side && quotient(c.ratio, 100),
      side === "min" ? Math.max : Math.min,
    );
    const isStricter = limit?.sources.some(
      ({ check }) => "window" in check && check.window > window,
    );
    const remark = isStricter ? "Stricter than the rule: the window here is smaller." : undefined;
    return stated(limit, (value) => `${keyword} ${value}`).map((line) => ({ ...line, remark }));
  };
  return [
    ...bound("min", "MINIMUMDENSITY"),
    ...bound("max", "MAXIMUMDENSITY"),
    plain(`DENSITYCHECKWINDOW ${microns(deck, window)} ${microns(deck, window)}`),
    plain(`DENSITYCHECKSTEP ${microns(deck, step)}`),
  ];
}

function quotient({ numerator, denominator }: Fraction, scale = 1): number {
  return (numerator * scale) / denominator;
}

function antennaRatio(limits: Limits, scene: Scene, layer: LayerId): Limit | undefined {
  return limits.strictest(
    (c) => c.kind === "antenna" && scene(c.layer, layer) && quotient(c.ratio),
    Math.min,
  );
}

/** With ANTENNAAREARATIO alone, a net with a diffusion would pass, but the rule still applies. */
function antenna(limit: Limit | undefined): Statement[] {
  if (!limit) return [];
  const second = plain(`ANTENNADIFFAREARATIO ${limit.value}`);
  return [...stated(limit, (value) => `ANTENNAAREARATIO ${value}`), second];
}

/** Finds a limit for one use of a cut. */
type Finder = (scene: Scene, joint: Joint) => Limit | undefined;

/**
 * The limit that holds for every use of a cut. A stricter rule for one kind of contact is left out.
 */
function everywhere(plan: Plan, cut: LayerId, find: Finder, loosest = Math.min): Limit | undefined {
  const joints = plan.wiring.joints.filter((joint) => joint.cut === cut);
  const found = joints.flatMap((joint) => find(plan.limits.scene(joint.drawn), joint) ?? []);
  if (found.length < joints.length) return undefined;
  const value = loosest(...found.map((limit) => limit.value));
  return { value, sources: found.flatMap((limit) => (limit.value === value ? limit.sources : [])) };
}

export function cutStatements(plan: Plan, cut: LayerId): Statement[] {
  const { deck, limits } = plan;
  const width = everywhere(plan, cut, (scene) => limits.size(scene, cut)?.[0]);
  const space = everywhere(plan, cut, (scene) => limits.space(scene, cut));
  return [
    ...stated(width, (value) => `WIDTH ${microns(deck, value)}`),
    ...stated(space, (value) => `SPACING ${microns(deck, value)}`),
    ...spacingToLowerCuts(plan, cut),
    ...enclosure(plan, cut, "lower"),
    ...enclosure(plan, cut, "upper"),
    ...antenna(everywhere(plan, cut, (scene) => antennaRatio(limits, scene, cut), Math.max)),
  ];
}

/** This is how a rule against stacked vias reaches the router. */
function spacingToLowerCuts(plan: Plan, cut: LayerId): Statement[] {
  const { deck, limits, wiring } = plan;
  const cuts = wiring.layers.flatMap(({ layer, role }) => (role === "cut" ? layer : []));
  return cuts.slice(0, cuts.indexOf(cut)).flatMap((other) => {
    const between = (mine: Scene, theirs: Scene): Limit | undefined =>
      limits.strictest((c) => {
        if (c.kind !== "separation" || c.allow !== "nothing") return false;
        return (
          ((mine(c.a, cut) && theirs(c.b, other)) || (mine(c.b, cut) && theirs(c.a, other))) &&
          c.min
        );
      });
    const limit = everywhere(plan, cut, (mine) =>
      everywhere(plan, other, (theirs) => between(mine, theirs)),
    );
    const { name } = deck.layers[other]!;
    return stated(limit, (value) => `SPACING ${microns(deck, value)} LAYER ${name}`);
  });
}

/** One statement for all wires, and one more for each width from which a rule asks for more. */
function enclosure(plan: Plan, cut: LayerId, side: "lower" | "upper"): Statement[] {
  const { deck, limits, grid } = plan;
  const statements = new Map<string, Statement>();
  // LEF's widths here are inclusive, so each is the first step of the grid that is wider.
  for (const width of [0, ...thresholdsOf(deck).map((than) => roundUp(than + 1, grid))]) {
    const [around, ends] = [false, true].map((opposite) =>
      everywhere(plan, cut, (_, joint) =>
        limits.enclosure(limits.scene(joint.drawn, width), cut, joint[side], opposite),
      ),
    );
    if (!ends) continue;
    const overhangs = `${microns(deck, ends.value)} ${microns(deck, around?.value ?? 0)}`;
    if (statements.has(overhangs)) continue;
    const condition = width > 0 ? ` WIDTH ${microns(deck, width)}` : "";
    const opposite = ends.sources.filter(({ check }) => check.kind === "oppositeEnclosure");
    statements.set(overhangs, {
      lines: [`ENCLOSURE ${side === "lower" ? "BELOW" : "ABOVE"} ${overhangs}${condition}`],
      sources: [...(around?.sources ?? []), ...opposite],
    });
  }
  return [...statements.values()];
}

/** The widths at which a shape starts to count as wide, rising. */
function thresholdsOf({ nodes }: Deck): number[] {
  const widths = nodes.flatMap((node) => (node.op === "wider" ? node.than : []));
  return [...new Set(widths)].sort((a, b) => a - b);
}
