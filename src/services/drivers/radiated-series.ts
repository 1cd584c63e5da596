/** Grows a sum over l of radiated multipoles until it converges, within the limit on work. */
import { beamingScale } from "../../core/mode-sum/forecast.js";
import type { Orbit } from "../../core/orbit/orbit.js";
import { LEAST_TERMS, type Remainder, termsWanted } from "../../core/radiation/remainder.js";
import { Refusal, type Warning } from "../../core/refusal.js";
import type { Context } from "../../runtime/context.js";
import { checkWork, LIMITS } from "../request/limits.js";

export interface RadiatedSeries<Term> {
  orbit: Orbit;
  lowestL: number;
  /** With this, the sum has exactly the multipoles up to it. */
  lMax?: number;
  tolerance: number;
  /** The work of one multipole. */
  forecast(l: number): Promise<{ seconds: number; frequencies: number }>;
  /** Computes multipoles, given the terms so far, and calls `onBlock` as each is done. */
  solve(ls: number[], known: Term[], onBlock: (index: number) => void): Promise<Term[]>;
  judge(terms: Term[]): Remainder;
}

const FORECAST_L = 24;
/** A request is refused only if it cannot afford the multipoles up to this one. With more it does what it can. */
const USEFUL_L_MAX = 12;
const CURE = "loosen the tolerance, or choose a slower or less eccentric orbit";

export async function growSeries<Term>(
  series: RadiatedSeries<Term>,
  context: Context,
): Promise<{ terms: Term[]; warnings: Warning[] }> {
  const { orbit, lowestL, lMax, tolerance } = series;
  const { seconds, frequencies } = await series.forecast(FORECAST_L);
  checkFrequencies(frequencies, CURE);
  // Frequencies, panels and orders each grow in proportion to l, from a floor.
  const cost = (l: number): number => seconds * ((l + 8) / (FORECAST_L + 8)) ** (orbit.bound ? 3 : 2.5);
  const costUpTo = (last: number): number => descending(last, lowestL).reduce((sum, l) => sum + cost(l), 0);
  checkWork(context, costUpTo(lMax ?? USEFUL_L_MAX), lMax === undefined ? "orbit" : "lMax", CURE);

  const terms: Term[] = [];
  let last = lMax ?? lowestL + LEAST_TERMS + 1;
  let likely =
    lMax ?? Math.min(LIMITS.automaticL, Math.ceil(lowestL - Math.log(tolerance) * beamingScale(orbit)));
  let spent = 0;
  for (;;) {
    // The longest go first, so that the cores finish together.
    const ls = descending(last, lowestL + terms.length);
    const expected = costUpTo(Math.max(likely, last));
    const added = await series.solve(ls, terms, (index) =>
      context.progress((spent += cost(ls[index])) / expected),
    );
    terms.push(...added.toReversed());

    const remainder = series.judge(terms);
    const wanted = lMax === undefined ? termsWanted(remainder, terms.length, tolerance) : 0;
    const next = descending(Math.min(LIMITS.automaticL, last + wanted), last + 1).find(
      (l) => costUpTo(l) <= context.workLimit,
    );
    if (next === undefined) return { terms, warnings: shortfall(remainder, tolerance, last) };
    last = next;
    if (wanted < terms.length) likely = last + 1;
  }
}

export function checkFrequencies(frequencies: number, cure: string): void {
  if (frequencies <= LIMITS.multipoleFrequencies) return;
  throw new Refusal(
    "too-many-frequencies",
    "orbit",
    `orbit needs ${frequencies.toPrecision(2)} frequencies for one multipole, past the limit of ${LIMITS.multipoleFrequencies}; ${cure}.`,
  );
}

function shortfall({ noise, rest }: Remainder, tolerance: number, last: number): Warning[] {
  if (noise + rest <= tolerance) return [];
  const limit = last >= LIMITS.automaticL ? "the most that a sum takes" : "the limit on work";
  const cause =
    noise >= rest
      ? "rounding in the amplitudes limits it"
      : `the orbit beams its radiation into high multipoles, and the sum stops at l = ${last}, ${limit}`;
  const message = `The error may reach ${(noise + rest).toExponential(1)}, above the tolerance of ${tolerance}: ${cause}.`;
  return [{ code: "tolerance-not-met", message }];
}

function descending(first: number, last: number): number[] {
  return Array.from({ length: Math.max(0, first - last + 1) }, (_, i) => first - i);
}
