// A search meets the same figures again and again. Equal areas are made one object, so that what was
// worked out from some areas can be looked up by them.

import { type Area, isEmpty, NOTHING, perArea } from "./area.js";

/** With more results than this, all are forgotten. */
const MOST_RESULTS = 100_000;

interface Entry {
  value?: unknown;
  next?: Map<object | string, Entry>;
}

let root: Entry = {};
let results = 0;

/** One kind of result, by what it was worked out from. */
export class Memory<T> {
  recall(subjects: readonly (object | string)[], compute: () => T): T {
    if (results > MOST_RESULTS) [root, results] = [{}, 0];
    let entry = after(root, this);
    for (const subject of subjects) entry = after(entry, subject);
    if (entry.value === undefined) [entry.value, results] = [compute(), results + 1];
    return entry.value as T;
  }
}

function after(entry: Entry, subject: object | string): Entry {
  let next = entry.next?.get(subject);
  if (!next) (entry.next ??= new Map()).set(subject, (next = {}));
  return next;
}

/** Equal for equal areas. */
export const keyOf = perArea((area) =>
  area.map(({ bottom, top, ends }) => `${bottom} ${top} ${ends.join()}`).join(" "),
);

const areas = new Memory<Area>();

export function shared(area: Area): Area {
  return isEmpty(area) ? NOTHING : areas.recall([keyOf(area)], () => area);
}
