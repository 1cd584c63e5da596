/**
 * The sum of regularised multipoles to infinite l, with its error.
 *
 * Beyond the last multipole the large-l series takes over: its terms add up to Σ_j D_j ζ(j, l_max + 3/2).
 * What is left is the field that a close or fast pass beams forward, which falls exponentially in l and which no
 * series describes. The last multipoles minus the series measure it.
 */
import { hurwitzZeta } from "../numerics/hurwitz-zeta.js";
import { largest } from "../numerics/largest.js";

export interface Terms {
  /** Multipoles from l = 0, and their typical errors. */
  values: number[];
  noise: number[];
  /** The factors of ν, 1, ν⁻¹, ν⁻², … in their series, with ν = l + ½. A dissipative part has none. */
  series: number[];
}

export interface ModeSum {
  value: number;
  error: number;
  /** The part of the error that comes from the terms' own, which further terms cannot lower. */
  noise: number;
  /** The last multipole and the last power of 1/ν that were used. */
  last: number;
  order: number;
}

/** The fewest multipoles whose fall can be measured. */
export const LEAST_L_MAX = 6;

/** Factors on the estimates of what the sum leaves out, tuned so that the sweep of error bars is covered. */
const SAFETY = { residual: 3, lastOrder: 1.5, noise: 3 };

/** The residuals fall ever more slowly, so only this share of their measured pace is trusted. */
const SLOWING = 0.9;

/** The search for the best last multipole ends after this many in a row that are no better. */
const PATIENCE = 4;

/** A multipole minus νA + B. */
export function regularised(
  { values, series: [A = 0, B = 0] }: Pick<Terms, "values" | "series">,
  l: number,
): number {
  return values[l] - ((l + 0.5) * A + B);
}

/** The sum with the least error, so that terms which have drowned in their noise do no harm. `fastest` is from `fastestFall`. */
export function modeSum(terms: Terms, fastest: number): ModeSum {
  const sums: ModeSum[] = [];
  let best: ModeSum | undefined;
  for (let last = terms.values.length - 1; last >= LEAST_L_MAX; last--) {
    const own = estimatedSum(terms, last, fastest);
    // A sum of fewer terms can look converged by chance, so it must also agree with the sums of more.
    const gaps = sums.map((other) => 2 * (Math.abs(other.value - own.value) - other.error));
    own.error = Math.max(own.error, ...gaps.filter(Number.isFinite));
    sums.push(own);
    // Terms that cancellation has ruined may be infinite or NaN, and never win.
    if (!best || !(best.error <= own.error || Number.isNaN(own.error))) best = own;
    if (best.last - last >= PATIENCE && Number.isFinite(best.error)) break;
  }
  return best as ModeSum;
}

/** The multipoles up to `last`, and the series up to `order` for the rest. */
export function sumWithSeries(
  terms: Pick<Terms, "values" | "series">,
  { last, order }: Pick<ModeSum, "last" | "order">,
): number {
  let total = 0;
  for (let l = 0; l <= last; l++) total += regularised(terms, l);
  for (let j = 2; j <= order; j += 2) total += terms.series[j + 1] * tailOfPower(j, last);
  return total;
}

/** The series is asymptotic, so it stops at the order that leaves the least. */
function estimatedSum(terms: Terms, last: number, fastest: number): ModeSum {
  const { series } = terms;
  const run = Math.max(3, Math.floor(last / 7));
  const ls = Array.from({ length: 2 * run }, (_, i) => last + 1 - 2 * run + i);
  const noiseOf = ls.map((l) => terms.noise[l]);
  const residuals = ls.map((l) => regularised(terms, l));
  const fall = { fastest, slowest: 1 - 1 / (2 * last) };
  let best = { order: 0, rest: series.length === 0 ? restAfter(residuals, noiseOf, fall) : Infinity };
  for (let order = 2; order + 1 < series.length; order += 2) {
    const factor = series[order + 1];
    ls.forEach((l, i) => (residuals[i] -= factor * (l + 0.5) ** -order));
    const rest =
      restAfter(residuals, noiseOf, fall) + SAFETY.lastOrder * Math.abs(factor * tailOfPower(order, last));
    if (rest < best.rest) best = { order, rest };
  }
  const noise = SAFETY.noise * Math.hypot(...terms.noise.slice(0, last + 1)) + sharedRounding(series, last);
  const { order, rest } = best;
  return { value: sumWithSeries(terms, { last, order }), error: rest + noise, noise, last, order };
}

/**
 * What follows some residuals, as a geometric series from their envelope, since they pass through zero on the way down.
 * Its ratio is measured between their two halves, and kept within what the orbit makes plausible.
 */
function restAfter(
  residuals: number[],
  noise: number[],
  { fastest, slowest }: { fastest: number; slowest: number },
): number {
  const run = residuals.length / 2;
  const measured = (largest(residuals.slice(run)) / largest(residuals.slice(0, run))) ** (1 / run) || 0;
  const ratio = Math.max(fastest, Math.min(slowest, measured ** SLOWING));
  let envelope = 0;
  for (let i = run; i < 2 * run; i++)
    envelope = Math.max(ratio * envelope, Math.abs(residuals[i]) - noise[i]);
  return (SAFETY.residual * envelope * ratio) / (1 - ratio);
}

/**
 * The rounding that is the same in all multipoles, and so adds up linearly. A and B carry a few roundings. That of the
 * time of the crossing moves the point, across which a multipole varies ν times faster than the orbit does.
 * Its size is measured on multipoles so high that they should equal their series.
 */
function sharedRounding([A = 0, B = 0]: number[], last: number): number {
  let total = 0;
  for (let nu = 0.5; nu < last + 1; nu++) total += (4 + nu) * nu * Math.abs(A) + (4 + 2 * nu) * Math.abs(B);
  return (Number.EPSILON / 3) * total;
}

const tails = new Map<number, number>();

/** Σ_(l > last) (l + ½)^(−j). */
function tailOfPower(j: number, last: number): number {
  const key = 64 * last + j;
  if (!tails.has(key)) tails.set(key, hurwitzZeta(j, last + 1.5));
  return tails.get(key) as number;
}
