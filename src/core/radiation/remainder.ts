/** What is left of a sum over l whose terms fall exponentially, as those of radiation do, and where to stop it. */

/** The state of such a sum, relative to the size that its tolerance refers to. */
export interface Remainder {
  /** The terms' own errors, which further terms do not reduce. */
  noise: number;
  /** A bound on the terms not yet computed. */
  rest: number;
  /** The factor by which that bound falls with each further l. */
  ratio: number;
}

/** The fewest terms from which their fall can be read. */
export const LEAST_TERMS = 4;

/**
 * Twice the geometric series that continues the last of some positive sizes, at the slower of their last two
 * rates. The factor covers a rate that is still slowing, and a fall like l⁻².
 */
export function geometricRemainder(sizes: number[]): Omit<Remainder, "noise"> {
  const [third, second, last] = sizes.slice(-3);
  // Terms that have not begun to fall may go on for several times as many multipoles again.
  const ratio = Math.min(Math.max(last / second || 0, second / third || 0), 1 - 1 / (4 * sizes.length));
  return { rest: (2 * Math.max(last, ratio * second) * ratio) / (1 - ratio), ratio };
}

/**
 * How many more terms to compute after `count`: none once the tolerance is met or the noise dominates.
 * Early rates are too slow to trust far, so the count at most doubles.
 */
export function termsWanted({ noise, rest, ratio }: Remainder, count: number, tolerance: number): number {
  const goal = Math.max(tolerance - noise, noise / 4);
  if (!(rest > goal)) return 0;
  return Math.min(count, Math.ceil(Math.log(goal / rest) / Math.log(ratio)));
}
