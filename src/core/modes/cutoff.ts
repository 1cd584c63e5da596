/** Where a mode's frequencies may stop, read from its jumps before anything is solved. */
import { type FarFieldFilter, FEWEST_ORDERS, FILTER_MARGIN } from "../fourier/completion.js";
import { wholePeriods } from "../numerics/periods.js";
import type { Orbit, OrbitPoint } from "../orbit/orbit.js";
import { particleAt } from "../orbit/particle.js";
import { HORIZON, RINGDOWN_TIME } from "../spacetime/schwarzschild.js";
import { tortoiseAt } from "../spacetime/tortoise.js";
import { Crossing } from "./exact-jumps.js";
import { coulombSize, type MasterFunction } from "./master-function.js";

export interface Cutoff {
  omegaMax: number;
  filter?: FarFieldFilter;
}

export interface Accuracy {
  m: number;
  tolerance: number;
  /** How many derivatives of the mode it holds for. The default is 1. */
  derivatives?: number;
}

/** The burst of radiation comes from between these multiples of rMin. */
const BURST_RADII = [1, 1.1, 1.25, 1.5, 2, 3];
/** The hole rings at 0.19 (l + ½). This is safely below. */
const RINGING_FREQUENCY = 0.16;
/** The filter may smear the burst over this share of the time to it. Nearer in, its wings still oscillate. */
const SMEARED_SHARE = 0.6;
/** A fade this sharp leaks less than rounding. */
const SHARPEST = 37;

const UNIT_CHARGE = { cos: Float64Array.of(1), sin: Float64Array.of(1) };

/** The lowest frequency at which two terms in a row of the series at a crossing are below the tolerance. */
export function localCutoff(crossing: Crossing, { m, tolerance }: Accuracy): number {
  const { master, orbit, l, point } = crossing;
  const { psi, slope } = crossing.jumps(Math.abs(m), UNIT_CHARGE);
  const { rate, re, im } = slope[1];
  const coulomb = coulombSize(master, { l, m }, particleAt(orbit, point));
  const goal = tolerance * 2 * coulomb.psi * coulomb.wavenumber;
  const needed = (k: number): number => {
    const size = Math.max(Math.hypot(re[k], im[k]), rate * Math.hypot(psi[1].re[k + 1], psi[1].im[k + 1]));
    return rate * (size / goal) ** (1 / k);
  };
  let best = Infinity;
  for (let k = FEWEST_ORDERS; k + 1 < re.length; k++)
    best = Math.min(best, Math.max(needed(k - 1), needed(k)));
  return best;
}

/** The places from which periapsis sends its burst of radiation. */
export function burstCrossings(master: MasterFunction, orbit: Orbit, l: number, orders?: number): Crossing[] {
  const shrink = Math.min(1, orbit.elements.span / (2 * orbit.rMin));
  const radii = BURST_RADII.map((ratio) => Math.min(orbit.rMax, orbit.rMin * (1 + (ratio - 1) * shrink)));
  return radii.map((r) => new Crossing(master, orbit, l, orbit.atRadius(r), orders));
}

/** The frequency above which that burst is below the tolerance. No jump describes it. */
export function burstCutoff(crossings: Crossing[], accuracy: Accuracy): number {
  return Math.max(...crossings.map((crossing) => localCutoff(crossing, accuracy)));
}

/** The jumps' series sums the omitted harmonics only from two spacings up. */
export function leastCutoff(orbit: Orbit): number {
  return (6 * Math.PI) / orbit.period;
}

/** How long before or after time t a burst passes the sphere of a point. Negative during one. */
export function timeFromBurst(orbit: Orbit, point: OrbitPoint, t: number): number {
  const retarded = (time: number, r: number): number =>
    time - tortoiseAt(r - HORIZON) + tortoiseAt(orbit.rMin - HORIZON);
  const leaving = orbit.atRadius(Math.min(orbit.rMax, 2 * orbit.rMin));
  const u = retarded(t, point.r);
  const nearest = u - wholePeriods(u, orbit.period);
  // The burst ends with what leaves the strong field, and begins with what the falling particle sends ahead.
  return nearest > 0 ? nearest - retarded(leaving.t, leaving.r) : retarded(-leaving.t, leaving.r) - nearest;
}

/**
 * The cheaper of two cut-offs for the sphere of a point: a sharp one above the burst, or a filter just above
 * the point's own frequencies, which removes a burst that is `quietTime` away without resolving it.
 */
export function chooseCutoff(
  crossing: Crossing,
  accuracy: Accuracy,
  burst: number,
  quietTime: number,
  own = localCutoff(crossing, accuracy),
): Cutoff {
  const { orbit, l, point } = crossing;
  const floor = leastCutoff(orbit);
  const sharp = { omegaMax: Math.max(own, burst, floor) };
  // A burst that ends below the hole's own frequency does not ring it. Otherwise the ringing's derivatives keep their
  // size far out, while each derivative of the particle's field costs it a factor 1/r.
  const rings = burst > RINGING_FREQUENCY * (l + 0.5);
  const loudness = rings ? (1 + point.r / 10) ** (accuracy.derivatives ?? 1) : accuracy.tolerance;
  const ringdown = RINGDOWN_TIME * Math.log(loudness / accuracy.tolerance);
  if (point.r < 3 * orbit.rMin || quietTime <= ringdown) return sharp;
  const smear = Math.min(SMEARED_SHARE * quietTime, Math.sqrt(quietTime ** 2 - ringdown ** 2));
  // What is removed can be some hundred times the mode itself.
  const sharpness = Math.min(SHARPEST, Math.ceil(5 - Math.log(accuracy.tolerance)));
  const omegaMax = Math.max(floor, own + (FILTER_MARGIN * 2 * sharpness) / smear);
  const ringing = loudness * Math.exp(-quietTime / RINGDOWN_TIME);
  return omegaMax < sharp.omegaMax ? { omegaMax, filter: { from: own, sharpness, ringing } } : sharp;
}

/** The same cut-off with more room, for when its estimate turned out too large. */
export function stretched({ omegaMax, filter }: Cutoff, factor: number): Cutoff {
  if (!filter) return { omegaMax: factor * omegaMax };
  const sharpness = Math.min(SHARPEST, Math.floor(factor * filter.sharpness));
  return { omegaMax: factor * omegaMax, filter: { ...filter, from: factor * filter.from, sharpness } };
}
