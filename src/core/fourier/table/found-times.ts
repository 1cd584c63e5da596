/** What the times of jumps, as the data give them, mean for the times that a request names. */
import { elementAt, moduli, modulus } from "../../numerics/complex.js";
import { largest } from "../../numerics/largest.js";
import { sameInstant } from "../jump.js";
import { errorOfFit, type JumpFit } from "./jump-fit.js";
import type { FoundJump } from "./jump-time.js";
import type { TableView } from "./table-spectrum.js";

/** Tuned: a time this few radians of the cut-off from a found jump is no coincidence, and means that jump. */
const COINCIDENT = 1e-5;
/** Tuned: jumps close together bias each other's times, by what would cost up to this many times the fit's error. */
const MOST_BIAS = 10;

/** The named time nearest to a found jump, if the data cannot tell the two apart. */
export function snapped({ time, uncertainty }: FoundJump, named: number[]): number {
  const nearest = named.reduce(
    (best, t) => (Math.abs(t - time) < Math.abs(best - time) ? t : best),
    Infinity,
  );
  return Math.abs(nearest - time) <= uncertainty ? nearest : time;
}

/** The size of each jump that may lie on either side of t. The fit is for the `snapped` times. */
export function sideDoubt(found: FoundJump[], fit: JumpFit, view: TableView, t: number): number {
  const { omegaMax, derivative } = view;
  return fit.jumps.reduce((sum, jump, c) => {
    const distance = Math.abs(t - found[c].time);
    const isMeant = sameInstant(t, jump.time) && distance * omegaMax <= COINCIDENT;
    if (isMeant || distance > found[c].uncertainty) return sum;
    return sum + modulus(elementAt(jump, derivative)) * omegaMax ** derivative;
  }, 0);
}

/** Each given time, or else the one near it that the data confirm, if the two differ by more than its uncertainty. */
export function correctedTimes(given: number[], confirmed: FoundJump[]): FoundJump[] {
  const corrected = given.map((time) => ({ time, uncertainty: 0 }));
  for (const jump of confirmed) {
    const nearest = snapped({ ...jump, uncertainty: Infinity }, given);
    if (Math.abs(nearest - jump.time) > jump.uncertainty) corrected[given.indexOf(nearest)] = jump;
  }
  return corrected;
}

/**
 * Whether the given times are wrong, and not just those of the `refit` biased. A wrong time spoils the fit of a step,
 * and gives a kink a step that it lacks at the right one.
 */
export function isMisplaced(
  { jumps, omegaMax, derivative }: TableView,
  fit: JumpFit,
  refit: JumpFit,
): boolean {
  const fitsBetter = errorOfFit(refit) < errorOfFit(fit) / 2;
  return refit.jumps.some((jump, c) => {
    const sizes = moduli(jump);
    const losesStep = c < fit.jumps.length && sizes[0] < moduli(fit.jumps[c])[0] / 2;
    const size = largest(sizes.subarray(0, derivative + 2)) * omegaMax ** derivative;
    const matters = Math.abs(jump.time - jumps[c]) * omegaMax * size > MOST_BIAS * errorOfFit(refit);
    return matters && (fitsBetter || losesStep);
  });
}
