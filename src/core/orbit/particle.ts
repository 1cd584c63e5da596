/** The particle as a field's formulas see it: at one point, or as Taylor series in time about one. */
import { inTime, polynomial, product, quotient, type Real } from "../numerics/algebra.js";
import { constantSeries, productTerm, reciprocalTerm } from "../numerics/power-series.js";
import { HORIZON, metricF } from "../spacetime/schwarzschild.js";
import type { Orbit, OrbitPoint } from "./orbit.js";

export interface Particle {
  energy: number;
  angularMomentum: number;
  /** 1/r. */
  y: Real;
  /** dr/dτ. */
  u: Real;
}

export function particleAt({ elements }: Orbit, { r, ur }: Pick<OrbitPoint, "r" | "ur">): Particle {
  return { energy: elements.energy, angularMomentum: elements.angularMomentum, y: 1 / r, u: ur };
}

/**
 * The particle near a point, with `length` terms in rate × (t − t_p). It solves dr/dτ = u and
 * du/dτ = −y² + L²y³ − 3L²y⁴ term by term, with dτ = f dt/E.
 */
export function particleNear(orbit: Orbit, point: OrbitPoint, rate: number, length: number): Particle {
  const { energy, angularMomentum } = orbit.elements;
  const r = constantSeries(point.r, length + 1);
  const u = constantSeries(point.ur, length + 1);
  const [y, square, cube, f, pull] = Array.from({ length: 5 }, () => new Float64Array(length));
  for (let n = 0; n < length; n++) {
    y[n] = reciprocalTerm(r, y, n);
    square[n] = productTerm(y, y, n);
    cube[n] = productTerm(square, y, n);
    f[n] = (n === 0 ? 1 : 0) - HORIZON * y[n];
    pull[n] = angularMomentum ** 2 * (cube[n] - 3 * productTerm(square, square, n)) - square[n];
    r[n + 1] = productTerm(f, u, n) / (energy * rate * (n + 1));
    u[n + 1] = productTerm(f, pull, n) / (energy * rate * (n + 1));
  }
  return { energy, angularMomentum, y: inTime(y), u: inTime(u.subarray(0, length)) };
}

/** U = 1 + L²y², the square of the Lorentz factor of the motion in φ. */
export function transverseFactor({ angularMomentum, y }: Particle): Real {
  return polynomial(y, 1, 0, angularMomentum ** 2);
}

/** w = dr*_p/dt = u/E, dφ/dt = L f y²/E, and the boost 1/(1 − w²) = E²/(fU). */
export function velocityOf(particle: Particle): { w: Real; phiDot: Real; boost: Real } {
  const { energy, angularMomentum, y, u } = particle;
  const f = metricF(y);
  return {
    w: quotient(u, energy),
    phiDot: product(angularMomentum / energy, f, y, y),
    boost: quotient(energy ** 2, product(f, transverseFactor(particle))),
  };
}
