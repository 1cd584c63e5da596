/** Real power series as lists of Taylor coefficients, for recurrences that find them term by term. */

export type PowerSeries = Float64Array;

export function constantSeries(value: number, length: number): PowerSeries {
  const series = new Float64Array(length);
  series[0] = value;
  return series;
}

/** offset + factor × a. */
export function affine(offset: number, factor: number, a: PowerSeries): PowerSeries {
  const result = new Float64Array(a.length);
  for (let n = 0; n < a.length; n++) result[n] = factor * a[n];
  result[0] += offset;
  return result;
}

/** Coefficient n of a × b. */
export function productTerm(a: PowerSeries, b: PowerSeries, n: number): number {
  let sum = 0;
  for (let k = 0; k <= n; k++) sum += a[k] * b[n - k];
  return sum;
}

/** Adds a × b to `total`, as far as that goes. */
export function addProduct(total: PowerSeries, a: PowerSeries, b: PowerSeries): void {
  for (let n = 0; n < total.length; n++) total[n] += productTerm(a, b, n);
}

/** Coefficient n of 1/a, given those before it in `inverse` and a zero in its place. */
export function reciprocalTerm(a: PowerSeries, inverse: PowerSeries, n: number): number {
  return ((n === 0 ? 1 : 0) - productTerm(a, inverse, n)) / a[0];
}

/** The cosine and sine of the series that vanishes at 0 and has the derivative `rate`. */
export function cosineAndSine(rate: PowerSeries): [PowerSeries, PowerSeries] {
  const cos = constantSeries(1, rate.length);
  const sin = new Float64Array(rate.length);
  for (let n = 1; n < rate.length; n++) {
    cos[n] = -productTerm(rate, sin, n - 1) / n;
    sin[n] = productTerm(rate, cos, n - 1) / n;
  }
  return [cos, sin];
}
