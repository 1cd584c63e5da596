/** Jump completion of a user's table, with an error estimate from its noise, its spline and its fit. */
import { distances } from "../../numerics/complex.js";
import type { Interpolant, Rows } from "./interpolant.js";
import { reachFrom, spanOf } from "../interval.js";
import { type JumpFit, SIGMAS, tailsAt } from "./jump-fit.js";
import type { Limit } from "../jump-series.js";
import { partialFourier, type Reconstruction } from "../spectrum.js";
import { controlSpectrum, forEachStep, tableSpectrum, type TableView } from "./table-spectrum.js";

/** The partial Fourier integral of a table, with the error of that integral alone. */
export interface TableIntegral extends Reconstruction {
  /** ∫|f̂| dω, which no value of the integral exceeds. */
  size: number;
  /** Whether the steps, rather than the noise, spoil the result at some time. */
  coarse: boolean;
}

/** The control spline has at most about half the error, until the steps are too long for any spline. */
const SPLINE_MARGIN = 3;
/** Past this many radians of e^(−iωt) in one step, an alias of the time weighs about as much as the time. */
const ALIASED_PHASE = 2.6;
/** Below this many radians in a step, splines that differ by no more than the noise are not to blame. */
const RESOLVED_PHASE = 1;
/** An error of interpolation above this share of the signal is worth a warning. */
const NOTABLE_SHARE = 1e-6;
/** Radians of the cut-off frequency around a jump within which the error of the fit does not fade. */
const JUMP_ZONE = 8;

export function integrateTable(interpolant: Interpolant, view: TableView, times: number[]): TableIntegral {
  const span = spanOf(times);
  const value = partialFourier(tableSpectrum(interpolant, view, span), times);
  const splineErrors = distances(value, partialFourier(controlSpectrum(interpolant, view, span), times));
  const { size, deviation, sizeOfStepsOver } = totals(interpolant, view);
  const extent = reachFrom(interpolant.centre, view.jumps);
  let coarse = false;
  const errorEstimate = splineErrors.map((splineError, i) => {
    const reach = Math.max(extent, Math.abs(times[i] - interpolant.centre));
    const fromSteps = SPLINE_MARGIN * splineError + 2 * sizeOfStepsOver(ALIASED_PHASE / reach);
    const fromNoise = sizeOfStepsOver(RESOLVED_PHASE / reach) > 0 ? 0 : SPLINE_MARGIN * SIGMAS * deviation;
    coarse ||= fromSteps > NOTABLE_SHARE * size + fromNoise;
    const rounding = Number.EPSILON * size * (8 + view.omegaMax * Math.abs(times[i]));
    return fromSteps + SIGMAS * deviation + rounding;
  });
  return { value, errorEstimate, size, coarse };
}

export function completeTable(
  interpolant: Interpolant,
  view: TableView,
  fit: JumpFit,
  times: number[],
  limits: Limit[],
): TableIntegral {
  const integral = integrateTable(interpolant, view, times);
  const { value, errorEstimate } = integral;
  times.forEach((t, i) => {
    const tails = tailsAt(view, fit.orders, t, limits[i]);
    let nearest = Infinity;
    fit.jumps.forEach(({ time, re, im }, c) => {
      tails[c].forEach((weight, k) => {
        value.re[i] += weight * re[k];
        value.im[i] += weight * im[k];
      });
      nearest = Math.min(nearest, Math.abs(t - time));
    });
    errorEstimate[i] +=
      fit.errorAnywhere + fit.errorAtJumps * Math.min(1, JUMP_ZONE / (view.omegaMax * nearest));
  });
  return integral;
}

/** Whether t is so near a jump that the error of the fit has not begun to fade. */
export function isAtJump({ jumps, omegaMax }: TableView, t: number): boolean {
  return jumps.some((time) => Math.abs(t - time) * omegaMax <= JUMP_ZONE);
}

/** Sums over the rows: the signal's size, the standard deviation of its integral, and its size in long steps. */
function totals(
  rows: Rows,
  { omegaMax, derivative }: TableView,
): { size: number; deviation: number; sizeOfStepsOver: (step: number) => number } {
  let [size, variance] = [0, 0];
  // Steps are binned by eighths of an octave, so that many times cost no more than one.
  const bins = new Map<number, { longest: number; size: number }>();
  forEachStep(rows, omegaMax, (step, j) => {
    const weight = step * Math.max(Math.abs(rows.omega[j]), Math.abs(rows.omega[j + 1])) ** derivative;
    const part =
      (weight * (Math.hypot(rows.re[j], rows.im[j]) + Math.hypot(rows.re[j + 1], rows.im[j + 1]))) / 2;
    size += part;
    variance += (weight * rows.noise[j]) ** 2;
    const key = Math.round(8 * Math.log2(step));
    const bin = bins.get(key) ?? { longest: 0, size: 0 };
    bins.set(key, { longest: Math.max(bin.longest, step), size: bin.size + part });
  });
  const sizeOfStepsOver = (step: number): number => {
    let sum = 0;
    for (const bin of bins.values()) if (bin.longest > step) sum += bin.size;
    return sum;
  };
  return { size, deviation: Math.sqrt(variance), sizeOfStepsOver };
}
