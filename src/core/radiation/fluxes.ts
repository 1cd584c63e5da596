/**
 * What one multipole radiates to infinity and into the hole, from the amplitudes C± there. A scattering orbit
 * radiates the energy ½ Σ_m ∫ ω²|C|² dω. A bound one has the mean fluxes (1/4π) Σ_mn (ω², mω) |C|².
 */
import type { Field } from "../mode-sum/field.js";
import { burstCrossings, burstCutoff } from "../modes/cutoff.js";
import {
  FREQUENCY_NODES,
  frequencyGrid,
  type FrequencyGrid,
  type GridRequest,
  gridSize,
  harmonicAt,
  interpolatingPanelWidth,
  isNearlyCircular,
} from "../modes/frequency-grid.js";
import { AMPLITUDE_SIZE, ModeReader, modeWeights } from "../modes/greens-function.js";
import { ordersOf, radialProblem } from "../modes/master-function.js";
import { compositeRule, type GaussRule } from "../numerics/gauss-legendre.js";
import type { OrbitPair } from "../orbit/elements.js";
import { type Orbit, orbitOf } from "../orbit/orbit.js";
import { sampledSeconds } from "../radial/cost.js";
import type { RadialProblem } from "../radial/problem.js";
import { solveRadial } from "../radial/radial-solution.js";
import { digitsFor } from "../radial/resolution.js";
import { HORIZON } from "../spacetime/schwarzschild.js";

export interface RadiationInput {
  field: Field;
  orbit: OrbitPair;
  l: number;
  tolerance: number;
}

export interface Radiated {
  infinity: number;
  horizon: number;
  /** Of the two together. */
  error: number;
}

export interface RadiatedMultipole {
  /** For a bound orbit, the mean fluxes. */
  energy: Radiated;
  angularMomentum: Radiated;
  /** Scattering: dE/dω for ω > 0, counting −ω too. Every l has the same nodes, as far as it goes. */
  spectrum?: { omega: Float64Array; infinity: Float64Array; horizon: Float64Array };
}

const DESTINATIONS = [
  ["infinity", "outer"],
  ["horizon", "inner"],
] as const;
/** Covers the scatter of actual errors about the typical ones. */
const NOISE_SAFETY = 4;
/** Beyond the cut-off the power falls exponentially, within this share of the frequencies kept. */
const TAIL_WIDTH = 0.1;

export function radiatedMultipole(input: RadiationInput): RadiatedMultipole {
  const orbit = orbitOf(input.orbit);
  const { field, l } = input;
  const [master] = field.masters;
  const orders = ordersOf(master, l);
  const energy = { infinity: 0, horizon: 0, error: 0 };
  const angularMomentum = { ...energy };
  let spectrum: RadiatedMultipole["spectrum"];

  for (const ms of orbit.bound ? orders.map((m) => [m]) : [orders]) {
    const { nodes, weights } = ruleOf(frequencyGrid(orbit, gridRequest(orbit, input, ms)), ms[0]);
    const density = {
      omega: nodes,
      infinity: new Float64Array(nodes.length),
      horizon: new Float64Array(nodes.length),
    };
    const amplitudes = new Float64Array(AMPLITUDE_SIZE * nodes.length);
    // Negative m at positive frequencies stand for the negative frequencies, which a lattice lists itself.
    const signed = orbit.bound ? ms : [...ms, ...ms.filter((m) => m > 0).map((m) => -m)];
    const edge = (1 - TAIL_WIDTH) * nodes.reduce((most, omega) => Math.max(most, Math.abs(omega)), 0);
    for (const solution of solveRadial(problemOf(orbit, input, ms), nodes)) {
      for (const m of signed) {
        const reader = new ModeReader(solution, modeWeights(master, l, m, ms));
        for (const [destination, part] of DESTINATIONS) {
          reader.readAmplitude(part, amplitudes);
          for (const i of solution.indices) {
            if (nodes[i] === 0) continue;
            const size = Math.hypot(amplitudes[AMPLITUDE_SIZE * i], amplitudes[AMPLITUDE_SIZE * i + 1]);
            const noise = NOISE_SAFETY * amplitudes[AMPLITUDE_SIZE * i + 2];
            // What the last stretch of frequencies holds bounds what lies beyond it.
            const doubt =
              noise * (2 * size + noise) +
              (Math.abs(nodes[i]) > edge && !isNearlyCircular(orbit) ? size * size : 0);
            density[destination][i] += (nodes[i] * size) ** 2;
            for (const [total, factor] of [
              [energy, nodes[i]],
              [angularMomentum, m],
            ] as const) {
              total[destination] += weights[i] * nodes[i] * factor * size * size;
              total.error += weights[i] * Math.abs(nodes[i] * factor) * doubt;
            }
          }
        }
      }
    }
    if (!orbit.bound) spectrum = density;
  }
  return { energy, angularMomentum, spectrum };
}

export function radiationSeconds(input: RadiationInput): { seconds: number; frequencies: number } {
  const orbit = orbitOf(input.orbit);
  const all = ordersOf(input.field.masters[0], input.l);
  const ms = orbit.bound ? [all[Math.floor(0.6 * all.length)]] : all;
  const { count: frequencies, highest: omegaMax } = gridSize(orbit, gridRequest(orbit, input, ms));
  const solving = sampledSeconds(problemOf(orbit, input, ms), frequencies, (share) => share * omegaMax);
  return { seconds: (orbit.bound ? all.length : 1) * solving + 4e-7 * all.length * frequencies, frequencies };
}

/** In the weak field the amplitudes are about M/rMin of the terms that cancel to give them. */
function amplitudeTolerance(orbit: Orbit, tolerance: number): number {
  return tolerance / orbit.rMin;
}

function problemOf(orbit: Orbit, { field, l, tolerance }: RadiationInput, ms: number[]): RadialProblem {
  const digits = digitsFor(amplitudeTolerance(orbit, tolerance));
  return radialProblem(field.masters[0], { l, spheres: [], digits }, { orbit, ms, radiating: true });
}

function gridRequest(orbit: Orbit, { field, l, tolerance }: RadiationInput, ms: number[]): GridRequest {
  // Power is the square of an amplitude, so the cut-off needs only half the digits.
  const accuracy = {
    m: ms[ms.length - 1],
    tolerance: 0.01 * amplitudeTolerance(orbit, Math.sqrt(tolerance)),
  };
  const omegaMax = burstCutoff(burstCrossings(field.masters[0], orbit, l), accuracy);
  const width = interpolatingPanelWidth(orbit, { height: orbit.rMin - HORIZON });
  // The dipole's grading toward zero serves every l, because the factor ω² tames the monopole.
  return { l: orbit.bound ? l : 1, m: ms[0], omegaMax, extendedOnly: true, widthAt: () => width };
}

function ruleOf(grid: FrequencyGrid, m: number): GaussRule {
  if ("panels" in grid) return compositeRule([0, ...grid.panels.map((panel) => panel.to)], FREQUENCY_NODES);
  const nodes = Float64Array.from(grid.harmonics.flat(), (n) => harmonicAt(grid.lattice, n));
  return { nodes, weights: nodes.map(() => (m === 0 ? 1 : 2) / (4 * Math.PI)) };
}
