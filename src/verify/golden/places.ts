// Reads and writes the places of markers in an expectation file. A place is a point or a box in
// microns, as `rulec check` prints it, and may be repeated in rows and columns:
//
//     (1.4, 2.2) to (1.8, 3), 32 times every (4, 0), 8 times every (0, 6.4)

import { movedBox } from "../../geometry/boxes.js";
import type { Bbox } from "../../ir/result.js";

/** Far above any array that one would keep as a golden layout. */
const MAX_COPIES = 1_000_000;
/** Arithmetic is in whole femtometres, so that a step of 0.1 adds up. */
const PER_MICRON = 1e9;

const NUMBER = String.raw`\s*([-+]?(?:\d+\.?\d*|\.\d+))\s*`;
const PAIR = String.raw`\(${NUMBER},${NUMBER}\)(?:\s*[uμ]m)?`;
const REPEAT = String.raw`(?:\s*,\s*(\d+)\s+times\s+every\s*${PAIR})?`;
const PLACE = new RegExp(String.raw`^${PAIR}(?:\s*to\s*${PAIR})?${REPEAT}${REPEAT}$`);

const PLACE_FORM = "a place is written (1.5, 2) or (1.5, 2) to (3, 2.4), in microns";

interface Repeat {
  count: number;
  dx: number;
  dy: number;
}

/** In femtometres. */
interface Place {
  box: Bbox;
  repeats: Repeat[];
}

const exact = (microns: number): number => Math.round(microns * PER_MICRON);

/** The boxes of a place, or what is wrong with it. */
export function readPlace(text: string): Bbox[] | string {
  const plain = text.normalize("NFKC").replace(/[−–]/g, "-").trim();
  const comma = /[-\d.]*\d,\d[\d.]*/.exec(plain)?.[0];
  if (comma) {
    return `"${comma}" may hold a decimal comma: write decimals with a point, and a blank after the comma between x and y`;
  }
  const match = PLACE.exec(plain);
  if (!match) return `cannot read "${text}": ${PLACE_FORM}`;
  const [x1, y1, x2 = x1, y2 = y1] = match.slice(1, 5).filter(Boolean).map(Number).map(exact);
  let boxes: Bbox[] = [
    [Math.min(x1!, x2!), Math.min(y1!, y2!), Math.max(x1!, x2!), Math.max(y1!, y2!)],
  ];
  for (const at of [5, 8].filter((at) => match[at] !== undefined)) {
    const count = Number(match[at]);
    if (count < 1 || count * boxes.length > MAX_COPIES) {
      return `a place repeats from 1 to ${MAX_COPIES.toLocaleString("en")} times`;
    }
    const [dx, dy] = [exact(Number(match[at + 1])), exact(Number(match[at + 2]))];
    boxes = boxes.flatMap((box) =>
      Array.from({ length: count }, (_, k) => movedBox(box, k * dx, k * dy)),
    );
  }
  if (!boxes.every((box) => box.every(Number.isFinite))) return `"${text}" is out of range`;
  return boxes.map((box) => box.map((value) => value / PER_MICRON) as Bbox);
}

export function placeText(bbox: Bbox): string {
  return textOf({ box: bbox.map(exact) as Bbox, repeats: [] });
}

/** The same boxes in few lines: each once, and rows and arrays of equal ones as repeats. */
export function placeTexts(boxes: Bbox[]): string[] {
  const distinct = new Map(boxes.map((box) => [box.map(exact).join(), box.map(exact) as Bbox]));
  const places = [...distinct.values()].map((box): Place => ({ box, repeats: [] }));
  return repeated(repeated(places, 0), 1)
    .sort((a, b) => a.box[0] - b.box[0] || a.box[1] - b.box[1])
    .map(textOf);
}

/** Joins each run of three or more equal places at one pitch along an axis. */
function repeated(places: Place[], axis: 0 | 1): Place[] {
  const lines = new Map<string, Map<number, Place>>();
  for (const place of [...places].sort((a, b) => a.box[axis] - b.box[axis])) {
    const [left, bottom, right, top] = place.box;
    const key = JSON.stringify([right - left, top - bottom, place.box[1 - axis], place.repeats]);
    lines.set(key, (lines.get(key) ?? new Map<number, Place>()).set(place.box[axis], place));
  }
  return [...lines.values()].flatMap((line) => {
    const starts = [...line.keys()];
    return starts.flatMap((start, index) => {
      const place = line.get(start);
      if (!place) return [];
      // In a mirrored array the next copy of a marker is not its neighbour.
      const runs = starts.slice(index + 1, index + 9).map((next) => {
        let count = 1;
        while (line.has(start + count * (next - start))) count++;
        return { count, pitch: next - start };
      });
      const { count, pitch } = runs.reduce((a, b) => (b.count > a.count ? b : a), {
        count: 1,
        pitch: 0,
      });
      if (count < 3) return place;
      for (let k = 1; k < count; k++) line.delete(start + k * pitch);
      const repeat = { count, dx: axis ? 0 : pitch, dy: axis ? pitch : 0 };
      return { box: place.box, repeats: [...place.repeats, repeat] };
    });
  });
}

function textOf({ box: [left, bottom, right, top], repeats }: Place): string {
  const decimal = (value: number): string => (value / PER_MICRON).toFixed(9).replace(/\.?0+$/, "");
  const pair = (x: number, y: number): string => `(${decimal(x)}, ${decimal(y)})`;
  const isPoint = left === right && bottom === top;
  return [
    isPoint ? pair(left, bottom) : `${pair(left, bottom)} to ${pair(right, top)}`,
    ...repeats.map(({ count, dx, dy }) => `${count} times every ${pair(dx, dy)}`),
  ].join(", ");
}
