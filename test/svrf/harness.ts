import type { Layout } from "../../src/layout/model.js";
import { loadProgram } from "../../src/svrf/program.js";
import { simulate } from "../../src/svrf/simulate.js";
import type { Shape } from "../support/cases/shapes.js";
import { draw } from "../support/draw.js";

export const [A, B] = [[1, 0] as const, [2, 0] as const];

export const HEAD = `LAYOUT SYSTEM GDSII LAYOUT PATH "x" LAYOUT PRIMARY "top"
DRC RESULTS DATABASE "r" ASCII LAYER a 1 LAYER b 2
`;

/** `rules` starts on line 3, and has the layers a and b. */
export const load = (rules: string) => loadProgram(new Map([["run", HEAD + rules]]), "run");

export const layoutOf = (shapes: Shape[]) =>
  draw({ top: { polygons: shapes.map(({ on, xy }) => [on, xy]) } });

export const runOn = (rules: string, layout: Layout) => simulate(load(rules), layout);

/** The boxes, in nm, that a check with this body gives. */
export function boxesOf(body: string, shapes: Shape[], before = "") {
  return runOn(`${before}\nx { ${body} }`, layoutOf(shapes)).checks[0]!.boxes;
}
