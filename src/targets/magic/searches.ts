// The DRC styles that the script runs on its scratch cell. Each must find every violation of its
// kind, and may find more: the script then measures the edges near what it found.

import type { Contact, Deck, Primitive } from "../../ir/types.js";
import { microns } from "../../ir/units.js";
import type { Grid } from "./grid.js";
import { magicPlanOf } from "./support.js";

type Kind = "width" | "space" | "apart" | "beside" | "crossing" | "enclosure" | "extension";

export const WORK_PLANE = "rulec:work";
const [A, B, BOTH] = ["rulec:a", "rulec:b", "rulec:both"];
export const WORK_TYPES = ["space", A, B, BOTH];

const IN_A = `${A},${BOTH}`;
const IN_B = `${B},${BOTH}`;
const NOT_A = `space,${B}`;
const NOT_B = `space,${A}`;

/** From each edge that leads `from` some types `to` others, only `allowed` may lie ahead. */
function edge(from: string, to: string, distance: number, allowed: string, corner = "0"): string {
  const around = corner === "0" ? 0 : distance;
  return `edge4way ${from} ${to} ${distance} ${allowed} ${corner} ${around} "found" ${WORK_PLANE}`;
}

function linesOf(kind: Kind, distance: number): string[] {
  switch (kind) {
    case "width":
      return [`width ${IN_A} ${distance} "found"`];
    case "space":
      return [edge(IN_A, NOT_A, distance, NOT_A, NOT_A)];
    case "apart":
      return [edge(IN_B, NOT_B, distance, NOT_A, NOT_B)];
    case "beside":
      return [edge(IN_B, "space", distance, NOT_A, WORK_TYPES.join())];
    case "crossing":
      // To look around the corner where b runs onto a would find every crossing. What that
      // leaves unseen has a narrow part or gap of a beside it.
      return [
        edge(B, NOT_B, distance, NOT_A, `${NOT_B},${B}`),
        ...linesOf("width", distance),
        ...linesOf("space", distance),
        // Each has its own message, so that the script can tell that all three work.
      ].map((line, k) => line.replace('"found"', `"found ${k + 1}"`));
    case "enclosure":
      return [edge(IN_A, NOT_A, distance, IN_B, NOT_A)];
    case "extension":
      return [edge(BOTH, NOT_B, distance, IN_A)];
  }
}

const SEPARATIONS: Record<Contact, Kind> = {
  nothing: "apart",
  abutting: "beside",
  crossing: "crossing",
  overlap: "crossing",
};

function searchOf(check: Primitive): [Kind, number] | undefined {
  switch (check.kind) {
    case "width":
    case "space":
    case "enclosure":
    case "extension":
      return [check.kind, check.min];
    case "separation":
      return [SEPARATIONS[check.allow], check.min];
    case "partSpace":
      return ["beside", check.min];
    case "netSpace":
      return [check.a === check.b ? "space" : "apart", check.min];
    // The script refuses to run a search that has no style, so one that is left out here is no silent pass.
    default:
      return undefined;
  }
}

export function searchesOf(deck: Deck, { unit }: Grid): { name: string; lines: string[] }[] {
  const wanted = magicPlanOf(deck)
    .plan.rules.flatMap((rule) => rule.checks.map(searchOf))
    .filter((search) => search !== undefined)
    .sort(([one, a], [other, b]) => (one === other ? a - b : one < other ? -1 : 1));
  // Magic takes any start of a style's name for the name, so each ends in its unit.
  const styles = new Map(
    wanted.map(([kind, min]) => [
      `${kind}_${microns(deck, min)}um`,
      linesOf(kind, Math.max(1, unit.inverse().mul(min).valueOf())),
    ]),
  );
  // Finds the corners of a that lie inside b.
  styles.set("corner_0um", [edge(B, BOTH, 1, `${NOT_B},${BOTH}`, B)]);
  return [...styles].map(([name, lines]) => ({ name, lines }));
}
