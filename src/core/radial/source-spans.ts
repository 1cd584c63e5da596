/**
 * The stretches of the orbit over which a band of frequencies needs the source.
 *
 * In the wave zone a particle slower than light never keeps step with a wave: their relative phase turns
 * at least ω/(E(1 + v)) per unit of proper time. An integral to infinity therefore equals, to rounding,
 * the integral under a smooth fade that lasts some 75 radians of that phase. The same fades remove the
 * long stretches between spheres, so a mode costs no more at r = 1e6 than at r = 100.
 */
import { localSpeed } from "../orbit/invariants.js";
import type { Orbit } from "../orbit/orbit.js";
import { HORIZON } from "../spacetime/schwarzschild.js";
import type { FrequencyBand, RadialProblem, Source } from "./problem.js";

export interface SourceSpan {
  /** Anomalies. */
  from: number;
  to: number;
  /** Whether the source fades across the span, with the fade's bandwidth in radians per unit of proper time. */
  fade?: { direction: "in" | "out"; sharpness: number; bandwidth: number };
}

/** A whirling particle radiates as it leaves the strong field, long after periapsis, so no fade starts inside this. */
const STRONG_FIELD = 12;

/** A δ′ in the source does not weaken with distance, and what its fades leak adds up at the crossing. They are this much sharper. */
const DIPOLE_MARGIN = 3;

/** Within this many rMin the path bends most, which spreads the phase's rate. A fade that starts there lasts longer. Measured. */
const BEND = { reach: 1.25, stretch: 1.5 };

/** Ascending spans. Periapsis starts one, and each sphere on the orbit ends one. */
export function sourceSpans(
  { l, spheres, resolution }: RadialProblem,
  source: Source,
  band: FrequencyBand,
): SourceSpan[] {
  const { orbit } = source;
  const sharpness = Math.ceil(-Math.log(resolution.accuracy)) + (source.channels === 2 ? DIPOLE_MARGIN : 0);
  const anchors = [...new Set([0, ...spheres.flatMap((sphere) => sphere.anomaly ?? [])])].sort(
    (a, b) => a - b,
  );
  const waveZone = anomalyBeyond(orbit, Math.max(STRONG_FIELD, (l + 1) / band.low));
  const radiating = source.radiating || spheres.some((sphere) => sphere.height + HORIZON > orbit.rMax);

  return anchors.flatMap((from, index): SourceSpan[] => {
    const isLast = index === anchors.length - 1;
    let to = isLast ? orbit.anomaly.last : anchors[index + 1];
    if (isLast && !radiating) {
      to = anomalyBeyond(orbit, decayRadius(l, band.high, orbit.at(from).r, sharpness));
    }
    if (to <= waveZone) return [{ from, to }];

    const start = orbit.at(Math.max(from, waveZone));
    const end = orbit.at(to);
    const stretch = start.r < BEND.reach * orbit.rMin ? BEND.stretch : 1;
    const bandwidth = band.low / (stretch * orbit.elements.energy * (1 + localSpeed(orbit, start.r)));
    const length = (2 * sharpness) / bandwidth;
    if (end.tau - start.tau <= (isLast ? 1 : 2.5) * length) return [{ from, to }];

    const spans: SourceSpan[] = [
      { from, to: start.anomaly },
      {
        from: start.anomaly,
        to: orbit.anomalyWhen("tau", start.tau + length),
        fade: { direction: "out", sharpness, bandwidth },
      },
    ];
    if (isLast) return spans;
    const resume = orbit.anomalyWhen("tau", end.tau - length);
    return [...spans, { from: resume, to, fade: { direction: "in", sharpness, bandwidth } }];
  });
}

function anomalyBeyond(orbit: Orbit, r: number): number {
  if (r >= orbit.rMax) return orbit.anomaly.last;
  return r <= orbit.rMin ? 0 : orbit.anomaly.at(r);
}

/** Where ψ⁺ dτ/r has fallen by `eFolds` from radius r, or infinity if the wave zone comes first. */
function decayRadius(l: number, omega: number, r: number, eFolds: number): number {
  const step = Math.min(0.5, 2 / (l + 0.5));
  for (let fallen = 0; fallen < eFolds;) {
    r *= Math.exp(step);
    // The WKB rate per e-fold of radius, less the growth of dτ on the slowest orbit.
    const rate = Math.sqrt((l + 0.5) ** 2 - (omega * r) ** 2 / (1 - 2 / r)) - 1;
    if (!(rate > 0)) return Infinity;
    fallen += rate * step;
  }
  return r;
}
