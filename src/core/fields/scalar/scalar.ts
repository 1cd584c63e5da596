/** A scalar charge: □Φ = −4πρ, with Φ = Σ ψ_lm Y_lm/r. Its self-force is F_α = ∇_α Φ^R. */
import type { Field, FieldMaster } from "../../mode-sum/field.js";
import { polynomial, product, quotient } from "../../numerics/algebra.js";
import { legendreQ } from "../../numerics/legendre-q.js";
import { metricF } from "../../spacetime/schwarzschild.js";
import { scalarEquation } from "./time-domain.js";

const PSI: FieldMaster = {
  spin: 0,
  parity: "even",
  // V = f y² [l(l + 1) + 2y].
  potential: (l, y) => product(metricF(y), y, y, polynomial(y, polynomial(l, 0, 1, 1), 2)),
  // The source is −4π a (f y/E) e^(−imφ) δ(x − x_p).
  coupling: () => 4 * Math.PI,
  source: (_, { y }) => ({ A0: y, A1: 0, A2: 0, B: 0 }),
  // Φ = yψ and its gradient, where ∂/∂r = (1/f) ∂/∂r*.
  atParticle: (_, { y }) => [
    { psi: y },
    { dt: y },
    { psi: product(-1, y, y), drStar: quotient(y, metricF(y)) },
    { dphi: y },
  ],
  waveEquation: scalarEquation,
};

export const SCALAR: Field = {
  name: "scalar",
  lowestL: 0,
  masters: [PSI],
  // The units give all four the dimension of a force.
  components: [
    { name: "Phi", timeParity: 1, unit: (r) => 1 / r },
    { name: "Ft", timeParity: -1, unit: () => 1 },
    { name: "Fr", timeParity: 1, unit: () => 1 },
    { name: "Fphi", timeParity: -1, unit: (r) => 1 / r },
  ],
  localForce: true,
  actionFactor: -1 / 2,
  fluxFactor: () => 1,
  // 4π Q_l(1/v)/(Ev).
  coulombAtInfinity: (l, energy, v) =>
    (4 * Math.PI * legendreQ(l, 0, 1 / v, 1 / (energy * v))) / (energy * v),
  sides: ["inner", "outer"],
};
