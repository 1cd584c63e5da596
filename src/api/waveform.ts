import type { Warning } from "../core/refusal.js";
import type { ComplexList, ComplexNumber, Grid, OrbitRequest } from "./common.js";

/** One mode of the strain. */
export interface ModeNumbers {
  /**
   * Multipole number, from 2 (dimensionless).
   * @isInt
   */
  l: number;
  /**
   * Azimuthal number, from −l to l (dimensionless).
   * @isInt
   */
  m: number;
}

/**
 * The gravitational waves of a point mass at null infinity. Give `modes` or `lMax` for the modes, or `theta` and
 * `phi` for the two polarisations in a direction.
 */
export interface WaveformRequest {
  /** The geodesic of the mass. */
  orbit: OrbitRequest;
  /** Retarded times t − r*, in M, where t = 0 is periapsis. */
  u: Grid;
  /** The modes wanted. With a direction, exactly these are summed. */
  modes?: ModeNumbers[];
  /**
   * Stands for every mode with l from 2 to this, and m from −l to l (dimensionless).
   * @isInt
   */
  lMax?: number;
  /** The observer's angle from the orbital angular momentum, from 0 to π, in radians. */
  theta?: number;
  /** The observer's azimuth from periapsis, in the sense of the motion, in radians. */
  phi?: number;
  /**
   * The error wanted, relative to the largest value in the answer (dimensionless).
   * @default 1e-6
   */
  tolerance?: number;
}

/** One term of r (h₊ − i h×) = Σ r h_lm ₋₂Y_lm(θ, φ). */
export interface StrainMode extends ModeNumbers {
  /** r h_lm at each time, in μ. */
  value: ComplexList;
  /** Scattering: its limit long before the pass, in μ. */
  before?: ComplexNumber;
  /** Scattering: its limit long after, in μ. The difference of the two is the memory. */
  after?: ComplexNumber;
}

export interface WaveformAnswer {
  /** The retarded times, in M. */
  u: number[];
  /** Without a direction: the modes, in the order asked, or else ordered by l and then m. */
  modes?: StrainMode[];
  /** With a direction: r h₊, referred to the unit vectors along θ and φ, in μ. */
  plus?: number[];
  /** With a direction: r h×, in μ. */
  cross?: number[];
  /**
   * The highest multipole in the answer (dimensionless).
   * @isInt
   */
  lMax: number;
  /** The absolute error that any value may have, in μ. It covers higher multipoles only if neither modes nor lMax is given. */
  errorEstimate: number;
  /** What to know before trusting the answer. */
  warnings: Warning[];
}
