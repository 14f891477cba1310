// The benchmark's layouts. Each is legal but for its planted faults, and its area grows with the scale.

import { routedBlock } from "./block.js";
import { addFill } from "./fill.js";
import { memory } from "./memory.js";
import { Part, type Sample, toSample } from "./part.js";
import { SAED, SCMOS } from "./processes.js";
import { type Random, seeded } from "./random.js";

const SEED = 7;

const GENERATORS = {
  memory: (scale, random) => toSample(memory(scale, SCMOS, random), SCMOS),
  routed: (scale, random) => toSample(routedBlock(scale, SCMOS, random).part, SCMOS),
  flat: (scale, random) => toSample(routedBlock(scale, SCMOS, random).part, SCMOS, true),
  diagonal: (scale, random) => toSample(routedBlock(scale, SCMOS, random, 1).part, SCMOS),
  "few-slants": (scale, random) => toSample(routedBlock(scale, SCMOS, random, 200).part, SCMOS),
  filled(scale, random) {
    const block = routedBlock(scale / 2, SAED, random);
    addFill(block, random);
    return toSample(block.part, SAED);
  },
  /** A million wires at scale 1, each too narrow. They lie in a band lower than a density window. */
  violations(scale, random) {
    const [width, height] = [16 * Math.ceil(2000 * scale), 8 * 500];
    const part = new Part("violations");
    for (let y = 0; y < height; y += 8) {
      for (let x = 0; x < width; x += 16)
        part.box("metal3", x + random(0, 3), y, x + random(8, 12), y + 2);
    }
    part.faults.push({ rule: SCMOS.ids.narrow, box: [0, 0, width, height] });
    return toSample(part, SCMOS);
  },
} satisfies Record<string, (scale: number, random: Random) => Sample>;

export type SampleName = keyof typeof GENERATORS;
export const SAMPLE_NAMES = Object.keys(GENERATORS) as SampleName[];

export function generate(name: SampleName, scale: number): Sample {
  return GENERATORS[name](scale, seeded(SEED));
}
