import type { Warning } from "../core/refusal.js";
import type { OrbitPointsRequest } from "./common.js";

/** Points of an orbit at which to compute h_uu: one of t, r and rStar, which a bound orbit may leave out. */
export interface RedshiftRequest extends OrbitPointsRequest {
  /**
   * The error wanted, relative to the larger of |h_uu| and μ/r at each point, and to the redshift's correction (dimensionless).
   * @default 1e-6
   */
  tolerance?: number;
}

/** The generalised redshift U = T_r/𝒯_r, the ratio of a radial period in t and in proper time. On a circle it is u^t. */
export interface OrbitRedshift {
  /** U of the geodesic (dimensionless). */
  geodesic: number;
  /** Its correction at fixed frequencies, in μ/M. */
  correction: number;
  /** The absolute error that the correction may have, in μ/M. */
  errorEstimate: number;
}

export interface RedshiftAnswer {
  /** The time of each point, in M. */
  t: number[];
  /** The radius of each point, in M. */
  r: number[];
  /** The regular h_αβ u^α u^β in Regge–Wheeler gauge, taken from outside, in μ/M. Only its integral along the orbit is free of that choice. */
  huu: number[];
  /** Its part that is symmetric under time reversal, in μ/M. */
  conservative: number[];
  /** Its part that is antisymmetric, in μ/M. */
  dissipative: number[];
  /** The absolute error that h_uu, and each part, may have, in μ/M. */
  errorEstimate: number[];
  /** The highest multipole computed for each point (dimensionless). */
  lMax: number[];
  /** For a bound orbit. */
  redshift?: OrbitRedshift;
  /** What to know before trusting the answer. */
  warnings: Warning[];
}
