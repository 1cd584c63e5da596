import type { GegenbauerRequest, IntervalAnswer } from "../../api/reconstruct.js";
import type { GegenbauerParameters } from "../../core/fourier/polynomial/gegenbauer.js";
import { Refusal } from "../../core/refusal.js";
import type { Context } from "../../runtime/context.js";
import { LIMITS } from "../request/limits.js";
import type { Window } from "../request/placement.js";
import { polynomialAnswer, type PolynomialJob, polynomialJob } from "./polynomial.js";
import { searchGegenbauer } from "./search.js";

export async function reconstructGegenbauer(
  request: GegenbauerRequest,
  context: Context,
): Promise<IntervalAnswer> {
  const { alpha, beta } = request;
  for (const [name, other] of [
    ["degree", "alpha"],
    ["lambda", "beta"],
  ] as const) {
    if (request[name] === undefined || request[other] === undefined) continue;
    throw new Refusal(
      "conflicting-fields",
      other,
      `${other} sets ${name}, which is given too; give one of them.`,
    );
  }
  if (request.lambda !== undefined) checkLambda(request.lambda, "lambda");
  const job = await polynomialJob(request, context);
  const { omegaMax } = job;
  const { window, ...parameters } = await chosen(job, {
    degree: alpha === undefined ? request.degree : degreeAt(alpha, omegaMax),
    lambda: beta === undefined ? request.lambda : lambdaAt(beta, omegaMax),
  });
  const usual = proportions(parameters, omegaMax);
  const reported = { ...parameters, alpha: alpha ?? usual.alpha, beta: beta ?? usual.beta };
  const [answer] = await polynomialAnswer(job, window, reported, (spectrum, times) =>
    context.run("gegenbauer", { spectrum, interval: window.interval, parameters, times }),
  );
  return answer;
}

export function degreeAt(alpha: number, omegaMax: number): number {
  // 0.58 × 50 is 28.999999999999996.
  const degree = Math.floor(alpha * omegaMax * (1 + 4 * Number.EPSILON));
  if (degree >= 0 && degree <= LIMITS.degree) return degree;
  throw new Refusal(
    "out-of-range",
    "alpha",
    `alpha × omegaMax gives the degree ${degree}, outside its limits; make it from 0 to ${LIMITS.degree}.`,
  );
}

export function lambdaAt(beta: number, omegaMax: number): number {
  checkLambda(beta * omegaMax, "beta");
  return beta * omegaMax;
}

export function checkLambda(lambda: number, field: string): void {
  if (lambda > -0.5 && lambda <= LIMITS.lambda) return;
  const cause = lambda > 0 ? "past its limit" : "where the weight has no integral";
  throw new Refusal(
    "out-of-range",
    field,
    `${field} asks for λ = ${lambda}, ${cause}; make lambda above -0.5 and at most ${LIMITS.lambda}.`,
  );
}

/** The paper's α and β: α is the middle of the range that gives this degree. */
export function proportions(
  { degree, lambda }: GegenbauerParameters,
  omegaMax: number,
): { alpha: number; beta: number } {
  return { alpha: (degree + 0.5) / omegaMax, beta: lambda / omegaMax };
}

async function chosen(
  job: PolynomialJob,
  { degree, lambda }: Partial<GegenbauerParameters>,
): Promise<GegenbauerParameters & { window: Window }> {
  const { fixed } = job.placement;
  if (fixed && degree !== undefined && lambda !== undefined) return { window: fixed, degree, lambda };
  const { windows, surveys, best } = await searchGegenbauer(job, job.judge, {
    degrees: degree === undefined ? undefined : [degree],
    lambdas: lambda === undefined ? undefined : [lambda],
  });
  return { window: windows[best], degree: surveys[best].degree, lambda: surveys[best].lambda };
}
