/** What the searches for parameters share: the widths to try, their references, and the Gegenbauer grid. */
import { spanOf, type Trial } from "../../core/fourier/interval.js";
import { bestOf, type SearchGrid, type Survey } from "../../core/fourier/polynomial/gegenbauer-search.js";
import type { Spectrum } from "../../core/fourier/spectrum.js";
import { termsToResolve } from "../../core/numerics/chebyshev.js";
import { Refusal, type Warning } from "../../core/refusal.js";
import { HORIZON } from "../../core/spacetime/schwarzschild.js";
import type { Context } from "../../runtime/context.js";
import { checkWork, LIMITS } from "../request/limits.js";
import type { Placement, Window } from "../request/placement.js";
import { SECONDS_PER_TERM, type Signal } from "../signal/signal.js";

/** A signal at one cut-off, with the place of its intervals. */
export interface Study {
  signal: Signal;
  placement: Placement;
  omegaMax: number;
  context: Context;
}

export interface JudgedTrial extends Trial {
  /** The largest error estimate of the reference. */
  uncertainty: number;
  warnings: Warning[];
}

/** Gives each window its times and reference values. */
export type Judge = (windows: Window[]) => Promise<JudgedTrial[]>;

export interface GegenbauerSearch extends SearchGrid {
  windows: Window[];
  trials: JudgedTrial[];
  surveys: Survey[];
  best: number;
}

/** Widths are tried from this many radians of the cut-off, below which no method resolves the jump… */
const LEAST_PHASE = 10;
/** …up to these, and to the next while the best is the widest. The cost grows in proportion. */
const MOST_PHASES = [640, 1600, 4000];
/** The error swings severalfold between neighbouring widths, so a denser ladder finds a little better. */
const WIDTH_RATIO = 1.25;
/** The highest degree of each round. */
const MOST_DEGREES = [32, 48, 72];
/** The highest λ of each round. */
const MOST_LAMBDAS = [60, 130, 300];

/** A mode changes over about its sphere's diameter, and a polynomial wants this many radians of the cut-off there… */
const DIAMETER_PHASE = 400;
/** …for which the cut-off that jump completion needs is raised by at most this factor. */
const MOST_RAISE = 3;
/** A bound orbit gets at least this many harmonics of each sign, or they could not resolve its crossings. */
const LEAST_HARMONICS = 60;

/** The given cut-off, or a default. Polynomials converge more slowly than jump completion, so a mode's is higher. */
export async function polynomialCutoff(signal: Signal, omegaMax?: number): Promise<number> {
  const cutoff = await signal.cutoff(omegaMax);
  if (omegaMax !== undefined || !signal.mode || signal.breaks.length === 0) return cutoff;
  const wanted = Math.min(MOST_RAISE * cutoff, DIAMETER_PHASE / (2 * (signal.mode.height + HORIZON)));
  return Math.max(cutoff, wanted, (2 * Math.PI * LEAST_HARMONICS) / signal.period);
}

/** The windows to try: the fixed one, or a ladder of round widths. */
export function defaultWindows({ placement, omegaMax }: Study, mostPhase = MOST_PHASES[0]): Window[] {
  const { fixed, least, room } = placement;
  if (fixed) return [fixed];
  const most = Math.max(mostPhase / omegaMax, least * WIDTH_RATIO ** 3);
  const widths = least * omegaMax >= LEAST_PHASE ? [least] : [];
  for (
    let width = Math.max(LEAST_PHASE / omegaMax, least * WIDTH_RATIO);
    width < most;
    width *= WIDTH_RATIO
  ) {
    widths.push(Number(width.toPrecision(2)));
  }
  return [...widths.filter((width) => width < room), ...(room < most ? [room] : [])].map(placement.at);
}

/** The spectrum for some windows, once the work of sampling it on them is known to be within the limits. */
export async function spectrumFor(
  { signal, omegaMax, context }: Study,
  windows: Window[],
): Promise<Spectrum> {
  checkPhases(omegaMax, windows);
  const spectrum = await signal.spectrum(omegaMax, spanOf(windows.flatMap(({ interval }) => interval)));
  const terms = windows.map(({ width }) => termsToResolve((width * omegaMax) / 2));
  // The series' own transform, the sum over a condensed spectrum, and condensing it.
  const work = terms.reduce(
    (sum, count) =>
      sum + count * (count + Math.min(spectrum.omega.length, 4 * count)) + 40 * spectrum.omega.length,
    0,
  );
  checkWork(context, work * SECONDS_PER_TERM, "omegaMax", "lower it, or use fewer and shorter intervals");
  return spectrum;
}

/** One after the other, since the reference holds a spectrum of its own, and the limit on memory allows for one. */
export async function spectrumAndTrials(
  study: Study,
  judge: Judge,
  windows: Window[],
): Promise<[Spectrum, JudgedTrial[]]> {
  return [await spectrumFor(study, windows), await judge(windows)];
}

export function checkPhases(omegaMax: number, windows: Window[]): void {
  const wide = windows.find(({ width }) => width * omegaMax > LIMITS.intervalPhase);
  if (!wide) return;
  throw new Refusal(
    "interval-too-long",
    "interval",
    `The interval's length ${wide.width} times omegaMax is past the limit of ${LIMITS.intervalPhase}; shorten the interval, or lower omegaMax.`,
  );
}

/** Searches the lists that are given, and defaults for the others, which grow while the best point is at their top. */
export async function searchGegenbauer(
  study: Study,
  judge: Judge,
  given: Partial<SearchGrid> & { windows?: Window[] },
): Promise<GegenbauerSearch> {
  const rounds = { windows: 0, degrees: 0, lambdas: 0 };
  for (;;) {
    const windows = given.windows ?? defaultWindows(study, MOST_PHASES[rounds.windows]);
    const degrees = given.degrees ?? Array.from({ length: MOST_DEGREES[rounds.degrees] + 1 }, (_, i) => i);
    const lambdas = given.lambdas ?? lambdaLadder(MOST_LAMBDAS[rounds.lambdas]);
    const search = await searchOnce(study, judge, windows, { degrees, lambdas });
    const { degree, lambda, error } = search.surveys[search.best];
    const atTop = {
      windows:
        windows.length > 1 &&
        search.best === windows.length - 1 &&
        windows[search.best].width < study.placement.room,
      degrees: degree === degrees.at(-1),
      lambdas: lambda === lambdas.at(-1),
    };
    const growing = (["windows", "degrees", "lambdas"] as const).filter(
      (axis) => atTop[axis] && !given[axis] && rounds[axis] + 1 < MOST_PHASES.length,
    );
    if (growing.length === 0 || error <= search.trials[search.best].uncertainty) return search;
    for (const axis of growing) rounds[axis]++;
  }
}

/** The best of some windows' errors. A reference that fails on a window, as on a coarse table, counts against it. */
export function bestWindow(errors: number[], trials: JudgedTrial[]): number {
  return bestOf(errors.map((error, i) => error + trials[i].uncertainty));
}

async function searchOnce(
  study: Study,
  judge: Judge,
  windows: Window[],
  grid: SearchGrid,
): Promise<GegenbauerSearch> {
  const points = windows.length * grid.degrees.length * grid.lambdas.length;
  if (points > LIMITS.gridPoints) {
    throw new Refusal(
      "grid-too-large",
      "lambdas",
      `widths, degrees and lambdas make ${points} grid points, past the limit of ${LIMITS.gridPoints}; give shorter lists.`,
    );
  }
  checkPhases(study.omegaMax, windows);
  const [spectrum, trials] = await spectrumAndTrials(study, judge, windows);
  const perDegree = trials.reduce(
    (sum, { times }, i) => sum + times.length + windows[i].width * study.omegaMax,
    0,
  );
  const terms = perDegree * grid.lambdas.length * (grid.degrees.at(-1)! + 1);
  checkWork(study.context, terms * SECONDS_PER_TERM, "lambdas", "search a smaller grid");
  const surveys = await study.context.run("surveyGegenbauer", { spectrum, trials, grid });
  const best = bestWindow(
    surveys.map(({ averagedError }) => averagedError),
    trials,
  );
  return { ...grid, windows, trials, surveys, best };
}

/** Round values about 2.5% apart, which resolves the minima of the error. */
function lambdaLadder(most: number): number[] {
  const lambdas: number[] = [];
  for (
    let tenths = 5;
    tenths <= 10 * most;
    tenths += tenths < 100 ? 2.5 : tenths < 300 ? 5 : tenths < 600 ? 10 : 25
  ) {
    lambdas.push(tenths / 10);
  }
  return lambdas;
}
