/** A strain as a function of the retarded time u = t − r*, in a form that holds at any u. */
import { checkpoint } from "../checkpoint.js";
import { type FrequencyPanel, harmonicAt, harmonicLattice } from "../modes/frequency-grid.js";
import { add, type Complex, type ComplexArray, complexArray, moduli } from "../numerics/complex.js";
import { legendreMoments, legendreTransform } from "../numerics/filon.js";
import { fourierSum, phasors } from "../numerics/fourier-sum.js";
import { largest } from "../numerics/largest.js";
import { wholePeriods } from "../numerics/periods.js";
import { interpolated, type SmoothFunctions } from "../numerics/piecewise-chebyshev.js";
import type { OrbitPair } from "../orbit/elements.js";
import { localSpeed } from "../orbit/invariants.js";
import { type Orbit, orbitOf } from "../orbit/orbit.js";
import type { Band } from "./bands.js";

/** (before + after)/2 + ((after − before)/π) arctan(u/τ) + its panels' integrals + its harmonics, with τ the `crossingTime`. */
export interface StrainSignal {
  before: Complex;
  after: Complex;
  panels: LegendrePanel[];
  harmonics: HarmonicRun[];
}

/** ∫ (S cos ωu − iD sin ωu) dω across a panel, where S and D are the sum and difference of a spectrum at ±ω. */
export interface LegendrePanel extends FrequencyPanel {
  /** For each degree, the Legendre coefficients Re S, Im S, Re D and Im D. */
  coefficients: Float64Array;
}

/** The amplitudes of e^(−iωu) at ω = mΩ_φ + nΩ_r, for n from `first` on. */
export interface HarmonicRun extends ComplexArray {
  m: number;
  first: number;
}

export interface StrainRequest {
  orbit: OrbitPair;
  /** On a pass they must share their panels. */
  signals: StrainSignal[];
  u: Float64Array;
  /** The absolute error that interpolation in time, and leaving out a panel's last degrees, may add. */
  allowed: number;
}

/** So few harmonics are summed faster than they are interpolated. */
const FEW_HARMONICS = 128;

/** The time that the particle takes to cover rMin at periapsis. */
export function crossingTime(orbit: Orbit): number {
  return orbit.rMin / localSpeed(orbit, orbit.rMin);
}

/** From a spectrum at the Gauss nodes ±ω of a band. */
export function legendrePanel(
  { from, to, nodes }: Band,
  positive: ComplexArray,
  negative: ComplexArray,
): LegendrePanel {
  const coefficients = new Float64Array(4 * nodes.length);
  legendreTransform(nodes.length).forEach((row, i) => {
    for (let n = 0; n < nodes.length; n++) {
      const weight = row[n];
      coefficients[4 * n] += weight * (positive.re[i] + negative.re[i]);
      coefficients[4 * n + 1] += weight * (positive.im[i] + negative.im[i]);
      coefficients[4 * n + 2] += weight * (positive.re[i] - negative.re[i]);
      coefficients[4 * n + 3] += weight * (positive.im[i] - negative.im[i]);
    }
  });
  return { from, to, coefficients };
}

/** The last two degrees stand for all that follow. At any u, degree n adds less than its coefficient × the width/√n. */
export function panelError({ from, to, coefficients }: LegendrePanel): number {
  return ((to - from) * Math.hypot(...coefficients.subarray(-8))) / Math.sqrt(coefficients.length / 4);
}

/** One signal with one panel for each range of ω, and one run of harmonics for each m. */
export function summedSignals(signals: StrainSignal[]): StrainSignal {
  const panels = grouped(
    signals.flatMap((signal) => signal.panels),
    (panel) => panel.from,
  ).map((group) => ({
    ...group[0],
    coefficients: group[0].coefficients.map((_, i) =>
      group.reduce((sum, panel) => sum + panel.coefficients[i], 0),
    ),
  }));
  const harmonics = grouped(
    signals.flatMap((signal) => signal.harmonics),
    (run) => run.m,
  ).map((group) => {
    const first = Math.min(...group.map((run) => run.first));
    const sum = complexArray(Math.max(...group.map((run) => run.first + run.re.length)) - first);
    for (const run of group) {
      for (const part of ["re", "im"] as const)
        run[part].forEach((value, i) => (sum[part][run.first - first + i] += value));
    }
    return { m: group[0].m, first, ...sum };
  });
  const [before, after] = (["before", "after"] as const).map((end) =>
    signals.map((signal) => signal[end]).reduce(add),
  );
  return { before, after, panels, harmonics };
}

/** Each signal at the times, with the most that interpolation, and the rounding of ωu, may add to any. */
export function strainAt({ orbit: pair, signals, u, allowed }: StrainRequest): {
  values: ComplexArray[];
  error: number;
  slip: number;
} {
  const orbit = orbitOf(pair);
  const finest = 4 * crossingTime(orbit);
  if (!orbit.bound) {
    const { degrees, dropped } = degreesThatMatter(signals, allowed / 2);
    const sample = (times: Float64Array): ComplexArray[] =>
      passStrainAt(signals, degrees, crossingTime(orbit), times);
    const { values, error } = interpolated({ sample, finest, allowed: allowed - dropped }, u);
    return { values, error: error + dropped, slip: 0 };
  }
  const sums = signals.map(({ harmonics }) => harmonicsAt(orbit, harmonics, { finest, allowed }, u));
  return {
    values: sums.map((sum) => sum.value),
    error: largest(sums.map((sum) => sum.error)),
    slip: 4 * Number.EPSILON * largest(sums.map((sum) => sum.steepness)) * (largest(u) + orbit.period),
  };
}

/** A run repeats with each period, turned by the precession of periapsis. `steepness` bounds the change per unit of u. */
function harmonicsAt(
  orbit: Orbit,
  runs: HarmonicRun[],
  { finest, allowed }: Omit<SmoothFunctions, "sample">,
  u: Float64Array,
): { value: ComplexArray; error: number; steepness: number } {
  const shifts = u.map((time) => wholePeriods(time, orbit.period));
  const reduced = u.map((time, i) => time - shifts[i]);
  const value = complexArray(u.length);
  let [error, steepness] = [0, 0];
  for (const run of runs) {
    const lattice = harmonicLattice(orbit, run.m);
    const omega = run.re.map((_, i) => harmonicAt(lattice, run.first + i));
    const sample = (times: Float64Array): ComplexArray[] => [
      fourierSum(
        omega,
        omega.map(() => 1),
        run,
        times,
      ),
    ];
    const own =
      omega.length <= FEW_HARMONICS
        ? { values: sample(reduced), error: 0 }
        : interpolated({ sample, finest, allowed: allowed / runs.length }, reduced);
    const [{ re, im }] = own.values;
    const turn = phasors(shifts, -lattice.offset);
    for (let i = 0; i < u.length; i++) {
      value.re[i] += re[i] * turn.re[i] - im[i] * turn.im[i];
      value.im[i] += re[i] * turn.im[i] + im[i] * turn.re[i];
    }
    error += own.error;
    steepness += moduli(run).reduce(
      (total, size, i) => total + size * (Math.abs(omega[i]) + Math.abs(lattice.offset)),
      0,
    );
  }
  return { value, error, steepness };
}

/** How many degrees of each panel to sum, and the most that the others add to a signal: |j_n| is below 1/√(2n + 1). */
function degreesThatMatter(signals: StrainSignal[], allowed: number): { degrees: number[]; dropped: number } {
  let dropped = 0;
  const degrees = signals[0].panels.map(({ from, to, coefficients }, panel, { length }) => {
    const limit = dropped + allowed / length;
    let n = coefficients.length / 4 - 1;
    for (; n > 0; n--) {
      const sizes = signals.map(({ panels }) =>
        Math.hypot(...panels[panel].coefficients.subarray(4 * n, 4 * n + 4)),
      );
      const term = ((to - from) * largest(sizes)) / Math.sqrt(2 * n + 1);
      if (!(dropped + term <= limit)) break;
      dropped += term;
    }
    return n + 1;
  });
  return { degrees, dropped };
}

function passStrainAt(
  signals: StrainSignal[],
  degrees: number[],
  tau: number,
  times: Float64Array,
): ComplexArray[] {
  const values = signals.map(({ before, after }) => {
    const step = (part: "re" | "im"): Float64Array =>
      times.map(
        (u) =>
          (before[part] + after[part]) / 2 + ((after[part] - before[part]) / Math.PI) * Math.atan(u / tau),
      );
    return { re: step("re"), im: step("im") };
  });
  signals[0].panels.forEach(({ from, to }, panel) => {
    checkpoint();
    const terms = degrees[panel];
    const moments = complexArray(terms);
    times.forEach((u, i) => {
      const { re, im } = legendreMoments({ from, to }, u, moments);
      for (let k = 0; k < signals.length; k++) {
        const { coefficients } = signals[k].panels[panel];
        let sumRe = 0;
        let sumIm = 0;
        for (let n = 0; n < terms; n++) {
          sumRe += re[n] * coefficients[4 * n] - im[n] * coefficients[4 * n + 3];
          sumIm += re[n] * coefficients[4 * n + 1] + im[n] * coefficients[4 * n + 2];
        }
        values[k].re[i] += sumRe;
        values[k].im[i] += sumIm;
      }
    });
  });
  return values;
}

function grouped<Item>(items: Item[], keyOf: (item: Item) => number): Item[][] {
  const groups = new Map<number, Item[]>();
  for (const item of items) groups.set(keyOf(item), [...(groups.get(keyOf(item)) ?? []), item]);
  return [...groups.values()];
}
