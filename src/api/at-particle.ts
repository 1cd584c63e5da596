import type { Warning } from "../core/refusal.js";
import type { ComplexList, FieldName, OrbitPointsRequest } from "./common.js";

/** Points of an orbit at which every mode is wanted: exactly one of t, r and rStar. */
export interface AtParticleRequest extends OrbitPointsRequest {
  /** The field. The default is scalar. */
  field?: FieldName;
  /**
   * The highest multipole (dimensionless).
   * @isInt
   */
  lMax: number;
  /**
   * The error wanted in each mode and derivative, relative to the mode's Coulomb field at the particle (dimensionless).
   * @default 1e-10
   */
  tolerance?: number;
}

/** The limits from one side of the particle, with one entry for each mode. */
export interface OneSidedModes {
  /** ψ_lm, in q (for gravity, μ). */
  psi: ComplexList;
  /** ∂ψ_lm/∂t, in q/M (for gravity, μ/M). */
  dt: ComplexList;
  /** ∂ψ_lm/∂r*, in q/M (for gravity, μ/M). */
  drStar: ComplexList;
}

/** Every mode at one point. */
export interface PointModes {
  /** From r below the particle's radius. */
  inner: OneSidedModes;
  /** From r above it. */
  outer: OneSidedModes;
  /** For each mode, the absolute error that ψ and M times its derivatives may have on either side, in the unit of ψ. */
  errorEstimate: number[];
  /** The same for the derivatives alone, which are far smaller at large r, in their unit. */
  derivativeErrorEstimate: number[];
}

export interface AtParticleAnswer {
  /** The time of each point, in M. */
  t: number[];
  /** The radius of each point, in M. */
  r: number[];
  /** The azimuth of each point, in radians. */
  phi: number[];
  /** The multipole number of each mode with m ≥ 0 that does not vanish, ordered by l and then m (dimensionless). */
  l: number[];
  /** Its azimuthal number (dimensionless). The mode (l, −m) is (−1)^m times the conjugate. */
  m: number[];
  /** The modes at each point. */
  points: PointModes[];
  /** What to know before trusting the answer. */
  warnings: Warning[];
}
