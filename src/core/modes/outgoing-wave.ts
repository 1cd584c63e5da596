/**
 * The burst of a pass on a distant sphere. Above the sphere's own cut-off, Ψ_ω(r) = C⁺Z⁺(r) + the jumps' series:
 * the first term integrates the whole orbit, and what is left has its source beyond r, where only the crossing is sharp.
 * The wave's envelope C⁺Z⁺ e^(−iωr*) needs the source only near the hole, and as few frequencies as a waveform does.
 */
import { sumRounding } from "../fourier/rounding.js";
import type { Reconstruction, Spectrum } from "../fourier/spectrum.js";
import { complexArray, divide } from "../numerics/complex.js";
import { filonWeights } from "../numerics/filon.js";
import { phasors } from "../numerics/fourier-sum.js";
import { outerSeriesStart, outgoingEnvelope } from "../radial/boundary.js";
import { type RadialSolution, storeMapped } from "../radial/radial-solution.js";
import { HORIZON } from "../spacetime/schwarzschild.js";
import { tortoiseAt } from "../spacetime/tortoise.js";
import { FREQUENCY_NODES, type FrequencyPanel } from "./frequency-grid.js";
import { AMPLITUDE_SIZE, type AngularWeights, ENTRY, ModeReader } from "./greens-function.js";

/** The wave on one sphere at one batch of frequencies, for some sums over m. Up to its cut-off the sphere has `modes` too. */
export interface SphereWave {
  height: number;
  sums: { weights: AngularWeights; envelope: Float64Array; modes?: Float64Array }[];
}

/** Completion judges its series above this share of the cut-off, so the wave must be taken out from there on. */
export const WAVE_ONSET = 0.85;
/** Toward its cut-off, the burst falls by a factor e within this share of the frequency. */
const FALL_SHARE = 1 / 20;
/** Most of the amplitudes' rounding is smooth in ω, and stays within this time of the burst. The rest spreads. Measured. */
const NOISE_SPREAD = { time: 150, least: 1 / 4 };

/** The least cut-off that leaves the edge of a panel between the wave zone's first frequency and the onset. */
export function leastCutoffWithWave(l: number, height: number, panelWidth: number): number {
  // The wave zone starts at a height that is in proportion to 1/ω.
  return (outerSeriesStart(l, 1) / height + panelWidth) / WAVE_ONSET;
}

/** Writes the envelopes at a run's frequencies. */
export function readEnvelopes(solution: RadialSolution, { height, sums }: SphereWave): void {
  const { mesh, omegas, indices, columnOf, signs } = solution;
  const map = mesh.problem.mapAt(height + HORIZON);
  const carrier = new Float64Array(4 * omegas.length);
  omegas.forEach((omega, column) => {
    const [yRe, yIm, fluxRe, fluxIm] = outgoingEnvelope(mesh.problem, omega, height);
    const unit = solution.boundaryFactor("up", column);
    const y = divide({ re: yRe, im: yIm }, unit);
    const flux = divide({ re: fluxRe, im: fluxIm }, unit);
    storeMapped(map, height, omega, y.re, flux.re, carrier, 4 * column);
    storeMapped(map, height, omega, y.im, flux.im, carrier, 4 * column + 1);
  });
  for (const { weights, envelope } of sums) {
    const amplitudes = new Float64Array((AMPLITUDE_SIZE * envelope.length) / ENTRY.size);
    new ModeReader(solution, weights).readAmplitude("outer", amplitudes);
    indices.forEach((index, i) => {
      const re = amplitudes[AMPLITUDE_SIZE * index];
      const im = amplitudes[AMPLITUDE_SIZE * index + 1];
      const noise = amplitudes[AMPLITUDE_SIZE * index + 2];
      for (let slope = 0; slope < 2; slope++) {
        const at = index * ENTRY.size;
        const carrierRe = carrier[4 * columnOf[i] + 2 * slope];
        const carrierIm = signs[i] * carrier[4 * columnOf[i] + 2 * slope + 1];
        envelope[at + ENTRY.psi + 2 * slope] = re * carrierRe - im * carrierIm;
        envelope[at + ENTRY.psi + 2 * slope + 1] = re * carrierIm + im * carrierRe;
        envelope[at + ENTRY.psiNoise + slope] = noise * (Math.abs(carrierRe) + Math.abs(carrierIm));
      }
    });
  }
}

/** Takes the wave, which is its envelope times e^(iωr*), out of the sphere's modes. */
export function removeWave({ height, sums }: SphereWave, omegas: ArrayLike<number>): void {
  for (const { envelope, modes } of sums) {
    if (!modes) continue;
    const { re, im } = phasors(Float64Array.from(omegas), tortoiseAt(height));
    for (let j = 0; j < omegas.length; j++) {
      for (const column of [ENTRY.psi, ENTRY.slope]) {
        const at = j * ENTRY.size + column;
        modes[at] -= envelope[at] * re[j] - envelope[at + 1] * im[j];
        modes[at + 1] -= envelope[at] * im[j] + envelope[at + 1] * re[j];
      }
    }
  }
}

/**
 * ∫ envelope × e^(−iωu) dω at some retarded times u, for spectra on the nodes of `panels` and their mirror images.
 * Each is `quiet` before or after the burst.
 */
export function wavesAt(
  envelopes: Spectrum[],
  panels: FrequencyPanel[],
  times: { u: number; quiet: number }[],
): Reconstruction[] {
  const values = envelopes.map(() => complexArray(times.length));
  const half = FREQUENCY_NODES * panels.length;
  times.forEach(({ u }, time) => {
    panels.forEach((panel, index) => {
      const weights = filonWeights(panel, FREQUENCY_NODES, u);
      envelopes.forEach(({ re, im }, k) => {
        let sumRe = 0;
        let sumIm = 0;
        for (let i = 0; i < FREQUENCY_NODES; i++) {
          const above = half + index * FREQUENCY_NODES + i;
          const below = 2 * half - 1 - above;
          sumRe += weights.re[i] * (re[above] + re[below]) - weights.im[i] * (im[above] - im[below]);
          sumIm += weights.re[i] * (im[above] + im[below]) + weights.im[i] * (re[above] - re[below]);
        }
        values[k].re[time] += sumRe;
        values[k].im[time] += sumIm;
      });
    });
  });
  return envelopes.map((envelope, k) => {
    const [rounding, edge] = [sumRounding(envelope), edgeOf(envelope)];
    // Above the cut-off the envelope falls, and away from the burst it also turns against e^(−iωu).
    const fall = 2 / (FALL_SHARE * envelope.omegaMax);
    const errorAt = (quiet: number): number =>
      rounding * Math.max(NOISE_SPREAD.least, 1 / Math.hypot(1, quiet / NOISE_SPREAD.time)) +
      (2 * edge) / Math.hypot(fall, quiet);
    const errorEstimate = Float64Array.from(times, ({ quiet }) => errorAt(Math.max(0, quiet)));
    return { value: values[k], errorEstimate };
  });
}

/** The largest value near the cut-off that stands out of the noise. */
function edgeOf({ omega, re, im, noise, omegaMax }: Spectrum): number {
  let edge = 0;
  for (let j = 0; j < omega.length; j++) {
    if (Math.abs(omega[j]) < (1 - FALL_SHARE / 2) * omegaMax) continue;
    edge = Math.max(edge, Math.hypot(re[j], im[j]) - noise[j]);
  }
  return edge;
}
