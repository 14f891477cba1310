import type { Box } from "../pattern.js";
import type { Need } from "./needs.js";

/** A place where a sketch breaks a check, and the choices that may mend it. */
export interface Fault {
  box: Box;
  remedies: () => Need[][];
}

export const NO_REMEDY = (): Need[][] => [];
