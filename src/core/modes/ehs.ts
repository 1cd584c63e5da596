/**
 * Reconstruction from extended homogeneous solutions. Their spectrum falls exponentially into its own
 * rounding noise, and grows like r^l into the region that the orbit crosses, where the sum cancels.
 */
import type { Completion } from "../fourier/completion.js";
import { sameInstant } from "../fourier/jump.js";
import { roundingError, timingError } from "../fourier/rounding.js";
import { partialFourier, type Spectrum } from "../fourier/spectrum.js";
import { wholePeriods } from "../numerics/periods.js";
import { orbitOf } from "../orbit/orbit.js";
import { HORIZON } from "../spacetime/schwarzschild.js";
import { crossingOf, type ModeAtTimes, type Side } from "./mode.js";

/** A value counts as signal when it is this many times its typical noise. */
const SIGNAL_TO_NOISE = 4;
/** The level at an end of the signal is the largest over this share of its side, so that a zero cannot hide it. */
const END_SHARE = 0.03;
/** What lies beyond the solved frequencies is followed in this many steps of an eighth of a side. */
const FURTHER_STEPS = 100;

export interface ExtendedSum extends Completion {
  /** The highest frequency that holds more than noise. */
  noiseOnset: number;
  /** ∫ |f̂| dω, which is about the signal's peak if nothing cancels. */
  size: number;
}

/** The sum up to where the noise starts. */
export function sumExtended({ spectrum, times }: { spectrum: Spectrum; times: number[] }): ExtendedSum {
  const { omega, re, im, noise } = spectrum;
  const clarity = noise.map((error, j) => (error === 0 ? 0 : Math.hypot(re[j], im[j]) / error));
  const isSignal = (value: number): boolean => !(value <= SIGNAL_TO_NOISE);
  const [first, last] = [clarity.findIndex(isSignal), clarity.findLastIndex(isSignal)];
  const kept = first < 0 ? spectrum : sliced(spectrum, first, last + 1);
  // A lone harmonic is that of a circular orbit, and there is no other.
  const ends =
    first < 0 || omega.length === 1
      ? []
      : [dropped(spectrum, clarity, first, -1), dropped(spectrum, clarity, last, 1)];
  const tail = ends.reduce((sum, end) => sum + end.solved + end.unsolved, 0);
  const rounding = roundingError(kept);
  const timing = timingError(kept);
  return {
    value: partialFourier(kept, times),
    errorEstimate: Float64Array.from(times, (t) => tail + rounding + timing * Math.abs(t)),
    truncation: ends.reduce((sum, end) => sum + end.unsolved, 0),
    noiseOnset: kept.omegaMax,
    size: kept.weight.reduce((sum, weight, j) => sum + weight * Math.hypot(kept.re[j], kept.im[j]), 0),
  };
}

/** Whether the solution of one side is the true field on a mode's sphere, at each time. */
export function whereValid({ mode, times, side }: ModeAtTimes): boolean[] {
  const { rMin, rMax, period } = orbitOf(mode.orbit);
  const crossing = crossingOf(mode);
  const always = side === "inner" ? mode.height + HORIZON <= rMin : mode.height + HORIZON >= rMax;
  return times.map((t) => (crossing ? holdsAt(side, t, crossing.t, period) : always));
}

function holdsAt(side: Side, t: number, crossing: number, period: number): boolean {
  const shift = wholePeriods(t, period);
  if (sameInstant(t, shift + crossing) || sameInstant(t, shift - crossing)) return true;
  return Math.abs(t - shift) > crossing === (side === "inner");
}

function sliced(spectrum: Spectrum, start: number, end: number): Spectrum {
  const { omega, weight, re, im, noise } = spectrum;
  const part = (values: Float64Array): Float64Array => values.subarray(start, end);
  const omegaMax = Math.max(Math.abs(omega[start]), Math.abs(omega[end - 1]));
  return {
    ...spectrum,
    omega: part(omega),
    weight: part(weight),
    re: part(re),
    im: part(im),
    noise: part(noise),
    omegaMax,
  };
}

/**
 * The signal that lies beyond node `end`, among the solved frequencies and past them. Its ratio to the noise goes on
 * falling at least as fast as it has. The noise itself may rise, since a barrier lets high frequencies through.
 */
function dropped(
  { omega, weight, noise }: Spectrum,
  clarity: Float64Array,
  end: number,
  direction: 1 | -1,
): { solved: number; unsolved: number } {
  const peak = clarity.reduce((best, value, j) => (value > clarity[best] ? j : best), 0);
  const outermost = direction > 0 ? omega.length - 1 : 0;
  const side = Math.max(Math.abs(omega[end] - omega[peak]), weight[end]);
  let level = 0;
  for (let j = end; Math.abs(omega[j] - omega[end]) <= END_SHARE * side; j -= direction)
    level = Math.max(level, clarity[j]);
  // A signal that ends at its peak falls from there to the noise within one node.
  const fall = end === peak && end !== outermost ? level / SIGNAL_TO_NOISE : clarity[peak] / level;
  const rate = Math.max(1, Math.log(fall)) / side;
  const ratioAt = (j: number): number =>
    Math.min(j === end ? level : SIGNAL_TO_NOISE, level * Math.exp(-rate * Math.abs(omega[j] - omega[end])));
  let solved = 0;
  for (let j = end + direction; j !== outermost + direction; j += direction)
    solved += weight[j] * noise[j] * ratioAt(j);

  const middle = Math.round((outermost + peak) / 2);
  const power =
    Math.log(noise[outermost] / noise[middle]) /
    Math.abs(Math.log(Math.abs(omega[outermost] / omega[middle])));
  let unsolved = 0;
  for (let step = 0; step < FURTHER_STEPS; step++) {
    const beyond = (step * side) / 8;
    const growth =
      (power > 0 && power < Infinity ? power : 0) * Math.log1p(beyond / Math.abs(omega[outermost]));
    unsolved += (side / 8) * noise[outermost] * ratioAt(outermost) * Math.exp(growth - rate * beyond);
  }
  return { solved: 2 * solved, unsolved: 2 * unsolved };
}
