/**
 * Even parity: the Zerilli–Moncrief function of a point mass, normalised as by Martel and Poisson (2005).
 * Throughout, λ = (l + 2)(l − 1)/2 and g = λ + 3y.
 */
import type { FieldMaster } from "../../mode-sum/field.js";
import { numberOf, polynomial, product, quotient, type Real, sum } from "../../numerics/algebra.js";
import { transverseFactor } from "../../orbit/particle.js";
import { metricF } from "../../spacetime/schwarzschild.js";
import { gravityCoupling } from "./normalisation.js";
import { zerilliEquation } from "./time-domain.js";

function lambdaOf(l: Real): Real {
  return polynomial(l, -1, 0.5, 0.5);
}

/** V = f y² [2λ²(λ + 1 + 3y) + 18y²(λ + y)]/g². */
function zerilliPotential(l: Real, y: Real): Real {
  const λ = lambdaOf(l);
  const g = polynomial(y, λ, 3);
  const top = polynomial(y, polynomial(λ, 0, 0, 2, 2), product(6, λ, λ), product(18, λ), 18);
  return quotient(product(metricF(y), y, y, top), product(g, g));
}

export const ZERILLI: FieldMaster = {
  spin: 2,
  parity: "even",
  potential: zerilliPotential,
  coupling: gravityCoupling,
  waveEquation: zerilliEquation,

  source(l, particle) {
    const { energy: E, angularMomentum: L, y, u } = particle;
    const λ = lambdaOf(l);
    const overG = quotient(1, polynomial(y, λ, 3));
    // A₀ g²/y = λ [λ(λ + 1) + (4λ + 6 − 6E²) y − 3y²] + L²y² [λ²(2λ + 1) + 3λ(4λ + 3) y + (12λ + 9) y²].
    const radial = polynomial(y, polynomial(λ, 0, 1, 1), polynomial(λ, 6 - 6 * E * E, 4), -3);
    const angular = polynomial(y, polynomial(λ, 0, 0, 1, 2), polynomial(λ, 0, 9, 12), polynomial(λ, 9, 12));
    return {
      A0: product(y, overG, overG, sum(product(λ, radial), product(L * L, y, y, angular))),
      A1: product(2 * L, u, y, y, λ, overG),
      A2: product(L * L, y, y, y),
      B: product(transverseFactor(particle), λ, overG),
    };
  },

  // Z = (w₀ + w₁) X + dX/dx and dZ/dx = [w₁(2w₀ + w₁) − ω²] X + (w₀ + w₁) dX/dx.
  solutionMap(l, y) {
    const λ = numberOf(lambdaOf(l));
    const w0 = (λ * (λ + 1)) / 3;
    const w1 = (3 * numberOf(metricF(y)) * y * y) / (λ + 3 * y);
    return { a: w0 + w1, b: 1, c: w1 * (2 * w0 + w1) };
  },

  // In Regge–Wheeler gauge, h_uu = [(E² + u²) h_tt + 2Eu h_tx]/f² + L²y² K, where
  //   h_tt = r (Ψ_tt + VΨ/2) + b Ψ_x,   h_tx = r Ψ_tx + b Ψ_t,   K = Ψ_x + kΨ,
  //   b = [λ(1 − 3y) − 3y²]/g,   k = y [λ(λ + 1) + 3y(λ + 2y)]/g.
  atParticle(l, { energy: E, angularMomentum: L, y, u }) {
    const λ = lambdaOf(l);
    const g = polynomial(y, λ, 3);
    const b = quotient(polynomial(y, λ, product(-3, λ), -3), g);
    const k = quotient(product(y, polynomial(y, polynomial(λ, 0, 1, 1), product(3, λ), 6)), g);
    const fSquared = product(metricF(y), metricF(y));
    const ofHtt = quotient(polynomial(u, E * E, 0, 1), fSquared);
    const ofHtx = quotient(product(2 * E, u), fSquared);
    const ofK = product(L * L, y, y);
    return [
      {
        psi: sum(quotient(product(0.5, ofHtt, zerilliPotential(l, y)), y), product(ofK, k)),
        dt: product(ofHtx, b),
        drStar: sum(product(ofHtt, b), ofK),
        dtt: quotient(ofHtt, y),
        dtdrStar: quotient(ofHtx, y),
      },
    ];
  },
};
