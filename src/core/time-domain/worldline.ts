/**
 * The particle on the slices τ = t − r + 2 ln(r − 2) − 4 ln r, which cross the future horizon and reach
 * future null infinity. A slice is named by the particle's anomaly on it, negative on the way in.
 */
import { add, type Complex, modulus, multiply, phasor, scale } from "../numerics/complex.js";
import { increasingRoot } from "../numerics/roots.js";
import type { Orbit } from "../orbit/orbit.js";
import { HORIZON } from "../spacetime/schwarzschild.js";
import { tortoiseAt } from "../spacetime/tortoise.js";
import type { WaveEquation } from "./wave-equation.js";

export interface Slice {
  /** The particle's r − 2. */
  height: number;
  /** The particle's dr/dτ. */
  drift: number;
  /** dτ by the anomaly. */
  pace: number;
  /** The particle's speed in r* and t. */
  speed: number;
  /** −G dt/dτ, where the source is G δ + H δ′ in r*. */
  source: Complex;
  /** ψ outside the particle less ψ inside it: H/(1 − speed²). */
  jump: Complex;
}

/** t − τ at a height r − 2. */
export function lag(height: number): number {
  return height + HORIZON - 2 * Math.log(height) + 4 * Math.log(height + HORIZON);
}

/** The derivative of t − τ by r*, which runs from −1 at the horizon to 1 at infinity. */
export function tilt(inverseRadius: number): number {
  return 1 - 8 * inverseRadius * inverseRadius;
}

export class Worldline {
  constructor(
    readonly equation: WaveEquation,
    readonly orbit: Orbit,
    readonly l: number,
    readonly m: number,
  ) {}

  slice(anomaly: number): Slice {
    const sign = Math.sign(anomaly);
    const { r, phi, ur } = this.orbit.at(Math.abs(anomaly));
    const rates = this.orbit.rates(Math.abs(anomaly));
    const slope = sign * this.orbit.anomaly.slope(Math.abs(anomaly));
    const pace = rates.t - (tilt(1 / r) * slope * r) / (r - HORIZON);
    const { G, H, boost } = this.sourceAt(r, sign * ur);
    const phase = phasor(-this.m * sign * phi);
    return {
      height: r - HORIZON,
      drift: slope / pace,
      pace,
      speed: (sign * ur) / this.orbit.elements.energy,
      source: scale(multiply(G, phase), -rates.t / pace),
      jump: scale(phase, H * boost),
    };
  }

  /** τ on a slice. */
  time(anomaly: number): number {
    const { t, r } = this.orbit.at(Math.abs(anomaly));
    return Math.sign(anomaly) * t - lag(r - HORIZON);
  }

  /** The particle's t + r*. What it sends inward from a slice passes the hole at about this τ. */
  advancedTime(anomaly: number): number {
    const { t, r } = this.orbit.at(Math.abs(anomaly));
    return Math.sign(anomaly) * t + tortoiseAt(r - HORIZON);
  }

  /** The slice of a τ. On a bound orbit it must lie between the two apoapses around t = 0. */
  anomalyAt(time: number): number {
    let reach = this.orbit.bound ? Math.PI : 1;
    while (!this.orbit.bound && (this.time(-reach) > time || this.time(reach) < time)) reach *= 4;
    return increasingRoot(
      (x) => this.time(x) - time,
      (x) => this.slice(x).pace,
      -reach,
      reach,
    );
  }

  /** Roughly |ψ| at the particle when it is at radius r: half its jumps in value and, over a decay length, in slope. */
  strength(r: number): number {
    const { energy, angularMomentum } = this.orbit.elements;
    const { G, H, boost } = this.sourceAt(r, this.orbit.atRadius(r).ur);
    const decayLength = Math.hypot(r, angularMomentum) / ((this.l + 0.5) * energy);
    return (boost * (modulus(G) * decayLength + Math.abs(H))) / 2;
  }

  /** The source at φ = 0 as G δ + H δ′ in r*, and 1/(1 − speed²). */
  private sourceAt(r: number, ur: number): { G: Complex; H: number; boost: number } {
    const { energy, angularMomentum } = this.orbit.elements;
    const { delta, deltaPrime } = this.equation.source({ energy, angularMomentum, r, ur });
    const f = 1 - HORIZON / r;
    const H = (this.equation.harmonic * deltaPrime) / (f * f);
    return {
      G: add(scale(delta, this.equation.harmonic / f), { re: (HORIZON * H) / (r * r), im: 0 }),
      H,
      boost: (energy * energy) / (f * (1 + (angularMomentum / r) ** 2)),
    };
  }
}
