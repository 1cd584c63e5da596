import type { FreudRequest, IntervalAnswer } from "../../api/reconstruct.js";
import type { FreudParameters } from "../../core/fourier/polynomial/freud.js";
import type { Context } from "../../runtime/context.js";
import type { Window } from "../request/placement.js";
import { polynomialAnswer, type PolynomialJob, polynomialJob } from "./polynomial.js";
import { bestWindow, defaultWindows, spectrumAndTrials } from "./search.js";

const DEGREES = Array.from({ length: 33 }, (_, degree) => degree);
const LAMBDAS = [1, 2, 3, 4, 6];
/** The weight at the ends is e^(−c). Gelb and Tanner's 55 suits far more oscillations than a mode's interval has. */
const CS = [4, 6, 8, 10, 13, 16, 20, 25, 31, 40, 55];
/** The widest interval to try, times the cut-off. The cost grows like its square. */
const MOST_PHASE = 400;

export async function reconstructFreud(request: FreudRequest, context: Context): Promise<IntervalAnswer> {
  const job = await polynomialJob(request, context);
  const { window, ...parameters } = await chosen(job, request);
  const [answer] = await polynomialAnswer(job, window, parameters, (spectrum, times) =>
    context.run("freud", { spectrum, interval: window.interval, parameters, times }),
  );
  return answer;
}

async function chosen(
  job: PolynomialJob,
  { degree, lambda, c }: FreudRequest,
): Promise<FreudParameters & { window: Window }> {
  const { fixed } = job.placement;
  if (fixed && degree !== undefined && lambda !== undefined && c !== undefined)
    return { window: fixed, degree, lambda, c };
  const grid = {
    degrees: degree === undefined ? DEGREES : [degree],
    lambdas: lambda === undefined ? LAMBDAS : [lambda],
    cs: c === undefined ? CS : [c],
  };
  const windows = defaultWindows(job, MOST_PHASE);
  const [spectrum, trials] = await spectrumAndTrials(job, job.judge, windows);
  const choices = await job.context.run("chooseFreud", { spectrum, trials, grid });
  const best = bestWindow(
    choices.map(({ error }) => error),
    trials,
  );
  return { window: windows[best], ...choices[best].parameters };
}
