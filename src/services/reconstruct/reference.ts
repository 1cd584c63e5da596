/** The values that a polynomial's error is measured against. */
import type { ReferenceName, ReferenceValues } from "../../api/optimize.js";
import { equallySpaced, spanOf } from "../../core/fourier/interval.js";
import type { Reconstruction } from "../../core/fourier/spectrum.js";
import { contains } from "../../core/fourier/timeline.js";
import type { Side } from "../../core/modes/mode.js";
import { complexArray } from "../../core/numerics/complex.js";
import { largest } from "../../core/numerics/largest.js";
import { Refusal, type Warning } from "../../core/refusal.js";
import { EVOLUTION_TOLERANCE, evolve } from "../drivers/evolution.js";
import { extendMode } from "../drivers/mode-extension.js";
import type { Window } from "../request/placement.js";
import { givenTimes } from "../request/times.js";
import { AUTO_TOLERANCE } from "./pointwise.js";
import type { Judge, Study } from "./search.js";

export type Reference = (times: number[]) => Promise<Reconstruction & { warnings: Warning[] }>;

/** The times of the paper's maximum norm. */
export const SAMPLES = 201;
/** A user's values must leave no gap longer than this share of an interval, or they would miss its errors. */
const LONGEST_GAP = 0.25;

export function namedReference(
  name: ReferenceName,
  { signal, placement, context }: Omit<Study, "omegaMax">,
): Reference {
  const { inside } = placement;
  const { mode, exact } = signal;
  const side = placement.side as Side;
  const complete: Reference = (times) => signal.complete(times, { tolerance: AUTO_TOLERANCE, inside });
  if (name === "auto" && !mode) return complete;
  // Users try many parameters on one interval, and a mode's reference costs more than the polynomial.
  if (name === "auto")
    return (times) => context.remember(["reference", mode, side, times], () => complete(times));
  if (name === "exact" && exact) {
    return async (times) => ({
      value: exact(times, inside),
      errorEstimate: new Float64Array(times.length),
      warnings: [],
    });
  }
  if (name === "exact" || !mode) {
    const owner = name === "exact" ? "the toy example" : "a mode";
    throw new Refusal(
      "no-such-reference",
      "reference",
      `reference is "${name}", which only ${owner} has; use "auto", or give referenceValues.`,
    );
  }
  if (name === "time-domain") {
    return (times) => evolve({ mode, times, side, tolerance: EVOLUTION_TOLERANCE }, context);
  }
  if (side === "outer" && signal.period === Infinity) {
    throw new Refusal(
      "no-such-reference",
      "reference",
      'reference is "ehs", which does not hold on the outer side of a scattering orbit; use "auto" or "time-domain".',
    );
  }
  return (times) => extendMode({ mode, times, side }, context);
}

/** Judges at the times that `timesOf` names, with one call of the reference for all the windows. */
export function judgeBy(reference: Reference, timesOf: (window: Window) => number[]): Judge {
  return async (windows) => {
    const lists = windows.map(timesOf);
    const all = [...new Set(lists.flat())];
    const places = new Map(all.map((t, i) => [t, i]));
    const { value, errorEstimate, warnings } = await reference(all);
    return lists.map((times, w) => {
      const pick = (part: Float64Array): Float64Array =>
        Float64Array.from(times, (t) => part[places.get(t)!]);
      return {
        interval: windows[w].interval,
        times,
        reference: { re: pick(value.re), im: pick(value.im) },
        uncertainty: largest(pick(errorEstimate)),
        warnings: passedOn(warnings),
      };
    });
  };
}

export function acrossWindow({ interval }: Window): number[] {
  return equallySpaced(interval, SAMPLES);
}

/** A reference's own tolerance is not the user's concern; its estimate is judged against the errors instead. */
export function passedOn(warnings: Warning[]): Warning[] {
  return warnings.filter(({ code }) => code !== "tolerance-not-met");
}

/** A user's own values. */
export class OwnValues {
  /** Ascending. */
  readonly times: number[];
  private readonly rows: Map<number, number>;

  constructor(private readonly values: ReferenceValues) {
    this.times = givenTimes(values.t, "referenceValues.t")!;
    for (const name of ["re", "im"] as const) {
      const { length } = values[name] ?? this.times;
      if (length === this.times.length) continue;
      const field = `referenceValues.${name}`;
      throw new Refusal(
        "wrong-length",
        field,
        `${field} has ${length} values for ${this.times.length} times; give one for each time.`,
      );
    }
    this.rows = new Map(this.times.map((t, i) => [t, i]));
    if (this.rows.size < this.times.length) {
      const field = "referenceValues.t";
      throw new Refusal(
        "conflicting-rows",
        field,
        `${field} holds a time twice; keep only the limit from inside the interval.`,
      );
    }
    this.times = Array.from(Float64Array.from(this.times).sort());
  }

  readonly reference: Reference = async (times) => {
    const value = complexArray(times.length);
    times.forEach((t, i) => {
      value.re[i] = this.values.re[this.rows.get(t)!];
      value.im[i] = this.values.im?.[this.rows.get(t)!] ?? 0;
    });
    return { value, errorEstimate: new Float64Array(times.length), warnings: [] };
  };

  covers({ interval, width }: Window): boolean {
    const edges = [interval[0], ...this.times.filter((t) => contains(interval, t)), interval[1]];
    return edges.every((t, i) => i === 0 || t - edges[i - 1] <= LONGEST_GAP * width * (1 + 1e-9));
  }

  /** The times in a window. */
  across(window: Window): number[] {
    if (this.covers(window)) return this.times.filter((t) => contains(window.interval, t));
    throw new Refusal(
      "reference-too-short",
      "referenceValues.t",
      `referenceValues.t runs from ${spanOf(this.times).join(" to ")} and leaves a long gap in the interval ` +
        `[${window.interval.join(", ")}]; give times all across it, or other widths.`,
    );
  }

  /** The time that stands for an instant. */
  at(instant: number): number {
    const time = this.times.find((t) => contains([instant, instant], t));
    if (time !== undefined) return time;
    const field = "referenceValues.t";
    throw new Refusal(
      "reference-too-short",
      field,
      `${field} lacks the time at the particle; add t = ${instant}.`,
    );
  }
}
