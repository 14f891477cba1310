// Every kind of check, by its name in the IR. docs/reference/checks.md defines them.

export * from "./native.js";
export { area } from "./area.js";
export { maxWidth } from "./max-width.js";
export { exactWidth } from "./exact-width.js";
export { maxMeasure } from "./max-measure.js";
export { edgeLength } from "./edge-length.js";
export { minLength } from "./min-length.js";
export { box } from "./box.js";
export { distance } from "./distance.js";
