/**
 * A mode from its wave equation in the time domain, with no frequency modes and no series of jumps.
 * docs/time-domain.md describes the method.
 */
import type { Mode, Side } from "../modes/mode.js";
import { type ComplexArray, complexArray } from "../numerics/complex.js";
import type { Warning } from "../refusal.js";
import type { Estimate } from "./estimate.js";
import { levelsFor } from "./level.js";
import { Meter } from "./meter.js";
import { EvolutionProblem, type EvolutionSettings } from "./problem.js";
import type { Scales } from "./scales.js";
import type { WaveEquation } from "./wave-equation.js";

export type { EvolutionSettings };

export interface EvolutionInput {
  mode: Mode;
  /** In any order. */
  times: number[];
  /** Which limit to take where the particle is on the sphere. */
  side: Side;
  /** Relative to the size of the mode. */
  tolerance: number;
}

export interface Evolution {
  value: ComplexArray;
  /** Absolute. */
  errorEstimate: Float64Array;
  settings: EvolutionSettings;
  warnings: Warning[];
}

/** Finding the slice of one time, and reading the field on it at two levels. */
const SECONDS_PER_TIME = 1e-4;

/** The estimated core-seconds of `evolveMode`. */
export function evolutionSeconds(
  { mode, times, side, tolerance }: EvolutionInput,
  equation: WaveEquation,
): number {
  if (equation.harmonic === 0 || times.length === 0) return 0;
  const ends = [times.reduce((a, b) => Math.min(a, b)), times.reduce((a, b) => Math.max(a, b))];
  const problem = new EvolutionProblem(equation, mode, ends, side);
  const [coarse, fine] = levelsFor(tolerance * problem.scales.faintness);
  return problem.seconds(coarse) + problem.seconds(fine) + SECONDS_PER_TIME * times.length;
}

/** Evolves the mode at ever finer levels, until two in a row agree to the tolerance. */
export function evolveMode(input: EvolutionInput, equation: WaveEquation): Evolution {
  const { mode, times, side, tolerance } = input;
  if (equation.harmonic === 0 || times.length === 0) {
    const settings = { degree: 0, stages: 0, steps: 0, elements: 0, startTime: 0 };
    return {
      value: complexArray(times.length),
      errorEstimate: new Float64Array(times.length),
      settings,
      warnings: [],
    };
  }
  const problem = new EvolutionProblem(equation, mode, times, side);
  const meter = new Meter(evolutionSeconds(input, equation));
  const { run, estimate } = problem.refine(levelsFor(tolerance * problem.scales.faintness), tolerance, meter);
  const shares = estimate.timing.map((timing) => timing + estimate.discretisation + estimate.rounding);
  const worst = shares.reduce((a, b) => Math.max(a, b));
  const message =
    `The error estimate is ${worst.toPrecision(2)} of the size of the mode, above the tolerance ${tolerance}, ` +
    `because ${shortfall(estimate, worst, problem.scales, meter)}.`;
  return {
    value: run.readings[mode.quantity],
    errorEstimate: shares.map((share) => share * estimate.size),
    settings: run.settings,
    warnings: worst > tolerance ? [{ code: "tolerance-not-met", message }] : [],
  };
}

/** The cause of a missed tolerance, and its cure. */
function shortfall(
  { discretisation, rounding }: Estimate,
  worst: number,
  scales: Scales,
  meter: Meter,
): string {
  if (discretisation + rounding < worst / 2) {
    return "a time this large is rounded by a noticeable share of a cycle; ask for times nearer to t = 0";
  }
  const cure = "loosen the tolerance, or use /reconstruct/auto";
  if (scales.faintness < 1)
    return `the mode on this sphere is a tiny remnant of the field at the particle; ${cure}`;
  if (meter.exhausted) return `a finer evolution would pass the limit on its work; ${cure}`;
  return `rounding limits the evolution; ${cure}`;
}
