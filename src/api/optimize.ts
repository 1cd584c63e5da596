import type { Warning } from "../core/refusal.js";
import type { Grid } from "./common.js";
import type { ReconstructionParameters } from "./reconstruct.js";
import type { SignalRequest } from "./signal.js";

/** What errors are measured against: jump completion, EHS, an evolution in time, or the toy's formula. */
export type ReferenceName = "auto" | "ehs" | "time-domain" | "exact";

/** Your own true values. Errors are measured at these times, with no interpolation. */
export interface ReferenceValues {
  /** Times that span each interval, in M. At a jump, give the limit from inside the interval. */
  t: Grid;
  /** Real parts, in the unit of the signal. */
  re: number[];
  /** Imaginary parts, in the unit of the signal; zero if left out. */
  im?: number[];
}

/** A signal and a reference to hold its reconstructions against. */
export interface StudyRequest extends SignalRequest {
  /**
   * Start and end of one interval, in M.
   * @minItems 2
   * @maxItems 2
   */
  interval?: number[];
  /** What errors are measured against. The default is auto. */
  reference?: ReferenceName;
  /** Your own true values, in place of `reference`. */
  referenceValues?: ReferenceValues;
}

/** A grid search for Gegenbauer parameters. A list that is left out starts wide and grows as needed. */
export interface OptimizeRequest extends StudyRequest {
  /** Largest |ω| to use, in 1/M. The default is all of a spectrum, 50 for the toy, and chosen for a mode. */
  omegaMax?: number;
  /** Lengths of intervals that end at the jump, in M; or give one `interval`. */
  widths?: Grid;
  /** Whole degrees N (dimensionless). */
  degrees?: Grid;
  /** Values of λ above −½ (dimensionless). */
  lambdas?: Grid;
  /**
   * The error to minimise: the largest over 201 equally spaced times, or that at the particle.
   * @default "max"
   */
  norm?: "max" | "particle";
  /** Further parts of the answer: `surface` is the error at every grid point. */
  include?: "surface"[];
}

/** The grid point with the least 1-2-1 average of the error over neighbouring λ. */
export interface BestParameters {
  /** Length of the interval, in M. */
  width: number;
  /** Degree N (dimensionless). */
  degree: number;
  /** λ (dimensionless). */
  lambda: number;
  /** (degree + ½)/omegaMax, in M. */
  alpha: number;
  /** lambda/omegaMax, in M. */
  beta: number;
  /** Absolute error at this point, not averaged, in the unit of the signal. */
  error: number;
}

/** How the error depends on the width. */
export interface Sensitivity {
  /** Lengths of the intervals, ascending, in M. */
  width: number[];
  /** Error at each width's best degree and λ, in the unit of the signal. */
  bestCase: number[];
  /** Least error above the smallest 5% at each width, in the unit of the signal. */
  fifthPercentile: number[];
}

/** The error at every point of the grid, one entry each. All three axes ascend; λ varies fastest, then the degree. */
export interface Surface {
  /** Length of the interval, in M. */
  width: number[];
  /** Degree N (dimensionless). */
  degree: number[];
  /** λ (dimensionless). */
  lambda: number[];
  /** Absolute error, in the unit of the signal. */
  error: number[];
}

/** What a study was measured against. */
export interface StudyAnswer {
  /** The reference, or `values` for your own. */
  reference: ReferenceName | "values";
  /** Largest error estimate of the reference on `interval`, in the unit of the signal; 0 for your own. */
  referenceError: number;
  /** Start and end of the interval, in M; for a search, the best one. */
  interval: number[];
  /** The parameters that were used. */
  parameters: ReconstructionParameters;
  /** What to know before trusting the answer. */
  warnings: Warning[];
}

/** The result of a grid search. */
export interface OptimizeAnswer extends StudyAnswer {
  /** The best grid point. */
  best: BestParameters;
  /** How the error depends on the width. */
  sensitivity: Sensitivity;
  /** The error at every grid point, if `include` asks for it. */
  surface?: Surface;
}

/** Gegenbauer reprojection at rising cut-offs, with the degree and λ in proportion. */
export interface ConvergenceRequest extends StudyRequest {
  /** Length of an interval that ends at the jump, in M; or give `interval`. */
  width?: number;
  /** The degree is ⌊alpha × omegaMax⌋; in M. */
  alpha: number;
  /** λ is beta × omegaMax; in M. */
  beta: number;
  /** Cut-offs, in 1/M. */
  omegaMax: Grid;
}

/** Rates q of a least-squares fit of the errors to e^(−q omegaMax). A positive rate is convergence. */
export interface DecayRates {
  /** Rate of the largest error, in M. */
  max: number;
  /** Rate of the error at the particle, in M. */
  particle: number;
}

/** Errors against the cut-off. */
export interface ConvergenceAnswer extends StudyAnswer {
  /** Cut-offs, in 1/M. */
  omegaMax: number[];
  /** Degree at each cut-off (dimensionless). */
  degree: number[];
  /** λ at each cut-off (dimensionless). */
  lambda: number[];
  /** Largest absolute error over 201 equally spaced times, in the unit of the signal. */
  maxError: number[];
  /** Absolute error at the interval's end at the jump (its start, if it has none), in the unit of the signal. */
  particleError: number[];
  /** Fitted rates of decay. Absent unless two cut-offs have errors above that of the reference. */
  rate?: DecayRates;
}
