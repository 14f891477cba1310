// The checks that every engine implements by itself. With the layer operations, they are the core.

export { width } from "./width.js";
export { maxLength } from "./max-length.js";
export { space } from "./space.js";
export { separation } from "./separation.js";
export { partSpace } from "./part-space.js";
export { netSpace } from "./net-space.js";
export { enclosure } from "./enclosure.js";
export { oppositeEnclosure } from "./opposite-enclosure.js";
export { extension } from "./extension.js";
export { size } from "./size.js";
export { density } from "./density.js";
export { antenna } from "./antenna.js";
export { grid } from "./grid.js";
export { angle } from "./angle.js";
export { rectangle } from "./rectangle.js";
export { empty } from "./empty.js";
export { measure } from "./measure.js";
export { nearest } from "./nearest.js";
export { coverage } from "./coverage.js";
export { totalArea } from "./total-area.js";
export { gateAntenna } from "./gate-antenna.js";
