/**
 * The one equation that the solver knows. With x = r*, each (l, m) of a master function obeys
 *
 *   (−∂t² + ∂x² − V) Ψ = G δ(x − x_p) + H δ′(x − x_p),
 *   G = −c a (f/E) (A₀ + imA₁ − m²A₂) e^(−imφ),   H = c a (f/E) B e^(−imφ),
 *
 * where a is the angular factor, and all of G and H is taken at the particle.
 */
import { derivative, numberOf, product, quotient, type Real, sum } from "../numerics/algebra.js";
import { equatorialHarmonic, equatorialHarmonicSlope } from "../numerics/spherical-harmonic.js";
import type { Orbit } from "../orbit/orbit.js";
import { type Particle, particleAt, transverseFactor, velocityOf } from "../orbit/particle.js";
import {
  IDENTITY_MAP,
  type RadialProblem,
  type SolutionMap,
  type Source,
  type SourceTerms,
  type Sphere,
} from "../radial/problem.js";
import { type Digits, RESOLUTIONS } from "../radial/resolution.js";

/** That of l + m. The angular factor a is Y_lm(π/2, 0) for even parity, and ∂_θY_lm(π/2, 0) for odd. */
export type Parity = "even" | "odd";

export interface MasterFunction {
  /** That of the Regge–Wheeler equation whose solutions give this one's. */
  spin: number;
  parity: Parity;
  /** V at y = 1/r. */
  potential(l: Real, y: Real): Real;
  /** c. */
  coupling(l: Real): Real;
  source(l: Real, particle: Particle): SourceTerms<Real>;
  /** From the Regge–Wheeler solutions to this equation's, unless they are the same. */
  solutionMap?(l: number, y: number): SolutionMap;
}

/** The jumps on the worldline, outer minus inner, as factors of a e^(−imφ). */
export interface WorldlineJumps {
  /** [Ψ]. */
  value: Real;
  /** [∂xΨ] = slope₀ + im slope₁ + (im)² slope₂. */
  slope: [Real, Real, Real];
}

export function parityOf(l: number, m: number): Parity {
  return (l + m) % 2 === 0 ? "even" : "odd";
}

/** Whether Ψ itself jumps at the particle, which it does unless B is identically zero. */
export function isDiscontinuous(master: MasterFunction): boolean {
  return master.source(2, { energy: 1, angularMomentum: 1, y: 0.1, u: 0.1 }).B !== 0;
}

/** Zero for the m of the other parity. */
export function angularFactor({ parity }: MasterFunction, l: number, m: number): number {
  return parity === "even" ? equatorialHarmonic(l, m) : equatorialHarmonicSlope(l, m);
}

/** The m ≥ 0 that an equatorial particle excites, ascending. */
export function ordersOf({ parity }: MasterFunction, l: number): number[] {
  return Array.from({ length: l + 1 }, (_, m) => m).filter((m) => parityOf(l, m) === parity);
}

/**
 * [Ψ] = H/(1 − w²) and [∂xΨ] = (G − 2w d[Ψ]/dt − [Ψ] dw/dt)/(1 − w²), where w = dx_p/dt.
 * The particle is a series in rate × t.
 */
export function worldlineJumps(
  master: MasterFunction,
  l: Real,
  particle: Particle,
  rate: number,
): WorldlineJumps {
  const { A0, A1, A2, B } = master.source(l, particle);
  const { w, phiDot, boost } = velocityOf(particle);
  // c (f/E)/(1 − w²) = cE/U.
  const unit = quotient(product(master.coupling(l), particle.energy), transverseFactor(particle));
  const value = product(unit, B);
  const drift = sum(product(2, w, derivative(value)), product(value, derivative(w)));
  return {
    value,
    slope: [
      sum(product(-1, unit, A0), product(-rate, boost, drift)),
      sum(product(-1, unit, A1), product(2, boost, w, phiDot, value)),
      product(-1, unit, A2),
    ],
  };
}

/** The size of a mode's Coulomb field at the particle, for a = 1, and its radial wavenumber there. */
export function coulombSize(
  master: MasterFunction,
  { l, m }: { l: number; m: number },
  particle: Particle,
): { psi: number; wavenumber: number } {
  const { A0, A1, A2, B } = sourceNumbers(master, l, particle);
  const transverse = numberOf(transverseFactor(particle));
  const wavenumber = ((l + 0.5) * particle.energy * numberOf(particle.y)) / Math.sqrt(transverse);
  const steepness = Math.abs(A0) + Math.abs(m * A1) + m * m * Math.abs(A2);
  const unit = (numberOf(master.coupling(l)) * particle.energy) / (2 * transverse);
  return { psi: unit * (steepness / wavenumber + Math.abs(B)), wavenumber };
}

interface Sourced {
  orbit: Orbit;
  ms: number[];
  radiating: boolean;
}

/** The equation of one multipole in frequency, with the sources of some m ≥ 0 of one parity if an orbit is given. */
export function radialProblem(
  master: MasterFunction,
  { l, spheres, digits }: { l: number; spheres: Sphere[]; digits: Digits },
  sourced?: Sourced,
): RadialProblem {
  const mapAt = (r: number): SolutionMap => master.solutionMap?.(l, 1 / r) ?? IDENTITY_MAP;
  const source = sourced && sourceOf(master, l, sourced);
  return { l, spin: master.spin, mapAt, spheres, resolution: RESOLUTIONS[digits], source };
}

function sourceOf(master: MasterFunction, l: number, { orbit, ms, radiating }: Sourced): Source {
  const termsAt: Source["termsAt"] = (point) => sourceNumbers(master, l, particleAt(orbit, point));
  const channels = master.solutionMap || isDiscontinuous(master) ? 2 : 1;
  const coupling = numberOf(master.coupling(l));
  const [lowestM, highestM] = [ms[0], ms[ms.length - 1]];
  return { orbit, lowestM, highestM, coupling, termsAt, channels, radiating };
}

function sourceNumbers(master: MasterFunction, l: number, particle: Particle): SourceTerms {
  return master.source(l, particle) as SourceTerms;
}
