import { describe, expect, it } from "vitest";
import * as o from "./oasis-bytes.js";
import { faultOf, read, shapesOf } from "./reading.js";
import { OASIS, OASIS_IN_BLOCKS } from "./samples.js";

const top = (...records: o.Field[]) => o.file(o.cell("top", records));
const square = o.rectangle("SWDL", 1, 0, 10);
/** START and the CELL record of "top" come before it. */
const FIRST_ELEMENT = "(byte 39)";

describe("reading OASIS", () => {
  it("keeps each field that a record leaves out, and adds positions in relative mode", () => {
    const moved = o.rectangle("X", o.signed(20));
    expect(shapesOf(read(top(square, moved, 16, moved, 15, moved)))["1/0"]).toEqual([
      [0, 0, 10, 10],
      [20, 0, 30, 10],
      [40, 0, 50, 10],
      [20, 0, 30, 10],
    ]);
  });

  it("keeps a regular repetition of a placement as an array, however large", () => {
    const file = o.file(
      o.cell("bit"),
      o.cell("top", o.placement("CR", "bit", 1, 999_998, 999_998, 30, 40)),
    );
    expect(read(file).cells[1].instances.map(({ array }) => array)).toEqual([
      { columns: 1e6, rows: 1e6, columnX: 30, columnY: 0, rowX: 0, rowY: 40 },
    ]);
  });

  it("reads the same from compressed blocks as without them", () => {
    expect(read(OASIS_IN_BLOCKS).cells).toEqual(read(OASIS).cells);
  });

  it("names layers from LAYERNAME records, before or after their use", () => {
    const names = [11, "wire", 3, 1, 0, 11, "other", 2, 2, 0, 11, "low", 1, 5, 4, 0, 3];
    expect(read(o.file(o.cell("top", square), names)).layers).toEqual([
      { gds: { layer: 1, datatype: 0 }, name: "wire;low" },
    ]);
  });

  it("takes a number padded with empty groups", () => {
    const ten = Buffer.from([0x8a, ...Array<number>(200).fill(0x80), 0]);
    expect(shapesOf(read(top(o.rectangle("SWDL", 1, 0, ten))))["1/0"]).toEqual([[0, 0, 10, 10]]);
  });

  it("warns once of a repeated shape without area", () => {
    const trillion = [1, 1e6, 1e6, 1, 1];
    const file = top(o.rectangle("WHRDL", 1, 0, 0, 5, trillion), o.circle("rRL", 2, 0, trillion));
    expect(read(file).warnings).toEqual([
      expect.stringMatching(/layer 1\/0 .* no area .*\)$/),
      expect.stringMatching(/layer 2\/0 .* no area .*\)$/),
    ]);
  });

  const [, , size, , packed] = o.block(square) as [number, number, number, number, Buffer];
  it.each([
    [
      `cell "top" places cell "lost", which is not defined ${FIRST_ELEMENT}`,
      top(o.placement("CN", 0), 3, "lost"),
    ],
    [`no CELLNAME record has the number 4 ${FIRST_ELEMENT}`, top(o.placement("CN", 4))],
    [`no TEXTSTRING record has the number 4 ${FIRST_ELEMENT}`, top(o.text("CNTL", 4, 1, 0))],
    ["two CELLNAME records have the number 1 (byte 38)", o.file(4, "a", 1, 4, "b", 1)],
    [`cell "top" is defined twice ${FIRST_ELEMENT}`, top(o.cell(0), 3, "top")],
    [`cell "top" is defined twice ${FIRST_ELEMENT}`, top(o.cell("top"))],
    [
      'cells contain each other in a cycle: "top" > "top" (byte 34)',
      top(o.placement("CN", 0), 3, "top"),
    ],
    [
      "a record reuses the last layer, but its cell has set none (byte 47)",
      top(square, o.cell("b", o.rectangle(""))),
    ],
    ["an element is outside any cell (byte 34)", o.file(square)],
    [`unexpected record of type 35 ${FIRST_ELEMENT}`, top(35)],
    [`a repetition has the unknown type 12 ${FIRST_ELEMENT}`, top(o.placement("CR", "a", 12))],
    [`a CTRAPEZOID has the unknown type 26 ${FIRST_ELEMENT}`, top(o.ctrapezoid("TDL", 1, 0, 26))],
    [`a number is out of range ${FIRST_ELEMENT}`, top(o.rectangle("SWDL", 1, 0, 2n ** 60n))],
    [
      `coordinate 4294967296 is out of range: the limit is 2,147,483,647 ${FIRST_ELEMENT}`,
      top(o.rectangle("SWDL", 1, 0, 2 ** 32)),
    ],
    [
      `the cells hold more than the limit of 200,000,000 vertices ${FIRST_ELEMENT}`,
      top(o.rectangle("SWRDL", 1, 0, 1, [1, 1e6, 1e6, 2, 2])),
    ],
    [`the file is cut short: it has no END record ${FIRST_ELEMENT}`, top().subarray(0, 39)],
    [`the file is cut short inside a record ${FIRST_ELEMENT}`, top(square).subarray(0, 42)],
    [`the file is cut short inside the END record ${FIRST_ELEMENT}`, top().subarray(0, -1)],
    [`6 bytes follow the END record ${FIRST_ELEMENT}`, top(2, square)],
    [`a compressed block is cut short inside a record ${FIRST_ELEMENT}`, top(o.block(20, 3))],
    [
      `a compressed block is cut short ${FIRST_ELEMENT}`,
      top(34, 0, size, 3, packed.subarray(0, 3)),
    ],
    [`a compressed block is damaged ${FIRST_ELEMENT}`, top(34, 0, size, 1, Buffer.of(0xff))],
    [
      `a compressed block does not hold the 2 bytes that it declares ${FIRST_ELEMENT}`,
      top(34, 0, 2, packed.length, packed),
    ],
    [
      `the compressed blocks hold more than the limit of 134,217,728 bytes for a file of its size ${FIRST_ELEMENT}`,
      top(34, 0, 2 ** 40, packed.length, packed),
    ],
    [`a compressed block holds another ${FIRST_ELEMENT}`, top(o.block(o.block(square)))],
    [
      "the OASIS header is damaged, as by a transfer in text mode (byte 0)",
      Buffer.from(top().toString("latin1").replace("\r", ""), "latin1"),
    ],
  ])("refuses: %s", (message, file) => {
    expect(faultOf(file)).toBe(`chip: ${message}`);
  });
});
