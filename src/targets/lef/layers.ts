// The statements of each LAYER.

import type { CheckOf, Deck, LayerId } from "../../ir/types.js";
import { microns } from "../../ir/units.js";
import { antennaStatements } from "./antennas.js";
import { roundUp, type Limit, type LineEnd, type Source } from "./limits.js";
import type { Scene } from "./scene.js";
import { plain, type Plan, quotient, stated, type Statement } from "./statement.js";
import { filmOf, type Joint, lefName } from "./wiring.js";

export const NO_WIDTH = "No rule gives a width.";
export const END_ENCLOSURE = "LEF58_EOLENCLOSURE";
export const TOO_TIGHT = "Wires on neighbouring tracks break the space.";
export const OFF_GRID = "The tracks are off the manufacturing grid.";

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
  const film = filmOf(deck, layer);
  return [
    ...tracks(plan, layer, wire),
    ...stated(widest, (value) => `MAXWIDTH ${microns(deck, value)}`),
    ...spacing(plan, layer, wire),
    ...limits.lineEnds(wire, layer, "space", layer).map((end) => endSpacing(deck, end)),
    ...stated(limits.area(wire, layer), (value) => `AREA ${microns(deck, value, 2)}`),
    ...stated(hole, (value) => `MINENCLOSEDAREA ${microns(deck, value, 2)}`),
    ...(film ? [plain(`THICKNESS ${film.thickness}`)] : []),
    ...(film?.resistance ? [plain(`RESISTANCE RPERSQ ${film.resistance}`)] : []),
    ...density(plan, layer, wire),
    ...antennaStatements(plan, layer),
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
  const given = filmOf(deck, layer);
  const pitch = given?.pitch ?? roundUp(width / 2 + space + Math.max(width / 2, ...reaches), grid);
  const offset = given?.offset ?? roundUp(pitch / 2, grid);
  const widthLine = `WIDTH ${microns(deck, width)}`;
  return [
    plain(`DIRECTION ${across === 1 ? "HORIZONTAL" : "VERTICAL"}`),
    plain(
      `PITCH ${microns(deck, pitch)}`,
      pitch < width + space ? TOO_TIGHT : pitch % grid === 0 ? undefined : OFF_GRID,
    ),
    plain(`OFFSET ${microns(deck, offset)}`, offset % grid === 0 ? undefined : OFF_GRID),
    ...(least?.value === width
      ? stated(least, () => widthLine)
      : [
          plain(widthLine, least ? "Rounded up to keep edges on the grid." : NO_WIDTH),
          ...stated(least, (value) => `MINWIDTH ${microns(deck, value)}`),
        ]),
  ];
}

function spacing({ deck, limits }: Plan, layer: LayerId, wire: Scene): Statement[] {
  const lengths = limits.sources.flatMap(
    ({ check }) => (check.kind === "measure" && check.run) || [],
  );
  const runs = [...new Set([0, ...lengths])].sort((a, b) => a - b);
  const rows: { width: number; spaces: number[] }[] = [];
  const sources = new Set<Source>();
  let remark: string | undefined;
  for (const width of [0, ...thresholdsOf(deck)]) {
    const wide = limits.scene([layer], width && width + 1);
    const above = rows.at(-1)?.spaces;
    const spaces = runs.map((run, column) => {
      const [toNarrow, toWide] = [wire, wide].map((other) => limits.space(wide, layer, other, run));
      for (const source of [toNarrow, toWide].flatMap((limit) => limit?.sources ?? []))
        sources.add(source);
      const least = Math.max(above?.[column] ?? 0, toNarrow?.value ?? 0);
      if (!toWide || toWide.value <= least) return least;
      remark = "Stricter than the rule: one wide shape is enough here.";
      return toWide.value;
    });
    if (String(spaces) !== String(above)) rows.push({ width, spaces });
  }
  const columns = [...runs.keys()].filter(
    (column) => column === 0 || rows.some(({ spaces }) => spaces[column] !== spaces[column - 1]),
  );
  const picked = (values: number[]): string =>
    columns.map((column) => microns(deck, values[column]!)).join(" ");
  const lines =
    rows.length === 1 && columns.length === 1
      ? [`SPACING ${picked(rows[0]!.spaces)}`]
      : [
          "SPACINGTABLE",
          `  PARALLELRUNLENGTH ${picked(runs)}`,
          ...rows.map(({ width, spaces }) => `  WIDTH ${microns(deck, width)} ${picked(spaces)}`),
        ];
  return sources.size > 0 ? [{ lines, sources: [...sources], remark }] : [];
}

/** LEF keeps a box free, which must hold the rule's round corners. */
function endSpacing(deck: Deck, end: LineEnd): Statement {
  const [space, width, within] = [end.min, end.width, end.isAcross ? 0 : end.min].map((length) =>
    microns(deck, length),
  );
  return { lines: [`SPACING ${space} ENDOFLINE ${width} WITHIN ${within}`], sources: [end] };
}

/**
 * LEF allows one density window for a layer. It also stands in for rules whose windows are
 * multiples of it, and for those of the whole die, and is stricter than those.
 */
function density({ deck, limits, grid }: Plan, layer: LayerId, wire: Scene): Statement[] {
  const checks = limits.sources.flatMap(({ check }) =>
    check.kind === "density" && wire(check.layer, layer) ? check : [],
  );
  const given = filmOf(deck, layer)?.window;
  const chosen = given
    ? { window: given, step: roundUp(given / 2, grid) }
    : (checks.find(({ bound }) => bound === "min") ?? checks[0]);
  const isServed = (c: CheckOf<"density" | "coverage">): boolean =>
    wire(c.layer, layer) &&
    (c.kind === "coverage"
      ? c.per === undefined
      : c.window % chosen!.window === 0 && c.step % chosen!.step === 0);
  const bound = (side: "min" | "max", keyword: string): Statement[] => {
    const limit = limits.strictest(
      (c) =>
        (c.kind === "density" || c.kind === "coverage") &&
        isServed(c) &&
        c.bound === side &&
        quotient(c.ratio, 100),
      side === "min" ? Math.max : Math.min,
    );
    const isStricter = limit?.sources.some(
      ({ check }) => check.kind !== "density" || check.window > chosen!.window,
    );
    const remark = isStricter ? "Stricter than the rule: the window here is smaller." : undefined;
    return stated(limit, (value) => `${keyword} ${value}`).map((line) => ({ ...line, remark }));
  };
  const bounds = [...bound("min", "MINIMUMDENSITY"), ...bound("max", "MAXIMUMDENSITY")];
  if (!chosen || bounds.length === 0) return bounds;
  const [window, step] = [chosen.window, chosen.step].map((length) => microns(deck, length));
  return [
    ...bounds,
    plain(`DENSITYCHECKWINDOW ${window} ${window}`),
    plain(`DENSITYCHECKSTEP ${step}`),
  ];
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
    ...arraySpacing(plan, cut, space?.value ?? 0),
    ...spacingToLowerCuts(plan, cut),
    ...enclosure(plan, cut, "lower"),
    ...enclosure(plan, cut, "upper"),
    ...endEnclosure(plan, cut),
    ...antennaStatements(plan, cut),
  ];
}

/** What `find` gives for every use of a cut. */
function common<T extends Source>(
  plan: Plan,
  cut: LayerId,
  find: (scene: Scene, joint: Joint) => T[],
): T[] {
  const [first = [], ...others] = plan.wiring.joints
    .filter((joint) => joint.cut === cut)
    .map((joint) => find(plan.limits.scene(joint.drawn), joint));
  return first.filter(({ check }) =>
    others.every((found) => found.some((other) => other.check === check)),
  );
}

/**
 * Of two neighbours in an array of 3 x 3 or more, one has three neighbours. ARRAYSPACING would hold
 * only within one via, and not for vias that a router puts side by side. LEF allows one such statement.
 */
function arraySpacing(plan: Plan, cut: LayerId, space: number): Statement[] {
  const { deck, limits } = plan;
  const rules = common(plan, cut, (scene) => limits.arrays(scene, cut));
  if (rules.length === 0) return [];
  const least = Math.max(...rules.map(({ min }) => min));
  const count = Math.min(3, ...rules.map(({ array }) => array.count));
  // As foundries do, this reaches as far as it can without counting the diagonals of the tightest 2 x 2.
  const within = Math.max(
    Math.floor(space * Math.SQRT2),
    least,
    ...rules.map(({ array }) => array.space + (array.compare === "<=" ? 1 : 0)),
  );
  const line = `SPACING ${microns(deck, least)} ADJACENTCUTS ${count} WITHIN ${microns(deck, within)}`;
  return [
    { lines: [line], sources: rules, remark: "Stricter than the rule: smaller groups count too." },
  ];
}

/** A layer can have each property once, so all the rules go into one. */
function endEnclosure(plan: Plan, cut: LayerId): Statement[] {
  const { deck, limits } = plan;
  const [below, above] = (["lower", "upper"] as const).map((side) =>
    common(plan, cut, (scene, joint) => limits.lineEnds(scene, joint[side], "overhang", cut)),
  ) as [LineEnd[], LineEnd[]];
  const clause = ({ width, min }: LineEnd, side: string, others: LineEnd[]): string => {
    const isOnBoth = others.some((other) => other.width === width && other.min === min);
    return `EOLENCLOSURE ${microns(deck, width)}${isOnBoth ? "" : ` ${side}`} ${microns(deck, min)} ;`;
  };
  const clauses = new Set([
    ...below.map((end) => clause(end, "BELOW", above)),
    ...above.map((end) => clause(end, "ABOVE", below)),
  ]);
  const lines = [`PROPERTY ${END_ENCLOSURE} "${[...clauses].join(" ")}"`];
  return clauses.size > 0 ? [{ lines, sources: [...below, ...above] }] : [];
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
    const name = lefName(deck, other);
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
