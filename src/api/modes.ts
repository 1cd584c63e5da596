import type { Warning } from "../core/refusal.js";
import type { ComplexList, ComplexNumber, FieldName, Grid, OrbitRequest } from "./common.js";

/** The frequency modes of one (l, m) on one sphere. */
export interface ModesRequest {
  /** The geodesic of the particle. */
  orbit: OrbitRequest;
  /** The field. The default is scalar. For gravity ψ is the Zerilli–Moncrief function if l + m is even and the Cunningham–Price–Moncrief function if it is odd, with μ in place of q. */
  field?: FieldName;
  /**
   * Multipole number (dimensionless).
   * @isInt
   */
  l: number;
  /**
   * Azimuthal number, from −l to l (dimensionless).
   * @isInt
   */
  m: number;
  /** Schwarzschild radius, in M. Give this or rStar. */
  r?: number;
  /** Tortoise radius, in M. Give this or r. */
  rStar?: number;
  /** Scattering: the frequencies, in 1/M. */
  omega?: Grid;
  /** Bound: the whole numbers n of the harmonics ω = mΩ_φ + nΩ_r (dimensionless). */
  n?: Grid;
  /** Which extended homogeneous solution to include, and the limit to take on a circular orbit's own sphere. The default is inner; outer needs a bound orbit. */
  side?: "inner" | "outer";
  /** Further parts of the answer. */
  include?: ("ehs" | "amplitudes")[];
}

/** Frequency modes: densities in ω for scattering, and the amplitudes of harmonics, with one M less, on a bound orbit. */
export interface ModeValuesAnswer {
  /** ψ_lmω, in qM. */
  psi: ComplexList;
  /** dψ_lmω/dr*, in q. */
  dpsiDrStar: ComplexList;
  /** The absolute error that each ψ_lmω may have, in qM. */
  errorEstimate: number[];
}

/** The solution of the vacuum on one side of the orbit, continued to the sphere. */
export interface ExtendedModes extends ModeValuesAnswer {
  /** Its factor C⁻ of ψ⁻ (inner) or C⁺ of ψ⁺ (outer), in qM. */
  coefficient: ComplexList;
}

/** The factors of the homogeneous solutions that the charge radiates. */
export interface Amplitudes {
  /** C⁺, the amplitude of e^(iωr*) at infinity, in qM (in q on a bound orbit). */
  infinity: ComplexList;
  /** C⁻, the amplitude of e^(−iωr*) at the horizon, in qM (in q on a bound orbit). */
  horizon: ComplexList;
}

export interface ModesAnswer extends ModeValuesAnswer {
  /** The frequencies, in 1/M. */
  omega: number[];
  /** Bound: the number of each harmonic (dimensionless). */
  n?: number[];
  /** With include: ["ehs"]. */
  ehs?: ExtendedModes;
  /** With include: ["amplitudes"]. */
  amplitudes?: Amplitudes;
  /** What to know before trusting the answer. */
  warnings: Warning[];
}

/** The source-free solutions of one multipole and frequency. */
export interface HomogeneousRequest {
  /** The field. The default is scalar. */
  field?: FieldName;
  /** Gravity: even for Zerilli's equation, odd for Regge and Wheeler's. The scalar has one equation for both. */
  parity?: "even" | "odd";
  /**
   * Multipole number (dimensionless).
   * @isInt
   */
  l: number;
  /** Frequency, in 1/M. */
  omega: number;
  /** Schwarzschild radii, in M. Give these or rStar. */
  r?: Grid;
  /** Tortoise radii, in M. Give these or r. */
  rStar?: Grid;
}

/** One homogeneous solution at each radius. The true values are these times 10^log10Scale. */
export interface HomogeneousSolution {
  /** ψ (dimensionless; in M at ω = 0). */
  psi: ComplexList;
  /** dψ/dr*, in 1/M (dimensionless at ω = 0). */
  dpsiDrStar: ComplexList;
  /** The power of ten taken out at each radius: 0 unless the value is near or past a double's range (dimensionless). */
  log10Scale: number[];
}

/** A complex number whose true value is this times 10^log10Scale. */
export interface ScaledNumber extends ComplexNumber {
  /** The power of ten taken out: 0 unless the value is near or past a double's range (dimensionless). */
  log10Scale: number;
}

export interface HomogeneousAnswer {
  /** Schwarzschild radii, in M. */
  r: number[];
  /** Tortoise radii, in M. */
  rStar: number[];
  /** ψ⁻, which tends to e^(−iωr*) at the horizon. At ω = 0 it is 2 there, which for the scalar makes it r P_l(r − 1). */
  in: HomogeneousSolution;
  /** ψ⁺, which tends to e^(iωr*) at infinity. At ω = 0 it is the scalar's r Q_l(r − 1), or for gravity tends to that. */
  up: HomogeneousSolution;
  /** ψ⁻ dψ⁺/dr* − ψ⁺ dψ⁻/dr*, in 1/M (in M at ω = 0). */
  wronskian: ScaledNumber;
  /** What to know before trusting the answer. */
  warnings: Warning[];
}
