/** A mode, a user's spectrum or the toy function, as every reconstruction sees it. */
import type { ReconstructionParameters } from "../../api/reconstruct.js";
import type { SideName } from "../../api/signal.js";
import type { Interval } from "../../core/fourier/interval.js";
import type { Limit } from "../../core/fourier/jump-series.js";
import type { Reconstruction, Spectrum } from "../../core/fourier/spectrum.js";
import type { Timeline } from "../../core/fourier/timeline.js";
import type { Mode } from "../../core/modes/mode.js";
import type { ComplexArray } from "../../core/numerics/complex.js";
import { largest } from "../../core/numerics/largest.js";
import { Refusal, type Warning } from "../../core/refusal.js";
import type { Context } from "../../runtime/context.js";
import { BYTES_PER, checkMemory, checkWork, LIMITS } from "../request/limits.js";

export interface Completed extends Reconstruction {
  parameters: ReconstructionParameters;
  warnings: Warning[];
}

/** The times that a request names, and its highest cut-off. */
export interface Marks {
  times?: number[];
  /** Of an interval. */
  ends?: number[];
  omegaMax?: number;
}

export interface Signal extends Timeline {
  /** The jump or crossing that the request's leg names. */
  anchor?: number;
  /** Why there is no anchor, as the end of a sentence. */
  noAnchor: string;
  /** The times of the jumps or crossings, as they are reported. */
  jumps: number[];
  /** The side that the request names, or its default. */
  side: SideName;
  parameters: ReconstructionParameters;
  /** What holds for every result from this signal. */
  warnings: Warning[];
  /** Present for a mode. */
  mode?: Mode;
  /** The formula, where there is one. */
  exact?: (times: number[], inside: number) => ComplexArray;
  /** The crossing that a named time misses only by rounding, if the request names a side; or else that time. */
  meant(this: void, t: number): number;
  /** What the request's side means in time, at a jump. */
  limitAt(jump: number): Limit;
  /** The side of the particle at a time that is not a jump. Other signals keep the request's side. */
  sideAt(t: number): SideName;
  /** The checked cut-off, or the default one. */
  cutoff(omegaMax?: number): Promise<number>;
  /** Good for the times in `span`. */
  spectrum(omegaMax: number, span: Interval): Promise<Spectrum>;
  /** Direct reconstruction, for a signal that can tell when even that is spoilt. */
  direct?(omegaMax: number, times: number[]): Promise<{ value: ComplexArray; warnings: Warning[] }>;
  /**
   * Jump completion. At a jump the limit is that of the request's side, or, if all the times are in one
   * analytic piece, that from the time `inside` it.
   */
  complete(
    times: number[],
    options: { tolerance: number; omegaMax?: number; inside?: number },
  ): Promise<Completed>;
}

/** One term of a Fourier sum, with room to spare. */
export const SECONDS_PER_TERM = 5e-9;

/** The side of a signal that is not a mode. */
export function limitOf(side: SideName = "after"): Limit {
  if (side === "after" || side === "before") return side;
  throw new Refusal(
    "wrong-side",
    "side",
    `side is "${side}", which only a mode has; give "after" or "before".`,
  );
}

export function limitsAt(times: number[], limit: Limit, inside?: number): Limit[] {
  return times.map((t) => (inside === undefined ? limit : t < inside ? "after" : "before"));
}

/** Refuses a quadrature rule that is too long to hold, or to sum at `count` times. */
export function checkRule(context: Context, nodes: number, count: number): void {
  if (nodes > LIMITS.spectrumNodes) {
    throw new Refusal(
      "too-many-nodes",
      "t",
      `t and omegaMax need about ${nodes.toPrecision(2)} quadrature nodes, past the limit of ` +
        `${LIMITS.spectrumNodes}; ask for times nearer the signal, or lower omegaMax.`,
    );
  }
  checkMemory(nodes * BYTES_PER.node, "t", "ask for times nearer the signal, lower omegaMax");
  checkWork(context, nodes * count * SECONDS_PER_TERM, "t", "ask for fewer times");
}

export function toleranceWarnings(
  errorEstimate: Float64Array,
  size: number,
  tolerance: number,
  causeAndCure: string,
): Warning[] {
  const error = largest(errorEstimate);
  if (error <= tolerance * size) return [];
  const message =
    `The error may reach ${(error / size).toPrecision(2)} of the signal's size, above the tolerance of ` +
    `${tolerance}: ${causeAndCure}.`;
  return [{ code: "tolerance-not-met", message }];
}
