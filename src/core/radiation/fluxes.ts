/**
 * What one multipole radiates to infinity and into the hole, from the amplitudes C± there. A pass radiates the
 * energy and angular momentum k Σ_m ∫ (ω², mω) |C|² dω over ω > 0, and a bound orbit has the mean fluxes
 * (k/4π) Σ_mn (ω², mω) |C|².
 */
import type { Field } from "../mode-sum/field.js";
import { burstCrossings, burstCutoff } from "../modes/cutoff.js";
import {
  batchesOf,
  frequencyGrid,
  type GridRequest,
  gridSize,
  interpolatingPanelWidth,
  isNearlyCircular,
} from "../modes/frequency-grid.js";
import { AMPLITUDE_SIZE } from "../modes/greens-function.js";
import { ordersOf } from "../modes/master-function.js";
import type { GaussRule } from "../numerics/gauss-legendre.js";
import { largest } from "../numerics/largest.js";
import type { OrbitPair } from "../orbit/elements.js";
import { type Orbit, orbitOf } from "../orbit/orbit.js";
import { sampledSeconds } from "../radial/cost.js";
import { digitsFor } from "../radial/resolution.js";
import { HORIZON } from "../spacetime/schwarzschild.js";
import {
  AMPLITUDE_NOISE_SAFETY,
  type EmittedMode,
  type Destination,
  DESTINATIONS,
  emissionProblem,
  type Emitter,
  solveAmplitudes,
  withOpposites,
} from "./amplitudes.js";
import { staticAngularMomentum } from "./memory.js";
import { bendingTime, panelRule, passPanels } from "./pass-panels.js";

export interface RadiationInput {
  field: Field;
  orbit: OrbitPair;
  l: number;
  tolerance: number;
}

export interface Radiated extends Record<Destination, number> {
  /** Of the two together. */
  error: number;
  /** The two without any cancellation, which falls smoothly with l. */
  envelope: number;
}

export const LOSSES = ["energy", "angularMomentum"] as const;

/** For a bound orbit, the mean fluxes. */
export type Losses = Record<(typeof LOSSES)[number], Radiated>;

export interface RadiatedMultipole extends Losses {
  l: number;
  /** Scattering: the part of the angular momentum at infinity that lies at ω = 0. */
  zeroFrequency?: number;
  /** Scattering: dE/dω for ω > 0, counting −ω too. Every l has the same nodes, as far as it goes. */
  spectrum?: Record<Destination | "omega", number[]>;
}

/** Beyond the cut-off the power falls exponentially, within this share of the frequencies kept. */
const TAIL_WIDTH = 0.1;
/** Gauss nodes that integrate ln ω across an octave to 1e-13. */
const OCTAVE_NODES = 8;

export function radiatedMultipole(input: RadiationInput): RadiatedMultipole {
  const orbit = orbitOf(input.orbit);
  return orbit.bound ? meanFluxes(orbit, input) : passLosses(orbit, input);
}

export function radiationSeconds(input: RadiationInput): { seconds: number; frequencies: number } {
  const orbit = orbitOf(input.orbit);
  const [emitter] = emittersOf(orbit, input);
  const all = ordersOf(emitter.master, input.l);
  const ms = orbit.bound ? [all[Math.floor(0.6 * all.length)]] : all;
  const { count: frequencies, highest } = gridSize(orbit, gridRequest(emitter, ms, input.tolerance));
  const solving = sampledSeconds(emissionProblem(emitter, ms), frequencies, (share) => share * highest);
  const seconds = (orbit.bound ? all.length : 1) * solving + 4e-7 * all.length * frequencies;
  return { seconds: input.field.masters.length * seconds, frequencies };
}

function passLosses(orbit: Orbit, input: RadiationInput): RadiatedMultipole {
  const { field, l, tolerance } = input;
  const emitters = emittersOf(orbit, input);
  const highest = Math.max(...emitters.map((own) => gridRequest(own, [l], tolerance).omegaMax));
  const lowest = (0.05 * Math.sqrt(tolerance)) / bendingTime(orbit);
  const panels = passPanels(orbit, lowest, highest, OCTAVE_NODES);
  const tailFrom = (1 - TAIL_WIDTH) * panels[panels.length - 1].to;
  const spectrum = { omega: [] as number[], infinity: [] as number[], horizon: [] as number[] };
  const parts = panels.map((panel) => {
    const rule = panelRule(panel);
    const amplitudes = emitters.flatMap((emitter) => {
      const ms = ordersOf(emitter.master, l);
      return solveAmplitudes(emitter, ms, withOpposites(ms), rule.nodes);
    });
    const { density, ...losses } = carriedOff(amplitudes, rule, field.fluxFactor(l), tailFrom);
    spectrum.omega.push(...rule.nodes);
    for (const destination of DESTINATIONS) spectrum[destination].push(...density[destination]);
    return losses;
  });
  const { energy, angularMomentum } = addLosses([belowOctaves(parts), ...parts]);
  const { value, bound } = staticAngularMomentum(field, orbit, l);
  angularMomentum.infinity += value;
  angularMomentum.envelope += bound;
  angularMomentum.error += 8 * (l + 1) * Number.EPSILON * bound;
  return { l, energy, angularMomentum, zeroFrequency: value, spectrum };
}

function meanFluxes(orbit: Orbit, input: RadiationInput): RadiatedMultipole {
  const { field, l, tolerance } = input;
  const parts = emittersOf(orbit, input).flatMap((emitter) =>
    ordersOf(emitter.master, l).map((m) => {
      const grid = frequencyGrid(orbit, gridRequest(emitter, [m], tolerance));
      const nodes = Float64Array.from(batchesOf(grid).flatMap((batch) => batch as number[])).filter(
        (omega) => omega !== 0,
      );
      const weights = nodes.map(() => (m === 0 ? 1 : 2) / (4 * Math.PI));
      const tailFrom = isNearlyCircular(orbit) ? Infinity : (1 - TAIL_WIDTH) * largest(nodes);
      return carriedOff(
        solveAmplitudes(emitter, [m], [m], nodes),
        { nodes, weights },
        field.fluxFactor(l),
        tailFrom,
      );
    }),
  );
  return { l, ...addLosses(parts) };
}

/** The sums of factor × weight × (ω², mω) |C|². What the frequencies past `tailFrom` hold bounds what lies beyond them. */
function carriedOff(
  amplitudes: EmittedMode[],
  { nodes, weights }: GaussRule,
  factor: number,
  tailFrom: number,
): Losses & { density: Record<Destination, Float64Array> } {
  const { energy, angularMomentum } = addLosses([]);
  const density = { infinity: new Float64Array(nodes.length), horizon: new Float64Array(nodes.length) };
  for (const destination of DESTINATIONS) {
    nodes.forEach((omega, i) => {
      let [power, turning, powerDoubt, turningDoubt] = [0, 0, 0, 0];
      for (const { m, [destination]: table } of amplitudes) {
        const at = AMPLITUDE_SIZE * i;
        const square = table[at] ** 2 + table[at + 1] ** 2;
        const noise = AMPLITUDE_NOISE_SAFETY * table[at + 2];
        const doubt = noise * (2 * Math.sqrt(square) + noise) + (Math.abs(omega) > tailFrom ? square : 0);
        power += square;
        turning += m * square;
        powerDoubt += doubt;
        turningDoubt += Math.abs(m) * doubt;
      }
      const weight = factor * weights[i] * omega;
      density[destination][i] = factor * omega * omega * power;
      energy[destination] += weight * omega * power;
      energy.envelope += weight * omega * power;
      energy.error += weight * omega * powerDoubt;
      angularMomentum[destination] += weight * turning;
      angularMomentum.envelope += Math.abs(weight * turning);
      angularMomentum.error += Math.abs(weight) * turningDoubt;
    });
  }
  return { energy, angularMomentum, density };
}

/**
 * What lies below the lowest octaves I₁, I₂, …. The integrands tend to a + b ln ω, for which it is 3I₁ − I₂.
 * The same rule, started one and two octaves higher, measures its error.
 */
function belowOctaves(octaves: Losses[]): Losses {
  const [energy, angularMomentum] = LOSSES.map((loss) => {
    const below = { infinity: 0, horizon: 0, error: 0, envelope: 0 };
    for (const destination of DESTINATIONS) {
      const [a, b, c, d] = octaves.map((octave) => octave[loss][destination]);
      below[destination] = 3 * a - b;
      below.error += Math.max(Math.abs(4 * (a - b) + c), Math.abs(4 * (b - c) + d) / 4);
    }
    return below;
  });
  return { energy, angularMomentum };
}

export function addLosses(parts: Losses[]): Losses {
  const [energy, angularMomentum] = LOSSES.map((loss) => {
    const total = (name: keyof Radiated): number => parts.reduce((sum, part) => sum + part[loss][name], 0);
    return {
      infinity: total("infinity"),
      horizon: total("horizon"),
      error: total("error"),
      envelope: total("envelope"),
    };
  });
  return { energy, angularMomentum };
}

/** In the weak field the amplitudes are about M/rMin of the terms that cancel to give them. */
function amplitudeTolerance(orbit: Orbit, tolerance: number): number {
  return tolerance / orbit.rMin;
}

function emittersOf(orbit: Orbit, { field, l, tolerance }: RadiationInput): Emitter[] {
  const digits = digitsFor(amplitudeTolerance(orbit, tolerance));
  return field.masters.map((master) => ({ master, orbit, l, digits }));
}

function gridRequest({ master, orbit, l }: Emitter, ms: number[], tolerance: number): GridRequest {
  // Power is the square of an amplitude, so the cut-off needs only half the digits.
  const accuracy = {
    m: ms[ms.length - 1],
    tolerance: 0.01 * amplitudeTolerance(orbit, Math.sqrt(tolerance)),
  };
  const omegaMax = burstCutoff(burstCrossings(master, orbit, l), accuracy);
  const width = interpolatingPanelWidth(orbit, { height: orbit.rMin - HORIZON });
  return { l, m: ms[0], omegaMax, extendedOnly: true, widthAt: () => width };
}
