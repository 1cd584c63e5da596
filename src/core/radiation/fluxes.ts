/**
 * What one multipole radiates to infinity and into the hole, from the amplitudes C± there. A pass radiates the
 * energy and angular momentum k Σ_m ∫ (ω², mω) |C|² dω over ω > 0, and a bound orbit has the mean fluxes
 * (k/2π) Σ_mn (ω², mω) |C|² over the harmonics with ω > 0.
 */
import type { Field } from "../mode-sum/field.js";
import { plannedTolerance } from "../modes/accuracy.js";
import { AMPLITUDE_SIZE } from "../modes/greens-function.js";
import { parityOf } from "../modes/master-function.js";
import type { OrbitPair } from "../orbit/elements.js";
import { type Orbit, orbitOf } from "../orbit/orbit.js";
import {
  AMPLITUDE_NOISE_SAFETY,
  type Destination,
  DESTINATIONS,
  emissionSeconds,
  type EmittedMode,
  signedOrders,
} from "./amplitudes.js";
import { type Levels, type Walk, walkBands, walkNoise } from "./band-walk.js";
import { angularVelocity, type Band, harmonicBands, passBands } from "./bands.js";
import { staticAngularMomentum } from "./memory.js";

export const LOSSES = ["energy", "angularMomentum"] as const;

export type Loss = (typeof LOSSES)[number];

export interface RadiationInput {
  field: Field;
  orbit: OrbitPair;
  l: number;
  /** The absolute errors that each end of a spectrum, and each band's noise, may add. */
  allowed: Record<Loss, number>;
}

export interface Radiated extends Record<Destination, number> {
  /** Of the two together. */
  error: number;
  /** The two without any cancellation, which falls smoothly with l. */
  envelope: number;
}

/** For a bound orbit, the mean fluxes. */
export type Losses = Record<Loss, Radiated>;

/** dE/dω for ω > 0, counting −ω too. */
export type EnergySpectrum = Record<Destination | "omega", number[]>;

export interface RadiatedMultipole extends Losses {
  l: number;
  /** Scattering: the part of the angular momentum at infinity that lies at ω = 0. */
  zeroFrequency?: number;
  /** Scattering: every l has the same nodes, as far as it goes. */
  spectrum?: EnergySpectrum;
}

interface BandLosses extends Losses, Levels {
  band: Band;
  density: Record<Destination, Float64Array>;
}

/** Gauss nodes that integrate ln ω across an octave to 1e-13. */
const OCTAVE_NODES = 8;

export function radiatedMultipole(input: RadiationInput): RadiatedMultipole {
  const orbit = orbitOf(input.orbit);
  return orbit.bound ? meanFluxes(orbit, input) : passLosses(orbit, input);
}

/** The sizes of an orbit's losses, from a rough dipole or quadrupole. The totals are larger. */
export function lossScales({ field, orbit }: Pick<RadiationInput, "field" | "orbit">): Record<Loss, number> {
  const omega = angularVelocity(orbitOf(orbit), orbitOf(orbit).rMin);
  const allowed = { energy: 1e9 * omega, angularMomentum: 1e9 };
  const { energy, angularMomentum } = radiatedMultipole({
    field,
    orbit,
    l: Math.max(1, field.lowestL),
    allowed,
  });
  return { energy: energy.envelope, angularMomentum: angularMomentum.envelope };
}

/** Power is the square of an amplitude, so its frequencies need only half the digits. */
export function radiationSeconds(
  input: Parameters<typeof emissionSeconds>[0],
): ReturnType<typeof emissionSeconds> {
  return emissionSeconds({ ...input, tolerance: plannedTolerance(Math.sqrt(input.tolerance)) });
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

function passLosses(orbit: Orbit, { field, l, allowed }: RadiationInput): RadiatedMultipole {
  const walk = walkBands(
    { field, orbit, l, ms: signedOrders(field, l), destinations: DESTINATIONS },
    passBands(orbit, l, OCTAVE_NODES),
    (modes, band) => bandLosses(modes, band, field.fluxFactor(l), allowed),
  );
  const { energy, angularMomentum } = walkLosses(walk, allowed);
  const { value, bound } = staticAngularMomentum(field, orbit, l);
  angularMomentum.infinity += value;
  angularMomentum.envelope += bound;
  angularMomentum.error += 8 * (l + 1) * Number.EPSILON * bound;
  const spectrum = {
    omega: walk.readings.flatMap(({ band }) => Array.from(band.nodes)),
    infinity: walk.readings.flatMap(({ density }) => Array.from(density.infinity)),
    horizon: walk.readings.flatMap(({ density }) => Array.from(density.horizon)),
  };
  return { l, energy, angularMomentum, zeroFrequency: value, spectrum };
}

/** The modes of each parity weaken as m falls from l, so once one is negligible it bounds all after it. */
function meanFluxes(orbit: Orbit, { field, l, allowed }: RadiationInput): RadiatedMultipole {
  const parts: Losses[] = [];
  let total = 0;
  for (const { parity } of field.masters) {
    let previous: Walk<BandLosses> | undefined;
    for (const m of signedOrders(field, l).filter((m) => parityOf(l, m) === parity)) {
      const walk: Walk<BandLosses> = walkBands(
        { field, orbit, l, ms: [m], destinations: DESTINATIONS },
        harmonicBands(orbit, m),
        (modes, band) =>
          bandLosses(modes, band, field.fluxFactor(l) / (2 * Math.PI * band.weights[0]), allowed),
        previous?.digitsAtPeak,
      );
      total += walk.total;
      const isLast = walk.total <= Math.min(1, 1e-3 * total, (previous?.total ?? 0) / 4);
      parts.push(walkLosses({ ...walk, omitted: walk.omitted + (isLast ? walk.total : 0) }, allowed));
      if (isLast) break;
      previous = walk;
    }
  }
  return { l, ...addLosses(parts) };
}

function walkLosses(walk: Walk<BandLosses>, allowed: RadiationInput["allowed"]): Losses {
  const sums = addLosses(walk.readings);
  for (const loss of LOSSES)
    sums[loss].error = walkNoise(walk, (reading) => reading[loss].error) + walk.omitted * allowed[loss];
  return sums;
}

/** The integrals of factor × (ω², mω) |C|² over a band. */
function bandLosses(
  modes: EmittedMode[],
  band: Band,
  factor: number,
  allowed: RadiationInput["allowed"],
): BandLosses {
  const { nodes, weights } = band;
  const { energy, angularMomentum } = addLosses([]);
  const [level, noise, infinity, horizon] = [0, 1, 2, 3].map(() => new Float64Array(nodes.length));
  const density = { infinity, horizon };
  for (const destination of DESTINATIONS) {
    const tables = modes.map((mode) => mode[destination]);
    for (let i = 0, at = 0; i < nodes.length; i++, at += AMPLITUDE_SIZE) {
      let [power, turning, powerDoubt, turningDoubt] = [0, 0, 0, 0];
      for (let k = 0; k < modes.length; k++) {
        const square = factor * nodes[i] * (tables[k][at] ** 2 + tables[k][at + 1] ** 2);
        const error = Math.sqrt(factor * nodes[i]) * AMPLITUDE_NOISE_SAFETY * tables[k][at + 2];
        const doubt = error * (2 * Math.sqrt(square) + error);
        power += nodes[i] * square;
        turning += modes[k].m * square;
        powerDoubt += nodes[i] * doubt;
        turningDoubt += Math.abs(modes[k].m) * doubt;
      }
      density[destination][i] = power;
      level[i] += power / allowed.energy + Math.abs(turning) / allowed.angularMomentum;
      noise[i] += powerDoubt / allowed.energy + turningDoubt / allowed.angularMomentum;
      energy[destination] += weights[i] * power;
      energy.envelope += weights[i] * power;
      energy.error += weights[i] * powerDoubt;
      angularMomentum[destination] += weights[i] * turning;
      angularMomentum.envelope += weights[i] * Math.abs(turning);
      angularMomentum.error += weights[i] * turningDoubt;
    }
  }
  return { band, energy, angularMomentum, density, level, noise };
}
