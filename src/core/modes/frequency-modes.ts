/** The frequency modes ψ_lmω of one (l, m) on one sphere: the unit of work behind modes and their spectra. */
import { numberOf } from "../numerics/algebra.js";
import { type Complex, modulus } from "../numerics/complex.js";
import type { OrbitPair } from "../orbit/elements.js";
import { type Orbit, orbitOf } from "../orbit/orbit.js";
import { particleAt, transverseFactor } from "../orbit/particle.js";
import { staticScale } from "../radial/boundary.js";
import type { RadialProblem, Sphere } from "../radial/problem.js";
import { solveRadial } from "../radial/radial-solution.js";
import type { Digits } from "../radial/resolution.js";
import type { Sweeper } from "../radial/sweep.js";
import { HORIZON } from "../spacetime/schwarzschild.js";
import { tortoiseAt } from "../spacetime/tortoise.js";
import { frequenciesOf, type FrequencyBatch } from "./frequency-grid.js";
import { AMPLITUDE_SIZE, ENTRY, ModeReader, modeWeights, type Part } from "./greens-function.js";
import { angularFactor, type MasterFunction, parityOf, radialProblem } from "./master-function.js";

export interface ModeBlock {
  master: MasterFunction;
  orbit: OrbitPair;
  l: number;
  m: number;
  sphere: Sphere;
  /** On a bound orbit they must be harmonics. */
  omega: FrequencyBatch;
  digits: Digits;
  /** Whether to compute the outer solution and its amplitude, which cost more on a scattering orbit. */
  radiating: boolean;
}

/** On a bound orbit these are the amplitudes of the harmonics. What is not computed is empty. */
export interface ModeValues {
  fields: Record<Part, Float64Array>;
  amplitudes: Record<"inner" | "outer", Float64Array>;
}

/** The solver reports typical errors. This many of them bound the worst. */
const NOISE_SAFETY = 16;

export function modeProblem(block: Omit<ModeBlock, "omega">): RadialProblem {
  const { master, orbit, l, m, sphere, digits, radiating } = block;
  return radialProblem(
    master,
    { l, spheres: [sphere], digits },
    { orbit: orbitOf(orbit), ms: [Math.abs(m)], radiating },
  );
}

/** The size of the times whose rounding turns a mode on a sphere: the wave's travel and the particle's. */
export function arrivalTime(orbit: Orbit, { height, anomaly }: Sphere): number {
  return Math.abs(tortoiseAt(height)) + (anomaly ? orbit.at(anomaly).t : 0);
}

/**
 * The error that a frequency mode may have. Rounding the arrival time shifts the wave, whose steepness in t is at
 * most that in r* plus ω times its size.
 */
export function frequencyModeError(
  omega: number,
  psi: Complex,
  slope: Complex,
  noise: number,
  arrival: number,
): number {
  return (
    NOISE_SAFETY * noise + 4 * Number.EPSILON * arrival * (Math.abs(omega) * modulus(psi) + modulus(slope))
  );
}

/**
 * What the rounding of the turning points adds where ψ itself jumps: it moves each crossing by about εr/|dr/dt|, and
 * for that long ψ is off by its jump, [ψ] = c a B E/U.
 */
export function crossingError({ master, orbit: pair, l, m, sphere }: Omit<ModeBlock, "omega">): number {
  const orbit = orbitOf(pair);
  const point = orbit.at(sphere.anomaly ?? 0);
  if (point.ur === 0) return 0;
  const particle = particleAt(orbit, point);
  const strength =
    numberOf(master.coupling(l)) * angularFactor(master, l, m) * numberOf(master.source(l, particle).B);
  const jump = (strength * particle.energy) / numberOf(transverseFactor(particle));
  const shift = (4 * Number.EPSILON * point.r * particle.energy) / ((1 - HORIZON / point.r) * point.ur);
  return Math.abs(jump * shift) * (orbit.bound ? 2 / orbit.period : 1 / Math.PI);
}

export function frequencyModes(block: ModeBlock, sweeper?: Sweeper): ModeValues {
  const { master, l, m, radiating } = block;
  const omegas = frequenciesOf(block.omega);
  const allocate = (size: number, wanted = true): Float64Array =>
    new Float64Array(wanted ? size * omegas.length : 0);
  const fields = {
    retarded: allocate(ENTRY.size),
    inner: allocate(ENTRY.size),
    outer: allocate(ENTRY.size, radiating),
  };
  const amplitudes = { inner: allocate(AMPLITUDE_SIZE), outer: allocate(AMPLITUDE_SIZE, radiating) };
  if (parityOf(l, m) !== master.parity) return { fields, amplitudes };

  for (const solution of solveRadial(modeProblem(block), omegas, sweeper)) {
    const reader = new ModeReader(solution, modeWeights(master, l, m));
    reader.readModes(0, "retarded", fields.retarded);
    reader.readModes(0, "inner", fields.inner);
    reader.readAmplitude("inner", amplitudes.inner);
    if (!radiating) continue;
    reader.readModes(0, "outer", fields.outer);
    const unit = solution.omegas[0] === 0 ? staticScale(l, solution.mesh.outerHeight) : undefined;
    reader.readAmplitude("outer", amplitudes.outer, unit);
  }
  return { fields, amplitudes };
}
