/** The self-force at outbound points, from their multipoles. */
import { checkpoint } from "../checkpoint.js";
import type { Side } from "../modes/mode.js";
import type { OrbitPair } from "../orbit/elements.js";
import { orbitOf } from "../orbit/orbit.js";
import type { Field } from "./field.js";
import { beamingScale } from "./forecast.js";
import { type Multipole, splitTerm } from "./multipole.js";
import { conservativeSum, dissipativeSum } from "./sum.js";

/** Each list has one value for each of the field's components. */
export interface PointForce {
  conservative: number[];
  dissipative: number[];
  /** Covers each part and their sum. */
  error: number[];
  /** The part of that which is the modes' own error, magnified. */
  noise: number[];
}

export interface ForceInput {
  field: Field;
  orbit: OrbitPair;
  multipoles: Multipole[];
  /** How many points each multipole holds. */
  count: number;
  side: Side;
}

export function forceAtPoints({ field, orbit, multipoles, count, side }: ForceInput): PointForce[] {
  const beaming = beamingScale(orbitOf(orbit));
  return Array.from({ length: count }, (_, point) => {
    checkpoint();
    const sums = field.components.map((_, component) => {
      const terms = multipoles.map((multipole) => splitTerm(field, multipole, point, side, component));
      const noise = terms.map((term) => term.noise);
      return [
        conservativeSum({ values: terms.map((term) => term.conservative), noise }),
        dissipativeSum({ values: terms.map((term) => term.dissipative), noise }, beaming),
      ];
    });
    return {
      conservative: sums.map(([conservative]) => conservative.value),
      dissipative: sums.map(([, dissipative]) => dissipative.value),
      error: sums.map(([a, b]) => a.error + b.error),
      noise: sums.map(([a, b]) => a.noise + b.noise),
    };
  });
}
