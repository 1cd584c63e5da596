/** The singular part (l + ½)A + B of each multipole at a point of a geodesic (Barack and Ori's mode sum). */
import type { Side } from "../../src/core/modes/mode.js";
import type { Orbit, OrbitPoint } from "../../src/core/orbit/orbit.js";
import { HORIZON } from "../../src/core/spacetime/schwarzschild.js";
import { completeElliptic } from "./elliptic.js";

/** One value for each of `COMPONENTS`. */
export function singularPart(orbit: Orbit, { r, ur }: OrbitPoint, l: number, side: Side): number[] {
  const { energy, angularMomentum } = orbit.elements;
  const f = (r - HORIZON) / r;
  const boost = 1 + (angularMomentum / r) ** 2;
  const { K, KMinusE } = completeElliptic(angularMomentum ** 2 / (angularMomentum ** 2 + r * r));
  const E = K - KMinusE;
  const growing = ((side === "outer" ? 1 : -1) * (l + 0.5)) / (r * r * boost);
  const constant = 1 / (Math.PI * r * r * boost * Math.sqrt(boost));
  return [
    (2 * K) / (Math.PI * r * Math.sqrt(boost)),
    ur * (growing + constant * energy * (K - 2 * E)),
    (constant * ((ur * ur - 2 * energy * energy) * K + (ur * ur + energy * energy) * E) - growing * energy) /
      f,
    (ur * KMinusE) / (Math.PI * angularMomentum * Math.sqrt(boost)),
  ];
}
