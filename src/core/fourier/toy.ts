/** The paper's example: 3e^(−t) after t = 0 and −2e^(2t) before, with f̂ = (4 + 5iω)/(2π(2 − iω + ω²)). */
import { type Jump, sameInstant } from "./jump.js";
import { complexArray, divide } from "../numerics/complex.js";
import { compositeRule, PANEL_NODES, PANEL_PHASE } from "../numerics/gauss-legendre.js";
import { equallySpaced, reachFrom } from "./interval.js";
import { jumpTail, type Limit } from "./jump-series.js";
import { noiseBound, partialFourier, type Reconstruction, type Spectrum } from "./spectrum.js";

/** The nearest pole of the spectrum is this far from the real axis. */
const WIDEST_PANEL = 1;
/** The jumps' series goes like (2/Ω)^k, so this many orders reach rounding from Ω = 4 up. */
const MOST_ORDERS = 50;

export function toyNodeCount(omegaMax: number, reach: number): number {
  return PANEL_NODES * Math.ceil(2 * omegaMax * Math.max(1 / WIDEST_PANEL, reach / PANEL_PHASE));
}

export function toySpectrum(omegaMax: number, reach: number): Spectrum {
  const edges = equallySpaced([-omegaMax, omegaMax], toyNodeCount(omegaMax, reach) / PANEL_NODES + 1);
  const { nodes: omega, weights: weight } = compositeRule(edges, PANEL_NODES);
  const { re, im } = complexArray(omega.length);
  omega.forEach((w, j) => {
    const value = divide({ re: 4, im: 5 * w }, { re: 2 + w * w, im: -w });
    re[j] = value.re / (2 * Math.PI);
    im[j] = value.im / (2 * Math.PI);
  });
  // A node's own rounding turns its phase by ωt times the unit of rounding.
  const noise = omega.map((w, j) => Number.EPSILON * (4 + Math.abs(w) * reach) * Math.hypot(re[j], im[j]));
  return { omega, weight, re, im, noise, omegaMax, jumps: [0] };
}

export function toyValue(t: number, limit: Limit): number {
  const after = sameInstant(t, 0) ? limit === "after" : t > 0;
  return after ? 3 * Math.exp(-t) : -2 * Math.exp(2 * t);
}

/** Jump completion with the exact jumps D_k = 3(−1)^k + 2^(k+1). */
export function completeToy(omegaMax: number, times: number[], limits: Limit[]): Reconstruction {
  const spectrum = toySpectrum(omegaMax, reachFrom(0, times));
  // Each exponential leaves a geometric remainder, whose integral above the cut-off is at most this.
  const remainder = (k: number): number => (3 / omegaMax ** k + 2 * (2 / omegaMax) ** k) / (Math.PI * k);
  let orders = 1;
  while (orders < MOST_ORDERS && remainder(orders + 1) < remainder(orders)) orders++;
  const jump: Jump = { time: 0, rate: 2, ...complexArray(orders) };
  jump.re.forEach((_, k) => (jump.re[k] = 3 * (-0.5) ** k + 2));
  const value = partialFourier(spectrum, times);
  times.forEach((t, i) => {
    const tail = jumpTail(jump, spectrum, t, limits[i]);
    value.re[i] += tail.re;
    value.im[i] += tail.im;
  });
  return {
    value,
    errorEstimate: new Float64Array(times.length).fill(remainder(orders) + noiseBound(spectrum)),
  };
}
