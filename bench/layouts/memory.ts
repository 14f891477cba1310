// A memory: an array of mirrored bits under bit and word lines, with a driver for each row.

import { HEIGHT, logicCell, PIN_Y, PITCH, plantWires, viaCells } from "./cells.js";
import { Part, type Process } from "./part.js";
import type { Random } from "./random.js";

export function memory(scale: number, process: Process, random: Random): Part {
  const pairs = Math.max(2, Math.round(32 * Math.sqrt(scale)));
  const [via1, via2] = viaCells() as [Part, Part];

  const { part: bit, width } = logicCell("bit", 4, process, random);
  for (const x of [PITCH, 4 * PITCH]) {
    bit.box("metal2", x - 1.5, 0, x + 1.5, HEIGHT);
    bit.place(via1, x, PIN_Y);
  }
  bit.box("metal3", 0, PIN_Y - 1.5, width, PIN_Y + 1.5);
  for (const via of [via1, via2]) bit.place(via, 2 * PITCH, PIN_Y);

  const { part: driver, width: margin } = logicCell("driver", 12, process, random);
  driver.box("metal3", margin - PITCH, PIN_Y - 1.5, margin, PIN_Y + 1.5);
  for (const via of [via1, via2]) driver.place(via, margin - PITCH, PIN_Y);

  const four = new Part("four_bits");
  const top = new Part("memory");
  const copies = { columns: pairs, rows: pairs, stepX: 2 * width, stepY: 2 * HEIGHT };
  for (const signY of [1, -1]) {
    const y = signY < 0 ? 2 * HEIGHT : 0;
    four.place(bit, 0, y, 1, signY);
    four.place(bit, 2 * width, y, -1, signY);
    top.place(driver, -margin, y, 1, signY, { ...copies, columns: 1 });
  }
  top.place(four, 0, 0, 1, 1, copies);

  // The faults lie over single bits, in rows of their own. One is too close to its bit's word line.
  const over = (row: number): [number, number] => [
    2 * width * random(0, pairs - 1) + 28,
    2 * HEIGHT * row,
  ];
  const [x, y] = over(random(0, pairs / 2 - 1));
  top.box("metal3", x - 4, y + PIN_Y + 3.5, x + 4, y + PIN_Y + 6.5);
  top.faults.push({
    rule: process.ids.close,
    box: [x - 4, y + PIN_Y + 1.5, x + 4, y + PIN_Y + 3.5],
  });
  const [otherX, otherY] = over(random(Math.ceil(pairs / 2), pairs - 1));
  plantWires(top, process, "narrow", otherX, otherY + 60);
  return top;
}
