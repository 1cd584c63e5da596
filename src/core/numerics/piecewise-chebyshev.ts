/** Costly functions at many points, from Chebyshev interpolants wherever the points are denser than their detail. */
import { checkpoint } from "../checkpoint.js";
import { chebyshevPoints, chebyshevSeries } from "./chebyshev.js";
import { type ComplexArray, complexArray, moduli } from "./complex.js";
import { gegenbauerRecurrence, sumExpansion } from "./expansion.js";
import { largest } from "./largest.js";

export interface SmoothFunctions {
  /** Each function at some points. */
  sample(points: Float64Array): ComplexArray[];
  /** No interpolant is wider than both this and its distance from zero, so that it cannot step over a burst there. */
  finest: number;
  /** The absolute error that interpolation may add. */
  allowed: number;
}

const NODES = chebyshevPoints(32);
const RECURRENCE = gegenbauerRecurrence(NODES.length, 0);
/** So few points are sampled directly. Failed interpolants then cost less than sampling every point. */
const FEW = 3 * NODES.length;
/** The last terms, whose sum stands for all that follow. */
const TAIL = 4;

/** The points may come in any order. */
export function interpolated(
  { sample, finest, allowed }: SmoothFunctions,
  points: Float64Array,
): { values: ComplexArray[]; error: number } {
  const order = Uint32Array.from(points.keys()).sort((a, b) => points[a] - points[b]);
  const sorted = Float64Array.from(order, (i) => points[i]);
  const results: ComplexArray[] = [];
  let error = 0;
  const store = (values: ComplexArray[], start: number): void =>
    values.forEach(({ re, im }, k) => {
      const result = (results[k] ??= complexArray(points.length));
      for (let i = 0; i < re.length; i++) {
        result.re[order[start + i]] = re[i];
        result.im[order[start + i]] = im[i];
      }
    });

  const fill = (start: number, end: number): void => {
    checkpoint();
    const own = sorted.subarray(start, end);
    const [from, to] = [own[0], own[own.length - 1]];
    const [middle, half] = [(from + to) / 2, (to - from) / 2];
    if (own.length <= FEW || !(middle < to)) return store(sample(own), start);
    if (2 * half <= Math.max(finest, from, -to)) {
      const series = sample(NODES.map((x) => middle + half * x)).map(chebyshevSeries);
      const tail = largest(series.map(tailOf));
      if (tail <= allowed) {
        error = Math.max(error, tail);
        const scaled = own.map((x) => (x - middle) / half);
        return store(
          series.map((terms) => sumExpansion({ ...terms, ...RECURRENCE }, scaled)),
          start,
        );
      }
    }
    const split = start + own.findIndex((x) => x > middle);
    fill(start, split);
    fill(split, end);
  };
  fill(0, points.length);
  return { values: results, error };
}

function tailOf({ re, im }: ComplexArray): number {
  return moduli({ re: re.subarray(-TAIL), im: im.subarray(-TAIL) }).reduce((sum, size) => sum + size);
}
