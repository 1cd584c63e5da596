/** What a mode sum will probably need, before any of it is computed. */
import { FREQUENCY_NODES, gridSize, widestBand } from "../modes/frequency-grid.js";
import { largest } from "../numerics/largest.js";
import { localSpeed } from "../orbit/invariants.js";
import { type Orbit, orbitOf } from "../orbit/orbit.js";
import { sampledSeconds } from "../radial/cost.js";
import { checkMeshes } from "../radial/mesh.js";
import { sphereOf, withSpheres } from "../radial/problem.js";
import type { MultipoleInput } from "./multipole.js";
import { SphereSolver } from "./sphere-modes.js";

/** Seconds on one core to reconstruct one sum over m at one point: for each frequency, and for the sum itself. */
const FREQUENCY_SECONDS = { auto: 1.5e-6, ehs: 1.5e-6, gegenbauer: 1e-4 };
const POINT_SECONDS = { auto: 1e-3, ehs: 1e-4, gegenbauer: 2e-2 };

/** The multipoles over which the field that periapsis beams forward falls by a factor e. */
export function beamingScale(orbit: Orbit): number {
  return (1 - localSpeed(orbit, orbit.rMin) ** 2) ** -1.5;
}

/**
 * The least plausible ratio of two successive multipoles of that field at radius r. On a circle with the speed v of
 * periapsis they would fall like J_l(lv)², by 2(artanh s − s) e-folds each, with s = √(1 − v²). Beyond 2 rMin they
 * fall faster, by a factor that is tuned so that the sweep of error bars is covered.
 */
export function fastestFall(orbit: Orbit, r: number): number {
  const s = Math.sqrt(1 - localSpeed(orbit, orbit.rMin) ** 2);
  return Math.exp(-2 * (Math.atanh(s) - s) * Math.max(1, r / (2 * orbit.rMin)));
}

/** A first guess, tuned on the force, for points from radius r outward. The beamed field fades away from periapsis. */
export function likelyLMax(orbit: Orbit, tolerance: number, r = orbit.rMin): number {
  return Math.ceil(4 - Math.log(tolerance) * (0.3 + 0.5 * beamingScale(orbit) * Math.sqrt(orbit.rMin / r)));
}

/** The multipole whose cost is forecast. The others' costs follow from it. */
export const FORECAST_L = 24;

/**
 * The cost of a range of l over that of `FORECAST_L`. Frequencies, panels and orders each grow with l. Beside that
 * stands a fixed part, and on a pass the grading toward ω = 0, which is deepest at low l.
 */
export function relativeCost(orbit: Orbit, first: number, last: number): number {
  let total = 0;
  for (let l = first; l <= last; l++) {
    const growth = (l + 8) / (FORECAST_L + 8);
    total += orbit.bound ? 0.1 + 0.9 * growth ** 3 : 0.2 + 0.5 / (l + 1) + 0.8 * growth ** 2.5;
  }
  return total;
}

/** The same for radiation. A pass radiates in a band of frequencies that hardly widens with l, and the rest is skipped. */
export function relativeEmissionCost(orbit: Orbit, first: number, last: number): number {
  if (orbit.bound) return relativeCost(orbit, first, last);
  let total = 0;
  for (let l = first; l <= last; l++) total += (1 + ((l + 8) / (FORECAST_L + 8)) ** 1.5) / 2;
  return total;
}

/**
 * Shares a limit on work among sums that expect these costs. Half of what is to spare goes in proportion, and half in
 * equal parts, so that a cheap sum near periapsis can go far beyond its forecast.
 */
export function workShares(expected: number[], limit: number): number[] {
  const total = expected.reduce((a, b) => a + b);
  const spare = Math.max(0, limit - total) / 2;
  return expected.map((own) => ((limit - spare) * own) / total + spare / expected.length);
}

/** Core-seconds for one multipole, from the innermost and outermost of its points. Refuses a pass that is too slow. */
export function multipoleSeconds({ field, orbit: pair, l, anomalies, method, tolerance }: MultipoleInput): {
  seconds: number;
  frequencies: number;
} {
  const orbit = orbitOf(pair);
  const ends = [anomalies[0], anomalies[anomalies.length - 1]].map((x) => orbit.at(x));
  const [lowest, solver] = [field.lowestL, l].map(
    (own) => new SphereSolver(field.masters[0], orbit, own, ends, method, tolerance),
  );
  // The lowest multipole's source reaches furthest.
  const first = lowest.plan(lowest.orderGroups[0]);
  checkMeshes(first.problem, first.frequencies.omegaMax);
  const groups = solver.orderGroups;
  const { problem, cutoffs, frequencies } = solver.plan(groups[Math.floor(0.6 * groups.length)]);
  const omegaMax = largest(cutoffs.map((cutoff) => cutoff.omegaMax));
  const { count, highest } = gridSize(orbit, { ...frequencies, omegaMax });
  // Points between the ends keep the source from being skipped until their own cut-offs.
  const filled = withSpheres(
    problem,
    anomalies.map((x) => sphereOf(orbit.at(x))),
  );
  const solving = sampledSeconds(filled, count, (share) => share * highest);
  // Above the spheres' cut-offs, only the outgoing wave is solved.
  const above = frequencies.omegaMax - omegaMax;
  const waveCount = above && FREQUENCY_NODES * Math.ceil(above / widestBand(orbit));
  const waving = sampledSeconds(withSpheres(problem, []), waveCount, (share) => omegaMax + share * above);
  const all = count + waveCount;
  const summing = anomalies.length * (all * FREQUENCY_SECONDS[solver.method] + POINT_SECONDS[solver.method]);
  return { seconds: field.masters.length * groups.length * (solving + waving + summing), frequencies: all };
}
