/**
 * The radial problem of one multipole. What is swept is the Regge–Wheeler equation of spin s: with X = r y and
 * Δ = r(r − 2), it is Δ(Δy′)′ + [ω²r⁴ − l(l + 1)Δ + 2s²(r − 2)] y = 0. The solutions that are wanted follow from X.
 */
import type { Orbit, OrbitPoint } from "../orbit/orbit.js";
import { HORIZON } from "../spacetime/schwarzschild.js";
import type { Resolution } from "./resolution.js";

/** A sphere on which the solution is wanted. */
export interface Sphere {
  /** r − 2. */
  height: number;
  /** Where the orbit crosses the sphere, if it does. On a nearly circular orbit r is too coarse to say. */
  anomaly?: number;
}

/** Z = aX + b dX/dr*, and dZ/dr* = (c − bω²) X + a dX/dr*. At the horizon and at infinity c is 0, and a is the same. */
export interface SolutionMap {
  a: number;
  b: number;
  c: number;
}

export const IDENTITY_MAP: SolutionMap = { a: 1, b: 0, c: 0 };

/** The source's integrals are ∫ {[(A₀ − m²A₂) cos θ − mA₁ sin θ] Z + B cos θ dZ/dr*} dτ, with θ = ωt − mφ. */
export interface SourceTerms<Value = number> {
  A0: Value;
  A1: Value;
  A2: Value;
  B: Value;
}

/** The orbit's sources e^(∓imφ) for m = lowestM, lowestM + 2, …, highestM, none of them negative. */
export interface Source {
  orbit: Orbit;
  lowestM: number;
  highestM: number;
  /** The factor c of the whole source. */
  coupling: number;
  /** On the outbound leg. */
  termsAt(point: Pick<OrbitPoint, "r" | "ur">): SourceTerms;
  /** How many functions are integrated: y alone, or also the flux Δy′, which the map or B may bring in. */
  channels: 1 | 2;
  /** Whether the amplitude at infinity is wanted. It needs the source even where the spheres do not. */
  radiating: boolean;
}

export interface RadialProblem {
  l: number;
  spin: number;
  mapAt(r: number): SolutionMap;
  spheres: Sphere[];
  resolution: Resolution;
  source?: Source;
}

/** The range of the frequencies that share a mesh: both positive, or both zero. */
export interface FrequencyBand {
  low: number;
  high: number;
}

/** Written out, because V8 gives a spread copy a shape of its own, and would compile the solver again for each. */
export function withSpheres(
  { l, spin, mapAt, resolution, source }: RadialProblem,
  spheres: Sphere[],
): RadialProblem {
  return { l, spin, mapAt, spheres, resolution, source };
}

export function sphereAt(orbit: Orbit, height: number): Sphere {
  const r = height + HORIZON;
  return r >= orbit.rMin && r <= orbit.rMax ? { height, anomaly: orbit.anomaly.at(r) } : { height };
}

export function sphereOf({ r, anomaly }: OrbitPoint): Required<Sphere> {
  return { height: r - HORIZON, anomaly };
}

/** For each m there is one integral with cos ωt and one with sin ωt. */
export function integralCount(source?: Source): number {
  return source ? source.highestM - source.lowestM + 2 : 0;
}
