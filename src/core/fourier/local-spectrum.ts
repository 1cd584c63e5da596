/**
 * A short spectrum with the same partial Fourier integral near one time. A rule that reaches far in time
 * has many nodes, but within `reach` of the centre each plane wave is a smooth function of ω, so it can
 * be interpolated from a few frequencies, which then collect the terms of all the others.
 */
import { checkpoint } from "../checkpoint.js";
import { complexArray, type ComplexArray, exactPhasor } from "../numerics/complex.js";
import { compositeRule, gaussLegendre } from "../numerics/gauss-legendre.js";
import type { Spectrum } from "./spectrum.js";

/** Σ weight × value × e^(−iωτ) is the partial Fourier integral at τ after the centre. */
export type LocalSpectrum = Pick<Spectrum, "omega" | "weight"> & ComplexArray;

/** A panel of this many frequencies interpolates this many radians of a wave to rounding. */
const [NODES, PHASE] = [32, 16];
/** Collecting a term costs about as much as summing it at this many times. */
const COLLECTING_COST = 30;

const BARYCENTRIC = gaussLegendre(NODES).barycentric;

/** Condensed if that pays for a sum at `count` times, and otherwise only moved to the centre. */
export function localSpectrum(
  spectrum: Spectrum,
  centre: number,
  reach: number,
  count: number,
): LocalSpectrum {
  const { omega, weight } = spectrum;
  const moved = { omega, weight, ...delayed(omega, spectrum, -centre) };
  const panels = Math.ceil(((omega[omega.length - 1] - omega[0]) * reach) / PHASE);
  const pays = panels > 0 && panels * NODES * count < omega.length * (count - COLLECTING_COST);
  return pays ? condensed(moved, panels) : moved;
}

/** The spectrum of the same signal, `delay` later. */
export function delayed(omega: Float64Array, values: ComplexArray, delay: number): ComplexArray {
  if (delay === 0) return { re: values.re, im: values.im };
  const { re, im } = complexArray(omega.length);
  for (let j = 0; j < omega.length; j++) {
    const phase = exactPhasor(omega[j], delay);
    re[j] = values.re[j] * phase.re - values.im[j] * phase.im;
    im[j] = values.re[j] * phase.im + values.im[j] * phase.re;
  }
  return { re, im };
}

function condensed({ omega, weight, re, im }: LocalSpectrum, panels: number): LocalSpectrum {
  const width = (omega[omega.length - 1] - omega[0]) / panels;
  const edges = Array.from({ length: panels + 1 }, (_, i) => omega[0] + i * width);
  const { nodes } = compositeRule(edges, NODES);
  const sums = complexArray(nodes.length);
  const row = new Float64Array(NODES);
  for (let j = 0; j < omega.length; j++) {
    if (j % 65536 === 65535) checkpoint();
    const first = NODES * Math.min(panels - 1, Math.floor((omega[j] - omega[0]) / width));
    let total = 0;
    // A frequency that is one of the nodes gets a factor so large that the others vanish beside it.
    for (let i = 0; i < NODES; i++)
      total += row[i] = BARYCENTRIC[i] / (omega[j] - nodes[first + i] || 1e-100);
    const termRe = (weight[j] * re[j]) / total;
    const termIm = (weight[j] * im[j]) / total;
    for (let i = 0; i < NODES; i++) {
      sums.re[first + i] += row[i] * termRe;
      sums.im[first + i] += row[i] * termIm;
    }
  }
  return { omega: nodes, weight: new Float64Array(nodes.length).fill(1), ...sums };
}
