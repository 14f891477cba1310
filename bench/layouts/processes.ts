import type { Process } from "./part.js";

export const SCMOS: Process = {
  rules: "scmos",
  lambda: 200,
  contact: 400,
  layers: {
    well: [42, 0],
    active: [43, 0],
    pselect: [44, 0],
    nselect: [45, 0],
    poly: [46, 0],
    contact: [25, 0],
    metal1: [49, 0],
    via1: [50, 0],
    metal2: [51, 0],
    via2: [61, 0],
    metal3: [62, 0],
    via3: [30, 0],
    metal4: [31, 0],
  },
  ids: { narrow: "15.1", close: "15.2", cap: "3.3", cut: "6.1" },
};

/** With this lambda the same drawings meet the SAED rules, once their contacts are made smaller. */
export const SAED: Process = {
  rules: "saed90",
  lambda: 70,
  contact: 130,
  layers: {
    well: [1, 0],
    active: [3, 0],
    pselect: [4, 0],
    nselect: [5, 0],
    poly: [10, 0],
    contact: [20, 0],
    outline: [50, 0],
  },
  ids: { narrow: "M3.W.1", close: "M3.S.1", cap: "PO.EX.1", cut: "CO.W.1" },
};
for (let level = 1; level <= 9; level++) {
  SAED.layers[`metal${level}`] = [10 + level, 0];
  SAED.layers[`fill${level}`] = [10 + level, 1];
  if (level < 9) SAED.layers[`via${level}`] = [20 + level, 0];
}
