/** The grid search for Gegenbauer parameters, against reference values. */
import { checkpoint } from "../../checkpoint.js";
import type { ComplexArray } from "../../numerics/complex.js";
import { errorsByDegree } from "../../numerics/expansion.js";
import { gegenbauerExpansion, type GegenbauerParameters } from "./gegenbauer.js";
import { type Trial, unitPoints } from "../interval.js";

/** Both lists ascend. */
export interface SearchGrid {
  degrees: number[];
  lambdas: number[];
}

/** How well the grid does on one interval. */
export interface Survey extends GegenbauerParameters {
  /** The largest error over the trial's times, at the best degree and λ. */
  error: number;
  /** Its 1-2-1 average over neighbouring λ, which is what "best" minimises: it passes over lucky dips. */
  averagedError: number;
  /** The error at every grid point, one row for each degree. */
  surface: Float64Array;
  /** The least of those errors that is greater than the smallest 5%. */
  fifthPercentile: number;
}

/** The distance to the neighbours of a lone λ: the step of the paper's grid. */
const LONE_STEP = 0.1;

/** `series` is the partial Fourier integral on the trial's interval. */
export function survey(series: ComplexArray, trial: Trial, { degrees, lambdas }: SearchGrid): Survey {
  const points = unitPoints(trial.interval, trial.times);
  const degree = degrees[degrees.length - 1];
  const errors = withNeighbours(lambdas).map((lambda) => {
    checkpoint();
    return errorsByDegree(gegenbauerExpansion(series, { degree, lambda }), points, trial.reference);
  });
  const surface = new Float64Array(degrees.length * lambdas.length);
  let best = { degree, lambda: lambdas[0], error: Number.MAX_VALUE, averagedError: Infinity };
  degrees.forEach((degree, row) => {
    for (let column = 0; column < lambdas.length; column++) {
      const error = (surface[row * lambdas.length + column] = errors[column + 1][degree]);
      const averagedError = errors[column][degree] / 4 + error / 2 + errors[column + 2][degree] / 4;
      if (averagedError < best.averagedError)
        best = { degree, lambda: lambdas[column], error, averagedError };
    }
  });
  const fifthPercentile = surface.toSorted()[Math.min(surface.length - 1, Math.ceil(surface.length / 20))];
  return { ...best, surface, fifthPercentile };
}

/** The index of the least error. */
export function bestOf(errors: number[]): number {
  return errors.reduce((best, error, i) => (error < errors[best] ? i : best), 0);
}

/** The list with one more step at each end, where that is still a valid λ. */
function withNeighbours(lambdas: number[]): number[] {
  const last = lambdas.length - 1;
  const below = last ? 2 * lambdas[0] - lambdas[1] : lambdas[0] - LONE_STEP;
  const above = last ? 2 * lambdas[last] - lambdas[last - 1] : lambdas[0] + LONE_STEP;
  return [below > -0.5 ? below : lambdas[0], ...lambdas, above];
}
