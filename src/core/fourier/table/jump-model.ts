/**
 * The linear model behind fitted jumps. Near the cut-off Ω,
 * −2πiω f̂(ω) = Σ_c e^(iωt_c) Σ_k x_ck (iΩ/ω)^k, where x_ck = D_k/Ω^k for the jump at t_c.
 */
import { complexArray, type ComplexArray } from "../../numerics/complex.js";
import { exponentialIntegrals } from "../../numerics/exponential-integral.js";
import { gaussLegendre } from "../../numerics/gauss-legendre.js";
import { norm } from "../../numerics/least-squares.js";
import type { Rows } from "./interpolant.js";
import type { Limit } from "../jump-series.js";
import { delayed } from "../local-spectrum.js";

/** The left-hand side above, at the rows of both signs in a window below the cut-off. */
export interface FitBand extends ComplexArray {
  omega: Float64Array;
  omegaMax: number;
  /** The root mean square of the values, of their noise, and of the part of that from printing. */
  size: number;
  noise: number;
  rounding: number;
}

const GOLDEN = (Math.sqrt(5) - 1) / 2;
/** Below this phase the closed form for the derivatives of sin(x)/x cancels, and a Gauss rule takes over. */
const SMALL_PHASE = 8;

/** At most about `most` rows with |ω| from `lowest` times the cut-off up to the cut-off. */
export function bandOf(rows: Rows, omegaMax: number, lowest: number, most: number): FitBand {
  let picked: number[] = [];
  rows.omega.forEach((omega, j) => {
    if (Math.abs(omega) >= lowest * omegaMax && Math.abs(omega) <= omegaMax) picked.push(j);
  });
  // Every n-th row would confuse times 2π/(n step) apart; a scrambled choice does not.
  const share = most / picked.length;
  picked = picked.filter((_, i) => (i * i * GOLDEN) % 1 < share);
  const weighted = (part: Float64Array, sign: number): Float64Array =>
    Float64Array.from(picked, (j) => sign * 2 * Math.PI * rows.omega[j] * part[j]);
  const values = { re: weighted(rows.im, 1), im: weighted(rows.re, -1) };
  const root = Math.sqrt(Math.max(1, picked.length));
  const typical = (part: Float64Array): number =>
    norm({ re: weighted(part, 1), im: new Float64Array(picked.length) }) / root;
  return {
    omega: Float64Array.from(picked, (j) => rows.omega[j]),
    ...values,
    omegaMax,
    size: norm(values) / root,
    noise: typical(rows.noise),
    rounding: typical(rows.rounding),
  };
}

/** The model's columns for a jump at `time`, with `count` orders from `lowest` up. */
export function jumpColumns(
  { omega, omegaMax }: FitBand,
  time: number,
  lowest: number,
  count: number,
): ComplexArray[] {
  const start = complexArray(omega.length);
  omega.forEach((value, j) => {
    const quarter = (lowest + 4) % 4;
    (quarter % 2 ? start.im : start.re)[j] = (quarter < 2 ? 1 : -1) * (omegaMax / value) ** lowest;
  });
  const columns = [delayed(omega, start, time)];
  while (columns.length < count) {
    const { re, im } = columns[columns.length - 1];
    const next = complexArray(omega.length);
    for (let j = 0; j < omega.length; j++) {
      next.re[j] = (-im[j] * omegaMax) / omega[j];
      next.im[j] = (re[j] * omegaMax) / omega[j];
    }
    columns.push(next);
  }
  return columns;
}

/**
 * What x_k = 1 adds from above the cut-off to a time derivative of the signal, in units of Ω^derivative,
 * for each k below `count` and at the phase Ω(t − t_c). The delta functions at t_c itself are left out.
 */
export function tailWeights(count: number, derivative: number, phase: number, limit: Limit): Float64Array {
  const weights = new Float64Array(count);
  const tails =
    phase !== 0 && count > derivative ? exponentialIntegrals(count - derivative, phase) : undefined;
  for (let k = 0; k < count; k++) {
    const order = k - derivative;
    // The transform of a delta function is all there is, so its tail is minus the part below the cut-off.
    if (order < 0) weights[k] = -sincDerivative(-order - 1, phase) / Math.PI;
    else if (tails) weights[k] = turned(order + 1, tails.re[order], tails.im[order]) / Math.PI;
    else if (order > 0) weights[k] = turned(order + 1, 1 / order, 0) / Math.PI;
    else weights[k] = limit === "after" ? 0.5 : -0.5;
  }
  return weights;
}

/** Re[i^quarters (re + i im)]. */
function turned(quarters: number, re: number, im: number): number {
  return [re, -im, -re, im][quarters % 4];
}

/** The n-th derivative of sin(x)/x. */
function sincDerivative(n: number, x: number): number {
  if (Math.abs(x) < SMALL_PHASE) {
    const { nodes, weights } = gaussLegendre(24);
    return (
      nodes.reduce(
        (sum, u, i) => sum + weights[i] * u ** n * turned(n, Math.cos(u * x), Math.sin(u * x)),
        0,
      ) / 2
    );
  }
  let value = 0;
  for (let k = 0; k <= n; k++) value = (turned(k, Math.sin(x), -Math.cos(x)) - k * value) / x;
  return value;
}
