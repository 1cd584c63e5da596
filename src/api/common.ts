/** Complex numbers as two lists of equal length. */
export interface ComplexList {
  /** Real parts, in the unit of the quantity. */
  re: number[];
  /** Imaginary parts, in the unit of the quantity. */
  im: number[];
}

/** One complex number. */
export interface ComplexNumber {
  /** Real part, in the unit of the quantity. */
  re: number;
  /** Imaginary part, in the unit of the quantity. */
  im: number;
}

/** Equally spaced values, ends included. */
export interface Range {
  /** First value, in the unit of the quantity. */
  from: number;
  /** Last value, in the unit of the quantity. It is included when a whole number of steps reaches it. */
  to: number;
  /** Positive spacing, in the unit of the quantity. */
  step: number;
}

/** A list of values, or a range that stands for one. */
export type Grid = number[] | Range;

/** Which crossing of a radius: on the way out (t > 0) or on the way in (t < 0). */
export type Leg = "outbound" | "inbound";

/** A geodesic, given by exactly one pair: energy + rMin, energy + angularMomentum, velocity + impactParameter, or p + e. */
export interface OrbitRequest {
  /** Energy per unit rest mass (dimensionless): above 1 for scattering, below 1 for a bound orbit. */
  energy?: number;
  /** Periapsis radius, in M. */
  rMin?: number;
  /** Angular momentum per unit rest mass, in M. */
  angularMomentum?: number;
  /** Speed at infinity, in c. */
  velocity?: number;
  /** Impact parameter, in M. */
  impactParameter?: number;
  /** Semi-latus rectum, in M. */
  p?: number;
  /** Eccentricity (dimensionless): below 1 for a bound orbit, above 1 for scattering. */
  e?: number;
}

/** One spherical-harmonic mode of the field on one sphere, as a function of time. */
export interface ModeRequest {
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
  /** Schwarzschild radius of the sphere, in M. Give this or rStar. */
  r?: number;
  /** Tortoise radius of the sphere, in M. Give this or r. */
  rStar?: number;
  /** ψ in q, or its derivative by t or by r*, in q/M. The default is psi. A derivative leaves out the delta function at the particle. */
  quantity?: "psi" | "dt" | "drStar";
}

/** The field of the particle: a scalar charge (the default), or the gravity of a point mass. */
export type FieldName = "scalar" | "gravity";

/** Points of an orbit: exactly one of t, r and rStar. */
export interface OrbitPointsRequest {
  /** The geodesic of the particle. */
  orbit: OrbitRequest;
  /** Times since periapsis, in M. */
  t?: Grid;
  /** Schwarzschild radii on the chosen leg, in M. */
  r?: Grid;
  /** Tortoise radii on the chosen leg, in M. */
  rStar?: Grid;
  /** The leg that radii refer to. The default is outbound. */
  leg?: Leg;
}
