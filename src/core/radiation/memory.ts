/** The constants to which a pass's Ψ tends at null infinity: the Coulomb fields of the particle before and after. */
import type { Field } from "../mode-sum/field.js";
import { equatorialHarmonic } from "../numerics/spherical-harmonic.js";
import { asymptoticSpeed, deflection } from "../orbit/invariants.js";
import type { Orbit } from "../orbit/orbit.js";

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
