/**
 * Freud reprojection (Gelb and Tanner's robust Gibbs complement): the partial Fourier integral on an
 * interval, projected on the polynomials orthogonal with the weight exp(−c s^(2λ)) on [−1, 1].
 * They have no closed form, and come from the discretised Stieltjes procedure.
 */
import { checkpoint } from "../../checkpoint.js";
import { type Sampled, sampleForIntegrals } from "../../numerics/chebyshev.js";
import { complexArray, type ComplexArray } from "../../numerics/complex.js";
import { errorsByDegree, type Expansion, sumExpansion } from "../../numerics/expansion.js";
import type { Approximant } from "./gegenbauer.js";
import { type Interval, partialFourierSeries, type Trial, unitPoints } from "../interval.js";
import type { Spectrum } from "../spectrum.js";

export interface FreudParameters {
  degree: number;
  /** A positive whole number. */
  lambda: number;
  c: number;
}

/** Ascending values to try. */
export interface FreudGrid {
  degrees: number[];
  lambdas: number[];
  cs: number[];
}

/** The series, sampled finely enough for these parameters and all smaller ones. */
export function sampleForFreud(series: ComplexArray, { degree, lambda, c }: FreudParameters): Sampled {
  // The weight counts as a polynomial of this degree: its peak is 1/√c wide, and its flanks 1/√(λ ln c).
  const weightDegree = 12 * Math.sqrt(c) + 50 * Math.sqrt(lambda * (1 + Math.log1p(c)));
  return sampleForIntegrals(series, 2 * degree + weightDegree);
}

/** The projection on polynomials that are orthonormal once the weight is scaled to unit mass. */
export function freudExpansion(sampled: Sampled, { degree, lambda, c }: FreudParameters): Expansion {
  const { nodes, re: valuesRe, im: valuesIm } = sampled;
  const root = rootOfWeight(sampled, lambda, c);
  const { re, im } = complexArray(degree + 1);
  const [rise, fall] = [new Float64Array(degree + 1), new Float64Array(degree + 1)];
  // Each vector is a polynomial times the root of the weight, which keeps it of size one.
  let [previous, current] = [new Float64Array(nodes.length), root.slice()];
  for (let k = 0, below = 0; k <= degree; k++) {
    let sumRe = 0;
    let sumIm = 0;
    let squares = 0;
    for (let i = 0; i < nodes.length; i++) {
      sumRe += current[i] * root[i] * valuesRe[i];
      sumIm += current[i] * root[i] * valuesIm[i];
      previous[i] = nodes[i] * current[i] - below * previous[i];
      squares += previous[i] * previous[i];
    }
    const above = Math.sqrt(squares);
    for (let i = 0; i < nodes.length; i++) previous[i] /= above;
    [re[k], im[k], rise[k], fall[k]] = [sumRe, sumIm, 1 / above, below / above];
    [previous, current, below] = [current, previous, above];
  }
  return { re, im, rise, fall };
}

/** The root of each node's share of the weight's mass. */
function rootOfWeight({ nodes, weights }: Sampled, lambda: number, c: number): Float64Array {
  const root = new Float64Array(nodes.length);
  let total = 0;
  for (let i = 0; i < nodes.length; i++) {
    let power = 1;
    for (let k = 0; k < lambda; k++) power *= nodes[i] * nodes[i];
    total += root[i] = weights[i] * Math.exp(-c * power);
  }
  for (let i = 0; i < nodes.length; i++) root[i] = Math.sqrt(root[i] / total);
  return root;
}

export function freud(
  spectrum: Spectrum,
  interval: Interval,
  parameters: FreudParameters,
  times: number[],
): Approximant {
  const sampled = sampleForFreud(partialFourierSeries(spectrum, interval), parameters);
  const expansion = freudExpansion(sampled, parameters);
  const { re, im } = expansion;
  return { value: sumExpansion(expansion, unitPoints(interval, times)), coefficients: { re, im } };
}

/** The point of the grid that comes closest to the trial's reference. */
export function bestFreud(
  spectrum: Spectrum,
  { interval, times, reference }: Trial,
  { degrees, lambdas, cs }: FreudGrid,
): { parameters: FreudParameters; error: number } {
  const largest = { degree: degrees.at(-1)!, lambda: lambdas.at(-1)!, c: cs.at(-1)! };
  const sampled = sampleForFreud(partialFourierSeries(spectrum, interval), largest);
  const points = unitPoints(interval, times);
  let best = { parameters: largest, error: Infinity };
  for (const lambda of lambdas) {
    for (const c of cs) {
      checkpoint();
      const errors = errorsByDegree(freudExpansion(sampled, { ...largest, lambda, c }), points, reference);
      for (const degree of degrees) {
        if (errors[degree] < best.error) best = { parameters: { degree, lambda, c }, error: errors[degree] };
      }
    }
  }
  return best;
}
