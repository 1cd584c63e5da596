/** The error of an evolution, from a coarser one that also started later. */
import type { Mode, Quantity } from "../modes/mode.js";
import type { ComplexArray } from "../numerics/complex.js";
import { largestModulus } from "../numerics/largest.js";
import { HORIZON } from "../spacetime/schwarzschild.js";
import { NOISE } from "./error-control.js";
import type { Readings } from "./probes.js";
import type { Scales } from "./scales.js";
import { lag } from "./worldline.js";

/** The factor on the difference, for when rounding or luck leaves the finer evolution no better. */
const SAFETY = 2;
/** The weight of the other two quantities' differences, in case the one asked for agrees by accident. */
const OTHERS = 0.1;
/** The relative error that rounding leaves in a slow orbit's mode. It grows like E². */
const ROUNDING = 1e-12;
/** The relative error of a time or a period, as the orbit gives it. */
const CLOCK_ERROR = 8 * Number.EPSILON;
/** Keeps errors relative to a mode finite where its size underflows. */
const SMALLEST_SIZE = 1e-200;

export interface Run {
  readings: Readings;
  /** How far a bound orbit's ψ is from periodic. */
  mismatch: number;
  /** The relative error that was allowed in one step. */
  threshold: number;
}

/** The size of a mode, and the parts of its error relative to that. */
export interface Estimate {
  size: number;
  /** From the mesh, the steps and the start. It is the largest over all times. */
  discretisation: number;
  rounding: number;
  /** From the rounding of each time. */
  timing: Float64Array;
}

const QUANTITIES = ["psi", "dt", "drStar"] as const;

export function estimateError(mode: Mode, times: number[], scales: Scales, coarse: Run, fine: Run): Estimate {
  const { readings } = fine;
  const psi = Math.max(scales.psi, largestModulus(readings.psi), SMALLEST_SIZE);
  const gradient = Math.max(
    psi * scales.wavenumber,
    largestModulus(readings.dt),
    largestModulus(readings.drStar),
  );
  const sizes: Record<Quantity, number> = { psi, dt: gradient, drStar: gradient };
  const differences = QUANTITIES.map(
    (quantity) =>
      ((quantity === mode.quantity ? 1 : OTHERS) *
        largestModulus(difference(readings[quantity], coarse.readings[quantity]))) /
      sizes[quantity],
  );
  const frequency = Math.max(scales.frequency, largestModulus(readings.dt) / psi);
  return {
    size: sizes[mode.quantity],
    discretisation:
      SAFETY *
      (Math.max(...differences) +
        fine.mismatch / psi +
        (fine.threshold * scales.relevantSize(mode.height + HORIZON)) / psi),
    rounding:
      ROUNDING * Math.max(1, scales.worldline.orbit.elements.energy ** 2) + (NOISE * scales.strength) / psi,
    timing: Float64Array.from(times, (t, i) => {
      const shares = QUANTITIES.map((q) => Math.hypot(readings[q].re[i], readings[q].im[i]) / sizes[q]);
      return CLOCK_ERROR * (Math.abs(t) + lag(mode.height)) * frequency * Math.max(...shares);
    }),
  };
}

function difference(a: ComplexArray, b: ComplexArray): ComplexArray {
  return { re: a.re.map((x, i) => x - b.re[i]), im: a.im.map((x, i) => x - b.im[i]) };
}
