/** The constants of the black hole, in units of its mass. */
import { polynomial, type Real } from "../numerics/algebra.js";

/** The radius of the horizon. A radius near it is held as the height r − 2, which keeps its digits where r does not. */
export const HORIZON = 2;

/** The e-folding time of the fundamental quasinormal mode at large l, which is 6√3. */
export const RINGDOWN_TIME = 10.4;

/** f = 1 − 2y at y = 1/r: the metric is −f dt² + dr²/f + r² dΩ². */
export function redshiftFactor(y: Real): Real {
  return polynomial(y, 1, -HORIZON);
}
