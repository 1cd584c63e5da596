/** A signal that is smooth between known jumps. */
import { phasors } from "../numerics/fourier-sum.js";
import { affine } from "../numerics/power-series.js";
import type { Jump } from "./jump.js";
import { differentiated, type Spectrum } from "./spectrum.js";

export interface PiecewiseSignal {
  spectrum: Spectrum;
  jumps: Jump[];
}

/** ∂f/∂t away from the jumps: its spectrum is −iω f̂ − Σ_c D₀ e^(iωt_c)/2π, and its jumps are D₁, D₂, …. */
export function timeDerivative({ spectrum, jumps }: PiecewiseSignal): PiecewiseSignal {
  const result = differentiated(spectrum);
  for (const { time, re, im } of jumps) {
    if (re[0] === 0 && im[0] === 0) continue;
    const [stepRe, stepIm] = [re[0] / (2 * Math.PI), im[0] / (2 * Math.PI)];
    const phase = phasors(result.omega, time);
    for (let j = 0; j < result.omega.length; j++) {
      result.re[j] -= stepRe * phase.re[j] - stepIm * phase.im[j];
      result.im[j] -= stepRe * phase.im[j] + stepIm * phase.re[j];
    }
  }
  return { spectrum: result, jumps: jumps.map(jumpOfDerivative) };
}

/** The jump of the derivative that `timeDerivative` gives. */
export function jumpOfDerivative({ time, rate, re, im }: Jump): Jump {
  return { time, rate, re: affine(0, rate, re.subarray(1)), im: affine(0, rate, im.subarray(1)) };
}
