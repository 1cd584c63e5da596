import type { IprmAnswer, IprmRequest } from "../../api/reconstruct.js";
import { largest, largestModulus } from "../../core/numerics/largest.js";
import { type IprmParameters, unknowns } from "../../core/fourier/polynomial/iprm.js";
import { Refusal, type Warning } from "../../core/refusal.js";
import type { Context } from "../../runtime/context.js";
import { checkWork, LIMITS } from "../request/limits.js";
import { SECONDS_PER_TERM } from "../signal/signal.js";
import type { Window } from "../request/placement.js";
import { polynomialAnswer, type PolynomialJob, polynomialJob } from "./polynomial.js";
import { bestWindow, defaultWindows, spectrumAndTrials, spectrumFor } from "./search.js";

interface Choice {
  window: Window;
  parameters: IprmParameters;
}

const HARMONICS = [1, 2, 3, 4, 5, 6, 7, 8, 10, 12, 16, 24, 32];
/** The highest degrees to try, on an interval and on a bound orbit's piece. The cost grows like their square. */
const [MOST_DEGREE, MOST_PERIODIC_DEGREE] = [32, 120];
/** The widest interval to try, times the cut-off. */
const MOST_PHASE = 400;
/** A condition number gets a warning above the first, or above the second if it shows in a large error. */
const [ILL_CONDITIONED, SENSITIVE] = [1e8, 100];
const LARGE_ERROR = 0.01;

export async function reconstructIprm(request: IprmRequest, context: Context): Promise<IprmAnswer> {
  const { degree, harmonics } = request;
  if (degree !== undefined && harmonics !== undefined && degree > 2 * harmonics) {
    throw tooFewHarmonics(degree, 2 * harmonics + 1, "raise harmonics");
  }
  const given = await polynomialJob(request, context);
  const { period, breaks } = given.signal;
  const periodic = period < Infinity && breaks.length > 0 && harmonics === undefined;
  const job = periodic ? onWholePiece(given, request) : given;
  const { window, parameters } = await (periodic ? fromHarmonics(job, degree) : reexpanded(job, request));
  const [answer, { conditionNumber, value }] = await polynomialAnswer(
    job,
    window,
    parameters,
    (spectrum, times) => context.run("iprm", { spectrum, interval: window.interval, parameters, times }),
  );
  const spoilt =
    conditionNumber > SENSITIVE && largest(answer.errorEstimate) > LARGE_ERROR * largestModulus(value);
  if (spoilt || conditionNumber > ILL_CONDITIONED) answer.warnings.push(illConditioned(conditionNumber));
  return { ...answer, conditionNumber };
}

/** Harmonics fix a polynomial from crossing to crossing, so a shorter interval only says where to evaluate it. */
function onWholePiece(job: PolynomialJob, { degree, omegaMax }: IprmRequest): PolynomialJob {
  const { piece, room, fixed } = job.placement;
  const whole = { interval: piece, width: fixed ? piece[1] - piece[0] : room };
  const { period } = job.signal;
  // A default cut-off rises to give a fixed degree two harmonics for each unknown.
  const least =
    omegaMax === undefined && degree ? (2 * Math.PI * unknowns(degree, whole.width / period)) / period : 0;
  return {
    ...job,
    omegaMax: Math.max(job.omegaMax, least),
    shown: fixed,
    placement: { ...job.placement, fixed: whole },
  };
}

async function fromHarmonics(job: PolynomialJob, degree?: number): Promise<Choice> {
  const window = job.placement.fixed!;
  const spectrum = await spectrumFor(job, [window]);
  const count = spectrum.omega.length;
  const columns = (degree: number): number => unknowns(degree, window.width / job.signal.period);
  let highest = degree ?? MOST_PERIODIC_DEGREE;
  while (degree === undefined && highest > 0 && columns(highest) > count) highest--;
  if (columns(highest) > count) throw tooFewHarmonics(highest, count, "raise omegaMax");
  checkWork(
    job.context,
    count * columns(highest) ** 2 * SECONDS_PER_TERM,
    "omegaMax",
    "lower it or the degree",
  );
  if (degree !== undefined) return { window, parameters: { degree } };
  const trials = await job.judge([job.shown ?? window]);
  const [{ parameters }] = await job.context.run("chooseIprm", {
    spectrum,
    trials: [{ ...trials[0], interval: window.interval }],
    candidates: [{ degree: highest }],
    lowerDegrees: true,
  });
  return { window, parameters };
}

async function reexpanded(job: PolynomialJob, { degree, harmonics }: IprmRequest): Promise<Choice> {
  const free = degree === undefined && harmonics === undefined;
  const candidates = free
    ? HARMONICS.map((harmonics) => ({ harmonics, degree: Math.min(MOST_DEGREE, 2 * harmonics) }))
    : [
        {
          harmonics: harmonics ?? Math.ceil(degree! / 2),
          degree: degree ?? Math.min(LIMITS.degree, 2 * harmonics!),
        },
      ];
  const windows = defaultWindows(job, MOST_PHASE);
  if (!free && windows.length === 1) return { window: windows[0], parameters: candidates[0] };
  const [spectrum, trials] = await spectrumAndTrials(job, job.judge, windows);
  const choices = await job.context.run("chooseIprm", { spectrum, trials, candidates, lowerDegrees: free });
  const best = bestWindow(
    choices.map(({ error }) => error),
    trials,
  );
  return { window: windows[best], parameters: choices[best].parameters };
}

function tooFewHarmonics(degree: number, count: number, cure: string): Refusal {
  return new Refusal(
    "too-few-harmonics",
    "degree",
    `degree ${degree} has more unknowns than the ${count} Fourier coefficients can fix; lower it, or ${cure}.`,
  );
}

function illConditioned(conditionNumber: number): Warning {
  const message =
    `The linear system magnifies errors in the Fourier coefficients up to ${conditionNumber.toPrecision(2)} times, ` +
    `which can cost ${Math.round(Math.log10(conditionNumber))} digits; lower the degree, or use more harmonics.`;
  return { code: "ill-conditioned", message };
}
