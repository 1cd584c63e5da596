/** What the mode sum, the radiation and the angle need to know of a field. `core/fields/` has the fields themselves. */
import type { MasterFunction } from "../modes/master-function.js";
import type { Side } from "../modes/mode.js";
import type { Real } from "../numerics/algebra.js";
import type { Particle } from "../orbit/particle.js";
import type { WaveEquation } from "../time-domain/wave-equation.js";

/** What is read from a master function at the particle, after the sum over m with a e^(imφ). */
export type Derivative = "psi" | "dt" | "drStar" | "dphi" | "dtt" | "dtdrStar";

/** A quantity at the particle that is summed over l. */
export interface Component {
  name: string;
  /** How its conservative part changes under t → −t. The dissipative part does the opposite. */
  timeParity: 1 | -1;
  /** The factor that makes it comparable with the field's other components at radius r. */
  unit(r: number): number;
}

export interface FieldMaster extends MasterFunction {
  /** For each component, the factors by which this function and its derivatives enter one multipole. */
  atParticle(l: Real, particle: Particle): Partial<Record<Derivative, Real>>[];
  /** The same equation written out anew, for the time-domain check. */
  waveEquation(l: number, m: number): WaveEquation;
}

export interface Field {
  name: string;
  /** The first l that has master functions. */
  lowestL: number;
  /** One for each parity that the particle excites. */
  masters: FieldMaster[];
  components: Component[];
  /** Whether those are the regular field and a force F_t, F_r, F_φ that depends on no gauge. */
  localForce: boolean;
  /** The sides from which the components may be taken. The first is the default. */
  sides: Side[];
  /** For components that can all pass through zero: the least size at radius r that a tolerance refers to. */
  leastSize?(r: number): number;
  /** The components of a multipole below `lowestL`. */
  lowMultipole?(l: number, particle: Particle): number[];
  /** The conservative scattering angle gains this times ∂/∂L ∫ (the first component) dτ. */
  actionFactor: number;
  /**
   * For a field through which the hole recoils: the factor of ∂χ/∂E that brings that angle to a fixed relative speed and
   * total angular momentum, and the factor of ∂χ/∂L that brings it from there to a fixed impact parameter.
   */
  recoil?(energy: number, angularMomentum: number): { toFixedJ: number; toFixedB: number };
  /** k: a pass radiates the energy k Σ_m ∫ ω²|C|² dω over ω > 0, where C is a master function's amplitude. */
  fluxFactor(l: number): number;
  /** Ψ at null infinity of a particle that moves freely toward φ, as the factor of Y_lm(π/2, 0) e^(−imφ). */
  coulombAtInfinity(l: number, energy: number, speed: number): number;
}

/** The derivatives that some components read. */
export function derivativesIn(readouts: Partial<Record<Derivative, Real>>[]): Derivative[] {
  return [...new Set(readouts.flatMap((readout) => Object.keys(readout) as Derivative[]))];
}
