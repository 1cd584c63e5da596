/**
 * A point mass, at first order in its mass. What is read at the particle is h_uu = h_αβ u^α u^β, from outside,
 * where Regge–Wheeler gauge is asymptotically flat and centred on the centre of mass.
 */
import type { Field } from "../../mode-sum/field.js";
import { numberOf, polynomial, product, quotient } from "../../numerics/algebra.js";
import { legendreQ } from "../../numerics/legendre-q.js";
import type { Orbit } from "../../orbit/orbit.js";
import { metricF } from "../../spacetime/schwarzschild.js";
import { tensorNorm } from "./normalisation.js";
import { REGGE_WHEELER } from "./regge-wheeler.js";
import { ZERILLI } from "./zerilli.js";

export const GRAVITY: Field = {
  name: "gravity",
  lowestL: 2,
  masters: [ZERILLI, REGGE_WHEELER],
  components: [{ name: "huu", timeParity: 1, unit: () => 1 }],
  localForce: false,
  sides: ["outer"],
  // Far away r h_uu tends to 2E(2E² − 3), which vanishes at v = 0.58.
  leastSize: (r) => 1 / r,

  // The added mass gives 2E(E² + u²) y/f², and the added angular momentum −4L²E y³/f.
  lowMultipole(l, { energy: E, angularMomentum: L, y, u }) {
    const f = metricF(y);
    const value =
      l === 0
        ? quotient(product(2 * E, polynomial(u, E * E, 0, 1), y), product(f, f))
        : quotient(product(-4 * L * L * E, y, y, y), f);
    return [numberOf(value)];
  },

  actionFactor: -1 / 4,
  // δχ_J = −¼ ∂/∂L ∫ h_uu dτ − ½ (E² − 1) ∂χ/∂E, and δχ_b = δχ_J − EL ∂χ/∂L.
  recoil: (E, L) => ({ toFixedJ: -((E - 1) * (E + 1)) / 2, toFixedB: -E * L }),
  fluxFactor: (l) => numberOf(tensorNorm(l)) / 16,
  // 16π E v (z² − 1)² Q_l″(z)/N, with z = 1/v and z² − 1 = 1/(Ev)².
  coulombAtInfinity: (l, energy, v) =>
    (16 * Math.PI * legendreQ(l, 2, 1 / v, 1 / (energy * v))) / (energy * v * numberOf(tensorNorm(l))),
};

/** A bound orbit's redshift U₀ = T_r/𝒯_r. At fixed frequencies its correction is ½ U₀ ⟨h_uu⟩. */
export function redshiftOf(
  { end }: Orbit,
  meanHuu: { conservative: number; error: number },
): { geodesic: number; correction: number; errorEstimate: number } {
  const geodesic = end.t / end.tau;
  return {
    geodesic,
    correction: (geodesic * meanHuu.conservative) / 2,
    errorEstimate: (geodesic * meanHuu.error) / 2,
  };
}
