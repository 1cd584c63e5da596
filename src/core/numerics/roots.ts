import { unconverged } from "./unconverged.js";

/** The last double in [low, high] at which `holds` is true, given that it turns false once and stays so. */
export function bisect(holds: (x: number) => boolean, low: number, high: number): number {
  for (;;) {
    // Geometric steps cross many decades quickly.
    const middle = low > 0 && high > 4 * low ? Math.sqrt(low) * Math.sqrt(high) : low + (high - low) / 2;
    if (!(middle > low && middle < high)) return low;
    if (holds(middle)) low = middle;
    else high = middle;
  }
}

/** The root of an increasing function inside [low, high]: Newton's method, bisecting when a step leaves the bracket. */
export function increasingRoot(
  f: (x: number) => number,
  slope: (x: number) => number,
  low: number,
  high: number,
): number {
  let x = low;
  for (let step = 0; step < 200; step++) {
    const value = f(x);
    if (value > 0) high = x;
    else low = x;
    const next = x - value / slope(x);
    if (Math.abs(next - x) <= 2 * Number.EPSILON * Math.abs(x)) return next;
    x = next > low && next < high ? next : low + (high - low) / 2;
    if (x === low || x === high) return x;
  }
  throw unconverged("Newton's method");
}

/** The last index whose value is at most x in an ascending list, or 0. */
export function lastAtMost(ascending: ArrayLike<number>, x: number): number {
  let low = 0;
  let high = ascending.length;
  while (high - low > 1) {
    const middle = (low + high) >>> 1;
    if (ascending[middle] <= x) low = middle;
    else high = middle;
  }
  return low;
}
