/** What the polynomial methods share: an interval mapped to [−1, 1], and the partial Fourier integral on it. */
import { chebyshevPoints, chebyshevSeries, termsToResolve } from "../numerics/chebyshev.js";
import { type ComplexArray, phasor, scaled } from "../numerics/complex.js";
import { fourierSum } from "../numerics/fourier-sum.js";
import { wholePeriods } from "../numerics/periods.js";
import { localSpectrum } from "./local-spectrum.js";
import { periodOf, type Spectrum } from "./spectrum.js";

export type Interval = [from: number, to: number];

/** An interval to try, with the signal's true values at some times inside it. */
export interface Trial {
  interval: Interval;
  times: ArrayLike<number>;
  reference: ComplexArray;
}

/** The interval between a time and another `signedWidth` later. */
export function intervalFrom(end: number, signedWidth: number): Interval {
  return signedWidth > 0 ? [end, end + signedWidth] : [end + signedWidth, end];
}

/** The shortest interval that holds all the times. */
export function spanOf(times: number[]): Interval {
  return [times.reduce((a, b) => Math.min(a, b)), times.reduce((a, b) => Math.max(a, b))];
}

/** The largest distance of the times from `centre`. */
export function reachFrom(centre: number, times: number[]): number {
  return times.reduce((reach, t) => Math.max(reach, Math.abs(t - centre)), 0);
}

/** Equally spaced times, with both ends exact. */
export function equallySpaced([from, to]: Interval, count: number): number[] {
  return Array.from({ length: count }, (_, i) =>
    i === count - 1 ? to : from + ((to - from) * i) / (count - 1),
  );
}

export function unitPoints([from, to]: Interval, times: ArrayLike<number>): Float64Array {
  return Float64Array.from(times, (t) => (t - from - (to - t)) / (to - from));
}

/** The Chebyshev series of the partial Fourier integral on an interval, exact to rounding. */
export function partialFourierSeries(spectrum: Spectrum, [from, to]: Interval): ComplexArray {
  const { omega, lattice } = spectrum;
  const half = (to - from) / 2;
  const highest = omega.length ? Math.max(-omega[0], omega[omega.length - 1]) : 0;
  // Each harmonic's rounding would grow with t, so sum within the first period.
  const shift = wholePeriods(from, periodOf(lattice));
  const times = chebyshevPoints(termsToResolve(highest * half)).map((s) => half * s);
  const local = localSpectrum(spectrum, from - shift + half, half, times.length);
  const series = chebyshevSeries(fourierSum(local.omega, local.weight, local, times));
  return lattice && shift ? scaled(series, phasor(-lattice.offset * shift)) : series;
}
