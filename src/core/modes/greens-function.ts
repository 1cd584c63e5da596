/**
 * Frequency modes from a sweep, by variation of parameters:
 * Ψ_ω(r) = −(c a/πW) {Z⁺(r) I[Z⁻] from rMin to r + Z⁻(r) I[Z⁺] from r on}, with the integrals I of `SourceTerms`
 * over the outbound leg. On a bound orbit, 2π/T_r times this is the amplitude of a harmonic.
 */
import { numberOf } from "../numerics/algebra.js";
import { exactPhasor } from "../numerics/complex.js";
import { particleAt, transverseFactor } from "../orbit/particle.js";
import type { Source } from "../radial/problem.js";
import type { Homogeneous, RadialSolution } from "../radial/radial-solution.js";
import { RECORD } from "../radial/sweep.js";
import { HORIZON } from "../spacetime/schwarzschild.js";
import { angularFactor, type MasterFunction } from "./master-function.js";

/** A sum over a source's m, in which a e^(−imφ) gives way to the charge Σ (cos_m cos mφ − i sin_m sin mφ), with one entry for each m. */
export interface AngularWeights {
  cos: Float64Array;
  sin: Float64Array;
}

/** The true mode, or the extended homogeneous solution of the region inside or outside the orbit. */
export type Part = "retarded" | "inner" | "outer";

/** A list of modes has these entries for each frequency. */
export const ENTRY = { psi: 0, slope: 2, psiNoise: 4, slopeNoise: 5, size: 6 } as const;

/** An amplitude's entries are its two parts and its noise. */
export const AMPLITUDE_SIZE = 3;

/** The weights that give the mode (l, m) from a source with the orders `ms`, among which is |m|. */
export function modeWeights(
  master: MasterFunction,
  l: number,
  m: number,
  ms = [Math.abs(m)],
): AngularWeights {
  const cos = Float64Array.from(ms, (own) => (own === Math.abs(m) ? angularFactor(master, l, m) : 0));
  return { cos, sin: cos.map((factor) => Math.sign(m) * factor) };
}

// Scratch space, since a self-force reads millions of entries.
/** A coefficient's entries are laid out like an amplitude's. */
let coefficients = new Float64Array(0);
/** Four rows: the complex integrals against the cosine part of the charge, and against its sine part. */
let summed = new Float64Array(0);

/** Reads the modes of one sum over m out of a solution. */
export class ModeReader {
  private readonly table: Float64Array;
  private readonly columns: number;
  /** −c/π or −2c/T_r, and the relative error of an integral that has no cancellation. */
  private readonly norm: number;
  private readonly precision: number;

  constructor(
    private readonly solution: RadialSolution,
    private readonly weights: AngularWeights,
  ) {
    const { mesh, sweep } = solution;
    const { orbit, highestM, coupling } = mesh.problem.source as Source;
    ({ table: this.table, columns: this.columns } = sweep);
    this.norm = orbit.bound ? (-2 * coupling) / orbit.period : -coupling / Math.PI;
    const roundings = Math.sqrt(mesh.stepCount) + (highestM * orbit.end.phi) / 4;
    this.precision = mesh.problem.resolution.accuracy + Number.EPSILON * roundings;
  }

  /** Adds the entries of this run's frequencies at one sphere to `entries`, which starts as zeros. */
  readModes(sphere: number, part: Part, entries: Float64Array): void {
    const { mesh } = this.solution;
    const output = mesh.sphereOutputs[sphere];
    // Each term is one solution at the sphere, times the other's integral up to a output that may lie elsewhere.
    if (part !== "inner")
      this.addTerm(sphere, "up", part === "outer" ? mesh.sourceEndOutput : output, entries);
    if (part !== "outer")
      this.addTerm(sphere, "in", part === "inner" ? mesh.periapsisOutput : output, entries);
    if (part === "retarded") this.removeSpikes(sphere, entries);
  }

  /** Writes C⁻, the factor of ψ⁻ inside the orbit, or C⁺, that of ψ⁺ outside it, each divided by `unit`. */
  readAmplitude(
    part: "inner" | "outer",
    amplitudes: Float64Array,
    unit = { mantissa: 1, exponent: 0 },
  ): void {
    const { solution, table, columns } = this;
    const output = part === "inner" ? solution.mesh.periapsisOutput : solution.mesh.sourceEndOutput;
    const carrier = part === "inner" ? "in" : "up";
    const exponents = solution.record(carrier, output) + RECORD.exponent * columns;
    this.findCoefficients(carrier, output, output);
    solution.indices.forEach((index, i) => {
      const column = solution.columnOf[i];
      const at = AMPLITUDE_SIZE * i;
      const size = 2 ** -(table[exponents + column] + unit.exponent) / unit.mantissa;
      const { re, im } = solution.boundaryFactor(carrier, column);
      amplitudes[AMPLITUDE_SIZE * index] = size * (re * coefficients[at] - im * coefficients[at + 1]);
      amplitudes[AMPLITUDE_SIZE * index + 1] =
        solution.signs[i] * size * (re * coefficients[at + 1] + im * coefficients[at]);
      amplitudes[AMPLITUDE_SIZE * index + 2] = size * (re + Math.abs(im)) * coefficients[at + 2];
    });
  }

  /**
   * Where Ψ itself jumps, the formula with dZ±/dr* gives ∂Ψ/∂r* plus a delta function at each crossing.
   * Together they add (w/π) Re([Ψ] e^(iωt)), taken at the outbound one, where w [Ψ] = c B u/U.
   */
  private removeSpikes(sphere: number, entries: Float64Array): void {
    const { mesh, omegas, indices, columnOf, signs } = this.solution;
    const { orbit, lowestM, channels, termsAt } = mesh.problem.source as Source;
    const { anomaly } = mesh.problem.spheres[sphere];
    if (channels === 1 || anomaly === undefined) return;
    const point = orbit.at(anomaly);
    const size =
      (this.norm * termsAt(point).B * point.ur) / numberOf(transverseFactor(particleAt(orbit, point)));
    let [even, odd] = [0, 0];
    for (let order = 0; order < this.weights.cos.length; order++) {
      const { re, im } = exactPhasor(lowestM + 2 * order, point.phi);
      even += size * this.weights.cos[order] * re;
      odd += size * this.weights.sin[order] * im;
    }
    const phases = Array.from(omegas, (omega) => exactPhasor(omega, point.t));
    indices.forEach((index, i) => {
      const { re, im } = phases[columnOf[i]];
      entries[index * ENTRY.size + ENTRY.slope] += even * re + signs[i] * odd * im;
    });
  }

  private addTerm(sphere: number, carrier: Homogeneous, integralOutput: number, entries: Float64Array): void {
    const { mesh, omegas, indices, columnOf, signs } = this.solution;
    const { height } = mesh.problem.spheres[sphere];
    const r = height + HORIZON;
    const barrier = ((mesh.problem.l + 1) * Math.sqrt(height / r)) / r;
    const values = this.solution.onSpheres(carrier);
    const found = this.findCoefficients(carrier, mesh.sphereOutputs[sphere], integralOutput);
    for (let i = 0; i < indices.length; i++) {
      const own = 4 * (sphere * omegas.length + columnOf[i]);
      const valueRe = values[own];
      const valueIm = values[own + 1];
      const slopeRe = values[own + 2];
      const slopeIm = values[own + 3];
      const re = found[AMPLITUDE_SIZE * i];
      const im = found[AMPLITUDE_SIZE * i + 1];
      const at = indices[i] * ENTRY.size;
      // A negative frequency's mode is the conjugate of the positive one's with m reversed.
      entries[at + ENTRY.psi] += re * valueRe - im * valueIm;
      entries[at + ENTRY.psi + 1] += signs[i] * (re * valueIm + im * valueRe);
      entries[at + ENTRY.slope] += re * slopeRe - im * slopeIm;
      entries[at + ENTRY.slope + 1] += signs[i] * (re * slopeIm + im * slopeRe);
      // A standing wave's error follows its envelope, not its value.
      const wavenumber = omegas[columnOf[i]] + barrier;
      const envelope =
        Math.abs(valueRe) + Math.abs(valueIm) + (Math.abs(slopeRe) + Math.abs(slopeIm)) / wavenumber;
      const noise = found[AMPLITUDE_SIZE * i + 2] * envelope;
      entries[at + ENTRY.psiNoise] += noise;
      entries[at + ENTRY.slopeNoise] += noise * wavenumber;
    }
  }

  /** norm × integral/W for each frequency, scaled to multiply the carrier as it is recorded at `output`. */
  private findCoefficients(carrier: Homogeneous, output: number, integralOutput: number): Float64Array {
    const { solution, table, columns } = this;
    const { columnOf, signs } = solution;
    const partner = carrier === "in" ? "up" : "in";
    const integrals = solution.record(partner, integralOutput);
    const partnerExponents = solution.record(partner, output) + RECORD.exponent * columns;
    const inverse = solution.inverseWronskians(output);
    const weightSize = this.sumOverM(integrals + RECORD.integrals * columns);
    if (coefficients.length < AMPLITUDE_SIZE * signs.length)
      coefficients = new Float64Array(AMPLITUDE_SIZE * signs.length);
    const [sums, found] = [summed, coefficients];
    for (let i = 0; i < signs.length; i++) {
      const column = columnOf[i];
      const re = sums[column] + signs[i] * sums[2 * columns + column];
      const im = sums[columns + column] + signs[i] * sums[3 * columns + column];
      const shift = table[integrals + RECORD.exponent * columns + column] - table[partnerExponents + column];
      const factor = shift === 0 ? this.norm : this.norm * 2 ** shift;
      const inverseRe = inverse[3 * column];
      const inverseIm = inverse[3 * column + 1];
      const spread = weightSize * table[integrals + RECORD.spread * columns + column];
      found[AMPLITUDE_SIZE * i] = factor * (re * inverseRe - im * inverseIm);
      found[AMPLITUDE_SIZE * i + 1] = factor * (re * inverseIm + im * inverseRe);
      found[AMPLITUDE_SIZE * i + 2] =
        -factor * inverse[3 * column + 2] * this.precision * (spread + Math.abs(re) + Math.abs(im));
    }
    return found;
  }

  /** Sums the integrals that start at an address over m into `summed`, and returns the weights' norm. */
  private sumOverM(integrals: number): number {
    const { table, weights } = this;
    const pair = 2 * this.columns;
    if (summed.length < 2 * pair) summed = new Float64Array(2 * pair);
    const sums = summed.fill(0, 0, 2 * pair);
    let squares = 0;
    for (let order = 0, at = integrals; order < weights.cos.length; order++, at += 2 * pair) {
      const cos = weights.cos[order];
      const sin = weights.sin[order];
      if (cos === 0 && sin === 0) continue;
      squares += cos * cos + sin * sin;
      for (let i = 0; i < pair; i++) {
        sums[i] += cos * table[at + i];
        sums[pair + i] += sin * table[at + pair + i];
      }
    }
    return Math.sqrt(squares);
  }
}
