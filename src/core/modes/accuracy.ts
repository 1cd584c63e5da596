/** Judges a mode's reconstruction: its relative error, and whether a higher cut-off would help. */
import type { Completion } from "../fourier/completion.js";
import type { Reconstruction } from "../fourier/spectrum.js";
import { distances } from "../numerics/complex.js";
import { largest, largestModulus } from "../numerics/largest.js";

export interface Attempt extends Completion {
  /** The highest frequency that was used. */
  omegaMax: number;
  /** The size of the mode, whatever its values at these times. */
  size: number;
}

/** No cut-off is planned for less than this, which rounding hides. */
export const FINEST_TOLERANCE = 1e-15;
/** Plans are made for at most this tolerance, below which the series are well into their decay. */
const COARSEST_TOLERANCE = 1e-3;
/** When the estimate shows that a cut-off was too low, it is raised by these factors in turn. */
export const CUTOFF_STRETCHES = [1.25, 1.6, 2.2];

export function plannedTolerance(tolerance: number): number {
  return Math.min(COARSEST_TOLERANCE, Math.max(FINEST_TOLERANCE, tolerance));
}

export function relativeError({ value, errorEstimate, size }: Attempt): number {
  return largest(errorEstimate) / Math.max(size, largestModulus(value));
}

/** Whether the tolerance is missed, and mostly through the cut-off. */
export function needsHigherCutoff(attempt: Attempt, tolerance: number): boolean {
  return relativeError(attempt) > tolerance && attempt.truncation > largest(attempt.errorEstimate) / 2;
}

/** A result at the user's cut-off cannot see what lies above it, so the service's own result measures its error. */
export function checkedBy({ value }: Reconstruction, reference: Attempt, omegaMax: number): Attempt {
  const errorEstimate = distances(value, reference.value).map((miss, i) => miss + reference.errorEstimate[i]);
  return { ...reference, value, errorEstimate, omegaMax };
}
