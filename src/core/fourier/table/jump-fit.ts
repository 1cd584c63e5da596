/**
 * The jumps of a user's signal at known times, fitted to the top of its spectrum. The window and the
 * order are those for which the completed signal moves least when either is changed.
 */
import { type Jump, sameInstant } from "../jump.js";
import type { ComplexArray } from "../../numerics/complex.js";
import { LeastSquares } from "../../numerics/least-squares.js";
import type { Rows } from "./interpolant.js";
import { type FitBand, bandOf, jumpColumns, tailWeights } from "./jump-model.js";
import type { Limit } from "../jump-series.js";
import type { TableView } from "./table-spectrum.js";

export interface JumpFit {
  /** The jumps of the table's own signal, before any derivative is taken. Their rate is the cut-off. */
  jumps: Jump[];
  orders: number;
  /** The lower edge of the window, as a share of the cut-off. */
  window: number;
  /** The error that the fit may add at a jump. It fades with the distance from there. */
  errorAtJumps: number;
  /** The same if the breaks turn out to be something else. */
  errorIfNoJumps: number;
  /** The error from what the jumps do not explain, which may lie at any time. */
  errorAnywhere: number;
  /** The share of the data in the window that is neither fitted nor noise. */
  unexplained: number;
}

/** Lower edges to try. A wide window averages noise; a narrow one avoids features other than the jumps. */
const WINDOWS = [0.15, 0.25, 0.35, 0.45, 0.55, 0.65, 0.75, 0.85];
const MOST_ORDERS = 18;
/** More rows average more noise, at a cost in proportion. */
const MOST_ROWS = 3000;
/** With fewer equations per unknown, a small residual says nothing. */
const ROWS_PER_UNKNOWN = 2;
/** Standard deviations in an error estimate. */
export const SIGMAS = 4;
/** A residual within this factor of the measured noise is noise. */
export const NOISE_SLACK = 1.6;
/** Successive orders converge slowly at worst, so the error may be a few times their difference. */
const CHANGE_MARGIN = 2;
/** A series that misses this share of the data may be imitating something else, and its whole tail is in doubt. */
const UNTRUSTED_MISFIT = 3e-3;
/** Tuned: a series that imitates something else may be off by this many times its estimate. */
const IMITATION_MARGIN = 300;
/** The share of the widest window's size above which the narrowest shows that the spectrum goes on. */
const STILL_ALIVE = 0.1;

interface WindowFit {
  band: FitBand;
  window: number;
  fit: LeastSquares;
  /** The highest order that the rows support. */
  orders: number;
  /** The tail on each side of each jump, for every count of columns. */
  probes: (ComplexArray & { gain: Float64Array })[];
}

export function fitJumps(rows: Rows, view: TableView): JumpFit {
  const fits = WINDOWS.map((window) => fitWindow(rows, view, window));
  let best = withoutJumps(fits, view);
  for (let i = 0; i + 1 < fits.length && view.jumps.length > 0; i++) {
    const most = Math.min(fits[i].orders - 2, fits[i + 1].orders);
    for (let orders = view.derivative + 1; orders <= most; orders++) {
      const candidate = assess(fits[i], fits[i + 1], orders, view);
      if (errorOfFit(candidate) < errorOfFit(best)) best = candidate;
    }
  }
  return best;
}

export function errorOfFit({ errorAtJumps, errorAnywhere }: JumpFit): number {
  return errorAtJumps + errorAnywhere;
}

/** The weights of `tailWeights` for each jump, at time t and in the unit of the signal. */
export function tailsAt(
  { omegaMax, derivative, jumps }: TableView,
  orders: number,
  t: number,
  limit: Limit,
): Float64Array[] {
  return jumps.map((time) => {
    const phase = sameInstant(t, time) ? 0 : omegaMax * (t - time);
    return tailWeights(orders, derivative, phase, limit).map((weight) => weight * omegaMax ** derivative);
  });
}

function fitWindow(rows: Rows, view: TableView, window: number): WindowFit {
  const { jumps, omegaMax } = view;
  const band = bandOf(rows, omegaMax, window, MOST_ROWS);
  const orders = Math.min(MOST_ORDERS, Math.floor(band.omega.length / (ROWS_PER_UNKNOWN * jumps.length + 1)));
  // Ordering the unknowns by k makes the fit of each order a leading part of the next.
  const byOrder = <T>(parts: ArrayLike<T>[]): T[] =>
    Array.from(
      { length: orders * parts.length },
      (_, i) => parts[i % parts.length][Math.floor(i / parts.length)],
    );
  const fit = new LeastSquares(byOrder(jumps.map((time) => jumpColumns(band, time, 0, orders))), band);
  const probes = jumps.flatMap((time) =>
    (["before", "after"] as const).map((limit) =>
      fit.functional(Float64Array.from(byOrder(tailsAt(view, orders, time, limit)))),
    ),
  );
  return { band, window, fit, orders: Math.floor(fit.rank / Math.max(1, jumps.length)), probes };
}

function assess(wide: WindowFit, narrow: WindowFit, orders: number, view: TableView): JumpFit {
  const { band, window, fit, probes } = wide;
  const perOrder = view.jumps.length;
  const count = orders * perOrder;
  const residual = fit.residuals[count] / Math.sqrt(band.omega.length - count);
  const left = leftOver(band, residual, view);
  const distrust = Math.min(1, (left.unexplained / UNTRUSTED_MISFIT) ** 2);
  // A fit can follow a staircase of rounded values, and then its residual hides their error.
  const scatter = Math.max(residual, band.rounding);
  let [errorAtJumps, largestTail] = [0, 0];
  probes.forEach((probe, i) => {
    const change = (other: ComplexArray, columns: number): number =>
      Math.hypot(other.re[columns] - probe.re[count], other.im[columns] - probe.im[count]);
    // Even and odd orders hardly affect each other, so it takes two more to see the next term.
    const moved = Math.max(
      change(probe, count + perOrder),
      change(probe, count + 2 * perOrder),
      change(narrow.probes[i], count),
    );
    const tail = Math.hypot(probe.re[count], probe.im[count]);
    const error = CHANGE_MARGIN * moved + SIGMAS * scatter * probe.gain[count] + distrust * tail;
    errorAtJumps = Math.max(errorAtJumps, error);
    largestTail = Math.max(largestTail, tail);
  });
  // At worst the whole tail is wrong, and the true one is that of a jump a few times the size of the data.
  const worst = errorAtJumps + largestTail + 2 * band.size * view.omegaMax ** view.derivative;
  const errorIfNoJumps = Math.min(IMITATION_MARGIN * errorAtJumps, worst);
  const { re, im } = fit.solve(count);
  const jumps = view.jumps.map((time, c) => {
    const own = (_: number, i: number): boolean => i % perOrder === c;
    return { time, rate: view.omegaMax, re: re.filter(own), im: im.filter(own) };
  });
  return { jumps, orders, window, errorAtJumps, errorIfNoJumps, ...left };
}

/** No completion at all: right for a spectrum that has died away, and the last resort for a short table. */
function withoutJumps(fits: WindowFit[], view: TableView): JumpFit {
  const { band, window } = fits.findLast(({ band }) => band.omega.length > 0) ?? fits[0];
  // A spectrum that has not died away may only dip at the top, as a discrete transform does at its last frequency.
  const lower = fits[0].band.size;
  const size = band.size > STILL_ALIVE * lower ? Math.max(band.size, lower) : band.size;
  // In a short table the noise cannot be told from the signal, so all of it counts.
  const { errorAnywhere } = leftOver({ ...band, noise: 0 }, Math.hypot(size, band.rounding), view);
  const { unexplained } = leftOver(band, band.size, view);
  return { jumps: [], orders: 0, window, errorAtJumps: 0, errorIfNoJumps: 0, errorAnywhere, unexplained };
}

/** What is left is at worst one more jump of its size, whose tail is half that. */
function leftOver(
  band: FitBand,
  residual: number,
  { omegaMax, derivative }: TableView,
): Pick<JumpFit, "errorAnywhere" | "unexplained"> {
  const excess = Math.sqrt(Math.max(0, residual ** 2 - (NOISE_SLACK * band.noise) ** 2));
  return { errorAnywhere: excess * omegaMax ** derivative, unexplained: excess && excess / band.size };
}
