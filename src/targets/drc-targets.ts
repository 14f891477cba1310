// The targets whose output checks layouts. They stand apart from the registry because the manual,
// which is itself a target, asks them which rules they check.

export const DRC_TARGETS = {
  klayout: () => import("./klayout/target.js"),
  magic: () => import("./magic/target.js"),
  calibre: () => import("./calibre/target.js"),
};
