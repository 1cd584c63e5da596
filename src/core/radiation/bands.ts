/** The frequencies ω > 0 at which an orbit radiates, in bands that are numbered upward. */
import {
  FREQUENCY_NODES,
  type FrequencyPanel,
  harmonicAt,
  harmonicLattice,
  widestBand,
} from "../modes/frequency-grid.js";
import { compositeRule, type GaussRule } from "../numerics/gauss-legendre.js";
import { padded } from "../numerics/wasm.js";
import type { Orbit } from "../orbit/orbit.js";
import { HORIZON } from "../spacetime/schwarzschild.js";

export interface Band extends GaussRule, FrequencyPanel {
  /** On a bound orbit, the n of its first harmonic. Each harmonic's weight is the spacing. */
  firstHarmonic?: number;
}

export interface Bands {
  /** The band that holds the frequency of periapsis, near which the spectrum peaks. */
  start: number;
  /** Nothing past either end of the spectrum. */
  at(index: number): Band | undefined;
}

/** dφ/dt at a radius. */
export function angularVelocity({ elements }: Orbit, r: number): number {
  return (elements.angularMomentum * (1 - HORIZON / r)) / (elements.energy * r * r);
}

/**
 * Gauss panels for modes up to `highestM`, with edges that depend on the orbit alone. The slow fall from infinity
 * puts ln ω in the amplitudes, so they halve toward zero, and the narrowest have `leastNodes` nodes.
 */
export function passBands(orbit: Orbit, highestM: number, leastNodes: number): Bands {
  const widest = widestBand(orbit);
  const edge = (index: number): number => widest * (index < 0 ? 2 ** index : index + 1);
  const peak = (Math.max(1, highestM) * angularVelocity(orbit, orbit.rMin)) / widest;
  return {
    start: Math.floor(peak < 1 ? Math.log2(peak) : peak - 1),
    at: (index) => {
      const [from, to] = [edge(index), edge(index + 1)];
      const count = padded(leastNodes - 2 + ((FREQUENCY_NODES - leastNodes) * (to - from)) / widest);
      return { from, to, ...compositeRule([from, to], count) };
    },
  };
}

/** Runs of the harmonics mΩ_φ + nΩ_r, each wider than the dips of their spectrum. A circle has only n = 0. */
export function harmonicBands(orbit: Orbit, m: number): Bands {
  const lattice = harmonicLattice(orbit, m);
  const { offset, spacing } = lattice;
  const [fastest, slowest] = [orbit.rMin, orbit.rMax].map((r) => angularVelocity(orbit, r));
  const size = padded(1 + (2 * (fastest - slowest)) / spacing);
  const [lowest, highest] = orbit.circular
    ? [m > 0 ? 0 : 1, 0]
    : [Math.floor(-offset / spacing) + 1, Infinity];
  const origin = Math.max(lowest, Math.round((m * fastest - offset) / spacing - size / 2));
  return {
    start: 0,
    at: (index) => {
      let first = Math.max(lowest, origin + index * size);
      // A static mode radiates nothing, and rounding may put it on either side of zero.
      if (harmonicAt(lattice, first) <= 0) first++;
      const count = Math.min(highest + 1, origin + (index + 1) * size) - first;
      if (count <= 0) return undefined;
      const nodes = new Float64Array(count).map((_, i) => harmonicAt(lattice, first + i));
      return {
        from: nodes[0],
        to: nodes[count - 1],
        nodes,
        weights: nodes.map(() => spacing),
        firstHarmonic: first,
      };
    },
  };
}
