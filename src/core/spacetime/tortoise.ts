/** The tortoise coordinate r* of a height r − 2, and its inverse. */
import { increasingRoot } from "../numerics/roots.js";

/** r* = r + 2 ln(r/2 − 1). */
export function tortoiseAt(height: number): number {
  return height + 2 + 2 * Math.log(height / 2);
}

/** The height at tortoise coordinate `rStar`. */
export function heightAt(rStar: number): number {
  // Solve for s = ln(r/2 − 1), which stays well conditioned at the horizon.
  const target = rStar / 2 - 1;
  const [low, high] = target > 1 ? [0, Math.log(target)] : [target - Math.E, target];
  const s = increasingRoot(
    (s) => Math.exp(s) + s - target,
    (s) => Math.exp(s) + 1,
    low,
    high,
  );
  // Far out, the exponential would magnify the rounding of s.
  return target > 1 ? 2 * (target - s) : 2 * Math.exp(s);
}
