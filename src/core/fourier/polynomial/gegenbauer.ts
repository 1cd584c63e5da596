/**
 * Gegenbauer reprojection (Gottlieb and Shu): the partial Fourier integral on an interval, projected on
 * the polynomials C_k^λ up to degree N, which are orthogonal with the weight (1 − s²)^(λ − ½).
 *
 * The integral is held as a Chebyshev series, and the projection of each T_j is known in closed form
 * (DLMF 18.18.16), so no λ needs a quadrature rule of its own. Working with C_k^λ(s)/C_k^λ(1) avoids
 * the gamma function and the singular normalisation at λ = 0.
 */
import { complexArray, type ComplexArray } from "../../numerics/complex.js";
import { type Expansion, gegenbauerRecurrence, sumExpansion } from "../../numerics/expansion.js";
import { type Interval, partialFourierSeries, unitPoints } from "../interval.js";
import type { Spectrum } from "../spectrum.js";

export interface GegenbauerParameters {
  degree: number;
  /** Above −½. */
  lambda: number;
}

export interface Approximant {
  value: ComplexArray;
  coefficients: ComplexArray;
}

/** The projection of a Chebyshev series on C_k^λ(s)/C_k^λ(1). */
export function gegenbauerExpansion(
  series: ComplexArray,
  { degree, lambda }: GegenbauerParameters,
): Expansion {
  const { re, im } = complexArray(degree + 1);
  let leading = 1;
  for (let k = 0; k <= degree; k++) {
    if (k > 1) leading *= (2 * lambda + k - 1) / (lambda + k - 1);
    // The share of polynomial k in T_j, for j = k + 2m.
    let share = leading;
    let sumRe = 0;
    let sumIm = 0;
    for (let m = 0, j = k; j < series.re.length; m++, j += 2) {
      sumRe += share * series.re[j];
      sumIm += share * series.im[j];
      share *= j
        ? ((j + 2) * (k + m) * (m - lambda)) / (j * (lambda + k + m + 1) * (m + 1))
        : -lambda / (lambda + 1);
    }
    re[k] = sumRe;
    im[k] = sumIm;
  }
  return { re, im, ...gegenbauerRecurrence(degree + 1, lambda) };
}

/** The approximant at `times`, with its coefficients g_k of C_k^λ, or of T_k when λ = 0. */
export function gegenbauer(
  spectrum: Spectrum,
  interval: Interval,
  parameters: GegenbauerParameters,
  times: ArrayLike<number>,
): Approximant {
  const { degree, lambda } = parameters;
  const expansion = gegenbauerExpansion(partialFourierSeries(spectrum, interval), parameters);
  const coefficients = complexArray(degree + 1);
  for (let k = 0, atOne = 1; k <= degree; k++) {
    coefficients.re[k] = expansion.re[k] / atOne;
    coefficients.im[k] = expansion.im[k] / atOne;
    if (lambda !== 0) atOne *= (2 * lambda + k) / (k + 1);
  }
  return { value: sumExpansion(expansion, unitPoints(interval, times)), coefficients };
}
