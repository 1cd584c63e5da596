import type { SignalRequest, SpectrumRequest } from "../../api/signal.js";
import { spanOf } from "../../core/fourier/interval.js";
import { sameInstant } from "../../core/fourier/jump.js";
import { snapped } from "../../core/fourier/table/found-times.js";
import { tableNodeCount, type TableView } from "../../core/fourier/table/table-spectrum.js";
import { commonReach } from "../../core/fourier/table/table.js";
import type { Context } from "../../runtime/context.js";
import { checkRange, LIMITS } from "../request/limits.js";
import { checkRule, limitOf, limitsAt, type Marks, type Signal, toleranceWarnings } from "./signal.js";
import { completeWithDoubts, searchJumps } from "./table-doubts.js";
import { tableSource } from "./table-source.js";
import { coarseStep, foundWarnings, rowWarnings } from "./table-warnings.js";

export async function fromTable(
  request: SpectrumRequest,
  named: SignalRequest,
  marks: Marks,
  context: Context,
): Promise<Signal> {
  const side = limitOf(named.side);
  const { derivative = 0 } = request;
  const given = checkedJumps(request.jumps);
  const source = await tableSource(request, given ?? [], marks, context);
  const { interpolant } = source;
  const reach = commonReach(interpolant);
  const found = given ? undefined : await searchJumps(source, context);
  const { times: namedTimes = [], ends = [] } = marks;
  const jumps = given ?? found!.map((jump) => snapped(jump, [...ends, ...namedTimes]));
  const viewTo = (omegaMax: number): TableView => ({ omegaMax, derivative, jumps });
  const checkSize = (omegaMax: number, times: number[], sums: number): void =>
    checkRule(context, tableNodeCount(interpolant, omegaMax, spanOf([...times, ...jumps])), sums);

  const cutoff = async (omegaMax = reach): Promise<number> => {
    checkRange(omegaMax, "omegaMax", LIMITS.cutoff[0], Infinity);
    return Math.min(omegaMax, reach);
  };

  return {
    breaks: jumps,
    period: Infinity,
    anchor: jumps.at(named.leg === "inbound" ? 0 : -1),
    noAnchor: given
      ? "spectrum.jumps names no jump"
      : "no jump was found in the spectrum (see spectrum.jumps)",
    jumps,
    side,
    parameters: { splineDegree: interpolant.spline[0].degree },
    warnings: [...rowWarnings(source), ...foundWarnings(found ?? [], jumps, source)],
    meant: (t) => t,
    limitAt: () => side,
    sideAt: () => side,
    cutoff,
    spectrum(omegaMax, span) {
      checkSize(omegaMax, span, 0);
      return context.run("tableSpectrum", { interpolant, view: viewTo(omegaMax), span });
    },
    async direct(omegaMax, times) {
      checkSize(omegaMax, times, 2 * times.length);
      const { value, coarse } = await context.run("integrateTable", {
        interpolant,
        view: viewTo(omegaMax),
        times,
      });
      return { value, warnings: coarse ? [coarseStep(source)] : [] };
    },
    async complete(times, { tolerance, inside, ...options }) {
      const view = viewTo(await cutoff(options.omegaMax));
      checkSize(view.omegaMax, times, 2 * times.length);
      const limits = limitsAt(times, side, inside);
      const job = { source, view, found, times, limits, named: new Set(namedTimes) };
      const { value, errorEstimate, size, fit, warnings, refusal } = await completeWithDoubts(job, context);
      // A polynomial stands without its reference, and says so when that cannot be trusted.
      if (refusal && inside === undefined) throw refusal;
      const cure =
        "the spectrum's noise, step and reach allow no better; give better data (with steps graded toward ω = 0, if it is singular there), or a looser tolerance";
      return {
        value,
        errorEstimate,
        parameters: { omegaMax: view.omegaMax, jumpOrders: fit.orders, fitFrom: fit.window * view.omegaMax },
        warnings: [...warnings, ...toleranceWarnings(errorEstimate, size, tolerance, cure)],
      };
    },
  };
}

function checkedJumps(jumps?: number[]): number[] | undefined {
  jumps?.forEach((time) => checkRange(time, "spectrum.jumps", -LIMITS.time, LIMITS.time));
  return jumps?.toSorted((a, b) => a - b).filter((time, i, all) => i === 0 || !sameInstant(time, all[i - 1]));
}
