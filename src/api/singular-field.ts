import type { Warning } from "../core/refusal.js";
import type { FieldName, OrbitPointsRequest } from "./common.js";

/** Points of an orbit at which to expand the singular field: exactly one of t, r and rStar. */
export interface SingularFieldRequest extends OrbitPointsRequest {
  /** The field. The default is scalar. */
  field?: FieldName;
  /** The side from which the field is taken at the particle. The default is inner for the scalar; gravity has only outer. */
  side?: "inner" | "outer";
  /**
   * The last power of 1/(l + ½): an even number up to 24 (dimensionless).
   * @isInt
   * @default 8
   */
  order?: number;
}

/** At one point, the factors of (l + ½)^power in one multipole, one for each of the powers. */
export interface SingularCoefficients {
  /** Scalar: of Φ, in q/M. */
  Phi?: number[];
  /** Scalar: of F_t, in q²/M². */
  Ft?: number[];
  /** Scalar: of F_r, in q²/M². */
  Fr?: number[];
  /** Scalar: of F_φ, in q²/M. */
  Fphi?: number[];
  /** Gravity: of h_uu in Regge–Wheeler gauge, in μ/M. */
  huu?: number[];
}

export interface SingularFieldAnswer {
  /** The time of each point, in M. */
  t: number[];
  /** The radius of each point, in M. */
  r: number[];
  /** 1, 0, −2, …, −order (dimensionless). The first two give the A and B of mode-sum regularisation. */
  powers: number[];
  /** The series at each point. */
  coefficients: SingularCoefficients[];
  /** What to know before trusting the answer. */
  warnings: Warning[];
}
