/** Completes a table, then again with other times for its jumps, and widens the estimate by all that is in doubt. */
import type { Limit } from "../../core/fourier/jump-series.js";
import { sameInstant } from "../../core/fourier/jump.js";
import { correctedTimes, isMisplaced, sideDoubt } from "../../core/fourier/table/found-times.js";
import type { Rows } from "../../core/fourier/table/interpolant.js";
import { errorOfFit, type JumpFit } from "../../core/fourier/table/jump-fit.js";
import type { FoundJump } from "../../core/fourier/table/jump-time.js";
import { isAtJump, type TableIntegral } from "../../core/fourier/table/table-completion.js";
import type { TableView } from "../../core/fourier/table/table-spectrum.js";
import { commonReach } from "../../core/fourier/table/table.js";
import { distances } from "../../core/numerics/complex.js";
import type { Refusal, Warning } from "../../core/refusal.js";
import type { Context } from "../../runtime/context.js";
import type { TableSource } from "./table-source.js";
import {
  coarseStep,
  misplaced,
  notAJump,
  notFound,
  poorFit,
  sideInDoubt,
  unboundedTail,
} from "./table-warnings.js";

/** The jumps fail to describe a spectrum whose top they miss by this share, beyond its noise… */
const POOR_FIT = 1e-3;
/** …unless that adds less than this share to the signal, as when the spectrum has died away. */
const NEGLIGIBLE = 1e-9;

export interface TableJob {
  source: TableSource;
  view: TableView;
  /** One for each of the view's jumps, if those were not given. */
  found?: FoundJump[];
  times: number[];
  limits: Limit[];
  /** The times that may have been meant to lie beside a jump. The end of an interval is meant to be on it. */
  named: Set<number>;
}

export interface TableResult extends TableIntegral {
  fit: JumpFit;
  warnings: Warning[];
  /** Present if at some time the estimate is no bound. */
  refusal?: Refusal;
}

export async function completeWithDoubts(job: TableJob, context: Context): Promise<TableResult> {
  const { source, view, found, times, limits } = job;
  const { interpolant, key } = source;
  const rows = rowsOf(interpolant);
  const fitAt = (jumps: number[]): Promise<JumpFit> => {
    const moved = { ...view, jumps };
    return context.remember({ key, view: moved }, () => context.run("fitJumps", { rows, view: moved }));
  };
  const [fit, confirmed] = await Promise.all([
    fitAt(view.jumps),
    found || view.jumps.length === 0 ? [] : searchJumps(source, context, view.jumps),
  ]);
  const corrected = correctedTimes(view.jumps, confirmed);
  const likeliest = { ...view, jumps: (found ?? corrected).map(({ time }) => time) };
  const { rival, unbounded } = await context.remember({ key, diagnosed: likeliest }, () =>
    context.run("diagnose", { rows, view: likeliest }),
  );
  const trusted = rival ? { ...fit, errorAtJumps: fit.errorIfNoJumps } : fit;
  const result = await context.run("completeTable", { interpolant, view, fit: trusted, times, limits });
  const { value, errorEstimate, size } = result;

  const moved = corrected.filter(({ uncertainty }) => uncertainty > 0);
  const isMoved = moved.length > 0 && isMisplaced(view, fit, await fitAt(likeliest.jumps));
  if (found?.length || isMoved || (moved.length > 0 && confirmed.length === corrected.length)) {
    // A fit hides most of what wrong times cost, so that is measured by completing with other times.
    const jumps = found?.map(({ uncertainty }, c) => view.jumps[c] + uncertainty) ?? likeliest.jumps;
    const other = await context.run("completeTable", {
      interpolant,
      view: { ...view, jumps },
      fit: await fitAt(jumps),
      times: times.map((t) => jumps[view.jumps.findIndex((time) => sameInstant(t, time))] ?? t),
      limits,
    });
    distances(value, other.value).forEach(
      (change, i) => (errorEstimate[i] += change + other.errorEstimate[i]),
    );
  }
  const doubts = times.map((t) => (found && job.named.has(t) ? sideDoubt(found, fit, view, t) : 0));
  doubts.forEach((doubt, i) => (errorEstimate[i] += doubt));

  const isPoor = fit.unexplained > POOR_FIT && fit.errorAnywhere > NEGLIGIBLE * size;
  const isNoJump = rival && errorOfFit(trusted) > NEGLIGIBLE * size;
  const warnings = result.coarse ? [coarseStep(source)] : [];
  if (isNoJump) warnings.push(notAJump(rival, source));
  else if (isMoved) warnings.push(misplaced(moved));
  if (isPoor && !isMoved) warnings.push(found ? notFound(view.jumps, fit) : poorFit(fit));
  const undecided = times.find((_, i) => doubts[i] > errorEstimate[i] / 2);
  if (undecided !== undefined) warnings.push(sideInDoubt(undecided));

  const isLost = unbounded && (isNoJump ? times.some((t) => isAtJump(view, t)) : isPoor && fit.orders === 0);
  return {
    ...result,
    fit,
    warnings,
    refusal: isLost ? unboundedTail(rival ?? "unresolved", source) : undefined,
  };
}

/** The jumps that the data show: anywhere, or near some times. */
export function searchJumps(
  { interpolant, key }: TableSource,
  context: Context,
  near?: number[],
): Promise<FoundJump[]> {
  return context.remember({ key, found: near ?? "anywhere" }, () =>
    context.run("findJumps", { rows: rowsOf(interpolant), omegaMax: commonReach(interpolant), near }),
  );
}

/** Without the splines, which a thread would have to copy. */
function rowsOf({ omega, re, im, noise, rounding, centre }: Rows): Rows {
  return { omega, re, im, noise, rounding, centre };
}
