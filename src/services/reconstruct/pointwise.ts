/** The reconstructions that need no interval. */
import type {
  AutoAnswer,
  AutoRequest,
  CutoffRequest,
  EhsAnswer,
  EstimatedAnswer,
  ReconstructionAnswer,
  ReconstructionParameters,
  TimeDomainRequest,
} from "../../api/reconstruct.js";
import type { SignalRequest } from "../../api/signal.js";
import { spanOf } from "../../core/fourier/interval.js";
import type { Reconstruction } from "../../core/fourier/spectrum.js";
import { Refusal, type Warning } from "../../core/refusal.js";
import type { Context } from "../../runtime/context.js";
import { EVOLUTION_TOLERANCE, evolve } from "../drivers/evolution.js";
import { extendMode } from "../drivers/mode-extension.js";
import { complexList } from "../request/grid.js";
import { givenTimes } from "../request/times.js";
import { fromMode, type SignalOfMode } from "../signal/mode.js";
import { checkOneSignal, resolveSignal } from "../signal/resolve.js";
import { checkRule, type Signal } from "../signal/signal.js";

export const AUTO_TOLERANCE = 1e-10;

export async function reconstructAuto(request: AutoRequest, context: Context): Promise<AutoAnswer> {
  const { tolerance = AUTO_TOLERANCE, omegaMax } = request;
  const given = givenTimes(request.t);
  const signal = await resolveSignal(request, { times: given, omegaMax }, context);
  const t = timesFor(signal, given);
  const result = await signal.complete(t, { tolerance, omegaMax });
  return { ...estimatedAnswer(signal, t, result, { ...result.parameters, tolerance }), jumps: signal.jumps };
}

export async function reconstructDirect(
  request: CutoffRequest,
  context: Context,
): Promise<ReconstructionAnswer> {
  const given = givenTimes(request.t);
  // With the times given, nothing depends on where the jumps are, so they are not searched for.
  const spectrum = given && request.spectrum ? { jumps: [], ...request.spectrum } : request.spectrum;
  const signal = await resolveSignal(
    { ...request, spectrum },
    { times: given, omegaMax: request.omegaMax },
    context,
  );
  const t = timesFor(signal, given);
  const omegaMax = await signal.cutoff(request.omegaMax);
  const { value, warnings } = await (signal.direct?.(omegaMax, t) ??
    sumSpectrum(signal, omegaMax, t, context));
  return {
    t,
    value: complexList(value),
    parameters: { omegaMax, ...signal.parameters },
    warnings: [...signal.warnings, ...warnings],
  };
}

export async function reconstructEhs(request: CutoffRequest, context: Context): Promise<EhsAnswer> {
  const given = givenTimes(request.t);
  const signal = onlyMode(request, given, "extended homogeneous solutions", context);
  const t = timesFor(signal, given);
  const omegaMax = request.omegaMax === undefined ? undefined : await signal.cutoff(request.omegaMax);
  const result = await extendMode({ mode: signal.mode, times: t, side: signal.side }, context, omegaMax);
  return { ...estimatedAnswer(signal, t, result, { omegaMax: result.omegaMax }), valid: result.valid };
}

export async function reconstructTimeDomain(
  request: TimeDomainRequest,
  context: Context,
): Promise<EstimatedAnswer> {
  const { tolerance = EVOLUTION_TOLERANCE } = request;
  const given = givenTimes(request.t);
  const signal = onlyMode(request, given, "wave equation to evolve", context);
  const t = timesFor(signal, given);
  const result = await evolve({ mode: signal.mode, times: t, side: signal.side, tolerance }, context);
  return estimatedAnswer(signal, t, result, { tolerance, ...result.settings });
}

async function sumSpectrum(
  signal: Signal,
  omegaMax: number,
  times: number[],
  context: Context,
): ReturnType<Required<Signal>["direct"]> {
  const spectrum = await signal.spectrum(omegaMax, spanOf(times));
  checkRule(context, spectrum.omega.length, times.length);
  return { value: await context.run("partialFourier", { spectrum, times }), warnings: [] };
}

function onlyMode(
  request: SignalRequest,
  times: number[] | undefined,
  method: string,
  context: Context,
): SignalOfMode {
  checkOneSignal(request);
  if (request.mode) return fromMode(request.mode, request, { times }, context);
  const field = request.spectrum ? "spectrum" : "example";
  throw new Refusal(
    "needs-mode",
    field,
    `${field} has no ${method}, which only a mode has; give mode, or use /reconstruct/auto.`,
  );
}

function timesFor({ anchor, noAnchor, meant }: Signal, given?: number[]): number[] {
  if (given) return given.map(meant);
  if (anchor !== undefined) return [anchor];
  throw new Refusal("missing-field", "t", `t is missing, and ${noAnchor}; give the times that you want.`);
}

function estimatedAnswer(
  signal: Signal,
  t: number[],
  { value, errorEstimate, warnings }: Reconstruction & { warnings: Warning[] },
  parameters: ReconstructionParameters,
): EstimatedAnswer {
  return {
    t,
    value: complexList(value),
    errorEstimate: Array.from(errorEstimate),
    parameters: { ...parameters, side: signal.side, ...signal.parameters },
    warnings: [...signal.warnings, ...warnings],
  };
}
