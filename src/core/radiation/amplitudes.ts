/** The amplitudes C± with which one master function's multipole leaves through infinity and through the horizon. */
import { AMPLITUDE_SIZE, ModeReader, modeWeights } from "../modes/greens-function.js";
import { type MasterFunction, radialProblem } from "../modes/master-function.js";
import type { Orbit } from "../orbit/orbit.js";
import type { RadialProblem } from "../radial/problem.js";
import { solveRadial } from "../radial/radial-solution.js";
import type { Digits } from "../radial/resolution.js";

export type Destination = "infinity" | "horizon";

/** One multipole of one orbit, and how finely it is solved. */
export interface Emitter {
  master: MasterFunction;
  orbit: Orbit;
  l: number;
  digits: Digits;
}

/** `AMPLITUDE_SIZE` entries for each frequency. */
export type EmittedMode = Record<Destination, Float64Array> & { m: number };

export const DESTINATIONS = ["infinity", "horizon"] as const;

/** The solver reports typical errors. This many of them cover their scatter. */
export const AMPLITUDE_NOISE_SAFETY = 4;

/** `ms` are the orders m ≥ 0 of the source. */
export function emissionProblem({ master, orbit, l, digits }: Emitter, ms: number[]): RadialProblem {
  return radialProblem(master, { l, spheres: [], digits }, { orbit, ms, radiating: true });
}

/** For each m of `wanted`, whose sizes must be among `ms`. */
export function solveAmplitudes(
  emitter: Emitter,
  ms: number[],
  wanted: number[],
  omegas: ArrayLike<number>,
): EmittedMode[] {
  const table = (): Float64Array => new Float64Array(AMPLITUDE_SIZE * omegas.length);
  const all = wanted.map((m) => ({ m, infinity: table(), horizon: table() }));
  const weights = wanted.map((m) => modeWeights(emitter.master, emitter.l, m, ms));
  for (const solution of solveRadial(emissionProblem(emitter, ms), omegas)) {
    all.forEach(({ infinity, horizon }, i) => {
      const reader = new ModeReader(solution, weights[i]);
      reader.readAmplitude("outer", infinity);
      reader.readAmplitude("inner", horizon);
    });
  }
  return all;
}

/** Each m ≥ 0 and its opposite. At ω > 0 the opposite stands for the negative frequencies. */
export function withOpposites(ms: number[]): number[] {
  return [...ms, ...ms.filter((m) => m > 0).map((m) => -m)];
}
