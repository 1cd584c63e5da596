import type { ComplexArray } from "../numerics/complex.js";

/** A discontinuity. Element k is D_k/rate^k, where D_k is the k-th time derivative's jump, later minus earlier. */
export interface Jump extends ComplexArray {
  time: number;
  /** A frequency typical of the jump. Dividing by its powers keeps high orders within a double's range. */
  rate: number;
}

/** Times closer than this share of their size are one instant: a few hundred units of rounding. */
const SAME_INSTANT = 4e-13;

/** Whether a time that a user gave means the time of a jump. */
export function sameInstant(t: number, jump: number): boolean {
  return Math.abs(t - jump) <= SAME_INSTANT * Math.max(1, Math.abs(jump));
}
