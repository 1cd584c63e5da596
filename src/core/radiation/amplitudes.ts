/** The amplitudes C± with which a multipole's modes leave through infinity and through the horizon. */
import type { Field } from "../mode-sum/field.js";
import { burstCrossings, burstCutoff } from "../modes/cutoff.js";
import { jumpOrdersFor } from "../modes/exact-jumps.js";
import { gridSize, widestBand } from "../modes/frequency-grid.js";
import { AMPLITUDE_SIZE, ModeReader, modeWeights } from "../modes/greens-function.js";
import { type MasterFunction, ordersOf, parityOf, radialProblem } from "../modes/master-function.js";
import type { OrbitPair } from "../orbit/elements.js";
import { type Orbit, orbitOf } from "../orbit/orbit.js";
import { sampledSeconds } from "../radial/cost.js";
import { checkMeshes } from "../radial/mesh.js";
import type { RadialProblem } from "../radial/problem.js";
import { solveRadial } from "../radial/radial-solution.js";
import type { Digits } from "../radial/resolution.js";

export type Destination = "infinity" | "horizon";

/** Some modes of one multipole. Only ω > 0 is solved: the mode −m there stands for m at −ω. */
export interface Emitter {
  field: Field;
  orbit: Orbit;
  l: number;
  /** Of either sign. */
  ms: number[];
  destinations: readonly Destination[];
}

/** For each of the emitter's destinations, `AMPLITUDE_SIZE` entries for each frequency. */
export type EmittedMode = Record<Destination, Float64Array> & { m: number };

export const DESTINATIONS = ["infinity", "horizon"] as const;

/** The solver reports typical errors. This many of them cover their scatter. */
export const AMPLITUDE_NOISE_SAFETY = 4;

const PARTS = { infinity: "outer", horizon: "inner" } as const;

export function solveAmplitudes(emitter: Emitter, omegas: Float64Array, digits: Digits): EmittedMode[] {
  const table = (): Float64Array => new Float64Array(AMPLITUDE_SIZE * omegas.length);
  return emitter.field.masters.flatMap((master) => {
    const ms = emitter.ms.filter((m) => parityOf(emitter.l, m) === master.parity);
    if (ms.length === 0) return [];
    const sizes = ms.map(Math.abs);
    const orders = ordersOf(master, emitter.l).filter(
      (m) => m >= Math.min(...sizes) && m <= Math.max(...sizes),
    );
    const weights = ms.map((m) => modeWeights(master, emitter.l, m, orders));
    const modes = ms.map((m) => ({ m, infinity: table(), horizon: table() }));
    for (const solution of solveRadial(emissionProblem(master, emitter, orders, digits), omegas)) {
      modes.forEach((mode, i) => {
        const reader = new ModeReader(solution, weights[i]);
        for (const destination of emitter.destinations)
          reader.readAmplitude(PARTS[destination], mode[destination]);
      });
    }
    return modes;
  });
}

/** The m of either sign that a field has, descending. */
export function signedOrders({ masters }: Field, l: number): number[] {
  const ms = masters.flatMap((master) => ordersOf(master, l));
  return [...ms, ...ms.filter((m) => m > 0).map((m) => -m)].sort((a, b) => b - a);
}

/**
 * Core-seconds for the amplitudes of a whole multipole, and the frequencies of one mode.
 * `tolerance` is that of an amplitude, relative to the Coulomb field at periapsis.
 */
export function emissionSeconds({
  field,
  orbit: pair,
  l,
  tolerance,
}: {
  field: Field;
  orbit: OrbitPair;
  l: number;
  tolerance: number;
}): { seconds: number; frequencies: number } {
  const orbit = orbitOf(pair);
  const [master] = field.masters;
  const all = ordersOf(master, l);
  const ms = orbit.bound ? [all[Math.floor(0.6 * all.length)]] : all;
  const omegaMax = burstCutoff(burstCrossings(master, orbit, l, jumpOrdersFor(tolerance)), {
    m: ms[ms.length - 1],
    tolerance,
  });
  const widthAt = (): number => widestBand(orbit);
  const { count, highest } = gridSize(orbit, { l, m: ms[0], omegaMax, extendedOnly: true, widthAt });
  const { lowestL } = field;
  checkMeshes(emissionProblem(master, { orbit, l: lowestL }, ordersOf(master, lowestL), 12), highest);
  const solving = sampledSeconds(
    emissionProblem(master, { orbit, l }, ms, 12),
    count,
    (share) => share * highest,
  );
  const seconds = (orbit.bound ? all.length : 1) * solving + 4e-7 * all.length * count;
  return { seconds: field.masters.length * seconds, frequencies: count };
}

function emissionProblem(
  master: MasterFunction,
  { orbit, l }: Pick<Emitter, "orbit" | "l">,
  ms: number[],
  digits: Digits,
): RadialProblem {
  return radialProblem(master, { l, spheres: [], digits }, { orbit, ms, radiating: true });
}
