/** What a user should know about a reconstruction from a table. */
import type { Interpolant } from "../../core/fourier/table/interpolant.js";
import type { JumpFit } from "../../core/fourier/table/jump-fit.js";
import { MOST_FOUND_JUMPS } from "../../core/fourier/table/jump-search.js";
import type { FoundJump } from "../../core/fourier/table/jump-time.js";
import type { Warning } from "../../core/refusal.js";

/** Sides that differ in reach by more than this share are worth a warning. */
const UNEVEN_SIDES = 0.02;

export function foundWarnings(found: FoundJump[], jumps: number[]): Warning[] {
  if (found.length === 0) return [];
  const list = found.map(({ uncertainty }, c) => `${jumps[c]} ± ${uncertainty.toPrecision(1)}`).join(", ");
  const message =
    `Jumps were found from the data, at t = ${list}. A time within those bounds is taken to be the jump ` +
    "itself. Give spectrum.jumps if you know them.";
  return [{ code: "jumps-found", message }];
}

export function misplaced(moved: FoundJump[]): Warning {
  const list = moved.map(({ time, uncertainty }) => `${time} ± ${uncertainty.toPrecision(1)}`).join(", ");
  const message = `The data put a jump at t = ${list}, which is not in spectrum.jumps; give the times with all their digits, or leave them out.`;
  return { code: "jumps-misplaced", message };
}

export function notFound(jumps: number[], { unexplained }: JumpFit): Warning {
  const outcome = jumps.length
    ? `The jumps that were found leave ${unexplained.toPrecision(1)} of`
    : "No jump could be found in";
  const message =
    `${outcome} the top of the spectrum${jumps.length ? " unexplained" : ""}. It may end before it falls like a ` +
    `power of ω, or have too few rows there, more than ${MOST_FOUND_JUMPS} jumps, or jumps closer than about ` +
    "30/omegaMax; give spectrum.jumps, or data up to a higher frequency.";
  return { code: "jumps-not-found", message };
}

export function poorFit({ unexplained }: JumpFit): Warning {
  const message =
    `spectrum.jumps leaves ${unexplained.toPrecision(1)} of the top of the spectrum unexplained. A jump may be ` +
    "missing or misplaced, or the spectrum may end before it falls like a power of ω; check the times, and " +
    "that the signal is ∫ f̂(ω) e^(−iωt) dω.";
  return { code: "poor-jump-fit", message };
}

export function coarseStep(centre: number): Warning {
  const message =
    `The spectrum's step is too coarse for these times. The signal was taken to lie around t = ${Number(centre.toPrecision(6))}, ` +
    "and the step times the distance from there, to any time or jump, should stay below 1; give a finer step, " +
    "or spectrum.jumps if the signal lies elsewhere.";
  return { code: "coarse-step", message };
}

export function unevenSides({ omega }: Interpolant, reach: number): Warning[] {
  const [lowest, highest] = [omega[0], omega[omega.length - 1]];
  if (Math.max(-lowest, highest) <= reach * (1 + UNEVEN_SIDES)) return [];
  const message = `The spectrum runs from ω = ${lowest} to ${highest}, and only |ω| up to ${reach} can be used; give both signs equally far.`;
  return [{ code: "uneven-sides", message }];
}
