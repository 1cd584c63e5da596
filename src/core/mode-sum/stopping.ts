/** When a sum over l has converged or is stuck, and how many more multipoles it probably needs. Its driver adds the limits on l and on work. */

/** A sum's error after some multipole, and the part of it that is the modes' own, as multiples of what is allowed. */
export interface ErrorOverGoal {
  lMax: number;
  error: number;
  noise: number;
}

/** Why a sum that misses its goal takes no more multipoles. */
export type SumLimit = "noise" | "multipoles" | "work" | "lMax";

export type Verdict = "converged" | "continue" | "noise";

/** A sum is stuck when this many more multipoles have not lowered an error of which this share is noise. */
const STUCK = { multipoles: 8, noiseShare: 0.1 };
/** The pace of a sum is measured over this many multipoles. */
const PACE_RUN = 5;

/** `history` ascends in l, and ends with the sum as it stands. */
export function verdictOn(history: ErrorOverGoal[]): Verdict {
  const { lMax, error, noise } = history[history.length - 1];
  if (error <= 1) return "converged";
  // Noise only grows. Once it alone misses the goal, a smaller remainder gains less than a factor of 2.
  if (noise >= 1 && error <= 2 * noise) return "noise";
  const earlier = history.findLast((entry) => entry.lMax <= lMax - STUCK.multipoles);
  return earlier && !(error < 0.9 * earlier.error) && !(noise < STUCK.noiseShare * error)
    ? "noise"
    : "continue";
}

/**
 * How many more multipoles reach the goal: ln(error) over the pace, which is the fall of ln(error) with each l.
 * Until the history is long enough to show the pace, the orbit's `beamingScale` gives a guess.
 */
export function likelyRemaining(history: ErrorOverGoal[], beaming: number): number {
  const { lMax, error, noise } = history[history.length - 1];
  const earlier = history.findLast((entry) => entry.lMax <= lMax - PACE_RUN);
  const pace = earlier ? Math.log(earlier.error / error) / (lMax - earlier.lMax) : 2 / beaming;
  return Math.max(0, Math.log(error / Math.max(1, noise)) / Math.max(pace || 0, 0.5 / beaming)) || 0;
}

/** Sums that share their multipoles go on as long as the one with the most to gain from them can. */
export function errorOfShared(sums: Omit<ErrorOverGoal, "lMax">[]): Omit<ErrorOverGoal, "lMax"> {
  const short = sums.filter(({ error }) => !(error <= 1));
  const gain = ({ error, noise }: Omit<ErrorOverGoal, "lMax">): number => error / Math.max(1, 2 * noise);
  return (short.length > 0 ? short : sums).reduce((a, b) => (gain(b) > gain(a) ? b : a));
}
