/** The constants of the black hole, in units of its mass. */
import { polynomial, type Real } from "../numerics/algebra.js";

/** The radius of the horizon. A radius near it is held as the height r − 2, which keeps its digits where r does not. */
export const HORIZON = 2;

/** The longest e-folding time of a quasinormal mode: that of spin 2 at l = 2. It tends to 6√3 = 10.4 at large l. */
export const RINGDOWN_TIME = 11.25;

/** f = 1 − 2y at y = 1/r: the metric is −f dt² + dr²/f + r² dΩ². */
export function metricF(y: Real): Real {
  return polynomial(y, 1, -HORIZON);
}
