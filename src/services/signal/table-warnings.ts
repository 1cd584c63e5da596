/** What a user should know about a reconstruction from a table. */
import type { JumpFit } from "../../core/fourier/table/jump-fit.js";
import { aliasPeriod, MOST_FOUND_JUMPS } from "../../core/fourier/table/jump-search.js";
import type { FoundJump } from "../../core/fourier/table/jump-time.js";
import type { PreparedTable } from "../../core/fourier/table/prepared-table.js";
import type { Rival } from "../../core/fourier/table/rival-models.js";
import { commonReach } from "../../core/fourier/table/table.js";
import { Refusal, type Warning } from "../../core/refusal.js";

/** Sides that differ in reach by more than this share are worth a warning. */
const UNEVEN_SIDES = 0.02;

const CAUSES: Record<Rival, string> = {
  singular: "a singular point such as √t or ln|t|",
  unresolved:
    "a pulse or an edge narrower than 1/omegaMax, two jumps that close, or the aliasing in the FFT of a sampled signal",
};

/** What holds for every result from these rows. */
export function rowWarnings({ interpolant, padded, notReal }: PreparedTable): Warning[] {
  const { omega } = interpolant;
  const [lowest, highest] = [omega[0], omega[omega.length - 1]];
  const reach = commonReach(interpolant);
  const warnings: Warning[] = [];
  if (padded) {
    const message =
      "Rows of zeros were dropped, as padding or as values too small for their decimals. " +
      `The rest reach |ω| = ${reach}; give computed values, with more digits, to go further.`;
    warnings.push({ code: "padding-dropped", message });
  }
  if (Math.max(-lowest, highest) > reach * (1 + UNEVEN_SIDES)) {
    const message = `The spectrum runs from ω = ${lowest} to ${highest}, and only |ω| up to ${reach} can be used; give both signs equally far.`;
    warnings.push({ code: "uneven-sides", message });
  }
  if (notReal) {
    const message =
      "spectrum.real is set, but toward ω = 0 the imaginary part does not vanish or the real part does not level off. " +
      "Unless the signal fades as slowly as 1/t², it is complex and this answer is wrong; give both signs of ω, and leave real out.";
    warnings.push({ code: "not-real", message });
  }
  return warnings;
}

export function foundWarnings(found: FoundJump[], jumps: number[], table: PreparedTable): Warning[] {
  if (found.length === 0) return [];
  const list = found.map(({ uncertainty }, c) => `${jumps[c]} ± ${uncertainty.toPrecision(1)}`).join(", ");
  const message =
    `Jumps were found from the data, at t = ${list}. The step fixes each time only up to multiples of ` +
    `${periodText(table)}. Give spectrum.jumps if you know them.`;
  return [{ code: "jumps-found", message }];
}

export function sideInDoubt(t: number): Warning {
  const message =
    `The data cannot tell on which side of a found jump t = ${t} lies, so the estimate includes the whole jump; ` +
    "give spectrum.jumps, or leave t out for the limit at the jump.";
  return { code: "side-in-doubt", message };
}

export function notAJump(rival: Rival, table: PreparedTable): Warning {
  const message =
    `The top of the spectrum fits no jump, so the estimate near the jumps was widened. ${causeText(rival, table)}; ` +
    "give the transform of the continuous signal, up to a higher frequency.";
  return { code: "not-a-jump", message };
}

export function unboundedTail(rival: Rival, table: PreparedTable): Refusal {
  return new Refusal(
    "not-a-jump",
    "spectrum",
    `spectrum does not fall like that of a jump, and nothing bounds what lies above its cut-off. ${causeText(rival, table)}; ` +
      "give data up to a higher frequency, or use /reconstruct/direct for the part below the cut-off.",
  );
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
    "30/omegaMax. A singular point, a narrow pulse or the aliasing of an FFT has this effect too; give spectrum.jumps, or data up to a higher frequency.";
  return { code: "jumps-not-found", message };
}

export function poorFit({ unexplained }: JumpFit): Warning {
  const message =
    `spectrum.jumps leaves ${unexplained.toPrecision(1)} of the top of the spectrum unexplained. A jump may be ` +
    "missing or misplaced, or the spectrum may end before it falls like a power of ω; check the times, and " +
    "that the signal is ∫ f̂(ω) e^(−iωt) dω.";
  return { code: "poor-jump-fit", message };
}

export function coarseStep(table: PreparedTable): Warning {
  const message =
    `The spectrum's step is too coarse for these times, or for a sharp feature such as ln ω at ω = 0. The signal was taken to lie around t = ${Number(table.interpolant.centre.toPrecision(6))}, ` +
    `which the step fixes only up to multiples of ${periodText(table)}. The step times the distance from there, to any time or jump, ` +
    "should stay below 1; give a finer step, or spectrum.jumps if the signal lies elsewhere.";
  return { code: "coarse-step", message };
}

function periodText({ interpolant }: PreparedTable): string {
  return `the period 2π/Δω = ${Number(aliasPeriod(interpolant, commonReach(interpolant)).toPrecision(7))}`;
}

function causeText(rival: Rival, { real }: PreparedTable): string {
  const other = CAUSES[rival === "singular" ? "unresolved" : "singular"];
  const complex = real ? ", or a complex signal in spite of spectrum.real" : "";
  return `It looks most like ${CAUSES[rival]}. It could also be ${other}${complex}`;
}
