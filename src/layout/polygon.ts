// Questions about one polygon, given as x and y of each vertex.

import { gcd } from "../support/numbers.js";

/** Whether the winding number is other than 0 anywhere. Exact for 32-bit coordinates. */
export function hasArea(xy: ArrayLike<number>, length: number): boolean {
  if (length < 6) return false;
  // Products modulo 2^32 are exact, and a signed area that is not 0 there is not 0 at all.
  let area = 0;
  for (let i = 0, j = length - 2; i < length; j = i, i += 2) {
    area = (area + Math.imul(xy[j]!, xy[i + 1]!) - Math.imul(xy[i]!, xy[j + 1]!)) | 0;
  }
  return area !== 0 || !edgesCancel(xy, length);
}

/**
 * The lobes of a bow tie cancel in the signed area. Nothing is covered only if each line is walked
 * as often one way as the other: then, at each vertex, as many edges leave along it as arrive.
 */
function edgesCancel(xy: ArrayLike<number>, length: number): boolean {
  const balance = new Map<string, number>();
  const add = (at: number, direction: string, change: number): void => {
    const key = `${xy[at]} ${xy[at + 1]} ${direction}`;
    const sum = (balance.get(key) ?? 0) + change;
    if (sum === 0) balance.delete(key);
    else balance.set(key, sum);
  };
  for (let i = 0, j = length - 2; i < length; j = i, i += 2) {
    const dx = xy[i]! - xy[j]!;
    const dy = xy[i + 1]! - xy[j + 1]!;
    if (dx === 0 && dy === 0) continue;
    const divisor = gcd(Math.abs(dx), Math.abs(dy)) * Math.sign(dx || dy);
    const direction = `${dx / divisor} ${dy / divisor}`;
    add(j, direction, 1);
    add(i, direction, -1);
  }
  return balance.size === 0;
}
