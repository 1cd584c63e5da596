/**
 * The particle on the slices τ = t − r + 2 ln(r − 2) − 4 ln r, which cross the future horizon and reach
 * future null infinity. A slice is named by the particle's anomaly on it, negative on the way in.
 */
import { type Complex, phasor, scale } from "../numerics/complex.js";
import { increasingRoot } from "../numerics/roots.js";
import { equatorialHarmonic } from "../numerics/spherical-harmonic.js";
import type { Orbit } from "../orbit/orbit.js";
import { HORIZON } from "../spacetime/schwarzschild.js";
import { tortoiseAt } from "../spacetime/tortoise.js";

export interface Slice {
  /** The particle's r − 2. */
  height: number;
  /** The particle's dr/dτ. */
  drift: number;
  /** dτ by the anomaly. */
  pace: number;
  /** The strength of the delta function in r. */
  source: Complex;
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
  private readonly charge: number;

  constructor(
    readonly orbit: Orbit,
    readonly l: number,
    readonly m: number,
  ) {
    this.charge = 4 * Math.PI * equatorialHarmonic(l, m);
  }

  slice(anomaly: number): Slice {
    const sign = Math.sign(anomaly);
    const { r, phi } = this.orbit.at(Math.abs(anomaly));
    const rates = this.orbit.rates(Math.abs(anomaly));
    const slope = sign * this.orbit.anomaly.slope(Math.abs(anomaly));
    const pace = rates.t - (tilt(1 / r) * slope * r) / (r - HORIZON);
    const source = scale(phasor(-this.m * sign * phi), (this.charge * rates.tau) / (r * pace));
    return { height: r - HORIZON, drift: slope / pace, pace, source };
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

  /** Roughly |ψ| at the particle when it is at radius r: the static value, less the effect of its speed. */
  strength(r: number): number {
    return (
      Math.abs(this.charge) / ((2 * this.l + 1) * Math.hypot(1, this.orbit.elements.angularMomentum / r))
    );
  }
}
