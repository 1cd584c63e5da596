import type { Spectrum } from "./spectrum.js";

/** Errors are shared by about this many neighbouring nodes, which come from one mesh. */
const CORRELATED_NODES = 64;
/** Covers the scatter of actual errors about the typical ones. */
const NOISE_SAFETY = 2;

/** What the noise of solved modes and the rounding of their sum add to a partial Fourier integral. */
export function roundingError({ weight, re, im, noise }: Spectrum): number {
  let squares = 0;
  let total = 0;
  for (let start = 0; start < weight.length; start += CORRELATED_NODES) {
    let run = 0;
    for (let j = start; j < Math.min(weight.length, start + CORRELATED_NODES); j++) {
      run += weight[j] * noise[j];
      total += weight[j] * (Math.abs(re[j]) + Math.abs(im[j]));
    }
    squares = Math.hypot(squares, run);
  }
  return NOISE_SAFETY * (squares + Number.EPSILON * total);
}

/**
 * The share of that which falls on one time. The noise spreads over the `phase` between the signal's jumps, and
 * rounding, which differs from one frequency to the next, spreads even where the jumps meet.
 * The shares are tuned to cover runs on different meshes and resolutions.
 */
export function sumRounding(spectrum: Spectrum, phase = Infinity, roundingOnly = false): number {
  return (1 / 30 + 1 / Math.max(4 + phase, roundingOnly ? 40 : 0)) * roundingError(spectrum);
}

/** The error per unit of |t| that comes from the rounding of t itself, and of a period or a travel time. */
export function timingError({ omega, weight, re, im }: Spectrum): number {
  let steepest = 0;
  for (let j = 0; j < omega.length; j++)
    steepest += weight[j] * Math.abs(omega[j]) * (Math.abs(re[j]) + Math.abs(im[j]));
  return 2 * Number.EPSILON * steepest;
}
