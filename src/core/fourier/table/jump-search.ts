/**
 * Finds the times of a signal's jumps from the top of its spectrum. Each starts as the highest peak, in
 * time, of what the jumps so far leave unexplained. A joint fit then splits the data among them, and each
 * time is refined on its own part.
 */
import type { ComplexArray } from "../../numerics/complex.js";
import { fourierSum } from "../../numerics/fourier-sum.js";
import { LeastSquares } from "../../numerics/least-squares.js";
import { equallySpaced } from "../interval.js";
import type { Rows } from "./interpolant.js";
import { NOISE_SLACK, SIGMAS } from "./jump-fit.js";
import { bandOf, type FitBand, jumpColumns } from "./jump-model.js";
import { type FoundJump, locateJump, type Location } from "./jump-time.js";
import { medianStep, type Table } from "./table.js";

export const MOST_FOUND_JUMPS = 8;
/** The lower edge of the window, as a share of the cut-off. */
const WINDOW = 0.5;
const MOST_ROWS = 600;
/** The most orders for each jump in a joint fit. */
const ORDERS = 12;
/**
 * The orders that a search starts with, and the share of the data at which it stops. Many orders reveal
 * a faint jump beside a strong one, but absorb a close neighbour, which few orders then reveal.
 */
const SEARCHES = [
  { orders: ORDERS, explained: 2e-5 },
  { orders: 4, explained: 2e-2 },
];
/** Better times give a better split, and that better times. Jumps far apart settle in two or three passes. */
const MOST_PASSES = 10;
/** Bounds the scan in time, which a fine step would otherwise make very long. */
const MOST_SCAN_TIMES = 20_000;
/** A new jump must leave at most this share of the residual. One of eight equal jumps leaves 0.94. */
const WORTHWHILE = 0.96;
/** Peaks closer than this many radians of the cut-off frequency are one jump. */
const RESOLUTION = 8;
/** What a fit misses of a jump lies within this many radians of it. */
const REMNANT_ZONE = 40;

export function findJumps(rows: Rows, omegaMax: number): FoundJump[] {
  const band = bandOf(rows, omegaMax, WINDOW, MOST_ROWS);
  const reach = Math.min(aliasPeriod(rows, omegaMax) / 2, MOST_SCAN_TIMES / (2 * omegaMax));
  const scan = equallySpaced([rows.centre - reach, rows.centre + reach], Math.ceil(2 * reach * omegaMax) + 2);
  let best: FoundJump[] = [];
  for (const { orders, explained } of SEARCHES) {
    const peaks = seekPeaks(band, scan, orders, Math.max(NOISE_SLACK * band.noise, explained * band.size));
    const found = refined(band, peaks, orders);
    if (found.length > best.length) best = found;
    if (found.length === peaks.length) break;
  }
  return best;
}

/** 2π/Δω: the steps at the top of the spectrum cannot tell times this far apart. */
export function aliasPeriod(table: Table, omegaMax: number): number {
  return (2 * Math.PI) / (medianStep(table, WINDOW * omegaMax, omegaMax) ?? omegaMax);
}

/** The jumps near the given times that the data confirm. */
export function refineJumps(rows: Rows, omegaMax: number, times: number[]): FoundJump[] {
  const band = bandOf(rows, omegaMax, WINDOW, MOST_ROWS);
  return supports(band, times.length) ? refined(band, times, ORDERS) : [];
}

/** Adds peaks until the residual is down to `floor`. */
function seekPeaks(band: FitBand, scan: number[], orders: number, floor: number): number[] {
  const { omegaMax } = band;
  let peaks: number[] = [];
  let rest: ComplexArray = band;
  let residual = band.size;
  while (peaks.length < MOST_FOUND_JUMPS && residual > floor && supports(band, peaks.length + 1)) {
    const rough = highestPeak(band, rest, scan);
    const peak = highestPeak(band, rest, equallySpaced([rough - 1 / omegaMax, rough + 1 / omegaMax], 41));
    if (peaks.some((time) => Math.abs(time - peak) * omegaMax < RESOLUTION)) break;
    const more = [...peaks, peak];
    const fit = new LeastSquares(
      more.flatMap((time) => jumpColumns(band, time, -1, orders)),
      band,
    );
    const left = fit.residuals[fit.rank] / Math.sqrt(band.omega.length - fit.rank);
    if (!(left < WORTHWHILE * residual)) break;
    [peaks, rest, residual] = [more, fit.rest, left];
  }
  return peaks;
}

function supports(band: FitBand, jumps: number): boolean {
  return band.omega.length >= ORDERS * (jumps + 1);
}

/**
 * A peak that is no jump is not reported. Far from the others, as a burst of radiation is, it keeps its
 * part of the data. Close to a higher peak it is a remnant of that one, and would only spoil its part.
 */
function refined(band: FitBand, peaks: number[], firstOrders: number): FoundJump[] {
  let locations: Location[] = peaks.map((time) => ({ time, uncertainty: Infinity, confirmed: false }));
  for (let pass = 0; pass < MOST_PASSES; pass++) {
    const times = locations.map(({ time, confirmed }, c) => (confirmed ? time : peaks[c]));
    const orders = Math.min(ORDERS, firstOrders + pass);
    locations = split(band, times, orders).map((part, c) => locateJump(part, times[c]));
    const remnant = locations.findLastIndex(
      ({ confirmed }, c) =>
        !confirmed &&
        peaks.slice(0, c).some((time) => Math.abs(time - peaks[c]) * band.omegaMax < REMNANT_ZONE),
    );
    if (remnant >= 0) return refined(band, peaks.toSpliced(remnant, 1), firstOrders);
    const moves = locations.map(({ time, confirmed }, c) => (confirmed ? Math.abs(time - times[c]) : 0));
    const settled = locations.every(({ uncertainty }, c) => moves[c] <= uncertainty / SIGMAS);
    locations.forEach((location, c) => (location.uncertainty += SIGMAS * moves[c]));
    if (settled && orders === ORDERS) break;
  }
  return locations
    .filter(({ confirmed }) => confirmed)
    .map(({ time, uncertainty }) => ({ time, uncertainty }))
    .sort((a, b) => a.time - b.time);
}

/** For each time, the data less what a joint fit gives to the others. */
function split(band: FitBand, times: number[], orders: number): FitBand[] {
  const columns = (): ComplexArray[] => times.flatMap((time) => jumpColumns(band, time, -1, orders));
  const fit = new LeastSquares(columns(), band);
  const x = fit.solve(fit.rank);
  const parts = times.map(() => ({ ...band, re: fit.rest.re.slice(), im: fit.rest.im.slice() }));
  columns()
    .slice(0, fit.rank)
    .forEach((column, i) => {
      const { re, im } = parts[Math.floor(i / orders)];
      for (let j = 0; j < re.length; j++) {
        re[j] += x.re[i] * column.re[j] - x.im[i] * column.im[j];
        im[j] += x.re[i] * column.im[j] + x.im[i] * column.re[j];
      }
    });
  return parts;
}

/** The time at which `values` have the most power. Each sign of frequency gives an envelope free of ripples. */
function highestPeak({ omega, omegaMax }: FitBand, values: ComplexArray, times: number[]): number {
  const [negative, positive] = [-1, 1].map((sign) => {
    const taper = omega.map((value) => {
      const position = ((sign * value) / omegaMax - WINDOW) / (1 - WINDOW);
      return position > 0 ? Math.sin(Math.PI * position) : 0;
    });
    return fourierSum(omega, taper, values, times);
  });
  const power = negative.re.map(
    (re, i) => re ** 2 + negative.im[i] ** 2 + positive.re[i] ** 2 + positive.im[i] ** 2,
  );
  return times[power.reduce((best, value, i) => (value > power[best] ? i : best), 0)];
}
