/** The one rule for when a sum over l stops, and for how many more multipoles it probably needs. */

/** A sum's error after some multipole, and the part of it that is the modes' own, as multiples of what is allowed. */
export interface Standing {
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
export function verdictOn(history: Standing[]): Verdict {
  const { lMax, error, noise } = history[history.length - 1];
  if (error <= 1) return "converged";
  // Noise only grows. Once it alone misses the goal, a smaller remainder gains less than a factor of 2.
  if (noise >= 1 && error <= 2 * noise) return "noise";
  const earlier = history.findLast((entry) => entry.lMax <= lMax - STUCK.multipoles);
  return earlier && !(error < 0.9 * earlier.error) && !(noise < STUCK.noiseShare * error)
    ? "noise"
    : "continue";
}

/** How many more multipoles reach the goal at the sum's recent pace, or before that is known at a factor e in `beaming`/2. */
export function likelyRemaining(history: Standing[], beaming: number): number {
  const { lMax, error, noise } = history[history.length - 1];
  const earlier = history.findLast((entry) => entry.lMax <= lMax - PACE_RUN);
  const pace = earlier ? Math.log(earlier.error / error) / (lMax - earlier.lMax) : 2 / beaming;
  return Math.max(0, Math.log(error / Math.max(1, noise)) / Math.max(pace || 0, 0.5 / beaming)) || 0;
}

/** Sums that share their multipoles go on as long as the one with the most to gain from them can. */
export function sharedStanding(sums: Omit<Standing, "lMax">[]): Omit<Standing, "lMax"> {
  const short = sums.filter(({ error }) => !(error <= 1));
  const gain = ({ error, noise }: Omit<Standing, "lMax">): number => error / Math.max(1, 2 * noise);
  return (short.length > 0 ? short : sums).reduce((a, b) => (gain(b) > gain(a) ? b : a));
}
