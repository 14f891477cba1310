import { BOX_STRIDE, type Boxes } from "./boxes.js";
import { IntList } from "./records.js";

/**
 * Visits the ids of each box of a and box of b that are at most `reach` apart in x and in y. A box
 * of b that lies left of one of a counts only up to `reachLeft`.
 *
 * Both lists are swept from left to right. The plane is cut into horizontal strips, each of which
 * remembers the boxes that the sweep has not left behind yet.
 */
export function joinBoxes(
  a: Boxes,
  b: Boxes,
  reach: number,
  visit: (aId: number, bId: number) => void,
  reachLeft = reach,
): void {
  if (a.length === 0 || b.length === 0) return;
  const [aSpan, bSpan] = [spanOf(a), spanOf(b)];
  const bottom = Math.max(aSpan.bottom - reach, bSpan.bottom);
  const top = Math.min(aSpan.top + reach, bSpan.top);
  if (bottom > top) return;

  // Strips as high as the average box hold each box about twice.
  const count = (a.length + b.length) / BOX_STRIDE;
  const average = (aSpan.heights + bSpan.heights) / count + 2 * reach;
  const shift = Math.min(31, Math.ceil(Math.log2(Math.max(1, average, (top - bottom) / count))));
  const strips = ((top - bottom) >>> shift) + 1;
  // Linked lists of (box, next): first the heads, two for each strip, then the nodes. 0 ends a list.
  const nodes = spareLists.pop() ?? new IntList();
  nodes.length = 0;
  nodes.extend(4 * strips);
  nodes.data.fill(0, 0, 4 * strips);
  let spare = 0;

  for (let i = 0, j = 0; i < a.length || j < b.length;) {
    const fromA = j === b.length || (i < a.length && a[i]! <= b[j]!);
    const own = fromA ? a : b;
    const other = fromA ? b : a;
    const at = fromA ? i : j;
    if (fromA) i += BOX_STRIDE;
    else j += BOX_STRIDE;
    const margin = fromA ? reach : 0;
    const low = Math.max(bottom, own[at + 1]! - margin);
    const high = Math.min(top, own[at + 3]! + margin);
    if (low > high) continue;
    const expiry = own[at]! - (fromA ? reachLeft : reach);
    // A box that ends before the other list's next one starts will meet no more.
    const waits = fromA
      ? j < b.length && b[j]! - own[at + 2]! <= reach
      : i < a.length && a[i]! - own[at + 2]! <= reachLeft;

    const first = (low - bottom) >>> shift;
    const last = (high - bottom) >>> shift;
    for (let strip = first; strip <= last; strip++) {
      let links = nodes.data;
      for (let before = 4 * strip + (fromA ? 2 : 0), node; (node = links[before + 1]!) !== 0;) {
        const box = links[node]!;
        if (other[box + 2]! < expiry) {
          links[before + 1] = links[node + 1]!;
          links[node + 1] = spare;
          spare = node;
          continue;
        }
        before = node;
        const start = Math.max(low, other[box + 1]! - reach + margin);
        if (start > high || start > other[box + 3]! + reach - margin) continue;
        // A pair may share several strips: the lowest reports it.
        if ((start - bottom) >>> shift !== strip) continue;
        if (fromA) visit(own[at + 4]!, other[box + 4]!);
        else visit(other[box + 4]!, own[at + 4]!);
      }
      if (!waits) continue;
      let node = spare;
      if (node !== 0) spare = links[node + 1]!;
      else node = nodes.extend(2);
      links = nodes.data;
      const head = 4 * strip + (fromA ? 1 : 3);
      links[node] = at;
      links[node + 1] = links[head]!;
      links[head] = node;
    }
  }
  spareLists.push(nodes);
}

/** Lists are kept for reuse. Several may be needed, since a visitor may start a join of its own. */
const spareLists: IntList[] = [];

function spanOf(boxes: Boxes): { bottom: number; top: number; heights: number } {
  let bottom = boxes[1]!;
  let top = boxes[3]!;
  let heights = 0;
  for (let at = 0; at < boxes.length; at += BOX_STRIDE) {
    bottom = Math.min(bottom, boxes[at + 1]!);
    top = Math.max(top, boxes[at + 3]!);
    heights += boxes[at + 3]! - boxes[at + 1]!;
  }
  return { bottom, top, heights };
}
