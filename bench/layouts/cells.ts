// Standard cells: a row of NMOS and one of PMOS transistors between two tapped rails.

import { Part, type Process } from "./part.js";
import type { Random } from "./random.js";

/** Of gates and of routing tracks, in lambda. */
export const PITCH = 8;
export const HEIGHT = 10 * PITCH;
/** Each gate has a pin on metal 1 at this height, the last one's being the cell's output. */
export const PIN_Y = 36;

export interface LogicCell {
  part: Part;
  gates: number;
  width: number;
}

export function logicCell(
  name: string,
  gates: number,
  process: Process,
  random: Random,
  fault?: "cap" | "cut",
): LogicCell {
  const part = new Part(name);
  const width = PITCH * (gates + 1);
  const cut = process.contact / process.lambda;
  part.box("well", -4, HEIGHT / 2, width + 4, HEIGHT + 6);

  for (const [tap, implant, depth] of [
    ["pselect", "nselect", 4 * random(2, 4)],
    ["nselect", "pselect", 4 * random(3, 4)],
  ] as const) {
    // Heights count from this half's own rail.
    const at = (y: number): number => (implant === "nselect" ? y : HEIGHT - y);
    const box = (layer: string, left: number, from: number, right: number, to: number): void =>
      part.box(layer, left, Math.min(at(from), at(to)), right, Math.max(at(from), at(to)));
    box("metal1", 0, -3, width, 3);
    box("active", 0, -2, width, 2);
    box(tap, -2, -4, width + 2, 4);
    box(implant, -2, 4, width + 2, 38);
    box("active", 2, 8, width - 2, 8 + depth);
    let firstDrain = width - 4;
    for (let column = 0; column <= gates; column++) {
      const x = PITCH * column + 4;
      if (column % 2 === 0) part.square("contact", x, at(0), cut);
      // Between transistors in series there is no contact.
      const role = column === 0 ? "source" : column === gates ? "drain" : ROLES[random(0, 2)];
      if (role === "series") continue;
      for (let y = 10; y + 2 <= 8 + depth; y += 5) {
        const broken = fault === "cut" && column === 0 && y === 10 && implant === "nselect";
        part.square("contact", x, at(y), broken ? 1 : cut);
        if (broken) part.faults.push({ rule: process.ids.cut, box: [x - 1, y - 1, x + 1, y + 1] });
      }
      if (role === "source") box("metal1", x - 2, 0, x + 2, 8 + depth);
      else box("metal1", x - 2, 8, x + 2, column === gates ? HEIGHT / 2 : 30);
      if (role === "drain") firstDrain = Math.min(firstDrain, x);
    }
    if (firstDrain < width - 4) box("metal1", firstDrain - 2, 27, width - 2, 30);
  }

  for (let gate = 1; gate <= gates; gate++) {
    const x = PITCH * gate;
    const broken = fault === "cap" && gate === 1;
    part.box("poly", x - 1, broken ? 7 : 5, x + 1, HEIGHT - 5);
    if (broken) part.faults.push({ rule: process.ids.cap, box: [x - 1, 5, x + 1, 8] });
    if (gate === gates) {
      part.box("metal1", x - 2, PIN_Y - 2, x + 6, PIN_Y + 2);
    } else {
      // The last two gates are fingers of one transistor.
      part.box("poly", x - 2, PIN_Y - 2, gate === gates - 1 ? x + PITCH : x + 2, PIN_Y + 2);
      part.square("contact", x, PIN_Y, cut);
      part.square("metal1", x, PIN_Y, 4);
    }
  }
  return { part, gates, width };
}

const ROLES = ["source", "drain", "series"] as const;

/** The vias up from metals 1, 2 and 3, each with its two pads, as a router places them. */
export function viaCells(): Part[] {
  return [1, 2, 3].map((level) => {
    const part = new Part(`via${level}`);
    part.square(`metal${level}`, 0, 0, 4);
    part.square(`via${level}`, 0, 0, 2);
    part.square(`metal${level + 1}`, 0, 0, level === 3 ? 6 : 4);
    return part;
  });
}

/** A wire that is too narrow or two that are too close, on metal 3 within 6 lambda of the point. */
export function plantWires(
  part: Part,
  process: Process,
  fault: "narrow" | "close",
  x: number,
  y: number,
): void {
  if (fault === "narrow") {
    part.box("metal3", x - 6, y - 1, x + 6, y + 1);
  } else {
    part.box("metal3", x - 6, y - 4, x + 6, y - 1);
    part.box("metal3", x - 6, y + 1, x + 6, y + 4);
  }
  part.faults.push({ rule: process.ids[fault], box: [x - 6, y - 1, x + 6, y + 1] });
}
