/**
 * The inverse polynomial reconstruction method (Shizgal and Jung): the piecewise polynomial whose Fourier
 * coefficients are the given ones, or closest to them. It is written in Legendre polynomials, and does
 * not depend on that choice.
 *
 * A bound orbit's harmonics are used as they are, with one polynomial between each two crossings.
 * A continuous spectrum is first re-expanded in a Fourier series on the interval, which leaves the
 * error of the cut-off in the coefficients.
 */
import { checkpoint } from "../../checkpoint.js";
import { sampleForIntegrals } from "../../numerics/chebyshev.js";
import { type ComplexArray, complexArray, distances, phasor, scaled } from "../../numerics/complex.js";
import { gegenbauerRecurrence, sumExpansion } from "../../numerics/expansion.js";
import { fourierSum } from "../../numerics/fourier-sum.js";
import { LeastSquares } from "../../numerics/least-squares.js";
import { wholePeriods } from "../../numerics/periods.js";
import { sphericalBessels } from "../../numerics/spherical-bessel.js";
import { type Interval, partialFourierSeries, type Trial, unitPoints } from "../interval.js";
import { periodOf, type Spectrum } from "../spectrum.js";
import type { Approximant } from "./gegenbauer.js";

export interface IprmParameters {
  degree: number;
  /** The largest |m| of the Fourier series on the interval. Left out to use a discrete spectrum directly. */
  harmonics?: number;
}

export interface IprmApproximant extends Approximant {
  conditionNumber: number;
}

/** Harmonics of a signal that is the sum of amplitude × e^(−iωt). */
interface Harmonics extends ComplexArray {
  omega: Float64Array;
  period: number;
}

/** The highest degree on the rest of the period. It bounds the cost when that is far the longer piece. */
const MOST_OTHER_DEGREE = 200;

/** The linear system for every degree up to a highest one. */
class Inversion {
  private readonly system: LeastSquares;
  /** The column of each Legendre polynomial on the piece of interest. It is the last one that its degree needs. */
  private readonly positions: number[] = [];
  private readonly share: number;

  constructor(harmonics: Harmonics, piece: Interval, degree: number) {
    this.share = (piece[1] - piece[0]) / harmonics.period;
    const own = legendreColumns(harmonics, piece, degree);
    const otherCount = (k: number): number => unknowns(k, this.share) - k - 1;
    const others = legendreColumns(
      harmonics,
      [piece[1], piece[0] + harmonics.period],
      otherCount(degree) - 1,
    );
    const columns: ComplexArray[] = [];
    own.forEach((column, k) => {
      columns.push(...others.slice(k && otherCount(k - 1), otherCount(k)), column);
      this.positions.push(columns.length - 1);
    });
    this.system = new LeastSquares(columns, harmonics, 0);
  }

  /** Coefficients of P_0 … P_degree. They are NaN if the system is singular. */
  coefficients(degree: number): ComplexArray {
    const solution = this.system.solve(this.columnCount(degree));
    const own = (part: Float64Array): Float64Array =>
      new Float64Array(degree + 1).map(
        (_, k) => part[this.positions[k]] * Math.sqrt((2 * k + 1) / this.share),
      );
    return { re: own(solution.re), im: own(solution.im) };
  }

  conditionNumber(degree: number): number {
    return this.system.conditionNumber(this.columnCount(degree));
  }

  private columnCount(degree: number): number {
    return Math.min(this.system.rank, this.positions[degree] + 1);
  }
}

/**
 * The count of unknowns for a degree on a piece that has this share of the period. The degree that
 * harmonics can fix stably grows as the root of a piece's length, and the rest of the period gets that.
 */
export function unknowns(degree: number, share: number): number {
  return degree + 1 + Math.min(MOST_OTHER_DEGREE, Math.ceil((degree + 1) * Math.sqrt((1 - share) / share)));
}

/** Without `harmonics`, `interval` must run from one jump of a discrete spectrum to the next. */
export function iprm(
  spectrum: Spectrum,
  interval: Interval,
  { degree, harmonics }: IprmParameters,
  times: number[],
): IprmApproximant {
  const inversion = inverter(spectrum, interval, harmonics)(degree, harmonics);
  const coefficients = inversion.coefficients(degree);
  const value = sumLegendre(coefficients, unitPoints(interval, times));
  return { value, coefficients, conditionNumber: inversion.conditionNumber(degree) };
}

/** The parameters closest to the trial's reference, among the candidates and every lower degree of each. */
export function bestIprm(
  spectrum: Spectrum,
  { interval, times, reference }: Trial,
  candidates: IprmParameters[],
  lowerDegrees: boolean,
): { parameters: IprmParameters; error: number } {
  const invert = inverter(spectrum, interval, candidates.at(-1)!.harmonics);
  const points = unitPoints(interval, times);
  let best = { parameters: candidates[0], error: Infinity };
  for (const { degree: highest, harmonics } of candidates) {
    const inversion = invert(highest, harmonics);
    for (let degree = lowerDegrees ? 0 : highest; degree <= highest; degree++) {
      const error = Math.max(...distances(sumLegendre(inversion.coefficients(degree), points), reference));
      if (error < best.error) best = { parameters: { degree, harmonics }, error };
    }
  }
  return best;
}

function inverter(
  spectrum: Spectrum,
  interval: Interval,
  mostHarmonics?: number,
): (degree: number, harmonics?: number) => Inversion {
  if (mostHarmonics === undefined) {
    const { harmonics, piece } = firstPeriod(spectrum, interval);
    return (degree) => new Inversion(harmonics, piece, degree);
  }
  const sampled = sampleForIntegrals(partialFourierSeries(spectrum, interval), Math.PI * mostHarmonics);
  const all = new Float64Array(2 * mostHarmonics + 1).map((_, i) => Math.PI * (i - mostHarmonics));
  // Each amplitude is ½ ∫ F e^(iωs) ds: a Fourier sum with the roles of time and frequency swapped.
  const halves = sampled.weights.map((weight) => weight / 2);
  const { re, im } = fourierSum(sampled.nodes, halves, sampled, all.toReversed());
  return (degree, harmonics = mostHarmonics) => {
    const kept = (part: Float64Array): Float64Array =>
      part.subarray(mostHarmonics - harmonics, mostHarmonics + harmonics + 1);
    return new Inversion({ omega: kept(all), re: kept(re), im: kept(im), period: 2 }, [-1, 1], degree);
  };
}

/** The signal moved by whole periods, so that the piece lies near t = 0 and its phases keep their digits. */
function firstPeriod(spectrum: Spectrum, [from, to]: Interval): { harmonics: Harmonics; piece: Interval } {
  const { spacing, offset } = spectrum.lattice!;
  const period = periodOf(spectrum.lattice);
  const shift = wholePeriods(from, period);
  const { re, im } = phasor(-offset * shift);
  const amplitudes = scaled(spectrum, { re: re * spacing, im: im * spacing });
  return { harmonics: { omega: spectrum.omega, ...amplitudes, period }, piece: [from - shift, to - shift] };
}

/** The harmonics of each Legendre polynomial on a piece, scaled to a mean square of one over the period. */
function legendreColumns({ omega, period }: Harmonics, [from, to]: Interval, degree: number): ComplexArray[] {
  if (degree < 0) return [];
  const columns = Array.from({ length: degree + 1 }, () => complexArray(omega.length));
  const half = (to - from) / 2;
  omega.forEach((frequency, n) => {
    if (n % 1024 === 0) checkpoint();
    let { re, im } = phasor(frequency * (from + half));
    sphericalBessels(degree, frequency * half).forEach((bessel, k) => {
      const size = bessel * Math.sqrt(((2 * k + 1) * 2 * half) / period);
      columns[k].re[n] = size * re;
      columns[k].im[n] = size * im;
      [re, im] = [-im, re];
    });
  });
  return columns;
}

function sumLegendre(coefficients: ComplexArray, points: Float64Array): ComplexArray {
  return sumExpansion({ ...coefficients, ...gegenbauerRecurrence(coefficients.re.length, 0.5) }, points);
}
