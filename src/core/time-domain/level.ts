/** The settings of one evolution, and what it is expected to cost. */
import { localSpeed } from "../orbit/invariants.js";
import type { Scales } from "./scales.js";
import { startingAnomaly } from "./scattering.js";
import type { Worldline } from "./worldline.js";

export interface Level {
  /** The relative error allowed in one element and one step. */
  threshold: number;
  /** Of the polynomials in space. */
  degree: number;
  /** Of the Radau method in time. */
  stages: number;
}

/** The first threshold as a share of the tolerance. A larger share more often needs a third evolution. */
const FIRST_SHARE = 0.2;
/** Each threshold is this many times smaller, so that a difference is nearly all the coarser one's error. */
const TIGHTENING = 50;
const LOOSEST_THRESHOLD = 1e-5;
/** Below this the last Legendre coefficients are rounding. */
const TIGHTEST_THRESHOLD = 1e-12;
/** What may be left of the start, as a share of the threshold. */
const START_SHARE = 0.1;

/** Measured on one core, per cube of an element's unknowns. */
const SECONDS_PER_CUBE = 7e-10;

/** The evolutions to try for a tolerance, coarsest first. There are at least two. */
export function levelsFor(tolerance: number): Level[] {
  const levels: Level[] = [];
  const first = Math.max(
    TIGHTENING * TIGHTEST_THRESHOLD,
    Math.min(LOOSEST_THRESHOLD, FIRST_SHARE * tolerance),
  );
  for (let threshold = first; levels.length < 2 || threshold >= TIGHTEST_THRESHOLD; threshold /= TIGHTENING) {
    levels.push(levelAt(threshold));
  }
  return levels;
}

/** The level before this one. */
export function coarser({ threshold }: Level): Level {
  return levelAt(threshold * TIGHTENING);
}

function levelAt(threshold: number): Level {
  // Orders that grow with the digits keep the numbers of elements and steps about the same.
  const digits = -Math.log10(threshold);
  return { threshold, degree: Math.round(4 + digits), stages: Math.round(3.4 + 0.6 * digits) };
}

/** The anomaly at which a level begins on a scattering orbit, if its first probe is on the slice `first`. */
export function startOf({ threshold }: Level, worldline: Worldline, scales: Scales, first: number): number {
  return startingAnomaly(worldline, scales, first, START_SHARE * threshold);
}

/** The core-seconds that one element takes in one step. */
export function elementSeconds({ degree, stages }: Level): number {
  return SECONDS_PER_CUBE * ((degree + 1) * stages) ** 3;
}

/** The core-seconds of an evolution between two anomalies, from a fit to the steps and elements of many. */
export function expectedSeconds(level: Level, { orbit, l, m }: Worldline, from: number, to: number): number {
  const [start, end] = [from, to].map((anomaly) => orbit.at(Math.abs(anomaly)));
  const turned = start.phi + Math.sign(to) * end.phi;
  const octaves = Math.log2(start.r / orbit.rMin) + (to > 0 ? Math.log2(end.r / orbit.rMin) : 0);
  const speed = localSpeed(orbit, orbit.rMin);
  const beaming = Math.log2(orbit.elements.energy ** 2 + 1);
  const steps = 20 + 2 * octaves + 0.7 * Math.abs(m) * turned + l * speed * beaming;
  const elements = 8 + 2 * beaming + 0.3 * l * speed + Math.log2(Math.max(start.r, end.r)) / 2;
  return steps * elements * elementSeconds(level);
}
