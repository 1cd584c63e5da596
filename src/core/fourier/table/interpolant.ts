/** A user's table made continuous, with what is needed to judge how far that can be trusted. */
import { checkpoint } from "../../checkpoint.js";
import type { ComplexArray } from "../../numerics/complex.js";
import { interpolatingSpline, type Spline } from "../../numerics/spline.js";
import { Refusal } from "../../refusal.js";
import { delayed } from "../local-spectrum.js";
import type { Table } from "./table.js";

/** Rows of both signs of frequency. */
export interface Rows extends Table {
  /** The size of the scatter in each value. */
  noise: Float64Array;
  /** The time around which the signal lies. */
  centre: number;
}

/** The splines pass through f̂(ω) e^(−iω centre), which varies slowly however far the signal is shifted. */
export interface Interpolant extends Rows {
  spline: Spline;
  /** A spline of another degree. Its results differ by about the error of interpolation. */
  control: Spline;
}

/** A hundred times closer than a cubic on usual steps. Higher degrees magnify noise on uneven ones. */
const DEFAULT_DEGREE = 7;
/** Rows in the difference that measures noise: more tell it better from signal, fewer locate it better. */
const STENCIL = 21;
/** Rows that share one measurement of noise. */
const STRIDE = 4;
/** A centre found from the data replaces the expected one if it leaves this much less roughness. */
const CLEARLY_SMOOTHER = 0.5;

/** `expectedCentre` settles what even steps leave open: the centre, up to multiples of 2π/step. */
export function interpolate(table: Table, expectedCentre: number, splineDegree?: number): Interpolant {
  const { omega } = table;
  const degree = splineDegree ?? Math.min(DEFAULT_DEGREE, omega.length - 1);
  if (degree >= omega.length) {
    const field = "spectrum.splineDegree";
    throw new Refusal(
      "too-few-rows",
      field,
      `${field} is ${degree}, too high for ${omega.length} frequencies; give at most ${omega.length - 1}.`,
    );
  }
  const [expected, ...found] = [expectedCentre, ...phaseCentres(table, expectedCentre)].map((centre) => {
    const values = delayed(omega, table, -centre);
    const noise = roughness(omega, values);
    return { centre, values, noise, total: noise.reduce((sum, value) => sum + value, 0) };
  });
  const { centre, values, noise } = found.reduce(
    (best, one) => (one.total < CLEARLY_SMOOTHER * best.total ? one : best),
    expected,
  );
  const controlDegree = omega.length > degree + 2 ? degree + 2 : degree - 1;
  return {
    ...table,
    noise,
    centre,
    spline: interpolatingSpline(omega, values, degree),
    control: interpolatingSpline(omega, values, controlDegree),
  };
}

/** Centres that the mean advance of phase from row to row suggests. */
function phaseCentres({ omega, re, im }: Table, start: number): number[] {
  const steps = omega.subarray(1).map((value, j) => value - omega[j]);
  const improved = (centre: number, widest: number): number => {
    let [sumRe, sumIm, power, moment] = [0, 0, 0, 0];
    steps.forEach((step, j) => {
      if (step > widest) return;
      const a = re[j + 1] * re[j] + im[j + 1] * im[j];
      const b = im[j + 1] * re[j] - re[j + 1] * im[j];
      const [cos, sin] = [Math.cos(step * centre), Math.sin(step * centre)];
      sumRe += a * cos + b * sin;
      sumIm += b * cos - a * sin;
      power += Math.hypot(a, b);
      moment += Math.hypot(a, b) * step;
    });
    checkpoint();
    return moment > 0 ? centre + (Math.atan2(sumIm, sumRe) * power) / moment : centre;
  };
  const sorted = steps.toSorted();
  const short = sorted[Math.floor(sorted.length / 16)];
  const fromAll = improved(start, Infinity);
  if (sorted[sorted.length - 1] < 1.01 * short) return [fromAll];
  // The short steps see furthest, and the long ones then sharpen what they find.
  return [fromAll, improved(improved(improved(start, short), 3 * short), Infinity)];
}

/** High divided differences, scaled to the size of the white noise that would give them. */
function roughness(omega: Float64Array, { re, im }: ComplexArray): Float64Array {
  const count = omega.length;
  const size = Math.min(STENCIL, count);
  const noise = new Float64Array(count);
  for (let row = 0; row < count; row += STRIDE) {
    if (row % 4096 === 0) checkpoint();
    const first = Math.max(0, Math.min(count - size, row - ((size - STRIDE) >> 1)));
    const inverseStep = size / (omega[first + size - 1] - omega[first]);
    let [sumRe, sumIm, squares] = [0, 0, 0];
    for (let i = first; i < first + size; i++) {
      let product = 1;
      for (let j = first; j < first + size; j++) if (j !== i) product *= (omega[i] - omega[j]) * inverseStep;
      sumRe += re[i] / product;
      sumIm += im[i] / product;
      squares += 1 / (product * product);
    }
    // Steps that span a hundred decades overflow, and say nothing about noise.
    noise.fill(Math.hypot(sumRe, sumIm) / Math.sqrt(squares) || 0, row, row + STRIDE);
  }
  return noise;
}
