/** A user's table made continuous, with what is needed to judge how far that can be trusted. */
import { checkpoint } from "../../checkpoint.js";
import { type Complex, type ComplexArray, modulus, subtract } from "../../numerics/complex.js";
import { interpolatingSpline } from "../../numerics/spline.js";
import { Refusal } from "../../refusal.js";
import { delayed } from "../local-spectrum.js";
import { type Branch, concatenated, sampleBranch } from "./branch.js";
import { printingNoise } from "./printed-digits.js";
import { medianStep, rowsWhere, type Table } from "./table.js";

/** Rows of both signs of frequency. */
export interface Rows extends Table {
  /** The size of the scatter in each value. */
  noise: Float64Array;
  /** The part of it that comes from printing few digits. */
  rounding: Float64Array;
  /** The time around which the signal lies. */
  centre: number;
}

/** The splines pass through f̂(ω) e^(−iω centre), which varies slowly however far the signal is shifted. */
export interface Interpolant extends Rows {
  spline: Branch[];
  /** Of another degree. Its results differ by about the error of interpolation. */
  control: Branch[];
}

/** The rows that one spline passes through, at ascending values of its variable. */
interface Stretch extends Table, Pick<Branch, "sign"> {
  sites: Float64Array;
}

/** A hundred times closer than a cubic on usual steps. Higher degrees magnify noise on uneven ones. */
const DEFAULT_DEGREE = 7;
/** Rows in the difference that measures noise: more tell it better from signal, fewer locate it better. */
const STENCIL = 21;
/** Rows that share one measurement of noise. */
const STRIDE = 4;
/** A centre found from the data replaces the expected one if it leaves this much less roughness. */
const CLEARLY_SMOOTHER = 0.5;
/** A row within this share of a usual step from ω = 0 stands in for that, or belongs to steps graded toward it. */
const NEAR_ZERO = 0.2;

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
  const plain = withoutTwin(table);
  const first = through(plain, [{ ...plain, sites: plain.omega }], expectedCentre, degree);
  // A signal that fades slowly has a spectrum like ln|ω| or a power of |ω|, which only a spline against ln|ω| follows.
  const halves = ([-1, 1] as const).map((sign) => logStretch(table, sign));
  const nearZero = NEAR_ZERO * medianStep(table, -Infinity, Infinity)!;
  if (halves.some(({ omega }) => omega.length < STENCIL || Math.abs(omega[0]) > nearZero)) return first;
  const nonzero = rowsWhere(table, (j) => omega[j] !== 0);
  const second = through(nonzero, halves, expectedCentre, degree);
  return doubtOf(first) <= doubtOf(second) ? first : second;
}

/** Without one of two rows ±ε that stand in for ω = 0. Their difference would swamp every measure of noise. */
function withoutTwin(table: Table): Table {
  const { omega } = table;
  const j = omega.findIndex((value) => value > 0);
  const beside = Math.min(omega[j - 1] - omega[j - 2], omega[j + 1] - omega[j]);
  const isTwin = omega.length > STENCIL && omega[j] - omega[j - 1] < 2 * NEAR_ZERO * beside;
  return isTwin ? rowsWhere(table, (row) => row !== j - 1) : table;
}

function logStretch(table: Table, sign: 1 | -1): Stretch {
  const half = rowsWhere(table, (j) => sign * table.omega[j] > 0);
  if (sign < 0) for (const part of [half.omega, half.re, half.im]) part.reverse();
  return { ...half, sign, sites: half.omega.map((omega) => Math.log(sign * omega)) };
}

/** The stretches together hold the rows of the table. */
function through(table: Table, stretches: Stretch[], expectedCentre: number, degree: number): Interpolant {
  const [expected, ...found] = [expectedCentre, ...phaseCentres(table, expectedCentre)].map((centre) => {
    const values = stretches.map((stretch) => delayed(stretch.omega, stretch, -centre));
    const noise = concatenated(
      stretches.map(({ sites, sign }, i) => {
        const own = roughness(sites, values[i]);
        return sign === -1 ? own.reverse() : own;
      }),
    );
    return { centre, values, noise, total: noise.reduce((sum, value) => sum + value, 0) };
  });
  const { centre, values, noise } = found.reduce(
    (best, one) => (one.total < CLEARLY_SMOOTHER * best.total ? one : best),
    expected,
  );
  const branches = (degree: number): Branch[] =>
    stretches.map(({ sites, sign }, i) => ({ ...interpolatingSpline(sites, values[i], degree), sign }));
  const rounding = printingNoise(table);
  return {
    ...table,
    noise: noise.map((measured, j) => Math.max(measured, rounding[j])),
    rounding,
    centre,
    spline: branches(degree),
    control: branches(table.omega.length > degree + 2 ? degree + 2 : degree - 1),
  };
}

/** About how far ∫ f̂ dω is in doubt, from the splines and from the noise. */
function doubtOf({ omega, noise, spline, control }: Interpolant): number {
  const integral = (branches: Branch[]): Complex => {
    const sum = { re: 0, im: 0 };
    for (const branch of branches) {
      const { weight, re, im } = sampleBranch(branch, Infinity, 0, branches === control);
      sum.re += weight.reduce((total, share, j) => total + share * re[j], 0);
      sum.im += weight.reduce((total, share, j) => total + share * im[j], 0);
    }
    return sum;
  };
  const variance = omega.subarray(1).reduce((sum, next, j) => sum + ((next - omega[j]) * noise[j]) ** 2, 0);
  return modulus(subtract(integral(spline), integral(control))) + Math.sqrt(variance);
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
