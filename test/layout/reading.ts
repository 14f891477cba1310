import { expect } from "vitest";
import { layerLabel, type Layout, type Shapes } from "../../src/layout/model.js";
import { parseLayout } from "../../src/layout/read.js";
import { UserError } from "../../src/support/errors.js";

export const read = (content: Uint8Array | string) => parseLayout(Buffer.from(content), "chip");

/** The message with which `work` is refused. */
export function refusal(work: () => unknown): string {
  try {
    work();
  } catch (error) {
    expect(error).toBeInstanceOf(UserError);
    return (error as UserError).message;
  }
  return expect.unreachable("it was accepted");
}

export const faultOf = (content: Uint8Array | string) => refusal(() => read(content));

/** A list of numbers for each box, then for each polygon. */
export function listed({ boxes, points, starts }: Shapes): number[][] {
  return [
    ...Array.from({ length: boxes.length / 4 }, (_, i) => [...boxes.subarray(4 * i, 4 * i + 4)]),
    ...[...starts.subarray(1)].map((end, i) => [...points.subarray(starts[i], end)]),
  ];
}

/** A cell's own shapes, by layer. Without a name, those of the last cell. */
export function shapesOf(layout: Layout, name?: string): Record<string, number[][]> {
  const { shapes } = layout.cells.findLast((cell) => cell.name === (name ?? cell.name))!;
  return Object.fromEntries(
    [...shapes].map(([layer, own]) => [layerLabel(layout.layers[layer]), listed(own)]),
  );
}
