/** Jump completion: a signal's partial Fourier integral, plus the frequencies that its known jumps fix. */
import {
  add,
  type ComplexArray,
  complexArray,
  elementAt,
  moduli,
  modulus,
  multiply,
  phasor,
} from "../numerics/complex.js";
import { fadeOut } from "../numerics/fade.js";
import { fourierSum } from "../numerics/fourier-sum.js";
import { largest } from "../numerics/largest.js";
import { wholePeriods } from "../numerics/periods.js";
import { type Limit, OmittedFrequencies, seriesResidual } from "./jump-series.js";
import { type Jump, sameInstant } from "./jump.js";
import type { PiecewiseSignal } from "./piecewise.js";
import { sumRounding, timingError } from "./rounding.js";
import { periodOf, type Reconstruction, type Spectrum } from "./spectrum.js";

/**
 * A smooth passage from the spectrum to the jumps' series, between `from` and the cut-off. It removes a burst that
 * lies far from the times wanted, without resolving it.
 */
export interface FarFieldFilter {
  from: number;
  sharpness: number;
  /** What is left of the burst at those times, which the filter removes too, as a share of the signal's size. */
  ringing: number;
}

export interface CompletionInput {
  /** These share their frequencies and the times of their jumps. `size` is a signal's typical size near a jump. */
  signals: (PiecewiseSignal & { size: number })[];
  filter?: FarFieldFilter;
  times: number[];
  /** For each jump, the value to take at its instant. */
  limits: Limit[];
  /** Whether a typical error is wanted of spectra whose only error is rounding. */
  roundingOnly?: boolean;
}

export interface Completion extends Reconstruction {
  /** The largest part of the estimate that a higher cut-off would remove. */
  truncation: number;
}

/** A filter is this much wider than it must be, so that the narrower one can check it. */
export const FILTER_MARGIN = 1.2;
/** With fewer orders of a jump's series, two small terms in a row can be chance. */
export const FEWEST_ORDERS = 6;
/** The series carries little weight until this far through a filter. */
const FILTER_ONSET = 0.35;
/** A sharp cut-off is compared with lower ones, at which the residual is about e to these powers larger. */
const PROBE_DEPTHS = [1, 1.7];
/** The residual at the cut-off is its largest above this share of it, so that a zero cannot hide it. */
const EDGE_SHARE = 0.97;

export function completeSignals(input: CompletionInput): Completion[] {
  const { signals, filter, times, limits, roundingOnly = false } = input;
  const [{ spectrum: grid, jumps: breaks }] = signals;
  const { omega, weight, omegaMax, lattice } = grid;
  const period = periodOf(lattice);
  const onset = filter ? filter.from + FILTER_ONSET * (omegaMax - filter.from) : omegaMax;
  const instants = times.map((t) => reduced(t, breaks, period));
  const local = instants.map((instant) => instant.t);
  const halfSpan = (breaks[breaks.length - 1].time - breaks[0].time) / 2;

  const parts = signals.map(({ spectrum, jumps, size }) => {
    const cuts = jumps.map((jump) => truncated(jump, onset));
    const series = cuts.map((cut) => cut.jump);
    const blend = filter && blended(spectrum, series, filter);
    return {
      cuts,
      value: fourierSum(omega, weight, blend?.values ?? spectrum, local),
      missed: blend
        ? moduli(fourierSum(omega, weight, blend.change, local))
        : missedAbove(spectrum, series, size, local),
      leak: blend ? blend.leak + size * filter.ringing : 0,
      rounding: sumRounding(spectrum, omegaMax * halfSpan, roundingOnly) + 8 * Number.EPSILON * size,
      timing: instants.every((instant) => instant.exact) ? 0 : timingError(spectrum),
      errorEstimate: new Float64Array(times.length),
      truncation: 0,
    };
  });

  const orders = Math.max(...parts.flatMap(({ cuts }) => cuts.map((cut) => cut.jump.re.length)));
  instants.forEach(({ t, shift, exact }, i) => {
    const omitted = breaks.map(({ time }, c) => new OmittedFrequencies(grid, { time, orders }, t, limits[c]));
    for (const part of parts) {
      let total = elementAt(part.value, i);
      let cut = 2 * part.missed[i] + part.leak;
      part.cuts.forEach(({ jump, lastTerms }, c) => {
        total = add(total, omitted[c].tailOf(jump));
        const delay = Math.min(Math.abs(t - jump.time), Math.abs(period - Math.abs(t - jump.time)));
        // A filter leaves no sharp edge at which to measure the series' error, so its last terms stand for it.
        if (filter) cut += lastTerms / (Math.PI * Math.hypot(jump.re.length, onset * delay));
      });
      if (lattice) total = multiply(total, phasor(-lattice.offset * shift));
      part.value.re[i] = total.re;
      part.value.im[i] = total.im;
      part.truncation = Math.max(part.truncation, cut);
      part.errorEstimate[i] =
        cut +
        part.rounding +
        8 * Number.EPSILON * modulus(total) +
        (exact ? 0 : part.timing * Math.abs(times[i]));
    }
  });
  return parts.map(({ value, errorEstimate, truncation }) => ({ value, errorEstimate, truncation }));
}

/** The series is asymptotic, so it stops at its smallest pair of terms. */
function truncated(jump: Jump, omega: number): { jump: Jump; lastTerms: number } {
  const ratio = jump.rate / omega;
  let last = FEWEST_ORDERS;
  let smallest = Infinity;
  for (let k = 0, power = 1, previous = 0; k < jump.re.length; k++, power *= ratio) {
    const current = power * Math.sqrt(jump.re[k] ** 2 + jump.im[k] ** 2);
    if (k >= FEWEST_ORDERS && previous + current < smallest) [last, smallest] = [k, previous + current];
    previous = current;
  }
  const kept = {
    time: jump.time,
    rate: jump.rate,
    re: jump.re.subarray(0, last + 1),
    im: jump.im.subarray(0, last + 1),
  };
  return { jump: kept, lastTerms: smallest };
}

/** The nodes of one sign with |ω| above `from`, and at least two, with what the series misses at each. */
function outerBand(
  spectrum: Spectrum,
  series: Jump[],
  sign: number,
  from: number,
): { start: number; omega: Float64Array; weight: Float64Array; rest: ComplexArray } {
  const { length } = spectrum.omega;
  let count = 2;
  while (sign * spectrum.omega[sign < 0 ? count : length - 1 - count] > from) count++;
  const start = sign < 0 ? 0 : length - count;
  const [omega, weight, re, im] = [spectrum.omega, spectrum.weight, spectrum.re, spectrum.im].map((values) =>
    values.subarray(start, start + count),
  );
  return { start, omega, weight, rest: seriesResidual(series, omega, { re, im }) };
}

/**
 * What the series misses above a sharp cut-off, judged from what it would miss between there and a lower one.
 * The two signs of frequency count separately, so that they cannot cancel by chance.
 */
function missedAbove(spectrum: Spectrum, series: Jump[], size: number, times: number[]): Float64Array {
  const { omegaMax } = spectrum;
  const missed = new Float64Array(times.length);
  for (const sign of [-1, 1]) {
    const edge = outerBand(spectrum, series, sign, EDGE_SHARE * omegaMax).rest;
    // The residual has fallen by this many e-folds up to the cut-off, and goes on at least at that pace.
    const fallen = Math.log(size / (omegaMax * (largest(edge.re) + largest(edge.im))));
    const pace = Math.min(30, Math.max(FEWEST_ORDERS, fallen || 0));
    const [near, far] = PROBE_DEPTHS.map((depth) => {
      const { omega, weight, rest } = outerBand(spectrum, series, sign, Math.exp(-depth / pace) * omegaMax);
      return moduli(fourierSum(omega, weight, rest, times));
    });
    missed.forEach((total, i) => (missed[i] = total + Math.max(near[i], far[i])));
  }
  return missed;
}

/** A time brought into the first period, and onto a jump that it means. Missing one by δt would cost Ω δt. */
function reduced(t: number, jumps: Jump[], period: number): { t: number; shift: number; exact: boolean } {
  for (const { time } of jumps.toSorted((a, b) => Math.abs(t - a.time) - Math.abs(t - b.time))) {
    const shift = wholePeriods(t - time, period);
    if (sameInstant(t, time + shift)) return { t: time, shift, exact: shift === 0 };
  }
  const shift = wholePeriods(t, period);
  return { t: t - shift, shift, exact: false };
}

/** The spectrum faded into the series, and how much a narrower fade would differ, and what any fade lets through. */
function blended(
  spectrum: Spectrum,
  series: Jump[],
  { from, sharpness }: FarFieldFilter,
): { values: ComplexArray; change: ComplexArray; leak: number } {
  const fade = fadeOut(sharpness);
  const values = { re: spectrum.re.slice(), im: spectrum.im.slice() };
  const change = complexArray(spectrum.omega.length);
  let removed = 0;
  for (const sign of [-1, 1]) {
    const { start, omega, weight, rest } = outerBand(spectrum, series, sign, from);
    for (let j = 0; j < omega.length; j++) {
      const share = (Math.abs(omega[j]) - from) / (spectrum.omegaMax - from);
      const kept = fade(share);
      const difference = kept - fade(share * FILTER_MARGIN);
      values.re[start + j] -= (1 - kept) * rest.re[j];
      values.im[start + j] -= (1 - kept) * rest.im[j];
      removed += weight[j] * (Math.abs(rest.re[j]) + Math.abs(rest.im[j]));
      change.re[start + j] = difference * rest.re[j];
      change.im[start + j] = difference * rest.im[j];
    }
  }
  return { values, change, leak: removed * Math.exp(-sharpness) };
}
