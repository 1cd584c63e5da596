/**
 * Tests the premise of the fit. Enough orders of a jump's series imitate any smooth spectrum across a window, and
 * then give a wrong tail. So two orders are traded for terms that no jump has: if those fit better, it is no jump.
 */
import type { ComplexArray } from "../../numerics/complex.js";
import { LeastSquares } from "../../numerics/least-squares.js";
import type { Rows } from "./interpolant.js";
import { NOISE_SLACK } from "./jump-fit.js";
import { bandOf, type FitBand, jumpColumns } from "./jump-model.js";
import type { TableView } from "./table-spectrum.js";

/** `singular`: a power such as √t, or a logarithm. `unresolved`: a feature narrower than 1/Ω, or aliasing. */
export type Rival = "singular" | "unresolved";

export interface Diagnosis {
  /** The model that describes the data better than jumps do, if any. */
  rival?: Rival;
  /** Whether the spectrum falls so slowly that, unless jumps explain it, nothing bounds its tail. */
  unbounded: boolean;
}

/** Lower edges, as shares of the cut-off. */
const WINDOWS = [0.2, 0.35, 0.55];
const MOST_ROWS = 400;
const MOST_ORDERS = 16;
const TRADED = 2;
/** The first few orders fit too badly to tell the models apart. */
const FIRST_JUDGED = TRADED + 3;
/** Tuned: a rival leaves less than this share of the misfit. On true jumps it leaves more than all of it. */
const BETTER = 0.75;
/** The χ² that a model may gain from noise by chance. */
const CHANCE = 20;
/** Rounding leaves this share of the data in any fit. */
const LEAST_MISFIT = 1e-14;
/** The growth of ωf̂ over the top octave above which a tail is unbounded. A delta function has 1.6, and ln|t| has 1. */
const GROWTH: Record<Rival, number> = { singular: 0.95, unresolved: 1.35 };

const RIVALS: [Rival, (band: FitBand, time: number) => ComplexArray[]][] = [
  ["singular", (band, time) => halfOrders(band, time, 0)],
  ["singular", (band, time) => halfOrders(band, time, 2)],
  ["unresolved", (band, time) => jumpColumns(band, time, -1 - TRADED, TRADED)],
];

export function diagnose(rows: Rows, { omegaMax, jumps, derivative }: TableView): Diagnosis {
  const bands = jumps.length ? WINDOWS.map((window) => bandOf(rows, omegaMax, window, MOST_ROWS)) : [];
  const own = bands.map((band) => misfits(band, jumps, () => []));
  let [rival, best]: [Rival | undefined, number] = [undefined, BETTER];
  for (const [name, terms] of RIVALS) {
    const logs = bands.flatMap((band, i) => logRatios(band, misfits(band, jumps, terms), own[i]));
    const mean = logs.reduce((sum, value) => sum + value, 0) / logs.length;
    // Close jumps imitate each other's terms, so either model can win by chance. A rival must then win steadily.
    const scatter = jumps.length > 1 ? Math.hypot(...logs.map((value) => value - mean)) / logs.length : 0;
    const share = Math.exp(mean + scatter);
    if (logs.length >= WINDOWS.length && share < best) [rival, best] = [name, share];
  }
  // Each derivative multiplies the spectrum by ω. The growth that this gives a true jump does no harm.
  const growth = growthOf(rows, omegaMax) * (rival ? (0.9 / 0.55) ** derivative : 1);
  return { rival, unbounded: growth > GROWTH[rival ?? "unresolved"] };
}

/** The root mean square residual with 0, 1, 2, … terms for each time. The order −1 allows for an error in that time. */
function misfits(band: FitBand, times: number[], foreign: (typeof RIVALS)[0][1]): number[] {
  const count = band.omega.length;
  const orders = Math.min(MOST_ORDERS, Math.floor(count / (2 * times.length + 1)));
  const parts = times.map((time) => [...foreign(band, time), ...jumpColumns(band, time, -1, orders)]);
  const columns = Array.from({ length: orders }, (_, k) => parts.map((part) => part[k])).flat();
  return new LeastSquares(columns, band).residuals
    .map((residual, used) => residual / Math.sqrt(count - used))
    .filter((_, used) => used % times.length === 0);
}

/** ln(rival/own) of the misfits beyond the noise, for each count of terms at which there is such a misfit. */
function logRatios(band: FitBand, rival: number[], own: number[]): number[] {
  const floor = Math.min(...rival, ...own);
  const slack = Math.hypot(
    floor * Math.sqrt(CHANCE / band.omega.length),
    band.rounding,
    LEAST_MISFIT * band.size,
  );
  const excess = (misfit: number): number => Math.sqrt(misfit ** 2 - floor ** 2 + slack ** 2);
  const logs: number[] = [];
  for (let n = FIRST_JUDGED; n < Math.min(rival.length, own.length); n++) {
    if (excess(Math.max(rival[n], own[n])) > 2 * slack)
      logs.push(Math.log(excess(rival[n]) / excess(own[n])));
  }
  return logs;
}

/** The terms of |t|^(k + ½), for k from `lowest` up. */
function halfOrders(band: FitBand, time: number, lowest: number): ComplexArray[] {
  const lowered = (value: number, j: number): number =>
    value * Math.sqrt(band.omegaMax / Math.abs(band.omega[j]));
  return jumpColumns(band, time, lowest, TRADED).map(({ re, im }) => ({
    re: re.map(lowered),
    im: im.map(lowered),
  }));
}

/** |ωf̂| around 0.9 Ω, less its noise, over the same around 0.55 Ω. */
function growthOf(rows: Rows, omegaMax: number): number {
  const top = bandOf(rows, omegaMax, 0.8, MOST_ROWS);
  const below = bandOf(rows, 0.65 * omegaMax, 0.45 / 0.65, MOST_ROWS);
  return below.size && Math.sqrt(Math.max(0, top.size ** 2 - (NOISE_SLACK * top.noise) ** 2)) / below.size;
}
