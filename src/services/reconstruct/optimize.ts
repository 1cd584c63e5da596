/** The paper's studies of Gegenbauer reprojection: the grid search, and convergence with the cut-off. */
import type { Grid } from "../../api/common.js";
import type {
  ConvergenceAnswer,
  ConvergenceRequest,
  OptimizeAnswer,
  OptimizeRequest,
  StudyAnswer,
  StudyRequest,
  Surface,
} from "../../api/optimize.js";
import { distances } from "../../core/numerics/complex.js";
import { decayRate } from "../../core/numerics/decay-rate.js";
import { largest } from "../../core/numerics/largest.js";
import { Refusal, type Warning } from "../../core/refusal.js";
import type { Context } from "../../runtime/context.js";
import { expandGrid } from "../request/grid.js";
import { checkRange, LIMITS } from "../request/limits.js";
import { checkedWindow, placeInterval, type Window } from "../request/placement.js";
import { givenInterval, givenTimes } from "../request/times.js";
import { resolveSignal } from "../signal/resolve.js";
import { checkLambda, degreeAt, lambdaAt, proportions } from "./gegenbauer.js";
import { checkFinite } from "./polynomial.js";
import { acrossWindow, judgeBy, namedReference, OwnValues, type Reference } from "./reference.js";
import {
  checkPhases,
  defaultWindows,
  type GegenbauerSearch,
  type JudgedTrial,
  polynomialCutoff,
  searchGegenbauer,
  spectrumFor,
  type Study,
} from "./search.js";

interface Bench extends Omit<Study, "omegaMax"> {
  name: StudyAnswer["reference"];
  reference: Reference;
  own?: OwnValues;
}

/** A reference that is uncertain by more than this share of an error blurs that error. */
const BLURRED = 0.3;

export async function optimize(request: OptimizeRequest, context: Context): Promise<OptimizeAnswer> {
  if (request.widths && request.interval) {
    throw new Refusal("bad-interval", "widths", "widths and interval are both given; give one of them.");
  }
  const [widths, degrees, lambdas] = (["widths", "degrees", "lambdas"] as const).map((name) =>
    axis(request[name], name),
  );
  degrees?.forEach(checkDegree);
  lambdas?.forEach((lambda) => checkLambda(lambda, "lambdas"));
  const bench = await benchFor(request, { omegaMax: request.omegaMax }, context);
  const { placement, own } = bench;
  const given = widths?.map((width) => checkedWindow(placement, width, "widths"));
  const particle = request.norm === "particle" ? [particleTime(bench)] : undefined;
  const study = { ...bench, omegaMax: await polynomialCutoff(bench.signal, request.omegaMax) };
  const judge = judgeBy(bench.reference, (window) => particle ?? own?.across(window) ?? acrossWindow(window));
  const windows = given ?? (own && !particle ? coveredWindows(study, own) : undefined);
  const search = await searchGegenbauer(study, judge, { windows, degrees, lambdas });
  const { degree, lambda, error } = search.surveys[search.best];
  const { width } = search.windows[search.best];
  const answer = studyAnswer(bench, search.trials[search.best], error);
  return {
    best: { width, degree, lambda, ...proportions({ degree, lambda }, study.omegaMax), error },
    sensitivity: {
      width: search.windows.map(({ width }) => width),
      bestCase: search.surveys.map(({ error }) => error),
      fifthPercentile: search.surveys.map(({ fifthPercentile }) => fifthPercentile),
    },
    ...(request.include?.includes("surface") && { surface: surfaceOf(search) }),
    ...answer,
    parameters: { omegaMax: study.omegaMax, ...answer.parameters },
    warnings: [...answer.warnings, ...edgeWarnings(search, placement.room)],
  };
}

export async function convergence(request: ConvergenceRequest, context: Context): Promise<ConvergenceAnswer> {
  const { alpha, beta } = request;
  const omegaMax = expandGrid(request.omegaMax, "omegaMax", LIMITS.searchList);
  const bench = await benchFor(request, { width: request.width, omegaMax: Math.max(...omegaMax) }, context);
  const { signal, own, placement } = bench;
  const window = placement.fixed;
  if (!window)
    throw new Refusal("missing-field", "interval", "interval is missing; give its two ends, or a width.");
  const cutoffs = await Promise.all(omegaMax.map((value) => signal.cutoff(value)));
  checkPhases(largest(cutoffs), [window]);
  const degree = cutoffs.map((cutoff) => degreeAt(alpha, cutoff));
  const lambda = cutoffs.map((cutoff) => lambdaAt(beta, cutoff));
  const end = placement.particle ?? window.interval[0];
  const times = [own?.at(end) ?? end, ...(own?.across(window) ?? acrossWindow(window))];
  const [trial] = await judgeBy(bench.reference, () => times)([window]);
  const [maxError, particleError]: number[][] = [[], []];
  for (const [i, cutoff] of cutoffs.entries()) {
    const spectrum = await spectrumFor({ ...bench, omegaMax: cutoff }, [window]);
    const parameters = { degree: degree[i], lambda: lambda[i] };
    const result = await context.run("gegenbauer", {
      spectrum,
      interval: window.interval,
      parameters,
      times,
    });
    checkFinite(result, "alpha");
    const errors = distances(result.value, trial.reference);
    maxError.push(largest(errors));
    particleError.push(errors[0]);
    context.progress((i + 1) / cutoffs.length);
  }
  const [max, particle] = [maxError, particleError].map((errors) =>
    decayRate(cutoffs, errors, trial.uncertainty),
  );
  const answer = studyAnswer(bench, trial, Math.min(...maxError));
  return {
    omegaMax,
    degree,
    lambda,
    maxError,
    particleError,
    ...(max !== undefined && particle !== undefined && { rate: { max, particle } }),
    ...answer,
    parameters: { width: window.width, alpha, beta, ...answer.parameters },
  };
}

async function benchFor(
  request: StudyRequest,
  { width, omegaMax }: { width?: number; omegaMax?: number },
  context: Context,
): Promise<Bench> {
  const { side, leg, reference = "auto", referenceValues } = request;
  if (referenceValues && request.reference) {
    throw new Refusal(
      "conflicting-fields",
      "reference",
      "reference and referenceValues are both given; give one of them.",
    );
  }
  const ownTimes = givenTimes(referenceValues?.t, "referenceValues.t");
  const ends = givenInterval(request.interval);
  const signal = await resolveSignal(request, { ends: ends ?? ownTimes, omegaMax }, context);
  const own = referenceValues && new OwnValues({ ...referenceValues, t: ownTimes!.map(signal.meant) });
  const interval = givenInterval(ends?.map(signal.meant));
  const bench = { signal, placement: placeInterval(signal, { interval, width, side, leg }), context, own };
  return own
    ? { ...bench, name: "values", reference: own.reference }
    : { ...bench, name: reference, reference: namedReference(reference, bench) };
}

/** Ascending and without repeats. */
function axis(grid: Grid | undefined, field: string): number[] | undefined {
  if (grid === undefined) return undefined;
  // A range's values are meant as decimals: 7.8, not 0.5 + 73 × 0.1.
  const tidy = (value: number): number => (Array.isArray(grid) ? value : Number(value.toPrecision(14)));
  return [...new Set(expandGrid(grid, field, LIMITS.searchList).map(tidy))].sort((a, b) => a - b);
}

function checkDegree(degree: number): void {
  checkRange(degree, "degrees", 0, LIMITS.degree);
  if (!Number.isInteger(degree))
    throw new Refusal("wrong-type", "degrees", `degrees holds ${degree}; give whole numbers.`);
}

function particleTime({ placement: { particle }, own }: Bench): number {
  if (particle !== undefined) return own?.at(particle) ?? particle;
  throw new Refusal(
    "no-particle",
    "norm",
    'norm is "particle", but the interval has no end at a jump; use "max", or give widths.',
  );
}

/** The default windows that the user's values reach across. If there is none, the first is refused later. */
function coveredWindows(study: Study, own: OwnValues): Window[] {
  const windows = defaultWindows(study);
  const covered = windows.filter((window) => own.covers(window));
  return covered.length ? covered : windows;
}

function studyAnswer({ signal, placement, name }: Bench, trial: JudgedTrial, error: number): StudyAnswer {
  const warnings = [...signal.warnings, ...trial.warnings];
  if (trial.uncertainty > BLURRED * error) {
    const message =
      `The reference is uncertain by ${trial.uncertainty.toPrecision(2)}, so errors as small as ` +
      `${error.toPrecision(2)} are not measured; add referenceError to them, or use a better reference.`;
    warnings.push({ code: "no-trusted-reference", message });
  }
  return {
    reference: name,
    referenceError: trial.uncertainty,
    interval: trial.interval,
    parameters: { side: placement.side, ...signal.parameters },
    warnings,
  };
}

function surfaceOf({ windows, degrees, lambdas, surveys }: GegenbauerSearch): Surface {
  const error = surveys.flatMap(({ surface }) => Array.from(surface));
  return {
    width: error.map((_, i) => windows[Math.floor(i / (lambdas.length * degrees.length))].width),
    degree: error.map((_, i) => degrees[Math.floor(i / lambdas.length) % degrees.length]),
    lambda: error.map((_, i) => lambdas[i % lambdas.length]),
    error,
  };
}

function edgeWarnings(
  { windows, degrees, lambdas, surveys, trials, best }: GegenbauerSearch,
  room: number,
): Warning[] {
  const { degree, lambda, error } = surveys[best];
  if (error <= trials[best].uncertainty) return [];
  const axes: [string, number[], number][] = [
    ["widths", windows.map(({ width }) => width), windows[best].width],
    ["degrees", degrees, degree],
    ["lambdas", lambdas, lambda],
  ];
  const edges = axes.filter(([name, values, value]) => {
    const cannotGrow = (name === "widths" && value >= room) || (name === "degrees" && value === 0);
    return values.length > 1 && (value === values[0] || value === values.at(-1)) && !cannotGrow;
  });
  if (edges.length === 0) return [];
  const list = edges.map(([name, , value]) => `${name} (${value})`).join(" and ");
  return [
    {
      code: "optimum-on-edge",
      message: `The best point lies on the edge of ${list}, and a better one may lie beyond; extend the grid there.`,
    },
  ];
}
