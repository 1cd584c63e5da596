/**
 * The time of one jump, by variable projection. Moving a jump by δ adds to its series a term one order
 * below the leading one, of relative size −Ωδ, so fitting that term gives the Gauss–Newton step.
 *
 * Which derivative is the first to jump must be found too. If the signal is continuous, allowing for a
 * step would leave the time determined only to the square root of the noise.
 */
import { divide, elementAt, modulus } from "../../numerics/complex.js";
import { LeastSquares } from "../../numerics/least-squares.js";
import { SIGMAS } from "./jump-fit.js";
import { type FitBand, jumpColumns } from "./jump-model.js";

export interface FoundJump {
  time: number;
  uncertainty: number;
}

export interface Location extends FoundJump {
  /** Whether the time and size stay put when the fit is changed. */
  confirmed: boolean;
}

interface Model {
  time: number;
  /** The lowest derivative that jumps. */
  leading: number;
  orders: number;
}

interface Fit extends Model {
  /** Root mean square. */
  residual: number;
  /** The size of the leading term. */
  strength: number;
  /** The size of the next. */
  next: number;
  /** The standard deviation of the time. */
  scatter: number;
}

const HIGHEST_LEADING = 3;
const MOST_ORDERS = 10;
/** Newton's steps at each order. The time is close already, from the order before. */
const STEPS = 2;
/** An order must lower the residual by this factor to count: more than it would by chance. */
const ORDER_COST = 1.15;
/** A leading term below this share of the next is most likely that one, misplaced, so it must fit this much better. */
const [FAINT_LEADING, FAINT_COST] = [0.05, 30];
/** The fit is repeated on the frequencies above this share of the cut-off. */
const CHECK_WINDOW = 0.62;
/** A true jump moves by less than this over the cut-off, and changes in size by less than this share. */
const [STABLE_PHASE, STABLE_SIZE] = [0.3, 0.1];
/** The series of a true jump misses less than this share of the data, beyond a few times their noise. */
const MOST_MISFIT = 2e-3;
/** Other features of the spectrum bias all the fits alike, so the error may be this many times their spread. */
const MOVE_MARGIN = 16;

export function locateJump(band: FitBand, start: number): Location {
  let best = fitted(band, { time: start, leading: 0, orders: 1 });
  for (let leading = 0; leading <= HIGHEST_LEADING; leading++) {
    // The residual has as many minima in time as there are orders, so they are added one by one.
    for (let orders = 1, time = start; orders <= MOST_ORDERS; orders++) {
      const fit = fitted(band, { time, leading, orders });
      if (cost(fit) < cost(best)) best = fit;
      time = fit.time;
    }
  }
  const checks = [fitted(upperPart(band), best), fitted(band, { ...best, orders: best.orders + 1 })];
  const moved = Math.max(...checks.map(({ time }) => Math.abs(time - best.time)));
  const resized = Math.abs(checks[0].strength / best.strength - 1);
  const rounding = Number.EPSILON * (Math.abs(best.time) + 1 / band.omegaMax);
  return {
    time: best.time,
    uncertainty: MOVE_MARGIN * moved + SIGMAS * (best.scatter + rounding),
    confirmed:
      Math.max(moved, best.scatter) * band.omegaMax < STABLE_PHASE &&
      resized < STABLE_SIZE &&
      best.residual < MOST_MISFIT * band.size + SIGMAS * band.noise,
  };
}

function cost({ residual, orders, strength, next }: Fit): number {
  return residual * ORDER_COST ** orders * (strength < FAINT_LEADING * next ? FAINT_COST : 1);
}

function fitted(band: FitBand, { time, leading, orders }: Model): Fit {
  const unit = new Float64Array(orders + 1);
  unit[0] = 1;
  let [strength, next, gain] = [0, 0, 0];
  for (let step = 0; step < STEPS; step++) {
    const problem = new LeastSquares(jumpColumns(band, time, leading - 1, orders + 1), band);
    const x = problem.solve(problem.rank);
    const phase = -divide(elementAt(x, 0), elementAt(x, 1)).re || 0;
    time += Math.max(-1, Math.min(1, phase)) / band.omegaMax;
    strength = modulus(elementAt(x, 1));
    next = problem.rank > 2 ? modulus(elementAt(x, 2)) : 0;
    gain = problem.functional(unit).gain[problem.rank];
  }
  const { residuals, rank } = new LeastSquares(jumpColumns(band, time, leading, orders), band);
  const residual = residuals[rank] / Math.sqrt(band.omega.length - rank);
  return {
    time,
    leading,
    orders,
    residual,
    strength,
    next,
    scatter: (residual * gain) / (strength * band.omegaMax),
  };
}

function upperPart(band: FitBand): FitBand {
  const kept = (_: number, j: number): boolean => Math.abs(band.omega[j]) >= CHECK_WINDOW * band.omegaMax;
  return { ...band, omega: band.omega.filter(kept), re: band.re.filter(kept), im: band.im.filter(kept) };
}
