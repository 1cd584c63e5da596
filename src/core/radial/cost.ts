/** A forecast of the time that modes take, for the limit on work and for progress. It is good to a factor of about 2. */
import { outerSeriesStart } from "./boundary.js";
import { integralCount, type RadialProblem } from "./problem.js";
import { SOURCE_PANEL_PHASE } from "./resolution.js";
import { sourceSpans } from "./source-spans.js";

// Seconds per frequency on one core of an AMD EPYC.
const PATCH_SECONDS = 2.2e-7;
const PANEL_SECONDS = 6e-7;
const INTEGRAL_SECONDS = 1.5e-8;

/** Seconds to solve one frequency that shares its mesh with many. */
export function solveSeconds(problem: RadialProblem, omega: number): number {
  const { l, spheres, source, resolution } = problem;
  const farthest = spheres.reduce((most, sphere) => Math.max(most, sphere.height), 0);
  const nearest = spheres.reduce((least, sphere) => Math.min(least, sphere.height), 1 / (1 + l) ** 2);
  const waveZone = outerSeriesStart(l, omega);
  const patchesPerEFold = Math.max(2.5, (l + 1) / resolution.growth);
  const patches =
    spheres.length +
    patchesPerEFold * Math.log(omega === 0 ? waveZone + farthest : waveZone) +
    (omega * waveZone) / resolution.wavePhase -
    Math.log(nearest) * Math.max(2.5, (2 * omega) / resolution.wavePhase);
  if (!source) return patches * PATCH_SECONDS;

  let panels = 0;
  for (const span of sourceSpans(problem, source, { low: omega, high: omega })) {
    const [from, to] = [source.orbit.at(span.from), source.orbit.at(span.to)];
    const wave = omega * (to.r - from.r);
    const phase = omega * (to.t - from.t) + l * (to.phi - from.phi) + wave;
    panels +=
      1 +
      Math.max(
        phase / SOURCE_PANEL_PHASE,
        wave / resolution.wavePhase,
        patchesPerEFold * Math.log(to.r / from.r),
      );
  }
  return (
    patches * PATCH_SECONDS +
    panels * source.channels * (PANEL_SECONDS + integralCount(source) * INTEGRAL_SECONDS)
  );
}

/** Seconds to solve `count` frequencies, from a few samples of `omegaAt`, which maps 0…1 onto them. */
export function sampledSeconds(
  problem: RadialProblem,
  count: number,
  omegaAt: (share: number) => number,
): number {
  const shares = [0.05, 0.3, 0.55, 0.8, 0.999];
  const total = shares.reduce((sum, share) => sum + solveSeconds(problem, Math.abs(omegaAt(share))), 0);
  return (count * total) / shares.length;
}
