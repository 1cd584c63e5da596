/**
 * The one form in which every signal reaches a reconstruction method: f(t) ≈ Σ weight f̂(ω) e^(−iωt)
 * over frequencies of both signs up to a cut-off.
 */
import { type ComplexArray, multiply, phasor } from "../numerics/complex.js";
import { fourierSum } from "../numerics/fourier-sum.js";
import { wholePeriods } from "../numerics/periods.js";

/** The frequencies offset + n × spacing of a signal with f(t + T) = e^(−i offset T) f(t), where T = 2π/spacing. */
export interface Lattice {
  offset: number;
  spacing: number;
}

export interface Spectrum extends ComplexArray {
  /** Ascending quadrature nodes, or harmonics. A rule is built for a largest |t| and holds up to there. */
  omega: Float64Array;
  /** Quadrature weights. Each harmonic has the weight `spacing`, and its amplitude is weight × value. */
  weight: Float64Array;
  /** The typical absolute error of each value. */
  noise: Float64Array;
  omegaMax: number;
  /** Ascending times of the discontinuities. On a lattice, those of one period. */
  jumps: number[];
  /** Present for a discrete spectrum. */
  lattice?: Lattice;
}

/** A reconstructed signal with the absolute error that each value may have. */
export interface Reconstruction {
  value: ComplexArray;
  errorEstimate: Float64Array;
}

/** Infinite for a continuous spectrum. */
export function periodOf(lattice?: Lattice): number {
  return lattice ? (2 * Math.PI) / lattice.spacing : Infinity;
}

/** The partial Fourier integral or sum at each time: direct reconstruction. */
export function partialFourier(spectrum: Spectrum, times: ArrayLike<number>): ComplexArray {
  const { omega, weight, lattice } = spectrum;
  if (!lattice) return fourierSum(omega, weight, spectrum, times);
  // Each harmonic's rounding would grow with t, so sum within the first period.
  const shifts = Float64Array.from(times, (t) => wholePeriods(t, periodOf(lattice)));
  const value = fourierSum(
    omega,
    weight,
    spectrum,
    shifts.map((shift, i) => times[i] - shift),
  );
  shifts.forEach((shift, i) => {
    const turned = multiply({ re: value.re[i], im: value.im[i] }, phasor(-lattice.offset * shift));
    value.re[i] = turned.re;
    value.im[i] = turned.im;
  });
  return value;
}

/** −iω f̂: the spectrum of ∂f/∂t, with a delta function wherever f itself jumps. */
export function differentiated(spectrum: Spectrum): Spectrum {
  const { omega, re, im, noise } = spectrum;
  const result = { ...spectrum, re: re.slice(), im: im.slice(), noise: noise.slice() };
  for (let j = 0; j < omega.length; j++) {
    result.re[j] = omega[j] * im[j];
    result.im[j] = -omega[j] * re[j];
    result.noise[j] *= Math.abs(omega[j]);
  }
  return result;
}

/** A bound on what the values' errors add to the partial Fourier integral, were they all to line up. */
export function noiseBound({ weight, noise }: Spectrum): number {
  let sum = 0;
  for (let j = 0; j < weight.length; j++) sum += weight[j] * noise[j];
  return sum;
}
