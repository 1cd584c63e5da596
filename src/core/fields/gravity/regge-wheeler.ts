/**
 * Odd parity: the Cunningham–Price–Moncrief function of a point mass, normalised as by Martel and Poisson (2005).
 * It obeys the Regge–Wheeler equation.
 */
import type { FieldMaster } from "../../mode-sum/field.js";
import { polynomial, product, quotient } from "../../numerics/algebra.js";
import { transverseFactor } from "../../orbit/particle.js";
import { metricF } from "../../spacetime/schwarzschild.js";
import { gravityCoupling } from "./normalisation.js";
import { reggeWheelerEquation } from "./time-domain.js";

export const REGGE_WHEELER: FieldMaster = {
  spin: 2,
  parity: "odd",
  // V = f y² [l(l + 1) − 6y].
  potential: (l, y) => product(metricF(y), y, y, polynomial(y, polynomial(l, 0, 1, 1), -6)),
  coupling: gravityCoupling,
  waveEquation: reggeWheelerEquation,

  source(_, particle) {
    const { energy: E, angularMomentum: L, y, u } = particle;
    return {
      // (L/E) y² [2E² − 1 + 3y − L²y²(2 − 5y)].
      A0: product(L / E, y, y, polynomial(y, 2 * E * E - 1, 3, -2 * L * L, 5 * L * L)),
      A1: product((L * L) / E, u, y, y, y),
      A2: 0,
      B: product(L / E, transverseFactor(particle), y),
    };
  },

  // In Regge–Wheeler gauge, h_uu = (L y/f) [E (f y Ψ + Ψ_x) + u Ψ_t].
  atParticle(_, { energy: E, angularMomentum: L, y, u }) {
    const factor = quotient(product(L, y), metricF(y));
    return [{ psi: product(L * E, y, y), drStar: product(E, factor), dt: product(u, factor) }];
  },
};
