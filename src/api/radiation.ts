import type { Warning } from "../core/refusal.js";
import type { FieldName, OrbitRequest } from "./common.js";

/** An orbit whose radiation is wanted. */
export interface RadiationRequest {
  /** The geodesic of the particle. */
  orbit: OrbitRequest;
  /** The field. The default is scalar. */
  field?: FieldName;
  /**
   * The error wanted, relative to the total energy and to the total angular momentum (dimensionless).
   * @default 1e-6
   */
  tolerance?: number;
}

/** An amount radiated, in the unit that the field holding it states. */
export interface RadiatedAmount {
  /** What reaches infinity, in the same unit. */
  infinity: number;
  /** What enters the black hole, in the same unit. */
  horizon: number;
  /** The sum of the two, in the same unit. */
  total: number;
  /** The absolute error that each may have, in the same unit. */
  errorEstimate: number;
}

/** The angular momentum that a pass radiates. */
export interface RadiatedAngularMomentum extends RadiatedAmount {
  /** The part of `infinity` that lies at ω = 0, where the field changes for good, in the same unit. */
  zeroFrequency: number;
}

/** The energy per unit frequency. It counts −ω along with ω, so its integral from 0 is the energy. */
export interface RadiationSpectrum {
  /** Ascending, unevenly spaced frequencies, in 1/M. */
  omega: number[];
  /** dE/dω at infinity, in q² (for gravity, μ²). */
  infinity: number[];
  /** dE/dω into the black hole, in q² (for gravity, μ²). */
  horizon: number[];
}

/** Each multipole's share of the energy, or on a bound orbit of its flux. */
export interface RadiationShares {
  /** Multipole numbers (dimensionless). */
  l: number[];
  /** At infinity, in q²/M or as a flux in q²/M² (for gravity, with μ for q). */
  infinity: number[];
  /** Into the black hole, in q²/M or as a flux in q²/M² (for gravity, with μ for q). */
  horizon: number[];
}

export interface RadiationAnswer {
  /** Scattering: the energy radiated, in q²/M (for gravity, μ²/M). */
  energy?: RadiatedAmount;
  /** Scattering: the angular momentum radiated, in q² (for gravity, μ²). */
  angularMomentum?: RadiatedAngularMomentum;
  /** Scattering: the energy's spectrum. */
  spectrum?: RadiationSpectrum;
  /** Bound: the mean energy flux, in q²/M² (for gravity, μ²/M²). */
  energyFlux?: RadiatedAmount;
  /** Bound: the mean flux of angular momentum, in q²/M (for gravity, μ²/M). */
  angularMomentumFlux?: RadiatedAmount;
  /** The share of each multipole. */
  perL: RadiationShares;
  /** What to know before trusting the answer. */
  warnings: Warning[];
}
