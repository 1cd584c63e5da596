/** From the spectra of multipoles to a waveform, with its error and the budget that keeps it within a tolerance. */
import type { ErrorOverGoal } from "../mode-sum/stopping.js";
import type { Complex, ComplexArray } from "../numerics/complex.js";
import { largest, largestModulus } from "../numerics/largest.js";
import type { Orbit } from "../orbit/orbit.js";
import { geometricRemainder } from "./remainder.js";
import { strainAt, type StrainRequest, type StrainSignal, summedSignals } from "./strain-signal.js";
import type { MultipoleStrain } from "./strain.js";

export interface StrainValues extends Pick<MultipoleStrain, "l" | "ms"> {
  /** For each signal. */
  values: ComplexArray[];
  ends: Pick<StrainSignal, "before" | "after">[];
  /** The largest modulus. */
  peak: number;
  error: number;
  /** The part of the error that the rounding of late times adds. */
  slip: number;
}

/** An allowed error that leaves each spectrum to its own least accuracy. */
export const ROUGH_STRAIN = 1e9;
/** The share of a waveform's error that interpolation in time may add. */
export const INTERPOLATION_SHARE = 1 / 20;
/** Times enough to find a waveform's size. */
const SIZING_TIMES = 64;

/** The signals of one multipole, or the sum of the single signals of several. `allowed` is for interpolation in time. */
export function strainValues({
  multipoles,
  ...request
}: Omit<StrainRequest, "signals"> & { multipoles: MultipoleStrain[] }): StrainValues {
  const { l, ms } = multipoles[0];
  const signals =
    multipoles.length === 1
      ? multipoles[0].signals
      : [summedSignals(multipoles.flatMap((own) => own.signals))];
  const { values, error, slip } = strainAt({ ...request, signals });
  return {
    l,
    ms,
    values,
    ends: signals.map(({ before, after }) => ({ before, after })),
    peak: largest(values.map(largestModulus)),
    error: multipoles.reduce((sum, own) => sum + own.error, error + slip),
    slip,
  };
}

/** About the largest value at some times, erring on the small side. */
export function strainSize({
  orbit,
  multipole,
  u,
}: Pick<StrainRequest, "orbit" | "u"> & { multipole: MultipoleStrain }): number {
  const stride = Math.ceil(u.length / SIZING_TIMES);
  const nearest = u.reduce((a, b) => (Math.abs(b) < Math.abs(a) ? b : a));
  const few = Float64Array.of(nearest, ...u.filter((_, i) => i % stride === 0));
  const { peak, error } = strainValues({ orbit, multipoles: [multipole], u: few, allowed: 0 });
  return Math.max(peak - error, 1e-3 * error) / 2;
}

/**
 * The error that each spectrum may add to a waveform whose whole error is to be `goal`. A sum in a direction has
 * one for each l, and on a bound orbit for each m too. It is a power of 4, so that similar requests share blocks.
 */
export function allowedStrain(orbit: Orbit, goal: number, summed: boolean): number {
  const spectra = !summed ? 10 : orbit.bound ? 2000 : 200;
  return 4 ** Math.max(-100, Math.floor(Math.log2(goal / spectra) / 2));
}

/** Where a sum in a direction stands, if its error is to be `goal`. */
export function strainStanding(multipoles: MultipoleStrain[], goal: number): Omit<ErrorOverGoal, "lMax"> {
  const noise = multipoles.reduce((sum, own) => sum + own.error, 0);
  return {
    error: (noise + geometricRemainder(multipoles.map((own) => own.envelope))) / goal,
    noise: noise / goal,
  };
}

/** One mode of a multipole whose signals are those with m ≥ 0, by h_l,−m = (−1)^l conj h_lm. */
export function strainMode(
  { l, ms, values, ends }: StrainValues,
  m: number,
): { value: ComplexArray; before: Complex; after: Complex } {
  const index = ms.indexOf(Math.abs(m));
  if (m >= 0) return { value: values[index], ...ends[index] };
  const flipped = l % 2 === 0 ? "im" : "re";
  const [before, after] = [ends[index].before, ends[index].after].map((end) => ({
    ...end,
    [flipped]: 0 - end[flipped],
  }));
  return {
    value: { ...values[index], [flipped]: values[index][flipped].map((part) => 0 - part) },
    before,
    after,
  };
}
