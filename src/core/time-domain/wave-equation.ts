/**
 * One mode's equation as the time-domain solver takes it. Each field writes it out in plain numbers, apart from its
 * `MasterFunction`, so that a slip in either shows as a disagreement.
 *
 *   (−∂t² + ∂²/∂r*² − V) ψ = harmonic × e^(−imφ) [delta δ(r − r_p) + deltaPrime δ′(r − r_p)].
 */
import type { Complex } from "../numerics/complex.js";

/** The particle's state, with ur = dr/dτ. */
export interface Motion {
  energy: number;
  angularMomentum: number;
  r: number;
  ur: number;
}

export interface WaveEquation {
  /** The angular factor in the equatorial plane. It is zero if the particle does not excite the mode. */
  harmonic: number;
  /** r²V/f, which is finite at the horizon and at infinity. */
  barrier(inverseRadius: number): number;
  /** Both strengths depend on time alone: every factor is taken at the particle. */
  source(motion: Motion): { delta: Complex; deltaPrime: number };
}
