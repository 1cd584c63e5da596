/** What Gegenbauer, Freud and IPRM share: check the request, choose what is left out, evaluate, and estimate. */
import type { IntervalAnswer, IntervalRequest, ReconstructionParameters } from "../../api/reconstruct.js";
import { type ComplexArray, distances } from "../../core/numerics/complex.js";
import { largest, largestModulus } from "../../core/numerics/largest.js";
import type { Approximant } from "../../core/fourier/polynomial/gegenbauer.js";
import { equallySpaced } from "../../core/fourier/interval.js";
import type { Reconstruction, Spectrum } from "../../core/fourier/spectrum.js";
import { Refusal, type Warning } from "../../core/refusal.js";
import type { Context } from "../../runtime/context.js";
import { complexList } from "../request/grid.js";
import { resolveSignal } from "../signal/resolve.js";
import { placeInterval, type Window } from "../request/placement.js";
import { acrossWindow, judgeBy, namedReference, passedOn, type Reference, SAMPLES } from "./reference.js";
import { checkPhases, type Judge, polynomialCutoff, spectrumFor, type Study } from "./search.js";
import { givenInterval, givenTimes } from "../request/times.js";

export interface PolynomialJob extends Study {
  times?: number[];
  samples: number;
  /** Where the samples go, if that is only a part of the polynomial's interval. */
  shown?: Window;
  reference: Reference;
  /** Measures errors at the times asked for, or else across each window. */
  judge: Judge;
}

/** An error or a reference's own error above this share of the signal on the interval gets a warning. */
const [LARGE_ERROR, DOUBTFUL_REFERENCE] = [0.1, 1e-3];

export async function polynomialJob(request: IntervalRequest, context: Context): Promise<PolynomialJob> {
  const { width, side, leg, samples = SAMPLES } = request;
  if (request.t && request.samples) {
    throw new Refusal("conflicting-fields", "samples", "samples and t are both given; give one of them.");
  }
  const marks = { times: givenTimes(request.t), ends: givenInterval(request.interval) };
  const signal = await resolveSignal(request, { ...marks, omegaMax: request.omegaMax }, context);
  const times = marks.times?.map(signal.meant);
  const interval = givenInterval(marks.ends?.map(signal.meant));
  const placement = placeInterval(signal, { interval, width, times, side, leg });
  const omegaMax = await polynomialCutoff(signal, request.omegaMax);
  const reference = namedReference("auto", { signal, placement, context });
  const judged = times && thinned(times);
  const judge = judgeBy(reference, (window) => judged ?? acrossWindow(window));
  return { signal, placement, omegaMax, context, times, samples, reference, judge };
}

/** The answer for the polynomial that `evaluate` gives on a window, with that function's own result. */
export async function polynomialAnswer<Result extends Approximant>(
  job: PolynomialJob,
  window: Window,
  parameters: ReconstructionParameters,
  evaluate: (spectrum: Spectrum, times: number[]) => Promise<Result>,
): Promise<[IntervalAnswer, Result]> {
  const { signal, omegaMax, placement } = job;
  checkPhases(omegaMax, [window]);
  const t = job.times ?? equallySpaced((job.shown ?? window).interval, job.samples);
  const result = await evaluate(await spectrumFor(job, [window]), t);
  const reference = await job.reference(t);
  checkFinite(result);
  const misses = distances(result.value, reference.value);
  const answer = {
    t,
    value: complexList(result.value),
    // The factor allows for the rounding of the difference itself.
    errorEstimate: Array.from(misses, (miss, i) => miss * (1 + 1e-12) + reference.errorEstimate[i]),
    interval: window.interval,
    coefficients: complexList(result.coefficients),
    parameters: { omegaMax, width: window.width, ...parameters, side: placement.side, ...signal.parameters },
    warnings: [
      ...signal.warnings,
      ...passedOn(reference.warnings),
      ...errorWarnings(result.value, misses, reference),
    ],
  };
  return [answer, result];
}

/** At most `SAMPLES` of the times, with the first and the last. */
function thinned(times: number[]): number[] {
  if (times.length <= SAMPLES) return times;
  const sorted = Float64Array.from(times).sort();
  return equallySpaced([0, times.length - 1], SAMPLES).map((index) => sorted[Math.round(index)]);
}

export function checkFinite({ value, coefficients }: Approximant, field = "degree"): void {
  if (Number.isFinite(largestModulus(value) + largestModulus(coefficients))) return;
  throw new Refusal(
    "overflow",
    field,
    `${field} is so high for the other parameters that the polynomial overflows a double; lower it.`,
  );
}

function errorWarnings(value: ComplexArray, misses: Float64Array, reference: Reconstruction): Warning[] {
  const size = largestModulus(reference.value);
  const [miss, doubt] = [largest(misses), largest(reference.errorEstimate)];
  if (doubt > DOUBTFUL_REFERENCE * Math.max(size, largestModulus(value)) && doubt > miss) {
    const message =
      `Jump completion, the reference for the error estimate and for any chosen parameter, is itself uncertain by ` +
      `${doubt.toPrecision(2)} on values of size ${size.toPrecision(2)}; /reconstruct/auto at these times says why.`;
    return [{ code: "no-trusted-reference", message }];
  }
  if (miss <= LARGE_ERROR * size + doubt) return [];
  const message =
    `The polynomial is off by ${miss.toPrecision(2)} on values of size ${size.toPrecision(2)}; ` +
    "leave its parameters to be chosen, raise omegaMax, or use /reconstruct/auto.";
  return [{ code: "large-error", message }];
}
