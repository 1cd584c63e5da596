import type { Warning } from "../core/refusal.js";
import type { FieldName, OrbitPointsRequest, OrbitRequest } from "./common.js";

/** Points of an orbit at which to compute the self-force: exactly one of t, r and rStar. */
export interface SelfForceRequest extends OrbitPointsRequest {
  /** Only scalar, the default. Gravity's local force depends on the gauge; see /redshift and /scattering-angle. */
  field?: FieldName;
  /** The side from which the field is taken at the particle. The default is inner. The Gegenbauer method averages both. */
  side?: "inner" | "outer";
  /**
   * The error wanted at each point, relative to the largest of F_t, F_r, F_φ/r and Φ/r there (dimensionless).
   * @default 1e-4
   */
  tolerance?: number;
  /**
   * Computes exactly the multipoles up to this one, in place of choosing from the tolerance (dimensionless).
   * @isInt
   */
  lMax?: number;
  /** How modes are reconstructed: jump completion (auto, the default), extended homogeneous solutions, or two-sided Gegenbauer reprojection. */
  method?: "auto" | "ehs" | "gegenbauer";
  /** Further parts of the answer. */
  include?: "multipoles"[];
}

/** The regular field and its gradient F_α = ∇_α Φ^R, with the index down and not projected. */
export interface ForceLists {
  /** Φ^R, in q/M. */
  regularField: number[];
  /** F_t, in q²/M². */
  Ft: number[];
  /** F_r, in q²/M². */
  Fr: number[];
  /** F_φ, in q²/M. */
  Fphi: number[];
}

/** The regularised terms of the mode sum at one point, one for each l. */
export interface PointMultipoles extends ForceLists {
  /** Multipole numbers (dimensionless). */
  l: number[];
}

export interface SelfForceAnswer {
  /** The time of each point, in M. */
  t: number[];
  /** The radius of each point, in M. */
  r: number[];
  /** The whole self-force. */
  total: ForceLists;
  /** Its part that is symmetric under time reversal. */
  conservative: ForceLists;
  /** Its part that is antisymmetric under time reversal. */
  dissipative: ForceLists;
  /** The absolute error that the total, and each part, may have. */
  errorEstimate: ForceLists;
  /** The highest multipole computed for each point (dimensionless). */
  lMax: number[];
  /** With include: ["multipoles"], the terms of the total at each point. */
  multipoles?: PointMultipoles[];
  /** What to know before trusting the answer. */
  warnings: Warning[];
}

/** A scattering orbit whose angle the self-force corrects. */
export interface ScatteringAngleRequest {
  /** The geodesic of the particle, which fixes the incoming speed and impact parameter. */
  orbit: OrbitRequest;
  /** The field. The default is scalar. */
  field?: FieldName;
  /**
   * The error wanted, relative to the larger of the two parts (dimensionless).
   * @default 1e-4
   */
  tolerance?: number;
  /** Scalar only: leaves out the force beyond this radius, in M, to compare with truncated results. By default nothing is left out. */
  rMax?: number;
}

export interface ScatteringAngleAnswer {
  /** The geodesic's own angle, total φ − π, in radians. */
  geodesic: number;
  /** The conservative correction at fixed speed and impact parameter, in radians × q²/(μM), or × μ/M for gravity. */
  conservative: number;
  /** The dissipative correction, in the same unit. */
  dissipative: number;
  /** Gravity: the conservative correction at fixed speed and total angular momentum, as post-Minkowskian papers quote it, in the same unit. */
  conservativeAtFixedJ?: number;
  /** The sum of conservative and dissipative, in the same unit. */
  total: number;
  /** The absolute error that each of the corrections may have, in the same unit. */
  errorEstimate: number;
  /** The highest multipole computed (dimensionless). */
  lMax: number;
  /** What to know before trusting the answer. */
  warnings: Warning[];
}
