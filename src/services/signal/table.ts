import type { SignalRequest, SpectrumRequest } from "../../api/signal.js";
import { sameInstant } from "../../core/fourier/jump.js";
import { distances } from "../../core/numerics/complex.js";
import { spanOf } from "../../core/fourier/interval.js";
import type { JumpFit } from "../../core/fourier/table/jump-fit.js";
import type { Limit } from "../../core/fourier/jump-series.js";
import type { FoundJump } from "../../core/fourier/table/jump-time.js";
import type { TableIntegral } from "../../core/fourier/table/table-completion.js";
import { tableNodeCount, type TableView } from "../../core/fourier/table/table-spectrum.js";
import { Refusal } from "../../core/refusal.js";
import type { Context } from "../../runtime/context.js";
import { checkRange, LIMITS } from "../request/limits.js";
import { checkRule, limitOf, limitsAt, type Signal, toleranceWarnings } from "./signal.js";
import { tableSource } from "./table-source.js";
import { coarseStep, foundWarnings, misplaced, notFound, poorFit, unevenSides } from "./table-warnings.js";

/** The jumps fail to describe a spectrum whose top they miss by this share, beyond its noise… */
const POOR_FIT = 1e-3;
/** …unless that adds less than this share to the signal, as when the spectrum has died away. */
const NEGLIGIBLE = 1e-9;
/** A cut-off this little beyond the last row, as a share of it, is that row. */
const CUTOFF_SLACK = 1e-12;

export async function fromTable(
  request: SpectrumRequest,
  named: SignalRequest,
  marks: number[],
  context: Context,
): Promise<Signal> {
  const side = limitOf(named.side);
  const { derivative = 0 } = request;
  const given = checkedJumps(request.jumps);
  const { interpolant, key } = await tableSource(request, given ?? [], context);
  const { omega, re, im, noise, centre } = interpolant;
  const rows = { omega, re, im, noise, centre };
  const reach = Math.min(-omega[0], omega[omega.length - 1]);
  const search = (near?: number[]): Promise<FoundJump[]> =>
    context.remember({ key, found: near ?? "anywhere" }, () =>
      context.run("findJumps", { rows, omegaMax: reach, near }),
    );
  const found = given ? [] : await search();
  const jumps = given ?? found.map((jump) => snapped(jump, marks));
  const viewTo = (omegaMax: number): TableView => ({ omegaMax, derivative, jumps });
  const checkSize = (omegaMax: number, times: number[], sums: number): void =>
    checkRule(context, tableNodeCount(interpolant, omegaMax, spanOf([...times, ...jumps])), sums);

  const cutoff = async (omegaMax = reach): Promise<number> => {
    if (omegaMax > reach * (1 + CUTOFF_SLACK)) {
      throw new Refusal(
        "cutoff-beyond-data",
        "omegaMax",
        `omegaMax is ${omegaMax}, beyond the spectrum, which covers |ω| up to ${reach}; give at most that, or leave it out.`,
      );
    }
    checkRange(omegaMax, "omegaMax", LIMITS.cutoff[0], Infinity);
    return Math.min(omegaMax, reach);
  };

  const completeWith = async (
    view: TableView,
    times: number[],
    limits: Limit[],
  ): Promise<TableIntegral & { fit: JumpFit }> => {
    const fit = await context.remember({ key, view }, () => context.run("fitJumps", { rows, view }));
    return { ...(await context.run("completeTable", { interpolant, view, fit, times, limits })), fit };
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
    parameters: { splineDegree: interpolant.spline.degree },
    warnings: [...unevenSides(interpolant, reach), ...foundWarnings(found, jumps)],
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
      return { value, warnings: coarse ? [coarseStep(centre)] : [] };
    },
    async complete(times, { tolerance, inside, ...options }) {
      const view = viewTo(await cutoff(options.omegaMax));
      checkSize(view.omegaMax, times, 2 * times.length);
      const limits = limitsAt(times, side, inside);
      const [{ value, errorEstimate, size, coarse, fit }, confirmed] = await Promise.all([
        completeWith(view, times, limits),
        given?.length ? search(given) : [],
      ]);
      const warnings = coarse ? [coarseStep(centre)] : [];
      const moved = confirmed.filter(({ time, uncertainty }) =>
        jumps.every((t) => Math.abs(t - time) > uncertainty),
      );
      // A fit hides most of what wrong times cost, so that is measured by completing with other times.
      const addChangeWith = async (others: number[]): Promise<void> => {
        const shifted = times.map((t) => others[jumps.findIndex((time) => sameInstant(t, time))] ?? t);
        const other = await completeWith({ ...view, jumps: others }, shifted, limits);
        distances(value, other.value).forEach(
          (change, i) => (errorEstimate[i] += change + other.errorEstimate[i]),
        );
      };
      if (found.length > 0) await addChangeWith(found.map(({ uncertainty }, i) => jumps[i] + uncertainty));
      if (moved.length > 0 && confirmed.length === jumps.length) {
        await addChangeWith(confirmed.map(({ time }) => time));
        warnings.push(misplaced(moved));
      } else if (fit.unexplained > POOR_FIT && fit.errorAnywhere > NEGLIGIBLE * size) {
        warnings.push(given ? poorFit(fit) : notFound(jumps, fit));
      }
      const cure =
        "the spectrum's noise, step and reach allow no better; give better data, or a looser tolerance";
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

/** The named time nearest to a found jump, if the data cannot tell the two apart. */
function snapped({ time, uncertainty }: FoundJump, marks: number[]): number {
  const nearest = marks.reduce(
    (best, t) => (Math.abs(t - time) < Math.abs(best - time) ? t : best),
    Infinity,
  );
  return Math.abs(nearest - time) <= uncertainty ? nearest : time;
}
