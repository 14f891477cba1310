// Every kind of check, by its name in the IR. docs/reference/checks.md defines them.

export * from "./native.js";
export { area } from "./area.js";
export { maxWidth } from "./max-width.js";
export { exactWidth } from "./exact-width.js";
