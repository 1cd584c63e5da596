/** The constants to which a pass's Ψ tends at null infinity: the Coulomb fields of the particle before and after. */
import type { Field } from "../mode-sum/field.js";
import { type Complex, multiply, phasor, scale } from "../numerics/complex.js";
import { equatorialHarmonic } from "../numerics/spherical-harmonic.js";
import { asymptoticSpeed, deflection } from "../orbit/invariants.js";
import type { Orbit } from "../orbit/orbit.js";

/** The particle comes in toward φ = (π − χ)/2 and leaves toward (π + χ)/2, where χ is the deflection. */
export function coulombEnds(
  field: Field,
  orbit: Orbit,
  l: number,
): (m: number) => Record<"before" | "after", Complex> {
  const size = field.coulombAtInfinity(l, orbit.elements.energy, asymptoticSpeed(orbit));
  const half = deflection(orbit) / 2;
  return (m) => {
    const mean = scale(QUARTER_TURNS[m & 3], size * equatorialHarmonic(l, m));
    return { before: multiply(mean, phasor(m * half)), after: multiply(mean, phasor(-m * half)) };
  };
}

/** e^(−imπ/2) without rounding, which would swamp a tiny deflection. */
const QUARTER_TURNS: Complex[] = [
  { re: 1, im: 0 },
  { re: 0, im: -1 },
  { re: -1, im: 0 },
  { re: 0, im: 1 },
];

/**
 * The angular momentum at ω = 0, (k/4π) Σ_m m Im(Ψ_before conj Ψ_after), which is (k/4π) Σ_m m |Ψ|² sin mχ.
 * The sines change sign with l, so it comes with a bound that does not.
 */
export function staticAngularMomentum(
  field: Field,
  orbit: Orbit,
  l: number,
): { value: number; bound: number } {
  const size = field.coulombAtInfinity(l, orbit.elements.energy, asymptoticSpeed(orbit));
  const angle = deflection(orbit);
  let [value, bound] = [0, 0];
  for (let m = l; m > 0; m -= 2) {
    const weight = (field.fluxFactor(l) / (2 * Math.PI)) * m * (size * equatorialHarmonic(l, m)) ** 2;
    value += weight * Math.sin(m * angle);
    bound += weight * Math.min(1, m * angle);
  }
  return { value, bound };
}
